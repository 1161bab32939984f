"""The comparison as a figure."""

from itertools import cycle
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import SubFigure
from matplotlib.ticker import MaxNLocator

from vrpmd.study.compare.scoring import Named, cells
from vrpmd.study.paper.summary import OBJECTIVES
from vrpmd.study.rendering.plot_style import new_figure, save, tidy
from vrpmd.study.rendering.text_table import LABELS

# From Okabe and Ito's palette.
_RESULTS = {"wins": "#56B4E9", "ties": "#DDDDDD", "losses": "#E69F00"}
_CONTENDERS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")


def plot_comparison(
    contenders: Named, references: Named, tallies: pd.DataFrame, figures: list[Path]
) -> None:
    """Above, the tally against each reference; below, the deviations from the last of them."""
    heights = [1.3 + 0.3 * len(contenders), 3.6]
    figure = new_figure(9, sum(heights))
    above, below = figure.subfigures(2, 1, squeeze=False, height_ratios=heights).flat
    _tallies(above, tallies[tallies["kind"] == "reference"])
    _deviations(below, contenders, references)
    save(figure, figures)


def _tallies(figure: SubFigure, tallies: pd.DataFrame) -> None:
    groups = tallies.groupby("against", sort=False)
    panels = figure.subplots(1, len(groups), sharey=True)
    for axes, (against, rows) in zip(panels, groups, strict=True):
        left = np.zeros(len(rows))
        for result, colour in _RESULTS.items():
            bars = axes.barh(range(len(rows)), rows[result], left=left, color=colour, label=result)
            axes.bar_label(bars, [n or "" for n in rows[result]], label_type="center", size=8)
            left += rows[result].to_numpy()
        axes.set_yticks(range(len(rows)), rows["contender"])
        axes.set(title=f"Against {against}", xlabel="Instances", xlim=(0, left.max()))
        axes.xaxis.set_major_locator(MaxNLocator(5, integer=True))
        axes.spines[["top", "right"]].set_visible(False)
    panels[0].invert_yaxis()
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right center", frameon=False)


def _deviations(figure: SubFigure, contenders: Named, references: Named) -> None:
    *papers, (against, reference) = references.items()
    styles = [
        *zip(papers, ("0.65", "0.25"), "x+", strict=False),
        *zip(contenders.items(), cycle(_CONTENDERS), cycle("osD^v")),
    ]
    panels = figure.subplots(1, len(OBJECTIVES))
    for position, ((name, runs), colour, marker) in enumerate(styles):
        means = cells(runs, reference).groupby("scenario", sort=False).mean(skipna=False)
        places = np.arange(len(means)) + 0.6 * ((position + 0.5) / len(styles) - 0.5)
        for axes, measure in zip(panels, OBJECTIVES, strict=True):
            axes.plot(places, means[f"{measure}_dev"], marker, color=colour, ms=5, label=name)
    for axes, measure in zip(panels, OBJECTIVES, strict=True):
        axes.axhline(0, color="0.2", linewidth=0.8, zorder=1)
        axes.set_xticks(range(len(means)), means.index)
        axes.set(title=LABELS[measure], xlabel="Scenario", xlim=(-0.5, len(means) - 0.5))
        tidy(axes)
    panels[0].set_ylabel(f"Deviation from {against} (%)")
    handles = panels[0].get_legend_handles_labels()
    figure.legend(*handles, loc="outside lower center", ncols=6, frameon=False)
