"""The plot of published value, our value and range for each Table 4 claim."""

from pathlib import Path

import numpy as np

from vrpmd.study.paper.claims import describe, read_claims
from vrpmd.study.rendering.plot_style import new_figure, save, tidy


def plot_ranges(claims: Path, figures: list[Path]) -> None:
    """Measure everything from the published value, so that all claims share one axis."""
    table = read_claims(claims)
    published, rows = table["published"].astype(float), np.arange(len(table))
    figure = new_figure(8.5, 1.4 + 0.22 * len(table))
    axes = figure.add_subplot()
    for prefix, colour, label in (
        ("all", "0.82", "Range over all runs"),
        ("ties", "#56B4E9", "Range over tie orders, our reading"),
    ):
        low, high = table[f"{prefix}_low"], table[f"{prefix}_high"]
        axes.barh(rows, high - low, 0.62, left=low - published, color=colour, label=label)
    axes.axvline(0, color="#D55E00", linewidth=1.2, label="Published value")
    axes.plot(table["reproduced"] - published, rows, "ko", markersize=3.5, label="Our value")
    labels = [f"{describe(claim)}: {claim['published']}" for claim in table.to_dict("records")]
    axes.set_yticks(rows, labels, fontsize=8)
    axes.set_ylim(len(table) - 0.4, -0.6)
    axes.set_xscale("symlog", linthresh=2.5, linscale=0.8)
    ticks = [-50, -20, -10, -5, -2.5, 0, 2.5, 5, 10, 20, 50]
    axes.set_xticks(ticks, [f"{tick:g}".replace("-", "\N{MINUS SIGN}") for tick in ticks])
    axes.set_xticks([], minor=True)
    axes.set_xlabel("Difference from the published value (logarithmic beyond 2.5)")
    tidy(axes)
    figure.legend(loc="outside upper center", ncols=2, frameon=False, fontsize=9)
    save(figure, figures)
