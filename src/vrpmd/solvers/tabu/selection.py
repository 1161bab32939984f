"""The choice of each iteration's move, in the lexicographic order of the application.

Vehicles saved and the difference of route sizes depend only on the operator and the two routes.
They rank whole classes of moves; crews and distance then decide within the best classes.
"""

from typing import Any, NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Ints, Nodes
from vrpmd.solvers.runtime.jit import helper, inline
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

_SAVES_VEHICLE = 2**32


class Classes(NamedTuple):
    """The class (a, b, operator) has the index (a * routes + b) * OPERATORS + operator."""

    floor: Floats  # no feasible move costs less; it holds until one of the two routes changes
    waiting: Nodes  # scratch: the classes whose turn has not come
    priority: Ints  # scratch: theirs
    due: Nodes  # scratch: the classes of the present priority


def make_classes(routes: int) -> Classes:
    """Classes of which nothing is known."""
    count = routes * routes * OPERATORS
    return Classes(
        floor=np.full(count, -np.inf),
        waiting=np.zeros(count, np.uint32),
        priority=np.zeros(count, np.int64),
        due=np.zeros(count, np.uint32),
    )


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
    routes, floors = np.uint32(len(state.plan.size)), classes.floor
    waiting, level = _rank_classes(state, classes)
    cost, move, floor, first_level = np.inf, NO_MOVE, np.inf, True
    while waiting and cost == np.inf:
        due, waiting, level = _take_level(classes, waiting, level)
        if first_level:
            _put_lead_first(classes, due)
        first_level = False
        for index in classes.due[:due]:
            if floors[index] < cost:
                pair, operator = np.uint32(index // OPERATORS), index % OPERATORS
                a, b = _unsigned(pair // routes), _unsigned(pair % routes)
                query = Query(a, b, cost, tabu, tolerances[operator])
                found = _scan(state, query, operator)
                floors[index], floor = found.floor, min(floor, found.floor)
                if found.cost < cost:
                    cost, move = found.cost, found.move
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


@helper
def _rank_classes(state: State, classes: Classes) -> tuple[int, int]:
    """List the classes that may hold a move. Return their number and the highest priority."""
    size, count, highest = state.plan.size, 0, 0
    per_route = len(size) * OPERATORS
    for a in range(len(size)):
        start = count
        for index in range(a * per_route, (a + 1) * per_route if size[a] else 0):
            # Writing first and counting after spares a branch that is hard to predict.
            classes.waiting[np.uint32(count)] = index
            count += classes.floor[np.uint32(index)] < np.inf
        smallest, second, largest = _other_sizes(size, a) if count > start else (0, 0, 0)
        for place in range(np.uint32(start), np.uint32(count)):
            within = _unsigned(classes.waiting[place] - a * per_route)
            own, moved = size[within // OPERATORS], stops_moved(within % OPERATORS)
            left, grown = size[a] - moved, own + moved
            level = 0 if left else _SAVES_VEHICLE
            if state.rules.spread_first:
                low = min(second if own == smallest else smallest, grown)
                level += max(largest, grown, left) - (min(low, left) if left else low)
            classes.priority[place], highest = level, max(highest, level)
    return count, highest


@helper
def _take_level(classes: Classes, waiting: int, level: int) -> tuple[int, int, int]:
    """Move a priority's classes to `due`. Return both lists' lengths and the next priority."""
    due = kept = following = 0
    for place in range(waiting):
        index, priority = classes.waiting[place], classes.priority[place]
        classes.due[np.uint32(due)] = classes.waiting[np.uint32(kept)] = index
        classes.priority[np.uint32(kept)] = priority
        later = priority != level
        due, kept, following = due + 1 - later, kept + later, max(following, priority * later)
    return due, kept, following


@helper
def _put_lead_first(classes: Classes, due: int) -> None:
    """Starting with the class that was best when last scanned gives the rest a low cutoff."""
    lead, least = 0, np.inf
    for place in range(due):
        floor = classes.floor[classes.due[place]]
        if -np.inf < floor < least:
            lead, least = place, floor
    index = classes.due[lead]
    for place in range(lead, 0, -1):
        classes.due[place] = classes.due[place - 1]
    classes.due[0] = index


@inline
def _unsigned(value: Any) -> Any:
    """Let the compiler know that an index is not negative, so that it need not test."""
    return np.int64(np.uint32(value))


@inline
def _other_sizes(size: Ints, route: int) -> tuple[int, int, int]:
    """The smallest, second smallest and largest size among the other routes in use."""
    smallest, second, largest = _SAVES_VEHICLE, _SAVES_VEHICLE, 0
    for other in range(len(size)):
        if size[other] and other != route:
            smallest, second = min(smallest, size[other]), min(second, max(smallest, size[other]))
            largest = max(largest, size[other])
    return smallest, second, largest
