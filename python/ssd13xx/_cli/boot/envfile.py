# SPDX-License-Identifier: GPL-2.0
"""A file of U-Boot's variables, such as uEnv.txt, read as its "env import -t" does.

Only a line feed ends a line, and in a value a backslash takes that power from it. A carriage
return, a byte-order mark and a space at the end all count as letters. So our own lines end in a
bare line feed, whatever the others have.
"""

import re

from .bootfile import BootFile, Line

# A comment, or a name with perhaps a value, up to its line feed
BODY = re.compile(r'[ \t]*#[^\n]*|[^=\n]*(=(\\.?|[^\\\n])*)?', re.DOTALL)
# At a value with no name, as in a rule of equals signs, U-Boot gives up.
NAMELESS = re.compile(r'[ \t]*=[^\n]')


def body_length(text: str) -> int:
    found = BODY.match(text)
    assert found
    return found.end()


class EnvFile(BootFile):
    def split(self, text: str) -> list[str]:
        lines = []
        while text and not NAMELESS.match(text):
            lines.append(text[:body_length(text) + 1])
            text = text.removeprefix(lines[-1])
        self.tail = text
        return lines

    def text_of(self, raw: str) -> str:
        return raw[:body_length(raw)].lstrip(' \t')

    def is_ended(self, raw: str) -> bool:
        return body_length(raw) < len(raw)

    def assignments(self, name: str) -> list[Line]:
        """The lines NAME=VALUE, and any bare NAME, which deletes it. The last one counts."""
        return [line for line in self.lines if line.text.partition('=')[0] == name]

    def value(self, name: str) -> str:
        lines = self.assignments(name)
        escaped = lines[-1].text.partition('=')[2] if lines else ''
        return re.sub(r'(?s)\\(.)', r'\1', escaped)
