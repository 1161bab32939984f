"""The fit and the gains as tables."""

from pathlib import Path

import pandas as pd

from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.paper.summary import INSTANCE, write_csv
from vrpmd.study.rendering.numbers import fixed, signed
from vrpmd.study.rendering.text_table import SHORT_LABELS, Table, by_scenario
from vrpmd.study.service_times.fit import fits, read_times
from vrpmd.study.service_times.grid import CREW_ALGORITHMS, gains, read_grid
from vrpmd.study.service_times.settings import ServiceTimes

_FACTORS = {
    "all": "All",
    "stops": "Stops",
    "radius": "Radius (m)",
    "order": "Order (loads)",
    "crew": "Crew",
    "parking": "Parking (min)",
}
_VARIANTS = {"drivers": "Drivers alone", "paper": "The paper's line"}
_TOTALS = ("served", "vehicles", "deliverymen")


def write_fit_table(
    settings: ServiceTimes, times: Path, template: Path, tex: Path, markdown: Path
) -> None:
    """Write `fit_table`."""
    fit_table(fits(read_times(times), settings.parking_times)).write(template, tex, markdown)


def write_gains(
    parts: list[Path], settings: ServiceTimes, template: Path, csv: Path, tex: Path, markdown: Path
) -> None:
    """All runs of the grid in one file, and `gain_table`."""
    runs = pd.concat(map(read_grid, parts), ignore_index=True)
    write_csv(csv, runs)
    gain_table(runs, settings).write(template, tex, markdown)


def fit_table(fitted: pd.DataFrame) -> Table:
    """The strategies side by side: each level without parking, and all clusters with it."""
    parked = fitted[(fitted["parking"] > 0) & (fitted["factor"] == "all")]
    parked = parked.assign(factor="parking", level=[f"{time:g}" for time in parked["parking"]])
    shown = pd.concat([fitted[fitted["parking"] == 0], parked])
    speed_ups = [name for name in fitted.columns if name.startswith("speed_up_")]
    decimals = dict.fromkeys([*speed_ups, "own_share"], 2) | {"fit_error": 1, "line_error": 1}
    rows = []
    for (factor, level), both in shown.groupby(["factor", "level"], sort=False):
        cells = (fixed(row[n], d) for row in both.to_dict("records") for n, d in decimals.items())
        rows.append([_FACTORS[str(factor)], str(level), *cells])
    strategies = list(fitted["strategy"].unique())
    header = [*(name.replace("speed_up_", "Crew ") for name in speed_ups), "s", "Fit", "Line"]
    caption = (
        "Simulated clusters, served in the least time. Under a crew is its speed-up (a harmonic "
        "mean), which the paper takes to be its size, and under s the serial share that fits "
        "the row. Fit and Line are root mean square errors, in percent of one person's time: of "
        "the one share that fits all clusters, and of the paper's straight line. Only rows that "
        "name a parking time include one."
    )
    spans = [("", 2), *((name.capitalize(), len(header)) for name in strategies)]
    header = ["Clusters", "", *header * len(strategies)]
    align = "l" + "r" * (len(header) - 1)
    return Table("speedups", caption, header, align, by_scenario(rows), spans)


def gain_table(runs: pd.DataFrame, settings: ServiceTimes) -> Table:
    """The algorithms side by side, with a row per run of the grid."""
    rows = []
    for (name, parking), both in gains(runs).groupby(["variant", "parking"], sort=False):
        label = _VARIANTS.get(str(name), str(name).capitalize())
        row = [label, f"{parking:g}", fixed(both["serial_share"].iloc[0], 2)]
        if name == "drivers":
            row[1:] = "", ""
        for totals in both.to_dict("records"):
            row += [fixed(totals[measure], 0) for measure in _TOTALS]
            row += [signed(totals["served_dev"]), fixed(totals["left"], 0)]
        rows.append(row)
    header = [*(SHORT_LABELS[name] for name in _TOTALS), "Dev.", "Left"]
    caption = (
        f"Totals over {runs.groupby(INSTANCE).ngroups} instances at each serial share s, with "
        f"TSvrpmd at {settings.tabu_iterations:,} iterations per application. Parking is the "
        "minutes that the share was fitted with. Dev. is the mean percent deviation in stops "
        "served from drivers alone. Left is the total of stops gained over drivers alone, in "
        "percent of that under the paper's line."
    )
    spans = [("", 3), *((ALGORITHMS[name].label, len(header)) for name in CREW_ALGORITHMS)]
    header = ["Service times", "Parking", "s", *header * len(CREW_ALGORITHMS)]
    align = "l" + "r" * (len(header) - 1)
    return Table("gains", caption, header, align, by_scenario(rows), spans)
