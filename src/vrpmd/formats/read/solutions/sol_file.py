"""VRPLIB solution files: a line `Route #1: 4 2 7` per vehicle."""

import math
import re
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import islice, repeat

from vrpmd.errors import Note, located
from vrpmd.formats.read.notation.numbers import number, whole_number
from vrpmd.formats.read.solutions.routes import from_routes
from vrpmd.model.numbering import each_vehicle, first_location, reload_number
from vrpmd.model.problem import Problem, StopId
from vrpmd.model.solution import Solution
from vrpmd.model.vehicles import VehicleType

_ROUTE = re.compile(r"route\s*#?\s*(\d{0,9})\s*:(.*)", re.IGNORECASE)
_PER_ROUTE = re.compile(r"(crew|type)s?\b\s*:?(.*)", re.IGNORECASE)
_COST = re.compile(r"cost\b\s*[:=]?\s*(\S+)", re.IGNORECASE)
_ANY_ROUTE = re.compile(r"route\s*(#|\d)|\d", re.IGNORECASE)
# Solvers that work in whole numbers scale their costs by one of these powers of ten.
_POWERS = (0, 1, 2, 3, 4, 5, 6, -1, -2, -3)
_CLOSE = 1e-3  # a scaled cost must be this near, however few digits it has


@dataclass
class _Lines:
    """What a file says. `routes` has the k of each `Route #k`, and its visits."""

    routes: list[tuple[int, list[int]]] = field(default_factory=list)
    lists: dict[str, list[int]] = field(default_factory=dict)
    cost: Decimal | None = None


def has_routes(text: str) -> bool:
    """Whether any line is a route."""
    return any(_ROUTE.fullmatch(line.strip()) for line in text.split("\n"))


def loads(
    text: str,
    source: str,
    problem: Problem,
    *,
    with_cost: bool = False,
    notes: list[str] | None = None,
) -> Solution:
    """Parse a solution of `problem`, which `check` has yet to verify.

    Customers count from 1 in the order of the instance, without the depots, and 0 is a reload.
    A line `Crews: 2 1` gives a crew per route; without it each route gets its smallest. A line
    `Types: 1 2` gives each route's row of the vehicle table; without it the file may be in PyVRP's
    style, and `notes` says so. `with_cost` makes `Cost` the solution's stated cost or, in a problem
    without costs, its distance. Other lines are ignored.
    """
    notes = [] if notes is None else notes
    lines = _parse(text, source, problem, with_cost)
    firsts = _numberings(lines, problem)
    types = _types(lines, problem, firsts, notes)
    crews: list[int | None] = [*lines.lists.get("crew", [])] or [None] * len(lines.routes)
    readings = {}
    for first in firsts:
        driven = zip(lines.routes, types or repeat(problem.vehicles[0]), strict=False)
        stops = [_stops(problem, visits, vehicle, first) for (_, visits), vehicle in driven]
        readings[first] = from_routes(problem, zip(crews, stops, strict=True), types)
    powers = {first: _power(problem, each, lines.cost) for first, each in readings.items()}
    first, *rivals = [first for first in firsts if powers[first] is not None] or firsts
    if len(firsts) > 1 or first > 1:
        how = f"the first stop is {first}, {'after' if first > 1 else 'without'} the depots"
        doubt = f"{how}, but it could be {rivals and rivals[0]}; a line Cost or Types would tell"
        notes.append(doubt if rivals else Note(how))
    return _stating(readings[first], lines.cost, powers[first], notes)


def _parse(text: str, source: str, problem: Problem, with_cost: bool) -> _Lines:
    lines = _Lines()
    routes, lists = lines.routes, lines.lists
    for count, line in enumerate(map(str.strip, text.split("\n")), 1):
        place = f"line {count}"
        if route := _ROUTE.fullmatch(line):
            visits = _numbers(route[2], "a customer", source, place)
            routes.append((int(route[1] or len(routes) + 1), visits))
        elif listed := _PER_ROUTE.fullmatch(line):
            kind = listed[1].lower()
            if kind in lists:
                raise located(source, place, f"the {kind}s are given twice")
            if kind == "crew" or problem.has_types:
                lists[kind] = _numbers(listed[2], f"a {kind}", source, place)
            if kind == "type" and set(lists.get(kind, [])) - {*range(1, len(problem.vehicles) + 1)}:
                raise located(source, place, f"a type is from 1 to {len(problem.vehicles)}")
        elif with_cost and (stated := _COST.match(line)):
            if stated[1] != "inf":  # PyVRP's, for a plan that it found infeasible
                number(stated[1], "the cost", source, place)
                lines.cost = Decimal(stated[1])
        elif _ANY_ROUTE.match(line):
            raise located(source, place, "a route is written as in `Route #1: 4 2 7`")
    if not routes and lines.cost is None:
        raise located(source, None, "there is no line such as `Route #1: 4 2 7`")
    for kind, values in lists.items():
        if len(values) != len(routes):
            raise located(source, None, f"there are {len(values)} {kind}s for {len(routes)} routes")
    return lines


