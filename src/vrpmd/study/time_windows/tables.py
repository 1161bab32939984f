"""The benchmark's results by class, and R1 beside the public list."""

from pathlib import Path

import pandas as pd

from vrpmd.errors import located
from vrpmd.study.paper.summary import read_csv, write_csv
from vrpmd.study.rendering.numbers import fixed, signed
from vrpmd.study.rendering.text_table import Table
from vrpmd.study.time_windows.archive import read_runs
from vrpmd.study.time_windows.instances import COSTS
from vrpmd.study.time_windows.settings import STAFFINGS

TITLES = {"crews": "Crews", "drivers": "Drivers alone"}

_FIGURES = ["vehicles", "deliverymen", "distance", "objective"]
_HEADER = ["VEH", "DLVM", "DIST", "OBJ"]
# The public list rounds distances to two decimals, which can move an objective by this much.
_LEVEL = 0.005 * COSTS["distance"]


def write_tables(
    instances: list[Path],
    archive: Path,
    published: Path,
    template: Path,
    csv: Path,
    classes: tuple[Path, Path],
    r1: tuple[Path, Path],
) -> None:
    """The list of runs, and both tables as LaTeX and Markdown."""
    runs = _with_objective(read_runs(archive, instances))
    public = _with_objective(read_csv(published, ["instance", *_FIGURES[:3], "source"]))
    if (twice := public["instance"].duplicated()).any():
        raise located(published, f"line {twice.argmax() + 2}", "this instance is listed twice")
    write_csv(csv, runs)
    class_table(runs).write(template, *classes)
    r1_table(runs, public).write(template, *r1)


def class_table(runs: pd.DataFrame) -> Table:
    """Means per class and totals over all instances, with crews and with drivers alone."""

    def row(label: str, part: pd.DataFrame, total: bool = False) -> list[str]:
        cells = [label, str(part["instance"].nunique())]
        for staffing in STAFFINGS:
            own = part[part["staffing"] == staffing]
            values = own[_FIGURES].sum() if total else own[_FIGURES].mean()
            cells += [*_cells(values, whole=total), str(own["unserved"].sum())]
        return cells

    caption = (
        "Solomon's instances with time windows, with crews of up to three and with drivers alone: "
        "means per class of vehicles, deliverymen (drivers included), distance and the objective, "
        "VEH + 0.1 DLVM + 0.0001 DIST. OUT is the number of stops left unserved, which the "
        "objective does not count. Each of the N instances has one run of each kind."
    )
    rows = [row(str(name), part) for name, part in runs.groupby("class", sort=False)]
    header = ["Class", "N", *[*_HEADER, "OUT"] * len(STAFFINGS)]
    spans = [("", 2), *((TITLES[staffing], len(_HEADER) + 1) for staffing in STAFFINGS)]
    groups = [rows, [row("Total", runs, total=True)]]
    return Table("time-windows", caption, header, "l" + "r" * (len(header) - 1), groups, spans)


def r1_table(runs: pd.DataFrame, public: pd.DataFrame) -> Table:
    """Those runs with crews that the public list has. One that leaves a stop out is behind."""
    ours = runs[runs["staffing"] == "crews"].set_index("instance")
    ours = ours[ours.index.isin(public["instance"])]
    theirs = public.set_index("instance").loc[ours.index]
    excess = (ours["objective"] - theirs["objective"]).where(ours["unserved"] == 0)

    def row(label: str, instances: list[str]) -> list[str]:
        sides = (side.loc[instances, _FIGURES].mean() for side in (ours, theirs))
        cells = [cell for side in sides for cell in _cells(side, whole=label != "Mean")]
        return [label, *cells, signed(excess[instances].mean(skipna=False), 4)]

    names = list(ours.index)
    ahead, level = (excess < -_LEVEL).sum(), (excess.abs() <= _LEVEL).sum()
    caption = (
        f"Class R1 with crews, beside the public list ({'; '.join(public['source'].unique())}). "
        f"Of {len(names)} instances, our objective is lower on {ahead}, level on {level} and "
        f"behind on {len(names) - ahead - level}. The list has its author's best values, without "
        "routes or proofs. Later papers may have better ones, so a lower value is no record."
    )
    groups = [[row(name, [name]) for name in names], [row("Mean", names)]] if names else []
    header = ["Instance", *_HEADER * 2, "Diff."]
    spans = [("", 1), ("Ours", len(_HEADER)), ("Public", len(_HEADER)), ("", 1)]
    return Table("time-windows-r1", caption, header, "l" + "r" * (len(header) - 1), groups, spans)


def _with_objective(frame: pd.DataFrame) -> pd.DataFrame:
    rates = COSTS["vehicle"], COSTS["deliveryman"], COSTS["distance"]
    parts = zip(_FIGURES[:3], rates, strict=True)
    return frame.assign(objective=sum(frame[name] * rate for name, rate in parts))


def _cells(values: "pd.Series[float]", whole: bool) -> list[str]:
    decimals = (0, 0, 2, 4) if whole else (2, 2, 2, 4)
    return [fixed(values[name], places) for name, places in zip(_FIGURES, decimals, strict=True)]
