"""What `windows` lacks: the times of a route with a break, a new trip or a later release."""

import math

from vrpmd.arrays import Record
from vrpmd.solvers.best.kernel.constraints import breaks
from vrpmd.solvers.best.kernel.constraints.breaks import Timing
from vrpmd.solvers.best.kernel.constraints.windows import FROM, UP_TO
from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.best.kernel.state import State
from vrpmd.solvers.best.kernel.stretches import NEVER, Stretch, join, read, write
from vrpmd.solvers.best.kernel.visits import leg
from vrpmd.solvers.runtime.jit import helper, inline

_RESTED = 2  # after UP_TO and FROM, `State.stretches` has both again with the break


@helper
def measure_with_break(model: Model, state: State, index: int) -> None:
    """After `windows.measure`: renew the stretches with the break, and take it where it is best."""
    nodes, route, stays = state.nodes, state.routes[index], state.visits.stays
    kind, rows = model.vehicles[route.vehicle], state.stretches
    for mode in range(stays.shape[1]):
        visit, timing = route.first, _kept(state, UP_TO, route.depot, mode)
        while visit != route.depot:
            way = _way(model, state, nodes[visit].before, visit, state.visits.rows[visit].ready)
            timing = breaks.followed(kind, _then(kind, timing, way), read(stays[visit, mode]))
            write(rows[UP_TO + _RESTED, visit, mode], timing.rested)
            visit = nodes[visit].behind
        visit, behind, best = route.last, route.depot, NEVER
        while True:
            rest, ahead = (
                after(model, state, kind, visit, behind, mode),
                read(rows[UP_TO, visit, mode]),
            )
            if visit == route.depot:
                break
            timing = breaks.preceded(kind, read(stays[visit, mode]), rest)
            write(rows[FROM + _RESTED, visit, mode], timing.rested)
            whole = join(join(ahead, 0.0, breaks.pause(kind)), 0.0, rest.plain)
            best = whole if breaks.is_better(whole, best) else best
            visit, behind = nodes[visit].before, visit
        whole = breaks.outside(kind, join(ahead, 0.0, rest.plain))
        whole = best if breaks.is_better(best, whole) else whole
        state.times[index, mode].duration, state.times[index, mode].warp = whole[:2]


@helper
def until(
    model: Model, state: State, kind: Record, before: int, visit: int, ready: float, mode: int
) -> Timing:
    """The route up to a node, and on to a visit, if their trip cannot leave until `ready`."""
    nodes, rows, start = state.nodes, state.visits.rows, before
    if rows[before].ready < ready:  # which changes the trip from its start
        while rows[start].stops:
            start = nodes[start].before
    timing = _kept(state, UP_TO, start, mode)
    if start != before:
        here = before
        while nodes[here].before != start:
            here = nodes[here].before
        while start != before:
            timing = _then(kind, timing, _way(model, state, start, here, ready))
            timing = breaks.followed(kind, timing, read(state.visits.stays[here, mode]))
            start, here = here, nodes[here].behind
    return _then(kind, timing, _way(model, state, before, visit, ready))


@helper
def after(model: Model, state: State, kind: Record, visit: int, behind: int, mode: int) -> Timing:
    """From leaving a visit for a node of the route to the route's end."""
    way = _way(model, state, visit, behind, state.visits.rows[behind].ready)
    return _after(kind, way, _kept(state, FROM, behind, mode))


@inline
def is_simple(state: State, kind: Record, before: int, visit: int) -> bool:
    """Whether `windows.with_visit` will do: there is no break, and the trip leaves as it did."""
    rows = state.visits.rows
    return bool(not kind.break_time and rows[visit].release <= rows[before].ready)


@helper
def with_visit(
    model: Model, state: State, kind: Record, path: tuple[int, int, int], mode: int
) -> Stretch:
    """The whole route with the middle visit between the other two."""
    (before, visit, behind), rows = path, state.visits.rows
    ready = max(rows[visit].release, rows[behind if rows[behind].stops else before].ready)
    ahead = until(model, state, kind, before, visit, ready, mode)
    rest = after(model, state, kind, visit, behind, mode)
    return breaks.around(kind, ahead, read(state.visits.stays[visit, mode]), rest)[2]


@helper
def with_trip(model: Model, state: State, route: Record, visit: int, at: int, mode: int) -> Stretch:
    """The whole route with a trip for one visit: before the trip that `at` starts, or after it."""
    kind, stays, reload = model.vehicles[route.vehicle], state.visits.stays, route.depot + 1
    release, reloading = state.visits.rows[visit].release, read(stays[reload, mode])
    if at == route.depot:
        ahead = until(model, state, kind, route.last, reload, 0.0, mode)
        ahead = breaks.followed(kind, ahead, reloading)
        ahead = _then(kind, ahead, _way(model, state, reload, visit, release))
        rest = after(model, state, kind, visit, at, mode)
    else:
        ahead = until(model, state, kind, state.nodes[at].before, visit, release, mode)
        rest = breaks.preceded(kind, reloading, after(model, state, kind, reload, at, mode))
        rest = _after(kind, _way(model, state, visit, reload, 0.0), rest)
    return breaks.around(kind, ahead, read(stays[visit, mode]), rest)[2]


@inline
def _way(model: Model, state: State, origin: int, destination: int, ready: float) -> Stretch:
    """A drive. One from a depot or a reload waits until the trip's orders are ready."""
    drive = leg(model.travel, state.visits, origin, destination)
    return Stretch(drive, 0.0, 0.0 if state.visits.rows[origin].stops else ready, math.inf)


@inline
def _then(kind: Record, timing: Timing, way: Stretch) -> Timing:
    rested = join(timing.rested, 0.0, way) if kind.break_time else NEVER
    return Timing(join(timing.plain, 0.0, way), rested)


@inline
def _after(kind: Record, way: Stretch, timing: Timing) -> Timing:
    rested = join(way, 0.0, timing.rested) if kind.break_time else NEVER
    return Timing(join(way, 0.0, timing.plain), rested)


@inline
def _kept(state: State, side: int, visit: int, mode: int) -> Timing:
    rows = state.stretches
    return Timing(read(rows[side, visit, mode]), read(rows[side + _RESTED, visit, mode]))
