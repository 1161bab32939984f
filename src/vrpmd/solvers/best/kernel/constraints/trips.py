"""Several trips. A reload is a visit that serves no stop, and no trip is ever left empty."""

from vrpmd.arrays import Record, unsigned
from vrpmd.solvers.best.kernel.model import Model, Rules
from vrpmd.solvers.best.kernel.state import ABSENT, DEPOT, State
from vrpmd.solvers.runtime.jit import helper, inline


@inline
def has_reloads(model: Model) -> bool:
    """Whether any vehicle may make a second trip."""
    return model.rules.first_reload < len(model.stops)


@inline
def is_reload(model: Model, visit: int) -> bool:
    """Reloads have the rows between the routes' ends and the halts."""
    return model.rules.first_reload <= visit < len(model.stops)


@helper
def tidy(model: Model, state: State, route: Record) -> None:
    """Drop the reloads beside an empty trip, and make the others those of the route's depot."""
    nodes, visits, pattern = state.nodes, state.visits, route.depot + 1
    here, there = route.depot, route.first
    while nodes[there].route != DEPOT:
        behind = nodes[there].behind
        if is_reload(model, there):
            ends = is_reload(model, behind) or nodes[behind].route == DEPOT
            if ends or here == route.depot:
                nodes[here].behind, nodes[there].route = behind, ABSENT
                route.first = behind if here == route.depot else route.first
                there = behind
                continue
            visits.rows[there] = visits.rows[pattern]
            for mode in range(visits.stays.shape[1]):
                visits.stays[there, mode] = visits.stays[pattern, mode]
        here, there = there, behind


@helper
def add_reload(model: Model, state: State, index: int, before: int) -> None:
    """Link one in. The route has yet to be measured."""
    tally, first = state.tally[0], model.rules.first_reload
    while tally.reload < first or state.nodes[tally.reload].route != ABSENT:
        tally.reload = max(first, (tally.reload + 1) % len(model.stops))
    reload = unsigned(tally.reload)
    state.nodes[reload].route, state.nodes[reload].behind = index, state.nodes[before].behind
    state.nodes[before].behind = reload


@inline
def too_many(rules: Rules, kind: Record, route: Record) -> float:
    """The trips beyond the most, as load."""
    return rules.full_load * max(0, route.trips - kind.max_trips)
