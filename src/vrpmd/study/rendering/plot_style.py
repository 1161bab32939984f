"""The look that the study's plots share, and how they are saved."""

from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from vrpmd.atomic import replacing

# From Okabe and Ito's palette, which colour-blind readers can tell apart.
VERDICT_STYLE = {
    "exact": {"color": "#009E73", "marker": "o"},
    "close": {"color": "#0072B2", "marker": "s"},
    "differs": {"color": "#D55E00", "marker": "^"},
}


def new_figure(width: float, height: float) -> Figure:
    """A figure, in inches, that needs no display."""
    return Figure(figsize=(width, height), layout="constrained")


def tidy(axes: Axes) -> None:
    """Light grid lines behind the data, and no box."""
    axes.spines[["top", "right"]].set_visible(False)
    axes.set_axisbelow(True)
    axes.grid(color="0.9")


def cell_bars(axes: Axes, values: "pd.Series[float]") -> None:
    """Draw values indexed by (scenario, T) as a group of bars per scenario."""
    scenarios, times = (list(values.index.unique(level)) for level in (0, 1))
    width = 0.8 / len(times)
    shades = colormaps["viridis"](np.linspace(0.15, 0.8, len(times)))
    for position, max_time in enumerate(times):
        axes.bar(
            np.arange(len(scenarios)) + (position + 0.5) * width - 0.4,
            [values[scenario, max_time] for scenario in scenarios],
            width,
            color=shades[position],
            label=f"T = {max_time}",
        )
    axes.axhline(0, color="0.2", linewidth=0.8)
    axes.set_xticks(range(len(scenarios)), scenarios)
    tidy(axes)
    axes.grid(visible=False, axis="x")


def save(figure: Figure, paths: list[Path]) -> None:
    """Write a figure as PDF or PNG, without the date that would make reruns differ."""
    for path in paths:
        with replacing(path) as partial:
            undated = {"CreationDate": None} if path.suffix == ".pdf" else None
            figure.savefig(partial, dpi=150, metadata=undated)
