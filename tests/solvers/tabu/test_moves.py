"""The search, one iteration at a time, against a list of every move."""

from itertools import pairwise, permutations

import numpy as np
import pytest

from tests.factories import random_problem
from tests.oracles import fits, length
from vrpmd.solvers.common.interface import as_data
from vrpmd.solvers.savings.savmd import construct
from vrpmd.solvers.savings.switches import Switches
from vrpmd.solvers.tabu.search import Span, make_memory, run_stage
from vrpmd.solvers.tabu.state import (
    CREW_REDUCTION,
    DISTANCE_REDUCTION,
    ROUTE_REDUCTION,
    make_costs,
    make_state,
    read_tours,
)

TENURE = 3


def inserted(route, node):
    return [[*route[:p], node, *route[p:]] for p in range(len(route) + 1)]


def without(route, *nodes):
    return [node for node in route if node not in nodes]


def neighbours(a, b):
    """(operator, new a, new b) for the four operators."""
    for u in a:
        yield from ((0, without(a, u), new) for new in inserted(b, u))
        for w in without(a, u):
            twice = (new for once in inserted(b, u) for new in inserted(once, w))
            yield from ((1, without(a, u, w), new) for new in twice)
        for v in b:
            new_a, new_b = [v if n == u else n for n in a], [u if n == v else n for n in b]
            if len(a) + len(b) > 2:
                yield 2, new_a, new_b
            for w in without(a, u) if len(a) + len(b) > 3 else []:
                yield from ((3, without(new_a, w), new) for new in inserted(new_b, w))


def arcs(tours):
    return {arc for _, nodes in tours for arc in pairwise([0, *nodes, 0])}


def feasible_moves(problem, rules, tours):
    for a, b in permutations(tours, 2):
        for operator, *new in neighbours(a[1], b[1]):
            result = [tour for tour in tours if tour not in (a, b)]
            for (crew, _), nodes in zip((a, b), new, strict=True):
                if nodes and not fits(problem, nodes, crew):
                    break
                while rules.trim_crews and crew > 1 and fits(problem, nodes, crew - 1):
                    crew -= 1
                result += [(crew, nodes)] if nodes else []
            else:
                yield operator, result


def merit(problem, rules, tours):
    sizes = [len(nodes) for _, nodes in tours]
    return (
        len(tours),
        min(sizes) - max(sizes) if rules.spread_first else 0,
        sum(crew for crew, _ in tours),
        sum(length(problem.distance, nodes) for _, nodes in tours),
    )


@pytest.mark.parametrize("rules", [ROUTE_REDUCTION, CREW_REDUCTION, DISTANCE_REDUCTION])
@pytest.mark.parametrize("seed", range(24))
def test_each_iteration_makes_the_best_admissible_move(seed, rules):
    problem = random_problem(seed, 11, fleet=4)
    data, rng = as_data(problem), np.random.default_rng(seed)
    tours = construct(data, Switches())
    state = make_state(
        data, rules, tours, (make_costs(data.distance, 4), make_costs(data.travel, 4))
    )
    memory = make_memory(state, TENURE)
    changed = []
    for iteration in range(1, 16):
        tolerances = tuple(rng.integers(0, 6, 4).tolist())
        tabu, before = set().union(*changed[-TENURE:]), arcs(tours)
        feasible = list(feasible_moves(problem, rules, tours))
        admissible = [
            result
            for operator, result in feasible
            if len(tabu & (before ^ arcs(result))) <= tolerances[operator]
        ]

        *_, stuck = run_stage(state, memory, Span(iteration, iteration, tolerances, False))

        previous, tours = tours, read_tours(state.plan)
        if admissible:
            assert sorted(tours) in [sorted(result) for result in admissible]
            best = min(merit(problem, rules, result) for result in admissible)
            assert merit(problem, rules, tours) == pytest.approx(best)
        else:
            assert tours == previous
        assert stuck == (not feasible)
        changed.append(before ^ arcs(tours))
