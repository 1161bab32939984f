"""The two operators in which a stop of route `a` and a stop of route `b` trade places."""

import numpy as np

from vrpmd.arrays import Floats, Nodes
from vrpmd.solvers.runtime.jit import inline
from vrpmd.solvers.tabu.crews import NO_STOP, crew_cost, side
from vrpmd.solvers.tabu.moves import (
    EXCHANGE,
    EXCHANGE_INSERTION,
    NO_MOVE,
    Found,
    Move,
    Query,
    gain_of_two,
)
from vrpmd.solvers.tabu.state import Costs, State, detour, quickest, slowest


@inline
def scan_exchange(state: State, query: Query) -> Found:
    """Trade any stop of `a` for any stop of `b`."""
    data, plan, a, b = state.data, state.plan, query.a, query.b
    side_a, side_b = side(state, a), side(state, b)
    source, target = plan.nodes[a], plan.nodes[b]
    best, move, floor = query.cutoff, NO_MOVE, np.inf
    for i in range(1, plan.size[a] + 1):
        u = source[i]
        of_u, most = (u, NO_STOP), (slowest(state, b), NO_STOP)
        if crew_cost(state, side_b, state.travel.least_swap[b, u], of_u, most) == np.inf:
            continue
        for j in range(1, plan.size[b] + 1):
            v = target[j]
            load = data.demand[u] - data.demand[v]
            if max(plan.load[a] - load, plan.load[b] + load) > data.capacity:
                continue
            of_v = (v, NO_STOP)
            cost = state.distance.swap[u, v] + state.distance.swap[v, u]
            cost += crew_cost(state, side_a, state.travel.swap[u, v], of_v, of_u)
            cost += crew_cost(state, side_b, state.travel.swap[v, u], of_u, of_v)
            floor = min(floor, cost)
            if cost < best:
                active = _swap(query.tabu, source, i, v) + _swap(query.tabu, target, j, u)
                if active <= query.tolerance:
                    best, move = cost, Move(EXCHANGE, a, b, i, j, 0, 0)
    return Found(best, move, floor)


@inline
def scan_exchange_insertion(state: State, query: Query) -> Found:
    """Make any exchange, then move any other stop of `a` to any position of `b`.

    Most pairs of stops from `a` are dismissed at once, by granting them a partner that has every
    best quality found in `b`.
    """
    data, plan, a, b = state.data, state.plan, query.a, query.b
    side_a, side_b = side(state, a), side(state, b)
    source, target = plan.nodes[a], plan.nodes[b]
    least, most = (quickest(state, b), NO_STOP), (slowest(state, b), NO_STOP)
    best, move, floor = query.cutoff, NO_MOVE, np.inf
    room = 0.0
    for j in range(1, plan.size[b] + 1):
        room = max(room, data.capacity - plan.load[b] + data.demand[target[j]])

    for i in range(1, plan.size[a] + 1):
        u = source[i]
        travel = state.travel.least_swap[b, u] - state.travel.shortcut
        if crew_cost(state, side_b, travel, (u, quickest(state, a)), most) == np.inf:
            continue
        distance_in = travel_in = np.inf
        for j in range(1, plan.size[b] + 1):
            distance_in = min(distance_in, state.distance.swap[u, target[j]])
            travel_in = min(travel_in, state.travel.swap[u, target[j]])
        for k in range(1, plan.size[a] + 1):
            w = source[k]
            if k == i or data.demand[u] + data.demand[w] > room:
                continue
            two = (u, w)
            crews = crew_cost(state, side_b, _least_in_b(state.travel, b, u, w), two, most)
            if crews == np.inf:
                continue
            travel = _least_in_a(state.travel, source, i, k, travel_in)
            crews += crew_cost(state, side_a, travel, least, two)
            in_a = crews + _least_in_a(state.distance, source, i, k, distance_in)
            bound = in_a + _least_in_b(state.distance, b, u, w)
            if bound < best:
                found = _trade_two_for_one(state, query, (i, k), in_a, best)
                bound = found.floor
                if found.cost < best:
                    best, move = found.cost, found.move
            floor = min(floor, bound)
    return Found(best, move, floor)


