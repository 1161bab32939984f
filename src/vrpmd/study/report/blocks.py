"""The report's text as blocks, which the HTML and LaTeX templates then set.

Blank lines part the blocks. A block is a `# heading`, a list of `- items`, `@table NAME`,
`@figure NAME caption`, `@listing NAME`, or else a paragraph. In text, `@table:NAME` and
`@figure:NAME` stand for a number such as "Table R3"; the R sets ours apart from the paper's.
"""

import re
from collections import Counter
from typing import NamedTuple

from vrpmd.errors import InputError

_REFERENCE = re.compile(r"@(table|figure):(\w+)")
_TITLE = re.compile(r"((?:Table|Figure) R\d+)")


class Block(NamedTuple):
    """`name` picks a table, figure or listing; `lines` is the text, or a list's items."""

    kind: str
    name: str
    lines: list[str]
    title: str = ""  # of a table or figure, such as "Figure R2"

    def pieces(self) -> list[list[str]]:
        """Each line in pieces, of which every second is the title of a table or figure."""
        return [_TITLE.split(line) for line in self.lines]


def split_blocks(text: str) -> list[Block]:
    """Parse rendered text, number its tables and figures, and fill in the references to them."""
    blocks = [_block(chunk) for chunk in map(str.strip, re.split(r"\n\s*\n", text)) if chunk]
    titles: dict[tuple[str, ...], str] = {}
    counts: Counter[str] = Counter()
    for kind, name, *_ in blocks:
        if kind in ("table", "figure"):
            counts[kind] += 1
            titles[kind, name] = f"{kind.capitalize()} R{counts[kind]}"

    def title(reference: re.Match[str]) -> str:
        if reference.groups() not in titles:
            raise InputError(f"the report's text refers to {reference[0]}, but does not show it")
        return titles[reference.groups()]

    return [
        Block(kind, name, [_REFERENCE.sub(title, s) for s in lines], titles.get((kind, name), ""))
        for kind, name, lines, _ in blocks
    ]


def _block(chunk: str) -> Block:
    words = chunk.split()
    if words[0] == "#":
        return Block("heading", "", [" ".join(words[1:])])
    if words[0] == "-":
        items = re.split(r"^- ", chunk, flags=re.MULTILINE)[1:]
        return Block("list", "", [" ".join(item.split()) for item in items])
    if words[0] in ("@table", "@figure", "@listing"):
        return Block(words[0][1:], words[1], [" ".join(words[2:])])
    return Block("paragraph", "", [" ".join(words)])
