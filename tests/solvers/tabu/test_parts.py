from itertools import combinations

import pytest

from tests.factories import random_problem
from tests.oracles import fits, length
from vrpmd.model.problem import Problem
from vrpmd.solvers.common.interface import Tour, as_data
from vrpmd.solvers.tabu.cheapest_insertion import insert_unserved
from vrpmd.solvers.tabu.params import TabuParams
from vrpmd.solvers.tabu.stages import Stage, react
from vrpmd.solvers.tabu.two_opt import two_opt

PARAMS = TabuParams(
    stagnation={"tolerances": [0] * 4, "sigma": 1},
    descent={"tolerances": [5] * 4, "sigma": 1},
    improvement={"tolerances": [6] * 4, "sigma": 1},
)


@pytest.mark.parametrize(
    ("cost", "improved", "setting"),
    [
        (100.5, False, PARAMS.stagnation),
        (99.0, False, PARAMS.stagnation),
        (90.0, False, PARAMS.descent),
        (105.0, False, PARAMS.ascent[0]),
        (120.0, False, PARAMS.ascent[1]),
        (200.0, False, PARAMS.ascent[2]),
        (100.0, True, PARAMS.improvement),
    ],
)
def test_stages_react_to_the_trajectory(cost, improved, setting):
    assert react(PARAMS, [Stage(100.0, False), Stage(cost, improved)]) == setting


def test_the_second_stage_and_a_fixed_search_use_the_standard_tolerances():
    assert react(PARAMS, [Stage(5.0, True)]).tolerances == PARAMS.standard
    fixed = TabuParams(adaptive=False)
    assert react(fixed, [Stage(5.0, True)] * 3).tolerances == fixed.standard


@pytest.mark.parametrize("seed", range(12))
def test_two_opt_ends_where_no_feasible_reversal_is_shorter(seed):
    start = list(range(1, 10))
    loose = random_problem(seed, 9)
    limit = length(loose.travel_time, start) + loose.service[:, 0].sum()
    problem = random_problem(seed, 9, capacity=None, max_time=limit)

    nodes = two_opt(as_data(problem), Tour(1, start)).nodes

    assert sorted(nodes) == start
    assert fits(problem, nodes, 1)
    for i, k in combinations(range(10), 2):
        other = nodes[:i] + nodes[i:k][::-1] + nodes[k:]
        shorter = length(problem.distance, other) < length(problem.distance, nodes) - 1e-6
        assert not (shorter and fits(problem, other, 1))


def test_a_new_route_starts_from_the_farthest_stop():
    problem = Problem(coordinates=[(0, 0), (1, 0), (9, 0), (5, 0)], demand=1, capacity=1, fleet=1)
    assert insert_unserved(as_data(problem), []) == [Tour(1, [2])]


def test_insertion_takes_the_least_detour_and_grows_the_crew_for_it():
    points = [(0, 0), (10, 0), (5, 4), (5, 1)]
    problem = Problem(coordinates=points, service=30, max_time=51, fleet=1, max_crew=2)
    assert insert_unserved(as_data(problem), [Tour(1, [1])]) == [Tour(2, [3, 1])]
