"""The vehicles of each kind, the staff, and the outlay on both."""

import math

from vrpmd.arrays import Record
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.state import State
from vrpmd.solvers.runtime.jit import inline


@inline
def may_take(route: Record, kind: Record, in_use: int) -> bool:
    """Whether a vehicle of this kind is spare at the route's depot."""
    return bool(kind.depot == route.depot and in_use < kind.count)


@inline
def can_start(aim: Aim, tally: Record) -> bool:
    """Whether the aim allows one more route, and it would have a driver."""
    return bool(tally.vehicles < aim.vehicles and tally.deliverymen < aim.deliverymen)


@inline
def largest_crew(aim: Aim, tally: Record, route: Record, kind: Record) -> int:
    """The most that a route can have without taking any from another. 0: not even the vehicle."""
    most = min(kind.max_crew, route.crew + aim.deliverymen - tally.deliverymen)
    if aim.outlay < math.inf:
        left = max(0.0, aim.outlay - tally.outlay) + route.outlay
        while most and outlay(kind, most) > left:
            most -= 1
    return most


@inline
def outlay(kind: Record, crew: int) -> float:
    """On a vehicle and its crew."""
    return kind.outlay + kind.per_head * crew if crew else 0.0


@inline
def assign(model: Model, state: State, route: Record, vehicle: int, crew: int) -> None:
    """Give a route a vehicle and a crew or, with a crew of 0, take both away."""
    in_use, tally, spent = state.in_use, state.tally[0], outlay(model.vehicles[vehicle], crew)
    had, has = int(route.crew > 0), int(crew > 0)
    in_use[route.vehicle] -= had
    in_use[vehicle] += has
    tally.vehicles += has - had
    tally.deliverymen += crew - route.crew
    tally.outlay += spent - route.outlay
    route.vehicle, route.crew, route.outlay = vehicle, crew, spent
