"""Steps of ruin and recreate, accepted by the rule of simulated annealing."""

import math

from vrpmd.arrays import signed
from vrpmd.solvers.best.kernel.chance import below, uniform
from vrpmd.solvers.best.kernel.journal import end_step, enqueue, keep, touch, undo
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.pricing import equip, measure, penalised, settle
from vrpmd.solvers.best.kernel.recreate import recreate
from vrpmd.solvers.best.kernel.reshape import cross, retype
from vrpmd.solvers.best.kernel.ruin import (
    MEAN_REMOVED,
    cut,
    drop_costliest,
    invite_absent,
    remove_strings,
    shed,
)
from vrpmd.solvers.best.kernel.state import ABSENT, DEPOT, OUT, TOUCHED, Plan, State
from vrpmd.solvers.runtime.jit import helper, inline, kernel

_MOST_DISSOLVED = 40
_MOST_GROWING = 50


@kernel
def anneal(
    model: Model, aim: Aim, state: State, steps: int, temperature: float
) -> tuple[int, int, int]:
    """Make the steps. Return after how many all routes were in time, within load, and both."""
    tally = state.tally[0]
    timely = light = feasible = 0
    for _ in range(steps):
        served = tally.served
        _step(model, aim, state)
        change = -tally.prizes
        for index in state.lists[TOUCHED, : tally.touched]:
            change += penalised(aim, state.routes[index]) - penalised(aim, state.saved[index])
        if aim.quota and tally.served != served:
            change = (served - tally.served) * math.inf
        if change < -temperature * math.log(1.0 - uniform(state.tally)):
            keep(model, aim, state)
        else:
            undo(model, state)
        end_step(state)
        if aim.prize_growth and tally.absent <= _MOST_GROWING:
            for stop in state.lists[OUT, : tally.absent]:
                state.nodes[stop].prize += aim.prize_growth
        timely += not tally.late_routes
        light += not tally.full_routes
        feasible += not tally.late_routes + tally.full_routes
    return timely, light, feasible


@inline
def _step(model: Model, aim: Aim, state: State) -> None:
    """Ruin around a stop, put stops back, and drop those beyond the quota."""
    tally, moves = state.tally, aim.moves
    absent, seed = tally[0].absent, _seed(model, aim, state)
    index = signed(state.nodes[seed].route)
    found, skipped = moves.found > 0 and uniform(tally) < moves.found, 0
    if index == ABSENT and uniform(tally) < moves.relocate:
        route = state.routes[below(tally, tally[0].rows)]
        wanted, found = route.stops + 2, True
        if absent >= route.stops > 0:
            cut(model, aim, state, route.first, route.stops, 0, 0)
        skipped = tally[0].waiting
        invite_absent(model, state, seed, max(wanted, MEAN_REMOVED), False)
    else:
        if index != ABSENT:
            route = state.routes[index]
            if route.stops <= _MOST_DISSOLVED and uniform(tally) < moves.dissolve:
                cut(model, aim, state, route.first, route.stops, 0, 0)
            elif len(model.vehicles) > 1 and uniform(tally) < moves.retype:
                retype(model, aim, state, index)
            elif uniform(tally) < moves.cross:
                cross(model, aim, state, seed)
        remove_strings(model, aim, state, seed)
        if absent:
            lacking = max(0, aim.quota + absent - len(model.usable)) if aim.quota else 2
            invite_absent(model, state, seed, below(tally, 4) + lacking, uniform(tally) < 0.3)
    recreate(model, aim, state, skipped, found)
    for _ in range(tally[0].served - aim.quota if aim.quota else 0):
        drop_costliest(model, aim, state, -1)
    if len(model.vehicles) > 1 or model.least_detour < -1e-6:
        for row in state.lists[TOUCHED, : tally[0].touched]:
            settle(model, aim, state, signed(row), True)


@inline
def _seed(model: Model, aim: Aim, state: State) -> int:
    """A random stop; now and then one that is absent, or on a route that breaks a limit."""
    tally = state.tally
    broken = tally[0].late_routes + tally[0].full_routes
    if broken + tally[0].absent and uniform(tally) < aim.moves.focus:
        if not broken or (tally[0].absent and uniform(tally) < 0.5):
            return state.lists[OUT, below(tally, tally[0].absent)]
        index = below(tally, tally[0].rows)
        while not (state.routes[index].late > 0 or state.routes[index].excess > 0):
            index = index + 1 if index + 1 < tally[0].rows else 0
        stop = state.routes[index].first
        for _ in range(below(tally, state.routes[index].stops)):
            stop = state.nodes[stop].behind
        return stop
    return model.usable[below(tally, len(model.usable))]


@kernel
def adopt(model: Model, aim: Aim, state: State, plan: Plan, mend: bool, fill: bool) -> None:
    """Go on from a plan within the aim's vehicles and deliverymen.

    `mend` takes stops from routes that break a limit, and `fill` inserts all that then fit.
    """
    _clear(model, state)
    for stop in model.usable:
        enqueue(state, stop)
    rows = len(model.vehicles)
    for source in plan.routes:
        if source.stops:
            touch(state, rows)
            route, stop = state.routes[rows], source.first
            route.first, route.vehicle = stop, source.vehicle
            for _ in range(source.stops):
                state.nodes[stop].behind = plan.behind[stop]
                stop = plan.behind[stop]
            measure(model, state, rows)
            equip(model, state, rows, source.vehicle, source.crew)
            state.tally[0].served += source.stops
            rows += 1
    state.tally[0].rows = rows
    for index in range(len(model.vehicles), rows if mend else 0):
        settle(model, aim, state, index, False)
        shed(model, aim, state, index)
    keep(model, aim, state)
    end_step(state)
    if fill:
        for stop in state.lists[OUT, : state.tally[0].absent]:
            enqueue(state, stop)
        recreate(model, aim, state, 0, False)
        keep(model, aim, state)
        end_step(state)


@helper
def _clear(model: Model, state: State) -> None:
    """Empty all routes. The record stays."""
    tally = state.tally[0]
    for node in range(len(state.nodes)):
        state.nodes[node].route, state.nodes[node].listed = ABSENT, -1
    for vehicle in model.vehicles:
        state.nodes[vehicle.depot].route = state.nodes[0].route = DEPOT
    for index in range(max(tally.rows, len(model.vehicles))):
        touch(state, index)
        state.routes[index].first = 0
        equip(model, state, index, index if index < len(model.vehicles) else 0, 0)
        measure(model, state, index)
        state.saved[index] = state.routes[index]
    tally.served = tally.absent = tally.late_routes = tally.full_routes = 0
    tally.cost = 0.0
