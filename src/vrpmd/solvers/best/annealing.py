"""Steps of ruin and recreate, accepted by the rule of simulated annealing."""

import math
import random
from typing import NamedTuple

from vrpmd.arrays import Floats
from vrpmd.solvers.base import Data
from vrpmd.solvers.best.recreate import drop_costliest, recreate
from vrpmd.solvers.best.ruin import below, cut, invite_absent, remove_strings
from vrpmd.solvers.best.state import (
    ABSENT,
    Aim,
    Geography,
    Plan,
    State,
    copy_route,
    crew_that_fits,
    measure,
    route_cost,
    undo,
)
from vrpmd.solvers.jit import helper, inline, kernel

_RELOCATE_ROUTE = 0.02  # the chance of rebuilding a whole route around an absent stop


class Record(NamedTuple):
    """The best feasible solution that a state has passed, if it beat the initial `objective`."""

    plan: Plan
    objective: Floats  # (-served, vehicles, deliverymen, distance)
    shortfall: Floats  # one element: the least overtime and overload seen, in vehicles' worth


class Batch(NamedTuple):
    """A run of steps at one temperature."""

    steps: int
    temperature: float
    seed: int
    first: bool


@kernel
def anneal(
    data: Data, geography: Geography, aim: Aim, state: State, record: Record, batch: Batch
) -> tuple[int, int]:
    """Make the steps. Return after how many of them every route was in time, and within load."""
    random.seed(batch.seed)
    if batch.first:
        for route in range(len(state.plan.size)):
            measure(data, state, route)
            state.counts.deliverymen[0] += state.plan.crew[route]
        _list_absent(geography, state)
    in_time, within_load = _survey(data, aim, state.plan, record)
    timely = light = 0
    for _ in range(batch.steps):
        _step(data, geography, aim, state)
        change, reshuffled = _change(data, aim, state)
        if change < -batch.temperature * math.log(1.0 - random.random()):
            if reshuffled:
                _list_absent(geography, state)
            in_time, within_load = _survey(data, aim, state.plan, record)
        else:
            undo(data, state)
        for route in state.touched[: state.counts.touched[0]]:
            state.is_touched[route] = False
        state.counts.touched[0] = state.counts.waiting[0] = 0
        timely += in_time
        light += within_load
    return timely, light


@inline
def _step(data: Data, geography: Geography, aim: Aim, state: State) -> None:
    """Ruin around a random stop, put stops back, and drop those beyond the quota."""
    absent = state.counts.absent[0]
    served = len(geography.usable) - absent
    seed = geography.usable[below(len(geography.usable))]
    if absent and random.random() < 0.3:
        seed = state.absent[below(absent)]
    route = below(len(state.plan.size))
    size = state.plan.size[route]
    if absent >= size > 0 and state.route_of[seed] == ABSENT and random.random() < _RELOCATE_ROUTE:
        cut(data, state, route, 1, size, size, 0)
        state.counts.waiting[0] = 0
        invite_absent(geography, state, seed, size + 2, False)
        served -= size
    else:
        remove_strings(data, geography, state, seed)
        served -= state.counts.waiting[0]
        if absent:
            wanted = below(4) + max(0, aim.quota + absent - len(geography.usable))
            invite_absent(
                geography, state, seed, wanted if aim.quota else 2 + wanted, random.random() < 0.3
            )
    served += recreate(data, geography, aim, state)
    for _ in range(served - aim.quota if aim.quota else 0):
        drop_costliest(data, aim, state)


@inline
def _change(data: Data, aim: Aim, state: State) -> tuple[float, bool]:
    """What the step adds to the cost, and whether it may have changed who is served."""
    plan, saved = state.plan, state.saved
    change, gained = 0.0, 0
    for route in state.touched[: state.counts.touched[0]]:
        change += route_cost(data, aim, plan, route) - route_cost(data, aim, saved, route)
        gained += plan.size[route] - saved.size[route]
    if not state.counts.absent[0] and not gained:
        return change, False
    for route in state.touched[: state.counts.touched[0]]:
        for stop in saved.nodes[route, 1 : saved.size[route] + 1]:
            change += aim.prize[stop]
        for stop in plan.nodes[route, 1 : plan.size[route] + 1]:
            change -= aim.prize[stop]
    if aim.quota and gained:
        change = -gained * math.inf
    return change, True


@helper
def _list_absent(geography: Geography, state: State) -> None:
    count = 0
    for stop in geography.usable:
        if state.route_of[stop] == ABSENT:
            state.absent[count] = stop
            count += 1
    state.counts.absent[0] = count


@helper
def _survey(data: Data, aim: Aim, plan: Plan, record: Record) -> tuple[bool, bool]:
    """Record the plan if it is feasible and the best yet; say if its time and load limits hold."""
    served = vehicles = deliverymen = distance = shortfall = 0.0
    in_time = within_load = possible = True
    for route in range(len(plan.size)):
        if plan.size[route]:
            crew = crew_that_fits(data, plan, route)
            possible &= crew > 0
            in_time &= 0 < crew <= plan.crew[route]
            within_load &= plan.load[route] <= data.capacity
            shortfall += max(0.0, plan.duration[route, plan.crew[route] - 1] / data.max_time - 1)
            shortfall += max(0.0, plan.load[route] / data.capacity - 1)
            served += plan.size[route]
            vehicles += 1
            deliverymen += crew
            distance += plan.length[route]
    if served >= aim.quota:
        record.shortfall[0] = min(record.shortfall[0], shortfall)
    best = record.objective
    better = (-served, vehicles, deliverymen, distance + 1e-9) < (
        best[0],
        best[1],
        best[2],
        best[3],
    )
    if possible and within_load and better:
        best[0], best[1], best[2], best[3] = -served, vehicles, deliverymen, distance
        for route in range(len(plan.size)):
            copy_route(plan, record.plan, route)
    return in_time, within_load
