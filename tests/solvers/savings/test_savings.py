from itertools import product

import pytest

from tests.factories import random_problem
from tests.oracles import as_routes, fits, keep_largest, plain_sav, plain_savmd
from vrpmd.errors import InputError
from vrpmd.problem import Problem
from vrpmd.solvers.dispatch import solve


@pytest.mark.parametrize("seed", range(40))
def test_sav_is_the_plain_algorithm(seed):
    problem = random_problem(seed, 22)
    alone = {(n,): 1 for n in range(1, 23) if fits(problem, (n,), 1)}
    assert as_routes(solve(problem, "sav")) == keep_largest(problem, plain_sav(problem, alone))


@pytest.mark.parametrize("seed", range(30))
def test_savmd_is_the_plain_algorithm_under_each_reading(seed):
    problem = random_problem(seed, 18)
    for larger, onwards in product([False, True], repeat=2):
        switches = {"try_larger_crews": larger, "continue_within_fleet": onwards}
        solution = solve(problem, "savmd", settings={"savmd": switches})
        assert as_routes(solution) == plain_savmd(problem, **switches)


def test_each_switch_changes_the_result():
    def routes(fleet, **switches):
        twins = [(0, 0), (10, 0), (10, 0)]
        problem = Problem(coordinates=twins, service=30, max_time=50, fleet=fleet)
        return as_routes(solve(problem, "savmd", settings={"savmd": switches}))

    assert routes(2) == {(1,): 1, (2,): 1}
    assert routes(2, continue_within_fleet=True) == {(1, 2): 2}

    apart = Problem(coordinates=[(0, 0), (10, 0), (10, 6)], service=30, max_time=54, fleet=1)
    assert solve(apart, "savmd").served == 1
    larger = {"savmd": {"try_larger_crews": True}}
    assert as_routes(solve(apart, "savmd", settings=larger)) == {(1, 2): 3}


@pytest.mark.parametrize("section", [{"try_larger": True}, {"try_larger_crews": "false"}])
def test_bad_switches_are_refused_by_name(section):
    with pytest.raises(InputError, match=f"savmd.{next(iter(section))}"):
        solve(random_problem(0, 3), "savmd", settings={"savmd": section})
