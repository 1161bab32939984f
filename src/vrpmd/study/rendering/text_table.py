"""A table as text, ready for any of the output formats."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

import pandas as pd
from tabulate import tabulate

from vrpmd.atomic import write_text
from vrpmd.study.rendering.numbers import signed
from vrpmd.study.rendering.templating import render

LABELS = {
    "served": "Stops served",
    "vehicles": "Vehicles",
    "deliverymen": "Deliverymen",
    "distance": "Distance",
    "route_time": "Route time",
}
SHORT_LABELS = dict(zip(LABELS, ("SERV", "VEH", "DLVM", "DIST", "TIME"), strict=True))


@dataclass(frozen=True)
class Table:
    """Formatted cells. Rules set the groups of rows apart; `align` has an l or r per column."""

    label: str
    caption: str
    header: list[str]
    align: str
    groups: list[list[list[str]]]
    spans: Sequence[tuple[str, int]] = ()  # titles above the header, each over some columns

    def markdown(self) -> str:
        """The caption and a pipe table."""
        titles = [title for title, width in self.spans for _ in range(width)]
        header = [" ".join(pair).strip() for pair in zip_longest(titles, self.header, fillvalue="")]
        body = tabulate(
            [row for group in self.groups for row in group],
            header,
            tablefmt="pipe",
            disable_numparse=True,
            colalign=["left" if side == "l" else "right" for side in self.align],
        )
        return f"{self.caption}\n\n{body}\n"

    def write(self, template: Path, tex: Path, markdown: Path) -> None:
        """Write the LaTeX and Markdown forms."""
        write_text(tex, render(template, table=self))
        write_text(markdown, self.markdown())


def signed_cells(frame: pd.DataFrame) -> list[list[list[str]]]:
    """Deviations indexed by scenario and T as groups of rows, with a last row of means."""
    cells = zip(frame.index, frame.to_numpy(), strict=True)
    rows = [[*cell, *map(signed, values)] for cell, values in cells]
    return by_scenario([*rows, ["Mean", "", *map(signed, frame.mean(skipna=False))]])


def by_scenario(rows: list[list[str]]) -> list[list[list[str]]]:
    """Group rows by their first cell, which only the first row of a group keeps."""
    groups: dict[str, list[list[str]]] = {}
    for first, *rest in rows:
        group = groups.setdefault(first, [])
        group.append(["" if group else first, *rest])
    return list(groups.values())
