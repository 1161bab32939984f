"""VRPLIB solution files: a line `Route #1: 4 2 7` per vehicle."""

import re
from collections.abc import Sequence

from vrpmd.errors import located
from vrpmd.formats.read.common.routes import from_routes
from vrpmd.formats.read.common.text import whole_number
from vrpmd.problem import Problem, StopId
from vrpmd.solution import Solution

_ROUTE = re.compile(r"route\s*#?\s*\d*\s*:(.*)", re.IGNORECASE)
_CREWS = re.compile(r"crews?\b\s*:?(.*)", re.IGNORECASE)
_ANY_ROUTE = re.compile(r"route\s*(#|\d)|\d", re.IGNORECASE)


def loads(text: str, source: str, problem: Problem) -> Solution:
    """Parse a solution of `problem`, which `check` has yet to verify.

    Customers count from 1 in the order of the instance, without the depot. A line `Crews: 2 1`
    gives a crew per route; without it each route gets its smallest. Other lines are ignored,
    `Cost` among them, since each solver scales and rounds it in its own way.
    """
    routes: list[list[StopId]] = []
    crews: Sequence[int | None] | None = None
    for count, line in enumerate(map(str.strip, text.split("\n")), 1):
        place = f"line {count}"
        if route := _ROUTE.fullmatch(line):
            customers = _numbers(route[1], "a customer", source, place)
            routes.append([_stop(problem, customer) for customer in customers])
        elif listed := _CREWS.fullmatch(line):
            if crews is not None:
                raise located(source, place, "the crews are given twice")
            crews = _numbers(listed[1], "a crew", source, place)
        elif _ANY_ROUTE.match(line):
            raise located(source, place, "a route is written as in `Route #1: 4 2 7`")
    if not routes:
        raise located(source, None, "there is no line such as `Route #1: 4 2 7`")
    if crews is not None and len(crews) != len(routes):
        raise located(source, None, f"there are {len(crews)} crews for {len(routes)} routes")
    return from_routes(problem, zip(crews or [None] * len(routes), routes, strict=True))


def _numbers(text: str, what: str, source: str, place: str) -> list[int]:
    """The `vrplib` package writes a list as `[2, 1]`."""
    return [whole_number(token, what, source, place) for token in re.findall(r"[^\s,\[\]]+", text)]


def _stop(problem: Problem, customer: int) -> StopId:
    """A number out of range gets a name that `check` reports, and that is no stop's id."""
    return problem.ids[customer] if 1 <= customer <= problem.num_stops else f"<number {customer}>"
