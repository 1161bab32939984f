"""The solution that the tabu search walks on, with the tables that price its moves."""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Ints, Nodes
from vrpmd.solvers.common.interface import Data, Tour
from vrpmd.solvers.runtime.jit import helper, inline, kernel

# A plan must be shorter by this much to count as better, so that rounding cannot make it so.
SHORTER = 1e-7


class Costs(NamedTuple):
    """What changes to the current routes add, in distance or in travel time."""

    arc: Floats  # [from, to]
    reverse: Floats  # the transpose, so that whole rows of the tables below vectorise
    gain: Floats  # [stop]: saved by removing it
    swap: Floats  # [stop, other]: added by putting the other in its place
    least_swap: Floats  # [route, other]: over the route's stops
    least_detour: Floats  # [route, other]: over the route's positions
    shortcut: float  # the worst violation of the triangle inequality; bounds allow for it


class Plan(NamedTuple):
    """Routes by row. Row `r` of `nodes` is the depot, `size[r]` stops and the depot again."""

    nodes: Nodes
    size: Ints
    crew: Ints
    length: Floats
    load: Floats
    duration: Floats  # [route, crew - 1]
    service: Floats  # [crew - 1, column]: a column per node, then `quickest` and `slowest`


class Rules(NamedTuple):
    """What distinguishes one application of the search from another."""

    spread_first: bool  # prefer a large difference between route sizes
    trim_crews: bool  # moves decrement the crews of their routes


ROUTE_REDUCTION = Rules(spread_first=True, trim_crews=False)
CREW_REDUCTION = Rules(spread_first=True, trim_crews=True)
DISTANCE_REDUCTION = Rules(spread_first=False, trim_crews=True)


class State(NamedTuple):
    """All that the evaluation of a move reads."""

    data: Data
    rules: Rules
    plan: Plan
    distance: Costs
    travel: Costs
    same_costs: bool  # travel times are the distances, and the two share their tables
    crew_weight: float  # exceeds any difference in distance between two moves


def make_costs(arc: Floats, routes: int) -> Costs:
    """Empty tables for up to `routes` routes."""
    nodes = len(arc)
    return Costs(
        arc=arc,
        reverse=np.ascontiguousarray(arc.T),
        gain=np.zeros(nodes),
        swap=np.zeros((nodes, nodes)),
        least_swap=np.zeros((routes, nodes)),
        least_detour=np.zeros((routes, nodes)),
        shortcut=_largest_shortcut(arc),
    )


def make_plan(data: Data, tours: list[Tour]) -> Plan:
    """Lay tours out in rows. `make_state` adds them up."""
    count = len(tours)
    nodes = np.zeros((count, len(data.demand) + 1), np.uint32)
    for route, tour in enumerate(tours):
        nodes[route, 1 : len(tour.nodes) + 1] = tour.nodes
    return Plan(
        nodes=nodes,
        size=np.array([len(tour.nodes) for tour in tours], np.int64),
        crew=np.array([tour.crew for tour in tours], np.int64),
        length=np.zeros(count),
        load=np.zeros(count),
        duration=np.zeros((count, data.max_crew)),
        service=np.vstack([data.service, np.zeros((2 * count, data.max_crew))]).T.copy(),
    )


def make_state(data: Data, rules: Rules, tours: list[Tour], costs: tuple[Costs, Costs]) -> State:
    """Start a search at `tours`, reusing the tables for distance and travel time."""
    crew_weight = 16 * float(data.distance.max()) + 1
    state = State(data, rules, make_plan(data, tours), *costs, costs[0] is costs[1], crew_weight)
    _refresh_all(state)
    return state


def read_tours(plan: Plan) -> list[Tour]:
    """The routes of a plan that have stops."""
    return [
        Tour(int(crew), nodes[1 : size + 1].tolist())
        for nodes, size, crew in zip(plan.nodes, plan.size, plan.crew, strict=True)
        if size
    ]


@inline
def detour(arc: Floats, before: int, node: int, after: int) -> float:
    """What visiting `node` between two others adds."""
    return float(arc[before, node] + arc[node, after] - arc[before, after])


@inline
def quickest(state: State, route: int) -> np.uint32:
    """The column of `Plan.service` with the least service time of any one stop on a route."""
    return np.uint32(len(state.data.demand) + 2 * route)


@inline
def slowest(state: State, route: int) -> np.uint32:
    """The column with the most."""
    return np.uint32(quickest(state, route) + 1)


@helper
def refresh(state: State, route: int) -> None:
    """Add up a route from scratch, so that rounding never accumulates, and price it again."""
    data, plan = state.data, state.plan
    stops = plan.nodes[route, : plan.size[route] + 2]
    plan.length[route] = _tabulate(state.distance, route, stops)
    travel = plan.length[route] if state.same_costs else _tabulate(state.travel, route, stops)
    plan.load[route] = 0.0
    for node in stops:
        plan.load[route] += data.demand[node]
    for mode in range(data.max_crew):
        total, least, most = travel, np.inf, 0.0
        for node in stops[1:-1]:
            service = data.service[node, mode]
            total, least, most = total + service, min(least, service), max(most, service)
        plan.duration[route, mode] = total
        plan.service[mode, quickest(state, route)] = least
        plan.service[mode, slowest(state, route)] = most


@helper
def _tabulate(costs: Costs, route: int, stops: Nodes) -> float:
    """Fill in a route's rows of the tables, and return the sum of its arcs."""
    least_swap, least_detour = costs.least_swap[route], costs.least_detour[route]
    for other in range(len(least_swap)):
        least_swap[other] = least_detour[other] = np.inf
    total = 0.0
    for position in range(1, len(stops)):
        before, node = stops[position - 1], stops[position]
        leaving, arriving, direct = costs.arc[before], costs.reverse[node], costs.arc[before, node]
        total += direct
        for other in range(len(leaving)):
            added = leaving[other] + arriving[other] - direct
            least_detour[other] = added if added < least_detour[other] else least_detour[other]
        if node:
            behind = stops[position + 1]
            arriving, swap = costs.reverse[behind], costs.swap[node]
            both = direct + costs.arc[node, behind]
            costs.gain[node] = both - costs.arc[before, behind]
            for other in range(len(leaving)):
                swap[other] = added = leaving[other] + arriving[other] - both
                least_swap[other] = added if added < least_swap[other] else least_swap[other]
    return total


@kernel
def _refresh_all(state: State) -> None:
    for route in range(len(state.plan.size)):
        refresh(state, route)


@kernel
def _largest_shortcut(arc: Floats) -> float:
    worst = 0.0
    for before in range(len(arc)):
        for node in range(len(arc)):
            for after in range(len(arc)):
                worst = max(worst, -detour(arc, before, node, after))
    return worst
