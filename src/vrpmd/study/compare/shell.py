"""Filling in a contender's command line."""

import re
import shlex
from collections.abc import Mapping

# An escaped character, a quote, or a name in braces that is not the shell's own `${name}`.
_PIECE = re.compile(r"""\\.|['"]|(?<!\$)\{(\w+)}""", re.DOTALL)


def fill(command: str, values: Mapping[str, str]) -> str:
    """Put each value in place of its `{name}`, quoted for the shell. Other braces stay.

    A value arrives whole even if the command has its own quotes around the name.
    """
    filled, position, open_quote = [], 0, ""
    while piece := _PIECE.search(command, position):
        text, end = piece[0], piece.end()
        if piece[1] in values:
            text = open_quote + shlex.quote(values[piece[1]]) + open_quote
        elif text[0] == "\\" and open_quote == "'":
            text, end = "\\", piece.start() + 1  # between single quotes it escapes nothing
        elif text in ("'", '"') and open_quote in ("", text):
            open_quote = "" if open_quote else text
        filled += [command[position : piece.start()], text]
        position = end
    return "".join(filled) + command[position:]
