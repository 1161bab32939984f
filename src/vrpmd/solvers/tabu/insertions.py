"""The two operators that only move stops from route `a` to route `b`.

Each bounds a stop's moves from its least detour in `b`, and tries the positions only if that
bound beats the best move so far.
"""

import numpy as np

from vrpmd.arrays import Nodes
from vrpmd.solvers.runtime.jit import inline
from vrpmd.solvers.tabu.crews import NO_STOP, NOBODY, crew_cost, side
from vrpmd.solvers.tabu.moves import (
    DOUBLE_INSERTION,
    NO_MOVE,
    SINGLE_INSERTION,
    Found,
    Move,
    Query,
    gain_of_two,
)
from vrpmd.solvers.tabu.state import Costs, State, detour, quickest


@inline
def scan_single(state: State, query: Query) -> Found:
    """Move one stop to any position of `b`."""
    data, plan, a, b = state.data, state.plan, query.a, query.b
    side_a, side_b = side(state, a), side(state, b)
    source, target = plan.nodes[a], plan.nodes[b]
    best, move, floor = query.cutoff, NO_MOVE, np.inf
    for i in range(1, plan.size[a] + 1):
        u = source[i]
        if plan.load[b] + data.demand[u] > data.capacity:
            continue
        moved = (u, NO_STOP)
        bound = crew_cost(state, side_b, state.travel.least_detour[b, u], moved, NOBODY)
        if bound == np.inf:
            continue
        removal = -state.distance.gain[u]
        if plan.size[a] == 1:
            removal -= state.crew_weight * plan.crew[a]
        else:
            removal += crew_cost(state, side_a, -state.travel.gain[u], NOBODY, moved)
        bound += removal + state.distance.least_detour[b, u]
        if bound >= best:
            floor = min(floor, bound)
            continue
        released = detour(query.tabu, source[i - 1], u, source[i + 1])
        for j in range(plan.size[b] + 1):
            before, behind = target[j], target[j + 1]
            cost = removal + detour(data.distance, before, u, behind)
            cost += crew_cost(state, side_b, detour(data.travel, before, u, behind), moved, NOBODY)
            floor = min(floor, cost)
            if cost < best and detour(query.tabu, before, u, behind) - released <= query.tolerance:
                best, move = cost, Move(SINGLE_INSERTION, a, b, i, j, 0, 0)
    return Found(best, move, floor)


@inline
def scan_double(state: State, query: Query) -> Found:
    """Move any two stops to any two positions of `b`."""
    data, plan, a, b = state.data, state.plan, query.a, query.b
    side_a, side_b = side(state, a), side(state, b)
    source = plan.nodes[a]
    best, move, floor = query.cutoff, NO_MOVE, np.inf
    for i in range(1, plan.size[a]):
        u = source[i]
        travel = state.travel.least_detour[b, u] - state.travel.shortcut
        moved = (u, quickest(state, a))
        if plan.load[b] + data.demand[u] > data.capacity:
            continue
        if crew_cost(state, side_b, travel, moved, NOBODY) == np.inf:
            continue
        for k in range(i + 1, plan.size[a] + 1):
            v = source[k]
            if plan.load[b] + data.demand[u] + data.demand[v] > data.capacity:
                continue
            moved = (u, v)
            crew = crew_cost(state, side_b, _least_for_two(state.travel, b, u, v), moved, NOBODY)
            if crew == np.inf:
                continue
            removal = -_gain(state.distance, source, i, k)
            if plan.size[a] == 2:
                removal -= state.crew_weight * plan.crew[a]
            else:
                removal += crew_cost(
                    state, side_a, -_gain(state.travel, source, i, k), NOBODY, moved
                )
            bound = removal + crew + _least_for_two(state.distance, b, u, v)
            if bound < best:
                found = _place_two(state, query, (i, k), removal, crew, best)
                bound = found.floor
                if found.cost < best:
                    best, move = found.cost, found.move
            floor = min(floor, bound)
    return Found(best, move, floor)


@inline
def _place_two(
    state: State, query: Query, stops: tuple[int, int], removal: float, crew: float, best: float
) -> Found:
    """Try the positions for two stops, given the cost in `a` and a floor on `b`'s crew cost."""
    data, plan, a, b, (i, k) = state.data, state.plan, query.a, query.b, stops
    side_b = side(state, b)
    u, v, target = plan.nodes[a, i], plan.nodes[a, k], plan.nodes[b]
    moved = (u, v)
    move, floor = NO_MOVE, np.inf
    released = gain_of_two(query.tabu, plan.nodes[a], i, k)
    for j in range(plan.size[b] + 1):
        first = removal + detour(data.distance, target[j], u, target[j + 1])
        bound = first + crew - state.distance.shortcut
        if bound >= best:
            floor = min(floor, bound)
            continue
        # Away from u, v adds at least its least detour; if that is too much, try beside u only.
        start, stop = 0, plan.size[b] + 2
        bound = first + crew + state.distance.least_detour[b, v]
        if bound >= best:
            floor, start, stop = min(floor, bound), j, j + 2
        first_travel = detour(data.travel, target[j], u, target[j + 1])
        tolerance = query.tolerance + released - detour(query.tabu, target[j], u, target[j + 1])
        for after in range(start, stop):
            before, behind = _with(target, j, u, after), _with(target, j, u, after + 1)
            travel = first_travel + detour(data.travel, before, v, behind)
            cost = first + detour(data.distance, before, v, behind)
            cost += crew_cost(state, side_b, travel, moved, NOBODY)
            floor = min(floor, cost)
            if cost < best and detour(query.tabu, before, v, behind) <= tolerance:
                best, move = cost, Move(DOUBLE_INSERTION, a, b, i, j, k, after)
    return Found(best, move, floor)


@inline
def _with(route: Nodes, j: int, node: int, position: int) -> int:
    """The entry at `position` once `node` stands after position `j`."""
    return node if position == j + 1 else route[position - (position > j)]


@inline
def _gain(costs: Costs, route: Nodes, i: int, k: int) -> float:
    if k == i + 1:
        return gain_of_two(costs.arc, route, i, k)
    return float(costs.gain[route[i]] + costs.gain[route[k]])


@inline
def _least_for_two(costs: Costs, route: int, u: int, v: int) -> float:
    """Apart, two stops add the sum of their detours; side by side, at least the larger one."""
    first, second = costs.least_detour[route, u], costs.least_detour[route, v]
    return float(min(first + second, max(first, second) - costs.shortcut))
