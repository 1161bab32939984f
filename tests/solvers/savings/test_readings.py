from itertools import product

import pytest

from tests.factories import random_problem
from tests.oracles import as_routes, fits
from vrpmd import Problem, solve
from vrpmd.solvers.common.interface import as_data
from vrpmd.solvers.savings.readings import VERSIONS, Reading, construct, sorted_pairs
from vrpmd.solvers.savings.switches import Switches


def routes(problem, reading, order=None, add_crew=True):
    data = as_data(problem)
    tours = construct(data, sorted_pairs(data, order), reading, add_crew)
    return {tuple(nodes): crew for crew, nodes in tours}


@pytest.mark.parametrize("seed", range(9))
def test_the_quick_algorithms_give_the_plain_ones_result_on_larger_problems(seed):
    problem = random_problem(seed, 120, fleet=12)
    assert routes(problem, Reading(), add_crew=False) == as_routes(solve(problem, "sav"))
    for switches in (Switches(*values) for values in product([False, True], repeat=4)):
        quick = solve(problem, "savmd", settings={"savmd": vars(switches)})
        assert routes(problem, Reading(switches=switches)) == as_routes(quick)


@pytest.mark.parametrize("version", VERSIONS)
def test_every_version_gives_feasible_routes(version):
    for seed in range(20):
        problem = random_problem(seed, 25)
        for one_join in (False, True):
            found = routes(problem, Reading(version, Switches(True, True, one_join)), order=seed)
            assert all(fits(problem, nodes, crew) for nodes, crew in found.items())


def test_the_versions_differ_as_described():
    # Savings by rank: 1-2, 3-4, 1-3, and then the rest.
    between = [[0, 1, 4, 9], [1, 0, 9, 9], [4, 9, 0, 2], [9, 9, 2, 0]]
    distance = [[0, 10, 10, 10, 10], *([10, *row] for row in between)]

    def plan(version, capacity):
        return set(
            routes(Problem(distance=distance, demand=1, capacity=capacity), Reading(version))
        )

    assert plan("parallel", 4) == {(1, 2, 3, 4)}
    assert plan("reversing", 4) == {(2, 1, 3, 4)}
    assert plan("parallel", 3) == {(1, 2), (3, 4)}
    assert plan("sequential", 3) == {(3, 1, 2), (4,)}


def test_a_seed_reorders_equal_savings_only():
    data = as_data(random_problem(1, 20))
    orders = [sorted_pairs(data, seed) for seed in (None, 1, 1, 2)]
    assert [(order == orders[1]).all() for order in orders] == [False, True, True, False]
    for i, j in (order.T for order in orders):
        savings = data.distance[i, 0] + data.distance[0, j] - data.distance[i, j]
        assert (savings[:-1] >= savings[1:] - 1e-9).all()
