"""The report's text as blocks, which the HTML and LaTeX templates then set.

Blank lines part the blocks. A block is a `# heading`, a list of `- items`, `@table NAME`,
`@figure NAME caption`, `@listing NAME`, or else a paragraph.
"""

import re
from typing import NamedTuple


class Block(NamedTuple):
    """`name` picks a table, figure or listing; `lines` is the text, or a list's items."""

    kind: str
    name: str
    lines: list[str]


def split_blocks(text: str) -> list[Block]:
    """Parse rendered text."""
    blocks = []
    for chunk in filter(None, map(str.strip, re.split(r"\n\s*\n", text))):
        words = chunk.split()
        if words[0] == "#":
            blocks.append(Block("heading", "", [" ".join(words[1:])]))
        elif words[0] == "-":
            items = re.split(r"^- ", chunk, flags=re.MULTILINE)[1:]
            blocks.append(Block("list", "", [" ".join(item.split()) for item in items]))
        elif words[0] in ("@table", "@figure", "@listing"):
            blocks.append(Block(words[0][1:], words[1], [" ".join(words[2:])]))
        else:
            blocks.append(Block("paragraph", "", [" ".join(words)]))
    return blocks
