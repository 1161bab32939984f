"""Problems of the paper's kind as VRPLIB files that read back without loss."""

import math
from collections.abc import Iterable, Iterator
from urllib.parse import quote

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError
from vrpmd.model.problem import Problem, StopId


def dumps(problem: Problem) -> str:
    """The problem with the depot as node 1.

    Distances are an explicit matrix, because readers disagree on how to round those between
    coordinates. Our own sections come last, after all that other readers know. A problem that
    has more than the paper's is refused, since the file would describe another.
    """
    no_road = np.isinf(problem.distance).any() or np.isinf(problem.travel_basis[0]).any()
    if beyond := [*problem.features, *["missing roads"] * bool(no_road)]:
        name = problem.name or "the problem"
        raise InputError(f"{name} cannot be written as VRPLIB: it has {', '.join(beyond)}")
    timed_apart = problem.geographic or not np.array_equal(problem.distance, problem.travel_time)
    lines = [f"{key} : {value}" for key, value in _specification(problem, timed_apart).items()]
    if problem.coordinates is not None:
        lines += _section("NODE_COORD", map(_row, problem.coordinates))
    lines += ["EDGE_WEIGHT_SECTION", *map(_row, problem.distance)]
    lines += _section("DEMAND", map(_number, problem.demand))
    lines += _section("SERVICE_TIME", map(_number, problem.service[:, 0]))
    lines += ["DEPOT_SECTION", "1", "-1"]

    divided = problem.service[:, :1] / np.arange(1, problem.max_crew + 1)
    if not np.array_equal(problem.service, divided):
        lines += _section("CREW_SERVICE_TIME", map(_row, problem.service))
    if timed_apart:
        lines += _section("TRAVEL_TIME", map(_row, problem.travel_time))
    if problem.ids != tuple(range(1, len(problem.ids) + 1)):
        lines += _section("NODE_ID", map(_id, problem.ids))
    return "\n".join([*lines, "EOF\n"])


def _specification(problem: Problem, timed_apart: bool) -> dict[str, object]:
    symmetric = np.array_equal(problem.distance, problem.distance.T)
    entries: dict[str, object] = {
        "NAME": _word(problem.name or "unnamed"),
        "COMMENT": "Multiple deliverymen. The route limit covers travel and service.",
        "TYPE": "CVRP" if symmetric else "ACVRP",
        "DIMENSION": len(problem.ids),
        "VEHICLES": problem.fleet,
    }
    if math.isfinite(problem.capacity):
        entries["CAPACITY"] = _number(problem.capacity)
    elif problem.demand.any():
        entries["CAPACITY"] = math.ceil(problem.demand.sum())
    if math.isfinite(problem.max_time):
        # The classical files call the limit DISTANCE, and newer ones by the longer name.
        keys = ["VEHICLES_MAX_DURATION"] if timed_apart else ["DISTANCE", "VEHICLES_MAX_DURATION"]
        entries |= dict.fromkeys(keys, _number(problem.max_time))
    entries["MAX_CREW"] = problem.max_crew
    if problem.geographic:
        entries["COORDINATES"] = "LON_LAT"
    return entries | {"EDGE_WEIGHT_TYPE": "EXPLICIT", "EDGE_WEIGHT_FORMAT": "FULL_MATRIX"}


def _section(name: str, rows: Iterable[str]) -> Iterator[str]:
    yield f"{name}_SECTION"
    yield from (f"{node} {row}" for node, row in enumerate(rows, 1))


def _row(values: Floats) -> str:
    return " ".join(map(_number, values.tolist()))


def _number(value: float) -> str:
    """The shortest text that reads back to the same float."""
    return repr(float(value)).removesuffix(".0")


def _id(stop: StopId) -> str:
    return str(stop) if isinstance(stop, int) else f'"{_word(stop)}"'


def _word(text: str) -> str:
    """Percent-encode spaces, colons, and the keywords that some readers find anywhere in a line."""
    return quote(text).replace("EOF", "%45OF").replace("_SECTION", "%5FSECTION")
