"""The vehicles of each type, and the staff."""

from vrpmd.arrays import Record
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.state import State
from vrpmd.solvers.runtime.jit import inline


@inline
def is_spare(model: Model, state: State, vehicle: int) -> bool:
    """Whether a vehicle of this type is not in use."""
    return bool(state.in_use[vehicle] < model.vehicles[vehicle].count)


@inline
def can_start(aim: Aim, state: State) -> bool:
    """Whether the aim allows one more route, and it would have a driver."""
    tally = state.tally[0]
    return bool(tally.vehicles < aim.vehicles and tally.deliverymen < aim.deliverymen)


@inline
def largest_crew(aim: Aim, state: State, route: Record, vehicle: Record) -> int:
    """The most that a route can have without taking any from another."""
    return min(vehicle.max_crew, route.crew + aim.deliverymen - state.tally[0].deliverymen)


@inline
def assign(state: State, route: Record, vehicle: int, crew: int) -> None:
    """Give a route a vehicle and a crew or, with a crew of 0, take both away."""
    had, has = int(route.crew > 0), int(crew > 0)
    state.in_use[route.vehicle] -= had
    state.in_use[vehicle] += has
    state.tally[0].vehicles += has - had
    state.tally[0].deliverymen += crew - route.crew
    route.vehicle, route.crew = vehicle, crew
