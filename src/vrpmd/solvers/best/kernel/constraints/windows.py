"""Time windows: each visit keeps the stretch of its route up to it, and the stretch from it on."""

from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.best.kernel.state import State
from vrpmd.solvers.best.kernel.stretches import join, read, write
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
            write(up_to[first, mode], join(read(up_to[before, mode]), drive, own))
        first = nodes[first].behind
    while last != depot:
        behind = nodes[last].behind
        drive = leg(model.travel, visits, last, behind)
        for mode in range(crews):
            own = alone(model.service, model.stops, visits, last, mode)
            write(onwards[last, mode], join(own, drive, read(onwards[behind, mode])))
        last = nodes[last].before
    start = state.routes[route].first
    drive = leg(model.travel, visits, depot, start)
    for mode in range(crews):
        whole = join(read(up_to[depot, mode]), drive, read(onwards[start, mode]))
        effort = state.times[route, mode]
        effort.duration, effort.warp = whole.duration, whole.warp


@inline
def with_visit(
    model: Model, state: State, before: int, visit: int, behind: int, mode: int
) -> tuple[float, float]:
    """The duration and time warp of the route with a visit between two others."""
    visits, ahead = state.visits, read(state.stretches[UP_TO, before, mode])
    own = alone(model.service, model.stops, visits, visit, mode)
    ahead = join(ahead, leg(model.travel, visits, before, visit), own)
    rest = read(state.stretches[FROM, behind, mode])
    whole = join(ahead, leg(model.travel, visits, visit, behind), rest)
    return whole.duration, whole.warp
