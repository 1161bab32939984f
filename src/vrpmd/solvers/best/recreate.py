"""Greedy insertion with blinks, which chooses the crew along with the position."""

from random import random

import numpy as np

from vrpmd.solvers.base import Data
from vrpmd.solvers.best.ruin import cut
from vrpmd.solvers.best.state import ABSENT, Aim, Geography, State, set_crew, touch
from vrpmd.solvers.jit import helper, inline

_BLINK = 0.01  # the chance of overlooking a position
_FEW_ROUTES = 24  # with more, the routes of a stop's neighbours are tried first
_NEAR = 30


@helper
def recreate(data: Data, geography: Geography, aim: Aim, state: State) -> int:
    """Insert the waiting stops in one of several orders, and return how many went in."""
    _sort_waiting(data, geography, state)
    inserted = 0
    for stop in state.waiting[: state.counts.waiting[0]]:
        limit = np.inf if aim.quota else aim.prize[stop]
        route = position = crew = 0
        for everywhere in (False, True):
            if not position and (everywhere or len(state.options) > _FEW_ROUTES):
                routes = _list_routes(geography, state, stop, everywhere)
                route, position, crew = _cheapest(data, geography, aim, state, stop, routes, limit)
        if position:
            _insert(data, state, stop, route, position, crew)
            inserted += 1
    return inserted


@inline
def _sort_waiting(data: Data, geography: Geography, state: State) -> None:
    """At random, bulkiest first, farthest first, nearest first or smallest first."""
    waiting, key = state.waiting[: state.counts.waiting[0]], state.key
    draw = random() * (14 if state.counts.absent[0] > 3 else 11)
    for index in range(len(waiting)):
        stop = waiting[index]
        if draw < 4:
            key[stop] = random()
        elif draw < 8:
            key[stop] = 1e-6 * random() - geography.bulk[stop]
        elif draw < 11:
            key[stop] = data.distance[0, stop] * (-1 if draw < 10 else 1)
        else:
            key[stop] = 1e-6 * random() + geography.bulk[stop]
        while index and key[waiting[index - 1]] > key[stop]:
            waiting[index] = waiting[index - 1]
            index -= 1
        waiting[index] = stop


@inline
def _list_routes(geography: Geography, state: State, stop: int, everywhere: bool) -> int:
    """Fill `options` with all routes, or with the touched ones and those near `stop`."""
    if everywhere:
        for route in range(len(state.options)):
            state.options[route] = route
        return len(state.options)
    count = state.counts.touched[0]
    for index in range(count):
        state.options[index] = state.touched[index]
    for neighbour in geography.neighbours[stop, :_NEAR]:
        route = state.route_of[neighbour]
        if route != ABSENT and not state.seen[route] and not state.is_touched[route]:
            state.seen[route], state.options[count] = True, route
            count += 1
    for route in state.options[:count]:
        state.seen[route] = False
    return count


@inline
def _cheapest(
    data: Data, geography: Geography, aim: Aim, state: State, stop: int, routes: int, best: float
) -> tuple[int, int, int]:
    """The route, position and crew that cost least, and less than `best`; else position 0."""
    plan, node = state.plan, np.uint32(stop)
    arriving, leaving = geography.arriving[node], data.distance[node]
    chosen = (0, 0, 0)
    for route in state.options[:routes]:
        overload = plan.load[route] + data.demand[node] - data.capacity
        fixed = aim.per_overload * max(0.0, min(overload, data.demand[node]))
        if fixed >= best:
            continue
        # A detour seldom saves time, so the cost of the service alone serves as a floor.
        floor = fixed + _time_cost(data, aim, state, route, node, 0.0)[0]
        if floor >= best:
            continue
        stops = plan.nodes[route]
        before, direct = stops[0], data.distance[0, stops[1]]
        for position in range(1, plan.size[route] + 2):
            behind = stops[position]
            detour = arriving[before] + leaving[behind] - direct
            if floor + detour < best and random() > _BLINK:
                travel = data.travel[before, node] + data.travel[node, behind]
                travel -= data.travel[before, behind]
                cost, crew = _time_cost(data, aim, state, route, node, travel)
                if fixed + cost + detour < best:
                    best, chosen = fixed + cost + detour, (route, position, crew)
            before, direct = behind, state.leg[behind]
    return chosen


@inline
def _time_cost(
    data: Data, aim: Aim, state: State, route: int, stop: np.uint32, travel: float
) -> tuple[float, int]:
    """What deliverymen and overtime add with one more stop, under the cheapest crew on hand."""
    duration, present = state.plan.duration[route], state.plan.crew[route]
    late = max(0.0, duration[present - 1] - data.max_time) if present else 0.0
    most = min(data.max_crew, present + aim.deliverymen - state.counts.deliverymen[0])
    best, chosen = np.inf, present
    for crew in range(max(present, 1), most + 1):
        overtime = duration[crew - 1] + travel + data.service[stop, crew - 1] - data.max_time
        cost = aim.per_deliveryman * (crew - present)
        cost += aim.per_overtime * (max(0.0, overtime) - late)
        if cost < best:
            best, chosen = cost, crew
        if overtime <= 0:
            break
    return best, chosen


@inline
def _insert(data: Data, state: State, stop: int, route: int, position: int, crew: int) -> None:
    plan = state.plan
    touch(state, route)
    stops = plan.nodes[route]
    before, behind = stops[position - 1], stops[position]
    for later in range(plan.size[route] + 1, position - 1, -1):
        stops[later + 1] = stops[later]
    stops[position], state.route_of[stop] = stop, route
    state.leg[before], state.leg[stop] = data.distance[before, stop], data.distance[stop, behind]
    plan.size[route] += 1
    plan.length[route] += state.leg[before] + state.leg[stop] - data.distance[before, behind]
    plan.load[route] += data.demand[stop]
    travel = data.travel[before, stop] + data.travel[stop, behind] - data.travel[before, behind]
    for mode in range(data.max_crew):
        plan.duration[route, mode] += travel + data.service[stop, mode]
    set_crew(state, route, crew)


@helper
def drop_costliest(data: Data, aim: Aim, state: State) -> None:
    """Take out the stop of a touched route whose removal saves the most, prize included."""
    plan = state.plan
    most, chosen = -np.inf, (0, 0)
    for route in state.touched[: state.counts.touched[0]]:
        mode, stops = plan.crew[route] - 1, plan.nodes[route]
        overtime = max(0.0, plan.duration[route, mode] - data.max_time)
        overload = max(0.0, plan.load[route] - data.capacity)
        for position in range(1, plan.size[route] + 1):
            before, stop, behind = stops[position - 1], stops[position], stops[position + 1]
            time = data.travel[before, stop] + data.travel[stop, behind] + data.service[stop, mode]
            gain = data.distance[before, stop] + state.leg[stop] - data.distance[before, behind]
            gain += aim.per_overtime * min(overtime, time - data.travel[before, behind])
            gain += aim.per_overload * min(overload, data.demand[stop]) - aim.prize[stop]
            if gain > most and (most == -np.inf or random() > 10 * _BLINK):
                most, chosen = gain, (route, position)
    cut(data, state, chosen[0], chosen[1], 1, 1, 0)
