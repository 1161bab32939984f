"""The routes that the search works on, what it aims for, and how a step is undone."""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Flags, Floats, Ints, Nodes
from vrpmd.solvers.base import Data, Tour
from vrpmd.solvers.jit import helper, inline

ABSENT = -1


class Plan(NamedTuple):
    """Routes by row. Row `r` of `nodes` is the depot, `size[r]` stops and the depot again."""

    nodes: Nodes
    size: Ints
    crew: Ints  # 0 for an empty route
    length: Floats
    load: Floats
    duration: Floats  # [route, crew - 1]


class Geography(NamedTuple):
    """What the search works out about a problem once."""

    arriving: Floats  # the transposed distances
    neighbours: Nodes  # [stop]: itself, then the usable stops nearest to it
    usable: Nodes  # the stops that some route might serve
    bulk: Floats  # [stop]: its share of a vehicle's load and time


class Aim(NamedTuple):
    """The cost to minimise: distance plus these prices, with at most `deliverymen` in all.

    With a quota, exactly that many stops are routed and the limits may be broken at a price.
    Without one, the limits hold, and a stop stays out if its prize does not pay for it.
    """

    quota: int
    deliverymen: int
    prize: Floats  # [stop]
    per_deliveryman: float
    per_overtime: float
    per_overload: float


class Counters(NamedTuple):
    """Running counts, each an array of one element so that kernels can change it."""

    touched: Ints
    waiting: Ints
    absent: Ints
    deliverymen: Ints


class State(NamedTuple):
    """The current solution, and the earlier form of the routes that this step has touched."""

    plan: Plan
    saved: Plan
    route_of: Ints  # [stop], or ABSENT
    leg: Floats  # [stop]: the distance to the next node
    is_touched: Flags  # [route]
    touched: Ints
    waiting: Ints  # the stops that this step has to place
    absent: Ints  # the usable stops on no route, as of the last accepted step
    key: Floats  # scratch, by stop
    options: Ints  # scratch, by route
    seen: Flags  # scratch, by route
    counts: Counters


def make_plan(data: Data, tours: list[Tour], rows: int) -> Plan:
    """Lay tours out in the first of `rows` rows. Their totals are left for `measure`."""
    plan = Plan(
        nodes=np.zeros((rows, len(data.demand) + 1), np.uint32),
        size=np.zeros(rows, np.int64),
        crew=np.zeros(rows, np.int64),
        length=np.zeros(rows),
        load=np.zeros(rows),
        duration=np.zeros((rows, data.max_crew)),
    )
    for route, (crew, nodes) in enumerate(tours):
        plan.nodes[route, 1 : len(nodes) + 1] = nodes
        plan.size[route], plan.crew[route] = len(nodes), crew
    return plan


def make_state(data: Data, tours: list[Tour], rows: int) -> State:
    """A state with `rows` vehicles, of which `tours` take the first."""
    nodes = len(data.demand)
    return State(
        plan=make_plan(data, tours, rows),
        saved=make_plan(data, [], rows),
        route_of=np.full(nodes, ABSENT),
        leg=np.zeros(nodes),
        is_touched=np.zeros(rows, np.bool_),
        touched=np.zeros(rows, np.int64),
        waiting=np.zeros(2 * nodes, np.int64),  # a stop that is placed and dropped enters twice
        absent=np.zeros(nodes, np.int64),
        key=np.zeros(nodes),
        options=np.zeros(rows, np.int64),
        seen=np.zeros(rows, np.bool_),
        counts=Counters(*np.zeros((len(Counters._fields), 1), np.int64)),
    )


@helper
def measure(data: Data, state: State, route: int) -> None:
    """Add up a route from scratch."""
    plan = state.plan
    stops = plan.nodes[route, : plan.size[route] + 2]
    length = travel = load = 0.0
    for position in range(1, len(stops)):
        here, there = stops[position - 1], stops[position]
        state.leg[here], state.route_of[there] = data.distance[here, there], route
        length += data.distance[here, there]
        travel += data.travel[here, there]
        load += data.demand[there]
    plan.length[route], plan.load[route] = length, load
    for mode in range(data.max_crew):
        duration = travel
        for node in stops:
            duration += data.service[node, mode]
        plan.duration[route, mode] = duration


@inline
def crew_that_fits(data: Data, plan: Plan, route: int) -> int:
    """The smallest crew with which a route is in time, or 0 if there is none."""
    for mode in range(data.max_crew):
        if plan.duration[route, mode] <= data.max_time:
            return mode + 1
    return 0


@inline
def set_crew(state: State, route: int, crew: int) -> None:
    """Change a crew, and the total with it."""
    state.counts.deliverymen[0] += crew - state.plan.crew[route]
    state.plan.crew[route] = crew


@inline
def route_cost(data: Data, aim: Aim, plan: Plan, route: int) -> float:
    """A route's part of the cost, prizes aside."""
    if not plan.size[route]:
        return 0.0
    overtime = max(0.0, plan.duration[route, plan.crew[route] - 1] - data.max_time)
    overload = max(0.0, plan.load[route] - data.capacity)
    penalty = aim.per_overtime * overtime + aim.per_overload * overload
    return plan.length[route] + aim.per_deliveryman * plan.crew[route] + penalty


@helper
def copy_route(source: Plan, target: Plan, route: int) -> None:
    """Copy a row from one plan to another."""
    for position in range(source.size[route] + 2):
        target.nodes[route, position] = source.nodes[route, position]
    target.size[route], target.crew[route] = source.size[route], source.crew[route]
    target.length[route], target.load[route] = source.length[route], source.load[route]
    for mode in range(source.duration.shape[1]):
        target.duration[route, mode] = source.duration[route, mode]


@inline
def touch(state: State, route: int) -> None:
    """Save a route before this step first changes it."""
    if not state.is_touched[route]:
        state.is_touched[route] = True
        state.touched[state.counts.touched[0]] = route
        state.counts.touched[0] += 1
        copy_route(state.plan, state.saved, route)


@inline
def enqueue(state: State, stop: int) -> None:
    """Add a stop to those that this step has to place."""
    state.route_of[stop] = ABSENT
    state.waiting[state.counts.waiting[0]] = stop
    state.counts.waiting[0] += 1


@helper
def undo(data: Data, state: State) -> None:
    """Put the touched routes back as they were."""
    plan, touched = state.plan, state.touched[: state.counts.touched[0]]
    for route in touched:
        for stop in plan.nodes[route, 1 : plan.size[route] + 1]:
            state.route_of[stop] = ABSENT
    for route in touched:
        set_crew(state, route, state.saved.crew[route])
        copy_route(state.saved, plan, route)
        for position in range(1, plan.size[route] + 1):
            stop = plan.nodes[route, position]
            state.route_of[stop] = route
            state.leg[stop] = data.distance[stop, plan.nodes[route, position + 1]]
