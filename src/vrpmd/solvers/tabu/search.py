"""One application of the tabu search (Figure 5), followed by 2-opt on its best solution."""

import time
from copy import deepcopy
from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Nodes
from vrpmd.solvers.common.interface import Tour
from vrpmd.solvers.runtime.jit import helper, kernel
from vrpmd.solvers.tabu.moves import apply
from vrpmd.solvers.tabu.params import TabuParams
from vrpmd.solvers.tabu.selection import Classes, Tolerances, forget, make_classes, select
from vrpmd.solvers.tabu.stages import Stage, react
from vrpmd.solvers.tabu.state import SHORTER, Plan, State, read_tours
from vrpmd.solvers.tabu.tabu_list import TabuList, expire, make_tabu_list
from vrpmd.solvers.tabu.two_opt import two_opt


class Outcome(NamedTuple):
    """What an application found."""

    tours: list[Tour]  # its best solution
    found_at: float | None  # the process time at which that appeared, if it is new
    samples: list[list[Tour]]  # solutions passed at evenly spaced iterations
    iterations: int


class Memory(NamedTuple):
    """What lasts from one stage to the next."""

    tabu: TabuList
    classes: Classes
    best: Plan
    trial: Nodes


class Span(NamedTuple):
    """The iterations of one stage."""

    first: int
    last: int
    tolerances: Tolerances
    ends_at_local_optimum: bool


def make_memory(state: State, tenure: int) -> Memory:
    """The memory of a search that has not moved yet."""
    routes, width = state.plan.nodes.shape
    return Memory(
        tabu=make_tabu_list(len(state.data.demand), tenure),
        classes=make_classes(routes),
        best=deepcopy(state.plan),
        trial=np.zeros((2, width), np.uint32),
    )


def search(state: State, params: TabuParams, deadline: float) -> Outcome:
    """Search until the iterations are spent, no move is feasible or `perf_counter` passes."""
    memory = make_memory(state, params.tenure)
    history: list[Stage] = []
    samples: list[list[Tour]] = []
    done, found_at, stuck = 0, None, False
    span = Span(1, params.iterations, params.standard, True)
    while done < params.iterations and not stuck and time.perf_counter() < deadline:
        steps, total_cost, improved, stuck = run_stage(state, memory, span)
        done += steps
        if improved:
            found_at = time.process_time()
        if done * params.insertion_trials // params.iterations > len(samples):
            samples.append(read_tours(state.plan))
        history.append(Stage(total_cost / (steps + 1), improved))
        setting = react(params, history)
        length = max(1, round(setting.sigma * params.horizon))
        span = Span(done + 1, min(done + length, params.iterations), setting.tolerances, False)

    tours = read_tours(memory.best)
    polished = [two_opt(state.data, tour) for tour in tours]
    return Outcome(polished, time.process_time() if polished != tours else found_at, samples, done)


@kernel
def run_stage(state: State, memory: Memory, span: Span) -> tuple[int, int, bool, bool]:
    """Make the iterations of a stage.

    Returns their number, the summed cost of the solutions seen (the starting one too), whether
    the best solution improved, and whether no move is feasible.
    """
    plan = state.plan
    if span.first == 1:
        for route in range(len(plan.size)):
            forget(plan, memory.classes, route)
    total_cost, improved = _smallest_route(plan), False
    for iteration in range(span.first, span.last + 1):
        expire(memory.tabu, iteration)
        found = select(state, memory.classes, memory.tabu.weight, span.tolerances)
        if found.floor == np.inf or (span.ends_at_local_optimum and found.cost > -SHORTER):
            return iteration - span.first, total_cost, improved, found.floor == np.inf
        # When every feasible move is tabu, the iteration passes and tenures run down.
        if found.cost < np.inf:
            apply(state, memory.tabu, found.move, iteration, memory.trial)
            forget(plan, memory.classes, found.move.a)
            forget(plan, memory.classes, found.move.b)
            if _totals(plan, SHORTER) < _totals(memory.best, 0.0):
                _copy(plan, memory.best)
                improved = True
        total_cost += _smallest_route(plan)
    return span.last - span.first + 1, total_cost, improved, False


@helper
def _smallest_route(plan: Plan) -> int:
    smallest = plan.nodes.shape[1]
    for size in plan.size:
        if size:
            smallest = min(smallest, size)
    return int(smallest)


@helper
def _totals(plan: Plan, margin: float) -> tuple[int, int, float]:
    vehicles, deliverymen, distance = 0, 0, margin
    for route in range(len(plan.size)):
        vehicles += plan.size[route] > 0
        deliverymen += plan.crew[route]
        distance += plan.length[route]
    return vehicles, deliverymen, distance


@helper
def _copy(plan: Plan, best: Plan) -> None:
    """Copy what `_totals` and `read_tours` look at."""
    for route in range(len(plan.size)):
        best.size[route], best.crew[route] = plan.size[route], plan.crew[route]
        best.length[route] = plan.length[route]
        for position in range(plan.size[route] + 2):
            best.nodes[route, position] = plan.nodes[route, position]
