"""Time windows: each visit keeps the stretch of its route up to it, and the stretch from it on."""

import math

from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.best.kernel.state import State, Visits
from vrpmd.solvers.best.kernel.stretches import Stretch, join, read, write
from vrpmd.solvers.best.kernel.visits import alone, leg
from vrpmd.solvers.runtime.jit import helper, inline

UP_TO, FROM = 0, 1


@helper
def measure(model: Model, state: State, route: int, first: int, last: int) -> None:
    """Renew the stretches up to each visit from `first` on, and those from each up to `last`."""
    nodes, depot, crews = state.nodes, state.routes[route].depot, model.service.shape[1]
    up_to, onwards, visits = state.stretches[UP_TO], state.stretches[FROM], state.visits
    while first != depot:
        before = nodes[first].before
        drive = leg(model.travel, visits, before, first)
        for mode in range(crews):
            own = alone(model.service, model.stops, visits, first, mode)
            write(
                up_to[first, mode],
                join(_gated(model, visits, read(up_to[before, mode]), before, first), drive, own),
            )
        first = nodes[first].behind
    while last != depot:
        behind = nodes[last].behind
        drive = leg(model.travel, visits, last, behind)
        for mode in range(crews):
            own = alone(model.service, model.stops, visits, last, mode)
            own = _gated(model, visits, own, last, behind)
            write(onwards[last, mode], join(own, drive, read(onwards[behind, mode])))
        last = nodes[last].before
    start = state.routes[route].first
    drive = leg(model.travel, visits, depot, start)
    for mode in range(crews):
        whole = join(
            _gated(model, visits, read(up_to[depot, mode]), depot, start),
            drive,
            read(onwards[start, mode]),
        )
        effort = state.times[route, mode]
        effort.duration, effort.warp = whole.duration, whole.warp


@inline
def with_visit(
    model: Model, state: State, before: int, visit: int, behind: int, mode: int
) -> tuple[float, float]:
    """The duration and time warp of the route with a visit between two others."""
    visits, ahead = state.visits, read(state.stretches[UP_TO, before, mode])
    own = alone(model.service, model.stops, visits, visit, mode)
    ahead = join(
        _gated(model, visits, ahead, before, behind), leg(model.travel, visits, before, visit), own
    )
    rest = read(state.stretches[FROM, behind, mode])
    whole = join(ahead, leg(model.travel, visits, visit, behind), rest)
    return whole.duration, whole.warp


@inline
def least_warp(
    model: Model, state: State, before: int, visit: int, behind: int, mode: int
) -> tuple[float, float]:
    """A floor on the warp with a visit between two others, and one for any later place too."""
    ahead, rest = state.stretches[UP_TO, before, mode], state.stretches[FROM, behind, mode]
    own, ended = (
        alone(model.service, model.stops, state.visits, visit, mode),
        ahead.earliest + ahead.duration,
    )
    arrival = ended - ahead.warp + leg(model.travel, state.visits, before, visit)
    onward = max(arrival, own.earliest) + own.duration - own.warp
    onward += leg(model.travel, state.visits, visit, behind)
    warp = ahead.warp + rest.warp + max(0.0, arrival - own.latest, onward - rest.latest)
    return warp, ended - own.latest


@inline
def _gated(
    model: Model, visits: Visits, stretch: Stretch, origin: int, destination: int
) -> Stretch:
    """A stretch that ends at a depot or a reload lasts until the next trip's orders are ready."""
    if model.rules and not visits.rows[origin].stops and visits.rows[destination].ready > 0:
        return join(stretch, 0.0, Stretch(0.0, 0.0, visits.rows[destination].ready, math.inf))
    return stretch
