"""Where a visit is tried: beside near stops, on near routes, on further ones, and on a new one."""

from vrpmd.arrays import signed, unsigned
from vrpmd.solvers.best.kernel.chance import below
from vrpmd.solvers.best.kernel.constraints.fleet import can_start
from vrpmd.solvers.best.kernel.constraints.shift import per_time
from vrpmd.solvers.best.kernel.insertion import Insertion
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.state import OFFERED, TOUCHED, State
from vrpmd.solvers.best.kernel.visits import detour, holder
from vrpmd.solvers.runtime.jit import inline

_NEAR = 12
_FURTHER_ROUTES = 48

# On routes of so many visits, the places beside so many near stops are tried before whole routes.
_LONG_ROUTE, _MANY_STOPS, _BESIDE_STOPS = 20, 150, 20


@inline
def has_long_routes(model: Model, state: State) -> bool:
    """Whether it pays to try single places before whole routes."""
    visits = 0 if model.foot else state.tally[0].visits
    return bool(visits > max(_MANY_STOPS, _LONG_ROUTE * state.tally[0].vehicles))


@inline
def beside(model: Model, state: State, stop: int) -> int:
    """List the places on either side of near stops, each as twice the stop plus its side."""
    count = 0
    for neighbour in model.neighbours[stop, 1:_BESIDE_STOPS]:
        state.lists[OFFERED, count], state.lists[OFFERED, count + 1] = (
            2 * neighbour,
            2 * neighbour + 1,
        )
        count += 2 * (state.nodes[neighbour].route >= 0)
    return count


@inline
def place_beside(
    model: Model, state: State, visit: int, entry: int, limit: float
) -> tuple[int, int]:
    """Such a place's route and the node before it. No route, if the detour alone costs `limit`."""
    stop = unsigned(entry >> 1)
    node = state.nodes[stop]
    before, behind = (stop, node.behind) if entry & 1 else (node.before, stop)
    rate = model.vehicles[state.routes[node.route].vehicle].rate
    is_dear = rate * detour(model.distance, state.visits, before, visit, behind) >= limit
    return -1 if is_dear else signed(node.route), signed(before)


@inline
def trusted(model: Model, stop: int, best: Insertion) -> float:
    """A cost that a place between two stops that are not near would hardly beat."""
    return (
        0.7
        * model.vehicles[best.vehicle].rate
        * model.distance[stop, model.neighbours[stop, _BESIDE_STOPS]]
    )


@inline
def near(model: Model, state: State, stop: int) -> int:
    """List the routes of a stop's neighbours, nearest first, and those that this step touched."""
    count = 0
    for neighbour in model.neighbours[stop, : 2 * _NEAR if model.foot else _NEAR]:
        count = _add(state, signed(state.nodes[holder(state.halts, neighbour)].route), count)
    for index in state.lists[TOUCHED, : min(state.tally[0].touched, _NEAR)]:
        count = _add(state, signed(index), count)
    return count


@inline
def further(model: Model, state: State, count: int) -> int:
    """List more routes: all, or so many from a random one on."""
    types = len(model.vehicles)
    rows = state.tally[0].rows - types
    row = below(state.tally, rows) if rows > _FURTHER_ROUTES else 0
    for _ in range(min(rows, _FURTHER_ROUTES)):
        count = _add(state, types + row, count)
        row = row + 1 if row + 1 < rows else 0
    return count


@inline
def new(model: Model, aim: Aim, state: State, count: int, just_one: bool) -> int:
    """List the empty route of each spare type of vehicle, or of a random one."""
    offered, first = state.lists[OFFERED], count
    for vehicle in range(len(model.vehicles) if can_start(aim, state.tally[0]) else 0):
        offered[count] = vehicle
        count += state.in_use[vehicle] < model.vehicles[vehicle].count
    if just_one and count > first:
        offered[first], count = offered[first + below(state.tally, count - first)], first + 1
    return count


@inline
def cheap(model: Model, state: State, visit: int, stop: int, vehicle: int) -> float:
    """A cost that a far route would hardly beat."""
    kind, row = model.vehicles[vehicle], model.stops[stop]
    cost = 0.2 * kind.rate * row.trip
    if state.visits:
        own = state.visits.stays[visit, 0]
        cost += per_time(kind, 1) * (0.2 * row.drive + own.duration) + kind.per_walked * own.walked
    return cost


@inline
def _add(state: State, index: int, count: int) -> int:
    if index < 0 or state.marks[index].offered or not state.routes[index].visits:
        return count
    state.marks[index].offered, state.lists[OFFERED, count] = True, index
    return count + 1
