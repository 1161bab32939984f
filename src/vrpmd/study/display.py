"""A table as text, ready for any of the output formats."""

from dataclasses import dataclass
from pathlib import Path

from tabulate import tabulate

from vrpmd.formats.atomic import write_text
from vrpmd.study.templating import render

LABELS = {
    "served": "Stops served",
    "vehicles": "Vehicles",
    "deliverymen": "Deliverymen",
    "distance": "Distance",
    "route_time": "Route time",
}


@dataclass(frozen=True)
class Table:
    """Formatted cells. Rules set the groups of rows apart; `align` has an l or r per column."""

    label: str
    caption: str
    header: list[str]
    align: str
    groups: list[list[list[str]]]

    def markdown(self) -> str:
        """The caption and a pipe table."""
        body = tabulate(
            [row for group in self.groups for row in group],
            self.header,
            tablefmt="pipe",
            disable_numparse=True,
            colalign=["left" if side == "l" else "right" for side in self.align],
        )
        return f"{self.caption}\n\n{body}\n"

    def write(self, template: Path, tex: Path, markdown: Path) -> None:
        """Write the LaTeX and Markdown forms."""
        write_text(tex, render(template, table=self))
        write_text(markdown, self.markdown())


def by_scenario(rows: list[list[str]]) -> list[list[list[str]]]:
    """Group rows by their first cell, which only the first row of a group keeps."""
    groups: dict[str, list[list[str]]] = {}
    for first, *rest in rows:
        group = groups.setdefault(first, [])
        group.append(["" if group else first, *rest])
    return list(groups.values())
