# SPDX-License-Identifier: GPL-2.0
"""The lines that a terminal is left with, after a program has moved about in it and erased."""

import re
import unicodedata

# More lines, and more characters in a line, than any panel holds.
ROWS, COLUMNS = 60, 2000

PIECE = re.compile(r'''
    (?P<letters> [^\x00-\x1f\x7f-\x9f\u2028\u2029]+ )
  | \x1b \[ (?P<numbers> [0-9;]* ) (?P<command> [@-~] )
  | \x1b \[ [0-?]* [ -/]* [@-~]                 # modes, such as a hidden cursor
  | \x1b \] [^\a\x1b\n]* (\a | \x1b \\)         # titles and links
  | \x1b [ -/]* [0-~]
  | .
''', re.VERBOSE | re.DOTALL)
UNFINISHED = re.compile(r'\x1b(\[[0-?]{0,99}[ -/]?|\][^\a\x1b\n]{0,999}\x1b?|[ -/]?)\Z')
INVISIBLE = re.compile('[\ufe0e\ufe0f\ufeff]')
NEW_LINE = ('\n', '\v', '\x85', '\u2028', '\u2029')


class Terminal:
    def __init__(self, tab: int = 4):
        self.tab = tab
        self.rows = ['']
        self.row, self.column = 0, 0
        self.saved = 0, 0
        self.unfinished = ''

    def write(self, text: str) -> None:
        """The text may end anywhere, even inside an escape sequence."""
        text = self.unfinished + INVISIBLE.sub('', unicodedata.normalize('NFC', text))
        found = UNFINISHED.search(text)
        end = found.start() if found else len(text)
        self.unfinished = text[end:]
        for piece in PIECE.finditer(text, 0, end):
            if piece['letters']:
                self.put(piece['letters'])
            elif piece['command']:
                numbers = [int(digits[:9] or 0) for digits in piece['numbers'].split(';')]
                self.command(piece['command'], numbers + [0])
            else:
                self.control(piece[0])

    def lines(self) -> list[str]:
        """Give the lines, without the empty ones at either end."""
        text = '\n'.join(row.rstrip() for row in self.rows).strip('\n')
        return unicodedata.normalize('NFC', text).split('\n') if text else []

    def put(self, letters: str) -> None:
        old, end = self.rows[self.row], self.column + len(letters)
        new = old[:self.column].ljust(self.column) + letters + old[end:]
        dropped = max(0, len(new) - COLUMNS)
        self.rows[self.row], self.column = new[dropped:], end - dropped

    def move(self, row: int, column: int) -> None:
        self.row, self.column = min(max(row, 0), ROWS - 1), min(max(column, 0), COLUMNS)
        while len(self.rows) <= self.row:
            self.rows.append('')

    def control(self, code: str) -> None:
        if code in NEW_LINE:
            if self.row == ROWS - 1:
                del self.rows[0]
            self.move(self.row + 1, 0)
        elif code == '\r':
            self.move(self.row, 0)
        elif code == '\b':
            self.move(self.row, self.column - 1)
        elif code == '\t':
            self.move(self.row, self.column + self.tab - self.column % self.tab)
        elif code in ('\f', '\x1bc'):
            self.rows = ['']
            self.move(0, 0)
        elif code == '\x1bM':
            self.move(self.row - 1, self.column)
        elif code == '\x1b7':
            self.saved = self.row, self.column
        elif code == '\x1b8':
            self.move(*self.saved)

    def command(self, letter: str, numbers: list[int]) -> None:
        """ESC [ numbers letter, as in ECMA-48. Colours and the like are left out."""
        row, column, count = self.row, self.column, max(1, numbers[0])
        places = {
            'A': (row - count, column), 'B': (row + count, column),
            'C': (row, column + count), 'D': (row, column - count),
            'E': (row + count, 0), 'F': (row - count, 0),
            'G': (row, count - 1), 'd': (count - 1, column),
            'H': (count - 1, numbers[1] - 1), 'f': (count - 1, numbers[1] - 1),
            'u': self.saved,
        }
        if letter in places:
            self.move(*places[letter])
        elif letter == 's':
            self.saved = row, column
        elif letter in 'JK':
            self.erase(before=numbers[0] in (1, 2), after=numbers[0] in (0, 2),
                       other_rows=letter == 'J')

    def erase(self, before: bool, after: bool, other_rows: bool) -> None:
        """Erase what comes before the cursor, what comes after it, or both."""
        if before:
            self.rows[self.row] = ' ' * (self.column + 1) + self.rows[self.row][self.column + 1:]
        if after:
            self.rows[self.row] = self.rows[self.row][:self.column]
        if before and other_rows:
            self.rows[:self.row] = [''] * self.row
        if after and other_rows:
            del self.rows[self.row + 1:]


def clean(text: str, tab: int = 4) -> list[str]:
    terminal = Terminal(tab)
    terminal.write(text)
    return terminal.lines()
