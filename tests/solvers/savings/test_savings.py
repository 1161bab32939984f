from itertools import product

import pytest

from tests.factories import random_problem
from tests.oracles import as_routes, fits, keep_largest, plain_sav, plain_savmd
from vrpmd.errors import InputError
from vrpmd.model.problem import Problem
from vrpmd.solvers.dispatch import solve
from vrpmd.solvers.savings.switches import Switches


def savmd_routes(problem, **switches):
    return as_routes(solve(problem, "savmd", settings={"savmd": switches}))


@pytest.mark.parametrize("seed", range(40))
def test_sav_is_the_plain_algorithm(seed):
    problem = random_problem(seed, 22)
    alone = {(n,): 1 for n in range(1, 23) if fits(problem, (n,), 1)}
    assert as_routes(solve(problem, "sav")) == keep_largest(problem, plain_sav(problem, alone))


@pytest.mark.parametrize("seed", range(30))
def test_savmd_is_the_plain_algorithm_under_each_reading(seed):
    problem = random_problem(seed, 18)
    for larger, onwards, one_join in product([False, True], repeat=3):
        switches = vars(Switches(larger, onwards, one_join, first_round=seed % 2 == 0))
        assert savmd_routes(problem, **switches) == plain_savmd(problem, **switches)


def test_each_switch_changes_the_result():
    twins = Problem(coordinates=[(0, 0), (10, 0), (10, 0)], service=30, max_time=50, fleet=2)
    assert savmd_routes(twins) == {(1,): 1, (2,): 1}
    assert savmd_routes(twins, continue_within_fleet=True) == {(1, 2): 2}

    apart = Problem(coordinates=[(0, 0), (10, 0), (10, 6)], service=30, max_time=54, fleet=1)
    assert solve(apart, "savmd").served == 1
    assert savmd_routes(apart, try_larger_crews=True) == {(1, 2): 3}


def test_under_one_join_a_deliveryman_buys_a_single_join():
    # One deliveryman has time for one stop, two for three stops, and three for four.
    triplets = Problem(coordinates=[(0, 0), *[(10, 0)] * 3], service=20, max_time=50, fleet=1)
    assert savmd_routes(triplets) == {(1, 2, 3): 2}
    assert savmd_routes(triplets, one_join=True) == {(1, 2, 3): 3}


def test_under_one_join_the_partners_larger_crew_does_not_count():
    # As above, and then stop 4 offers a crew of two to a route whose three would have time for it.
    four = Problem(coordinates=[(0, 0), *[(10, 0)] * 4], service=20, max_time=50, fleet=1)
    assert savmd_routes(four) == {(1, 2, 3, 4): 3}
    assert savmd_routes(four, one_join=True) == {(1, 2, 3): 3}


def test_first_round_is_one_round_and_no_more():
    two_pairs = [(0, 0), (10, 0), (10, 0), (-10, 0), (-10, 0)]
    problem = Problem(coordinates=two_pairs, service=30, max_time=50, fleet=4)
    assert len(savmd_routes(problem)) == 4
    assert savmd_routes(problem, first_round=True) == {(1, 2): 2, (3,): 1, (4,): 1}


@pytest.mark.parametrize("section", [{"try_larger": True}, {"try_larger_crews": "false"}])
def test_bad_switches_are_refused_by_name(section):
    with pytest.raises(InputError, match=f"savmd.{next(iter(section))}"):
        solve(random_problem(0, 3), "savmd", settings={"savmd": section})
