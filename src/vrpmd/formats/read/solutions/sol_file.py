"""VRPLIB solution files: a line `Route #1: 4 2 7` per vehicle."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from vrpmd.errors import located
from vrpmd.formats.read.notation.numbers import number, whole_number
from vrpmd.formats.read.solutions.routes import from_routes
from vrpmd.model.problem import Problem, StopId
from vrpmd.model.solution import Solution

_ROUTE = re.compile(r"route\s*#?\s*\d*\s*:(.*)", re.IGNORECASE)
_PER_ROUTE = re.compile(r"(crew|type)s?\b\s*:?(.*)", re.IGNORECASE)
_COST = re.compile(r"cost\b\s*[:=]?\s*(\S+)", re.IGNORECASE)
_ANY_ROUTE = re.compile(r"route\s*(#|\d)|\d", re.IGNORECASE)


def loads(text: str, source: str, problem: Problem, *, with_cost: bool = False) -> Solution:
    """Parse a solution of `problem`, which `check` has yet to verify.

    Customers count from 1 in the order of the instance, without the depots. A line `Crews: 2 1`
    gives a crew per route; without it each route gets its smallest. A line `Types: 1 2` gives
    each route's row of the vehicle table. `with_cost` makes `Cost` the solution's stated cost
    or, in a problem without costs, its distance. Other lines are ignored.
    """
    routes: list[list[StopId]] = []
    lists: dict[str, list[int]] = {}
    cost = None
    for count, line in enumerate(map(str.strip, text.split("\n")), 1):
        place = f"line {count}"
        if route := _ROUTE.fullmatch(line):
            customers = _numbers(route[1], "a customer", source, place)
            routes.append([_stop(problem, customer) for customer in customers])
        elif listed := _PER_ROUTE.fullmatch(line):
            kind = listed[1].lower()
            if kind in lists:
                raise located(source, place, f"the {kind}s are given twice")
            if kind == "crew" or problem.has_types:
                lists[kind] = _numbers(listed[2], f"a {kind}", source, place)
            if kind == "type" and set(lists.get(kind, [])) - {*range(1, len(problem.vehicles) + 1)}:
                raise located(source, place, f"a type is from 1 to {len(problem.vehicles)}")
        elif with_cost and (stated := _COST.match(line)):
            number(stated[1], "the cost", source, place)
            cost = Decimal(stated[1])
        elif _ANY_ROUTE.match(line):
            raise located(source, place, "a route is written as in `Route #1: 4 2 7`")
    if not routes and cost is None:
        raise located(source, None, "there is no line such as `Route #1: 4 2 7`")
    for kind, values in lists.items():
        if len(values) != len(routes):
            raise located(source, None, f"there are {len(values)} {kind}s for {len(routes)} routes")
    crews: Sequence[int | None] = lists.get("crew", ())
    solution = from_routes(
        problem,
        zip(crews or [None] * len(routes), routes, strict=True),
        [problem.vehicles[row - 1] for row in lists["type"]] if "type" in lists else None,
    )
    return solution if cost is None else _stating(solution, cost)


def _numbers(text: str, what: str, source: str, place: str) -> list[int]:
    """The `vrplib` package writes a list as `[2, 1]`."""
    return [whole_number(token, what, source, place) for token in re.findall(r"[^\s,\[\]]+", text)]


def _stop(problem: Problem, customer: int) -> StopId:
    """A number out of range gets a name that `check` reports, and that is no stop's id."""
    known = 1 <= customer <= problem.num_stops
    return problem.ids[problem.stops[customer - 1]] if known else f"<number {customer}>"


def _stating(solution: Solution, cost: Decimal) -> Solution:
    """Put the cost in for `check` to compare, unless it is the true one to the digits it has."""
    actual = solution.distance if solution.cost is None else solution.cost
    last_digit = 10.0 ** min(int(cost.as_tuple().exponent), 0)
    if math.isclose(cost, actual, abs_tol=last_digit / 2):
        return solution
    if solution.cost is None:
        return replace(solution, distance=float(cost))
    return replace(solution, cost=float(cost))
