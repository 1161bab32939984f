"""Time windows, by stretches of a route that concatenate in constant time.

A stretch has the least duration, the least "time warp" (time that would have to be turned back to
meet every window), and the earliest and latest start that achieve both.
"""

from typing import NamedTuple

from vrpmd.arrays import Record
from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.best.kernel.state import State
from vrpmd.solvers.runtime.jit import helper, inline

_UP_TO, _FROM = 0, 1


class Stretch(NamedTuple):
    """A row of `State.stretches`, as plain values."""

    duration: float
    warp: float
    earliest: float
    latest: float


@inline
def join(first: Stretch, travel: float, second: Stretch) -> Stretch:
    """One stretch after the other."""
    offset = first.duration - first.warp + travel
    wait = max(second.earliest - offset - first.latest, 0.0)
    warp = max(first.earliest + offset - second.latest, 0.0)
    return Stretch(
        first.duration + second.duration + travel + wait,
        first.warp + second.warp + warp,
        max(second.earliest - offset, first.earliest) - wait,
        min(second.latest - offset, first.latest) + warp,
    )


@helper
def measure(model: Model, state: State, route: int, first: int, last: int) -> None:
    """Renew the stretches up to each stop from `first` on, and those from each up to `last`."""
    nodes, depot, crews = state.nodes, state.routes[route].depot, model.service.shape[1]
    up_to, onwards = state.stretches[_UP_TO], state.stretches[_FROM]
    while first != depot:
        before = nodes[first].before
        for mode in range(crews):
            ahead, own = _read(up_to[before, mode]), _alone(model, first, mode)
            _write(up_to[first, mode], join(ahead, model.travel[before, first], own))
        first = nodes[first].behind
    while last != depot:
        behind = nodes[last].behind
        for mode in range(crews):
            own, rest = _alone(model, last, mode), _read(onwards[behind, mode])
            _write(onwards[last, mode], join(own, model.travel[last, behind], rest))
        last = nodes[last].before
    start = state.routes[route].first
    for mode in range(crews):
        leaving, rest = _read(up_to[depot, mode]), _read(onwards[start, mode])
        whole = join(leaving, model.travel[depot, start], rest)
        state.times[route, mode, 0], state.times[route, mode, 1] = whole.duration, whole.warp


@inline
def with_stop(
    model: Model, state: State, before: int, stop: int, behind: int, mode: int
) -> tuple[float, float]:
    """The duration and time warp of the route with a stop between two nodes."""
    ahead = _read(state.stretches[_UP_TO, before, mode])
    ahead = join(ahead, model.travel[before, stop], _alone(model, stop, mode))
    whole = join(ahead, model.travel[stop, behind], _read(state.stretches[_FROM, behind, mode]))
    return whole.duration, whole.warp


@inline
def _alone(model: Model, stop: int, mode: int) -> Stretch:
    return Stretch(model.service[stop, mode], 0.0, model.sites[stop].open, model.sites[stop].close)


@inline
def _read(row: Record) -> Stretch:
    return Stretch(row.duration, row.warp, row.earliest, row.latest)


@inline
def _write(row: Record, stretch: Stretch) -> None:
    row.duration, row.warp, row.earliest, row.latest = stretch
