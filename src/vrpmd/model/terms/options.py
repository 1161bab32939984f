"""The options that say what a problem is and how to read it."""

# ruff: noqa: RUF009 (each call below makes a field)

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from datetime import time, timedelta
from functools import partial
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

from vrpmd.model.terms.term import Measure, Option

if TYPE_CHECKING:
    import pandas as pd

DEFAULT_CREW = 3
LARGEST_CREW = 20
# Above the names on a workbook's sheet of settings. It tells that sheet from anyone else's.
SETTINGS_HEADING = "vrpmd setting"
# What the rates of `costs` measure, if more than money.
RATES: dict[str, Measure] = {
    **dict.fromkeys(("distance", "walking"), "money per distance"),
    **dict.fromkeys(("time", "wage", "overtime"), "money per time"),
}
# Either gives what the other would.
RIVALS = (
    *(("osrm", name) for name in ("speed", "matrix", "time_matrix")),
    ("time_matrix", "speed"),
    ("walk_osrm", "walk_matrix"),
)

Amount: TypeAlias = float | str
Duration: TypeAlias = float | str | timedelta
File: TypeAlias = str | PathLike[str]
Vehicles: TypeAlias = "File | pd.DataFrame | Iterable[Mapping[str, Any]]"


def _option(group: str, measure: Measure, metavar: str | None, help: str, **more: Any) -> Any:
    declared = {"group": group, "measure": measure, "metavar": metavar, "help": help, **more}
    return field(default=False if measure == "flag" else None, metadata=declared)


PROBLEM_GROUP = "the problem; these override the file"
_problem = partial(_option, PROBLEM_GROUP)
_reading = partial(_option, "how to read the files")
_fleet = partial(_option, "the rules of a fleet; only for best and check", tentative=True)
_walking = partial(_option, "on foot; only for best and check")
_on_foot = partial(_walking, needs="walk_speed")
_wider = partial(_option, "beyond the paper; only for best and check")


