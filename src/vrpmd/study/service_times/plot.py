"""The simulated speed-ups against the paper's straight line."""

from pathlib import Path

import numpy as np
from matplotlib import colormaps

from vrpmd.study.rendering.plot_style import new_figure, save, tidy
from vrpmd.study.service_times.fit import fits, overall, read_times
from vrpmd.study.setup.cases import with_serial_share


def plot_speed_ups(times: Path, figures: list[Path]) -> None:
    """A panel per strategy: the line, the fit, and the spread of each size of cluster."""
    frame = read_times(times)
    shares = overall(fits(frame, ()))["serial_share"].droplevel("parking")
    sizes, crews = frame["stops"].unique(), frame["crew"].unique()
    shades = colormaps["viridis"](np.linspace(0.15, 0.8, len(sizes)))
    offsets = np.linspace(-0.16, 0.16, len(sizes) + 2)[1:-1]
    people = np.linspace(1, crews.max(), 50)
    figure = new_figure(9, 4.2)
    panels = figure.subplots(1, len(shares), sharey=True)
    for axes, (strategy, share) in zip(panels, shares.items(), strict=True):
        axes.plot(people, people, color="0.2", label="The paper's line")
        fitted = 1 / with_serial_share(1 / people, 1.0, share)
        axes.plot(people, fitted, "--", color="#D55E00", label=f"Fit, s = {share:.2f}")
        own = frame[(frame["strategy"] == strategy) & (frame["crew"] > 1)]
        for size, shade, offset in zip(sizes, shades, offsets, strict=True):
            by_crew = own[own["stops"] == size].groupby("crew")["speed_up"]
            low, middle, high = (by_crew.quantile(part) for part in (0.1, 0.5, 0.9))
            bars = [middle - low, high - middle]
            label = f"Clusters of {size}"
            axes.errorbar(middle.index + offset, middle, bars, fmt="o", color=shade, label=label)
        axes.set(title=str(strategy).capitalize(), xlabel="Crew", xticks=crews)
        axes.legend(frameon=False, loc="upper left")
        tidy(axes)
    panels[0].set_ylabel("Speed-up over one person")
    figure.suptitle("What a crew saves on simulated clusters, parking aside")
    key = "Dots are medians, and bars run from the 10th to the 90th percentile."
    figure.supxlabel(key, fontsize="small")
    save(figure, figures)