def _numbers(text: str, what: str, source: str, place: str) -> list[int]:
    """The `vrplib` package writes a list as `[2, 1]`."""
    return [whole_number(token, what, source, place) for token in re.findall(r"[^\s,\[\]]+", text)]


def _numberings(lines: _Lines, problem: Problem) -> list[int]:
    """The numbers that the first stop may have, the likelier first: ours is 1."""
    visits = [visit for _, route in lines.routes for visit in route]
    if "type" in lines.lists or not visits:
        return [1]
    order = 1 if _lists_the_fleet(lines, problem) else -1
    strays = {}
    for first in [first_location(problem), 1][::order]:
        reloads = {_reload(problem, vehicle, first) for vehicle in problem.vehicles}
        others = (visit for visit in visits if visit not in reloads)
        strays[first] = sum(not 0 <= visit - first < problem.num_stops for visit in others)
    return [first for first, count in strays.items() if count == min(strays.values())]


def _lists_the_fleet(lines: _Lines, problem: Problem) -> bool:
    """Whether the lines show themselves to be a line per vehicle, used or not."""
    has_idle = not all(visits for _, visits in lines.routes)
    return len(problem.vehicles) > 1 and (has_idle or len(lines.routes) == problem.fleet)


def _types(
    lines: _Lines, problem: Problem, firsts: list[int], notes: list[str]
) -> list[VehicleType] | None:
    """That of each line, if the file tells."""
    if "type" in lines.lists:
        return [problem.vehicles[row - 1] for row in lines.lists["type"]]
    ks = [k for k, _ in lines.routes]
    if len(problem.vehicles) == 1 or not ks:
        return None
    is_pyvrps = _lists_the_fleet(lines, problem) or 1 not in firsts
    if not is_pyvrps or ks != list(range(1, len(ks) + 1)) or len(ks) > problem.fleet:
        notes.append(
            "its routes have no vehicle types; add a line such as `Types: 1 2`, or give each of "
            f"the {problem.fleet} vehicles its line `Route #k`, used or not"
        )
        return None
    notes.append(Note("Route #k is vehicle k, as in PyVRP's files"))
    return list(islice(each_vehicle(problem), len(ks)))


def _reload(problem: Problem, vehicle: VehicleType, first: int) -> int | None:
    """Where no vehicle may reload, a depot's number is more likely a stop counted from 0."""
    reloads = any(each.max_trips > 1 for each in problem.vehicles)
    return reload_number(problem, vehicle, first) if reloads else None


def _stops(
    problem: Problem, visits: list[int], vehicle: VehicleType, first: int
) -> list[StopId | None]:
    reload = _reload(problem, vehicle, first)
    return [None if visit == reload else _stop(problem, visit, first) for visit in visits]


def _stop(problem: Problem, visit: int, first: int) -> StopId:
    """A number out of range gets a name that `check` reports, and that is no stop's id."""
    known = 0 <= visit - first < problem.num_stops
    return problem.ids[problem.stops[visit - first]] if known else f"<number {visit}>"


def _power(problem: Problem, solution: Solution, cost: Decimal | None) -> int | None:
    """The power of ten that makes the true cost the stated one, to the digits that it has."""
    if cost is None:
        return None
    actual = solution.distance if solution.cost is None else solution.cost
    half_digit = 10.0 ** min(int(cost.as_tuple().exponent), 0) / 2
    # PyVRP's `exact` rounds each leg to a thousandth, which is then paid for at the vehicle's rate.
    rate = max(v.cost_per_distance for v in problem.vehicles) if problem.costs else 1.0
    trips = sum(len(route.trips or [route.stops]) for route in solution.routes)
    by_legs = (solution.served + trips) * rate / 2
    for power in _POWERS:
        slack = min(half_digit + by_legs * (power == 3), _CLOSE * float(cost))
        if math.isclose(cost, actual * 10.0**power, abs_tol=slack if power else half_digit):
            return power
    return None


def _stating(
    solution: Solution, cost: Decimal | None, power: int | None, notes: list[str]
) -> Solution:
    """Put the cost in for `check` to compare, unless it is the true one."""
    if power:
        factor = f"{'times' if power > 0 else 'divided by'} {10 ** abs(power):,}"
        notes.append(f"Cost {cost} is the true cost {factor}, and is taken to be on that scale")
    if cost is None or power is not None:
        return solution
    if solution.cost is None:
        return replace(solution, distance=float(cost))
    return replace(solution, cost=float(cost))