@dataclass(kw_only=True)
class Keywords:
    """A field declares an option: its name, the type that `read` takes, and its `Option`."""

    fleet: int | None = _problem(
        "count", "F", "vehicles (default: one per stop)", scope="problem", least=1
    )
    capacity: Amount | Mapping[str, Amount] | None = _problem(
        "load",
        "Q",
        "load per vehicle, such as 300, 1.5t or kg=900,m3=6",
        scope="vehicle",
        default=math.inf,
        said="capacity {}",
    )
    max_time: Duration | None = _problem(
        "time",
        "T",
        "longest route, such as 480 or 8:00",
        scope="vehicle",
        default=math.inf,
        said="route time {}",
    )
    max_crew: int | None = _problem(
        "count",
        "L",
        f"largest crew, with driver (default: the file's, or {DEFAULT_CREW})",
        scope="vehicle",
        default=DEFAULT_CREW,
        least=1,
        most=LARGEST_CREW,
        said="crews of up to {}",
    )
    speed: Amount | None = _problem(
        "speed", "V", "km/h for lat and lon or --units distance; else default 1"
    )
    depot: int | str | None = _problem(
        "text", "ID", "its row (default: by name or type, or the first), or where it is: 50.1,8.1"
    )
    matrix: File | None = _problem("file", "FILE", "road distances, from row to column")
    time_matrix: File | None = _problem("file", "FILE", "travel times, from row to column")
    osrm: str | None = _problem("text", "URL", "take distances and times from your own OSRM server")
    start: str | time | None = _problem(
        "time of day", "HH:MM", "when vehicles may leave; adds clock times"
    )

    columns: Mapping[str, str | None] | None = _reading(
        "headings",
        "NAME=HEADING",
        'which column is what, as in demand="Peso (kg)"; NAME= for none, and HEADING= for mere '
        "text; may be repeated",
        spelled="column",
    )
    vehicle_columns: Mapping[str, str | None] | None = _reading(
        "headings", "NAME=HEADING", "the same for the vehicle table", spelled="vehicle_column"
    )
    only: Mapping[str, str] | None = _reading(
        "headings",
        "HEADING=VALUE",
        'read only such rows, as in "delivery date=2026-03-02"; may be repeated',
    )
    merge: str | None = _reading("text", "HEADING", "make one stop of the rows that agree in it")
    units: Mapping[str, str] | None = _reading(
        "units",
        "NAME=UNIT,...",
        "of bare numbers: distance=m, time=h, load=kg, and travel=s for --time-matrix",
    )
    decimal: str | None = _reading(
        "text", None, "the decimal mark, where 1.200 could be either", choices=("point", "comma")
    )
    encoding: str | None = _reading(
        "text", "CODEC", "of the text files that are not in UTF-8, such as cp1252 or shift_jis"
    )
    rounding: str | None = _reading(
        "text",
        None,
        "of straight lines in a VRPLIB or Solomon file; dimacs cuts to one decimal",
        choices=("nearest", "up", "down", "dimacs", "none"),
    )
    skip_hidden: bool = _reading("flag", None, "leave out a workbook's hidden rows")
    strict: bool = _reading("flag", None, "refuse whatever would get a warning")
    settings: File | None = _reading(
        "file", "FILE", "stored options; those given here win, and --no-NAME takes one back"
    )

    time_windows: bool = _wider("flag", None, "start service between open and close")
    vehicles: "Vehicles | None" = _wider("file", "FILE", "a row per vehicle type, with its depot")
    deliverymen: int | None = _wider(
        "count",
        "N",
        "on all routes together, with drivers",
        scope="problem",
        least=1,
        feature="a limited staff",
        said="at most {} deliverymen",
    )
    costs: Mapping[str, Amount] | None = _wider(
        "rates",
        "NAME=RATE,...",
        "minimise money: vehicle, deliveryman, distance, walking, time, wage, overtime, unserved; "
        "a rate may say /h or /km",
        scope="problem",
        feature="costs",
    )
    max_overtime: Duration | None = _wider(
        "time",
        "T",
        "beyond --max-time, at its cost",
        scope="problem",
        default=0.0,
        feature="overtime",
        said="overtime of up to {}",
    )

    max_trips: int | None = _fleet(
        "count",
        "N",
        "per vehicle, with a reload at its depot between them (default: 1)",
        scope="vehicle",
        default=1,
        least=1,
        feature="several trips",
        said="up to {} trips",
    )
    reload_time: Duration | None = _fleet(
        "time",
        "T",
        "between two trips",
        scope="vehicle",
        default=0.0,
        needs="max_trips",
        said="reloading {}",
    )
    break_time: Duration | None = _fleet(
        "time",
        "T",
        "one pause of this length per route",
        scope="vehicle",
        default=0.0,
        feature="a break",
        said="a break of {}",
        spelled="break",
    )
    break_window: str | tuple[float, float] | None = _fleet(
        "window",
        "FROM-TO",
        "when the break may start, such as 11:00-14:00",
        scope="vehicle",
        needs="break_time",
        said="starting {}",
    )
    max_distance: Amount | None = _fleet(
        "distance",
        "D",
        "longest route, as driven",
        scope="vehicle",
        default=math.inf,
        feature="a range",
        said="range {}",
    )
    max_stops: int | None = _fleet(
        "count",
        "N",
        "the most stops on a route",
        scope="vehicle",
        default=math.inf,
        least=1,
        feature="a limit on stops",
        said="up to {} stops",
    )
    open_routes: bool = _fleet("flag", None, "routes end at their last stop", scope="problem")
    priorities: str | Sequence[str] | None = _fleet(
        "words",
        "FIRST,NEXT,...",
        "the values of the column priority that are served first",
        scope="problem",
        feature="priorities",
        said="priorities {}",
    )

    walk_speed: Amount | None = _walking(
        "speed", "V", "vehicles park, and their crews walk at this speed, in the unit of --speed"
    )
    walk_matrix: File | None = _on_foot("file", "FILE", "distances on foot, from row to column")
    walk_osrm: str | None = _on_foot(
        "text", "URL", "take distances on foot from your own OSRM server with a foot profile"
    )
    max_walk: Amount | None = _on_foot(
        "distance",
        "D",
        "the farthest that a stop is from its site, such as 150m",
        scope="problem",
        default=math.inf,
        said="stops within {} of their site",
    )
    parking_time: Duration | None = _on_foot(
        "time", "T", "with which each halt begins, such as 3min", scope="problem", default=0.0
    )
    carry: Amount | Mapping[str, Amount] | None = _on_foot(
        "load",
        "Q",
        "the most that one deliveryman takes on a loop, such as 25kg or kg=25,l=60",
        scope="problem",
        default=math.inf,
        said="each carries up to {}",
    )
    walk_budget: Amount | None = _on_foot(
        "distance",
        "D",
        "the most that a route's crew walks, per head",
        scope="problem",
        default=math.inf,
        said="a crew walks up to {} a head",
    )


OPTIONS = {each.name: Option(each.name, **each.metadata) for each in fields(Keywords)}
STORED = {name: option for name, option in OPTIONS.items() if name != "settings"}


def in_scope(*scopes: str) -> dict[str, Option]:
    """The options that have one of these scopes."""
    return {name: option for name, option in OPTIONS.items() if option.scope in scopes}
