"""What crews buy: the change in vehicles, staff and distance against drivers alone."""

from pathlib import Path

import numpy as np
import pandas as pd

from vrpmd.study.paper.summary import read_csv
from vrpmd.study.rendering.numbers import signed
from vrpmd.study.rendering.plot_style import new_figure, save, tidy
from vrpmd.study.rendering.text_table import LABELS

_MEASURES = ["vehicles", "deliverymen", "distance"]


def changes(runs: pd.DataFrame) -> pd.DataFrame:
    """Per instance: the percent change that crews bring, and the stops that either run omits."""
    crews, drivers = (
        runs[runs["staffing"] == staffing].set_index(["class", "instance"])
        for staffing in ("crews", "drivers")
    )
    percent = 100 * (crews[_MEASURES] / drivers[_MEASURES] - 1)
    return percent.assign(unserved=crews["unserved"] + drivers["unserved"])


def plot_changes(runs: Path, figures: list[Path]) -> None:
    """A panel per measure, with a bar per class and a dot per instance."""
    table = changes(read_csv(runs, ["instance", "class", "staffing", "unserved", *_MEASURES]))
    classes = [part for _, part in table.groupby("class", sort=False)]
    figure = new_figure(9, 3.6)
    for axes, name in zip(figure.subplots(1, len(_MEASURES), sharey=True), _MEASURES, strict=True):
        axes.use_sticky_edges = False
        axes.barh(range(len(classes)), [part[name].mean() for part in classes], color="#9CC7E4")
        for row, part in enumerate(classes):
            heights = row + np.linspace(-0.35, 0.35, len(part) + 2)[1:-1]
            for chosen, marker in ((part["unserved"] == 0, "."), (part["unserved"] > 0, "x")):
                axes.plot(part[name][chosen], heights[chosen], marker, color="#003F66")
            mean = f"{signed(part[name].mean(), 0)}%"
            axes.text(1.02, row, mean, transform=axes.get_yaxis_transform(), va="center")
        axes.axvline(0, color="0.2", linewidth=0.8)
        axes.set(title=LABELS[name], xlabel="Change (%)")
        axes.set_yticks(range(len(classes)), table.index.unique("class"))
        axes.yaxis.set_inverted(True)
        tidy(axes)
        axes.grid(visible=False, axis="y")
    key = "Bars and figures are means per class; dots are instances."
    if table["unserved"].any():
        key += " A cross is an instance on which a run leaves stops unserved."
    figure.suptitle("What crews buy, against drivers alone")
    figure.supxlabel(key, fontsize="small")
    save(figure, figures)
