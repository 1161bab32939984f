"""The choice of each iteration's move, in the lexicographic order of the application.

Vehicles saved and the difference of route sizes depend only on the operator and the two routes.
They rank whole classes of moves; crews and distance then decide within the best classes.
"""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Ints
from vrpmd.solvers.jit import helper, inline
from vrpmd.solvers.tabu.exchanges import scan_exchange, scan_exchange_insertion
from vrpmd.solvers.tabu.insertions import scan_double, scan_single
from vrpmd.solvers.tabu.moves import (
    DOUBLE_INSERTION,
    EXCHANGE,
    NO_MOVE,
    OPERATORS,
    SINGLE_INSERTION,
    Found,
    Query,
    stops_moved,
)
from vrpmd.solvers.tabu.state import Plan, State

Tolerances = tuple[int, int, int, int]

_CLOSED = -1
_SAVES_VEHICLE = 2**32


class Classes(NamedTuple):
    """One entry per (a, b, operator), at index (a * routes + b) * OPERATORS + operator."""

    floor: Floats  # no feasible move costs less; it holds until one of the two routes changes
    priority: Ints


def make_classes(routes: int) -> Classes:
    """Classes of which nothing is known."""
    count = routes * routes * OPERATORS
    return Classes(np.full(count, -np.inf), np.full(count, _CLOSED))


@helper
def forget(plan: Plan, classes: Classes, route: int) -> None:
    """Drop the floors of a route that has changed, and close its classes that hold no move."""
    routes = len(plan.size)
    for other in range(routes):
        for a, b in ((route, other), (other, route)):
            for operator in range(OPERATORS):
                floor = -np.inf if _has_moves(plan, a, b, operator) else np.inf
                classes.floor[(a * routes + b) * OPERATORS + operator] = floor


@inline
def _has_moves(plan: Plan, a: int, b: int, operator: int) -> bool:
    """An exchange is listed once, under a < b. Trading two whole routes is no move."""
    taken = stops_moved(operator) + (operator >= EXCHANGE)
    if a == b or not plan.size[b] or plan.size[a] < taken or (operator == EXCHANGE and a > b):
        return False
    return bool(operator < EXCHANGE or plan.size[a] > taken or plan.size[b] > 1)


@helper
def select(state: State, classes: Classes, tabu: Floats, tolerances: Tolerances) -> Found:
    """The best admissible move. The floor is infinite if no move is feasible, tabu or not."""
    routes, floors, priority = len(state.plan.size), classes.floor, classes.priority
    level, lead = _rank_classes(state, classes)
    cost, move, floor = np.inf, NO_MOVE, np.inf
    while level != _CLOSED:
        # Starting with the class that was best when last scanned gives the rest a low cutoff.
        for turn in range(-1 if lead >= 0 else 0, len(priority)):
            index = lead if turn < 0 else turn
            if priority[index] == level and floors[index] < cost:
                pair, operator = divmod(index, OPERATORS)
                query = Query(pair // routes, pair % routes, cost, tabu, tolerances[operator])
                found = _scan(state, query, operator)
                floors[index], priority[index] = found.floor, _CLOSED
                floor = min(floor, found.floor)
                if found.cost < cost:
                    cost, move = found.cost, found.move
        if cost < np.inf:
            break
        level, lead = _CLOSED, -1
        for remaining in priority:
            level = max(level, remaining)
    return Found(cost, move, floor)


@inline
def _scan(state: State, query: Query, operator: int) -> Found:
    if operator == SINGLE_INSERTION:
        return scan_single(state, query)
    if operator == DOUBLE_INSERTION:
        return scan_double(state, query)
    if operator == EXCHANGE:
        return scan_exchange(state, query)
    return scan_exchange_insertion(state, query)


@inline
def _rank_classes(state: State, classes: Classes) -> tuple[int, int]:
    """Fill in the priorities. Return the highest, and its class with the least known floor."""
    size, highest, lead, least = state.plan.size, _CLOSED, -1, np.inf
    for a in range(len(size)):
        smallest, second, largest = _other_sizes(size, a)
        for b in range(len(size)):
            for operator in range(OPERATORS):
                index = (a * len(size) + b) * OPERATORS + operator
                floor = classes.floor[index]
                if floor == np.inf:
                    classes.priority[index] = _CLOSED
                    continue
                left, grown = size[a] - stops_moved(operator), size[b] + stops_moved(operator)
                level = 0 if left else _SAVES_VEHICLE
                if state.rules.spread_first:
                    low = min(second if size[b] == smallest else smallest, grown)
                    level += max(largest, grown, left) - (min(low, left) if left else low)
                classes.priority[index] = level
                if level > highest:
                    highest, lead, least = level, -1, np.inf
                if level == highest and -np.inf < floor < least:
                    lead, least = index, floor
    return highest, lead


@inline
def _other_sizes(size: Ints, route: int) -> tuple[int, int, int]:
    """The smallest, second smallest and largest size among the other routes in use."""
    smallest, second, largest = _SAVES_VEHICLE, _SAVES_VEHICLE, 0
    for other in range(len(size)):
        if size[other] and other != route:
            smallest, second = min(smallest, size[other]), min(second, max(smallest, size[other]))
            largest = max(largest, size[other])
    return smallest, second, largest
