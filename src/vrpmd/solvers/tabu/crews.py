"""What a move does to the time and the crew of one of its two routes."""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.solvers.runtime.jit import inline
from vrpmd.solvers.tabu.state import State

# Two columns of `Plan.service`: stops, or a route's quickest or slowest. The depot is "no stop".
Pair = tuple[np.uint32, np.uint32]
NO_STOP = np.uint32(0)
NOBODY = (NO_STOP, NO_STOP)


class Shift(NamedTuple):
    """A route under one crew size."""

    service: Floats
    spare_time: float


class Side(NamedTuple):
    """What a scan reads of a route again and again, fetched once."""

    route: int
    present: Shift
    reduced: Shift  # with one deliveryman less; never in time if the crew is to stay


@inline
def side(state: State, route: int) -> Side:
    """Look a route up."""
    crew = state.plan.crew[route]
    present = _shift(state, route, crew)
    if state.rules.trim_crews and crew > 1:
        return Side(route, present, _shift(state, route, crew - 1))
    return Side(route, present, Shift(present.service, -np.inf))


@inline
def crew_cost(state: State, side: Side, travel: float, gained: Pair, lost: Pair) -> float:
    """The weighted change in a route's crew after a move; infinite if it would run late."""
    if not _in_time(side.present, travel, gained, lost):
        return np.inf
    if not _in_time(side.reduced, travel, gained, lost):
        return 0.0
    cost, crew = -state.crew_weight, state.plan.crew[side.route] - 2
    while crew and _in_time(_shift(state, side.route, crew), travel, gained, lost):
        cost, crew = cost - state.crew_weight, crew - 1
    return cost


@inline
def _shift(state: State, route: int, crew: int) -> Shift:
    mode = np.uint32(crew - 1)
    return Shift(state.plan.service[mode], state.data.max_time - state.plan.duration[route, mode])


@inline
def _in_time(shift: Shift, travel: float, gained: Pair, lost: Pair) -> bool:
    service = shift.service
    added = service[gained[0]] + service[gained[1]] - service[lost[0]] - service[lost[1]]
    return bool(travel + added <= shift.spare_time)
