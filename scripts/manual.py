#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: manual.py PAGE NAME <ROWS

This is how every generated table gets into the manual. It replaces what stands between
"<!-- NAME -->" and "<!-- end -->". Python scripts import this file. A shell script gives
it the head and the rows, with tabs between the cells, and the table is also printed.
"""

import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

WIDEST_PADDED = 130


def table(head: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1) -> str:
    """The columns after the text hold numbers. All are lined up, unless that is too wide."""
    lines = [head, *rows]
    widths = [max(map(len, column)) for column in zip(*lines)]
    if sum(widths) + 3 * len(widths) + 1 > WIDEST_PADDED:
        widths = [0] * len(widths)
    lines.insert(1, [('-' if i < text_columns else ':').rjust(max(width, 3), '-')
                     for i, width in enumerate(widths)])
    return ''.join('| ' + ' | '.join(cell.ljust(width) if i < text_columns else cell.rjust(width)
                                     for i, (cell, width) in enumerate(zip(line, widths))) + ' |\n'
                   for line in lines)


def filled(pages: Iterable[Path], tables: dict[str, str]) -> dict[Path, str]:
    """Return each page's text, with each named table in whichever page has its place."""
    texts = {page: page.read_text('utf-8') for page in pages}
    for name, new in tables.items():
        place = re.compile(f'(?ms)^(<!-- {name} -->\n).*?^(<!-- end -->)')
        if sum(len(place.findall(text)) for text in texts.values()) != 1:
            sys.exit(f'there must be one place for "{name}" in {", ".join(map(str, texts))}')
        for page, text in texts.items():
            texts[page] = place.sub(lambda match: f'{match[1]}\n{new}\n{match[2]}', text)
    return texts


def put(pages: Iterable[str], tables: dict[str, str]) -> None:
    for page, text in filled(map(Path, pages), tables).items():
        page.write_text(text, 'utf-8')


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    head, *rows = (line.split('\t') for line in sys.stdin.read().splitlines())
    text = table(head, rows)
    print(text)
    put([sys.argv[1]], {sys.argv[2]: text})


if __name__ == '__main__':
    main()
