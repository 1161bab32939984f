"""Dropping the stops that a plan has too many, or that make a route break its limits."""

import numpy as np

from vrpmd.arrays import signed, unsigned
from vrpmd.solvers.best.kernel.chance import uniform
from vrpmd.solvers.best.kernel.constraints import ruled
from vrpmd.solvers.best.kernel.constraints.shift import per_time
from vrpmd.solvers.best.kernel.foot.regrouping import mend, release
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.ruin import cut
from vrpmd.solvers.best.kernel.state import TOUCHED, State
from vrpmd.solvers.best.kernel.visits import detour, size, stay, walked
from vrpmd.solvers.runtime.jit import helper, inline

_OVERLOOK = 0.1


@helper
def drop_costliest(model: Model, aim: Aim, state: State, only: int) -> None:
    """Take out the stop that saves the most, prize included: of one route, or of all touched."""
    most, chosen = -np.inf, unsigned(0)
    for index in state.lists[TOUCHED, : state.tally[0].touched]:
        visit = state.routes[index].first
        for _ in range(state.routes[index].visits if only < 0 or only == index else 0):
            stop = part = visit
            if model.foot:
                part = state.halts.now.first[visit, 0]
            while part and size(state.visits, visit):
                if model.foot:
                    stop, part = model.foot.parts[part].stop, state.halts.now.links[part, 0].behind
                else:
                    part = unsigned(0)
                gain = _gain_without(model, aim, state, visit, stop) - state.nodes[stop].prize
                if gain > most and (not chosen or uniform(state.tally) > _OVERLOOK):
                    most, chosen = gain, stop
            visit = state.nodes[visit].behind
    if model.foot:
        source = signed(state.nodes[state.halts.holder[chosen]].route)
        release(model, state, chosen)
        mend(model, aim, state, source)
    else:
        cut(model, aim, state, chosen, 1, 0, 0)


@inline
def shed(model: Model, aim: Aim, state: State, index: int) -> None:
    """Take stops from a touched route until it keeps its limits."""
    while state.routes[index].late > 0 or state.routes[index].excess > 0:
        drop_costliest(model, aim, state, index)


@inline
def _gain_without(model: Model, aim: Aim, state: State, visit: int, stop: int) -> float:
    """Roughly what a route saves without a stop. One of several in a halt saves a share of it."""
    node, visits = state.nodes[visit], state.visits
    route = state.routes[node.route]
    kind, mode = model.vehicles[route.vehicle], route.crew - 1
    time = detour(model.travel, visits, node.before, visit, node.behind)
    time += stay(model.service, visits, visit, mode)
    gain = kind.rate * detour(model.distance, visits, node.before, visit, node.behind)
    if model.foot:
        gain += per_time(kind, route.crew) * time + kind.per_walked * walked(visits, visit, mode)
        gain, time = gain / size(visits, visit), time / size(visits, visit)
        if size(visits, visit) > 1:
            away = model.foot.pace * model.foot.distance[visits.rows[visit].place, stop]
            time = 0.5 * time + model.service[stop, mode] + away
    gain += aim.per_late * min(route.late, time)
    if model.rules:
        return gain + aim.per_excess * min(
            route.excess, ruled.burden(model, state, route.vehicle, stop)
        )
    order = model.stops[stop]
    return gain + aim.per_excess * min(route.excess, max(order.demand, order.pickup))