@inline
def _trade_two_for_one(
    state: State, query: Query, stops: tuple[int, int], in_a: float, best: float
) -> Found:
    """Try every partner of a[i] and every position for a[k].

    `in_a` is a floor on all of the cost but the distance in `b`.
    """
    data, plan, a, b, (i, k) = state.data, state.plan, query.a, query.b, stops
    side_a, side_b = side(state, a), side(state, b)
    source, target = plan.nodes[a], plan.nodes[b]
    u, w = source[i], source[k]
    move, floor = NO_MOVE, np.inf
    for j in range(1, plan.size[b] + 1):
        v = target[j]
        bound = in_a + state.distance.swap[v, u] - state.distance.shortcut
        if bound >= best:
            floor = min(floor, bound)
            continue
        load = data.demand[u] + data.demand[w] - data.demand[v]
        if max(plan.load[a] - load, plan.load[b] + load) > data.capacity:
            continue
        two, one = (u, w), (v, NO_STOP)
        travel_b = state.travel.swap[v, u]
        crew = crew_cost(
            state, side_b, travel_b + _least_detour(state.travel, b, target, j, u, w), two, one
        )
        if crew == np.inf:
            continue
        ahead, next_ = _traded(source, i, v, k - 1), _traded(source, i, v, k + 1)
        travel = state.travel.swap[u, v] - detour(data.travel, ahead, w, next_)
        rest = state.distance.swap[u, v] - detour(data.distance, ahead, w, next_)
        rest += state.distance.swap[v, u] + crew_cost(state, side_a, travel, one, two)
        bound = rest + crew + _least_detour(state.distance, b, target, j, u, w)
        if bound >= best:
            floor = min(floor, bound)
            continue
        tolerance = query.tolerance + detour(query.tabu, ahead, w, next_)
        tolerance -= _swap(query.tabu, source, i, v) + _swap(query.tabu, target, j, u)
        for after in range(plan.size[b] + 1):
            before, behind = _traded(target, j, u, after), _traded(target, j, u, after + 1)
            cost = rest + detour(data.distance, before, w, behind)
            cost += crew_cost(
                state, side_b, travel_b + detour(data.travel, before, w, behind), two, one
            )
            floor = min(floor, cost)
            if cost < best and detour(query.tabu, before, w, behind) <= tolerance:
                best, move = cost, Move(EXCHANGE_INSERTION, a, b, i, j, k, after)
    return Found(best, move, floor)


@inline
def _swap(arc: Floats, route: Nodes, position: int, node: int) -> float:
    """What putting `node` in the place of the stop at `position` adds."""
    before, old, behind = route[position - 1], route[position], route[position + 1]
    return float(arc[before, node] + arc[node, behind] - arc[before, old] - arc[old, behind])


@inline
def _least_in_a(costs: Costs, route: Nodes, i: int, k: int, least_swap: float) -> float:
    """A floor on replacing the stop at i and removing the one at k."""
    if abs(i - k) == 1:
        return -gain_of_two(costs.arc, route, min(i, k), max(i, k)) - costs.shortcut
    return float(least_swap - costs.gain[route[k]])


@inline
def _least_in_b(costs: Costs, route: int, u: int, w: int) -> float:
    """A floor on `u` taking a stop's place and `w` joining, apart or side by side."""
    first = costs.least_swap[route, u]
    beside = max(first, costs.least_swap[route, w]) - costs.shortcut
    return float(min(first + costs.least_detour[route, w], beside))


@inline
def _least_detour(costs: Costs, route: int, stops: Nodes, j: int, u: int, w: int) -> float:
    """A floor on the detour of `w` once `u` stands at position `j`."""
    ahead, behind = detour(costs.arc, stops[j - 1], w, u), detour(costs.arc, u, w, stops[j + 1])
    return float(min(costs.least_detour[route, w], ahead, behind))


@inline
def _traded(route: Nodes, swapped: int, node: int, position: int) -> int:
    return node if position == swapped else route[position]
