"""Numbers so large that a careless sum would overflow or lose a feasible route."""

import math

import numpy as np
import pytest

from tests.solvers.bounds.plain import second_check
from vrpmd import Problem, Route, Solution, check
from vrpmd.model.measuring import measured
from vrpmd.solvers.bounds.checking.outlook import with_outlook
from vrpmd.solvers.bounds.checking.proof import HIGHEST_PRICE, Claim, Leaf, Proof, Triple
from vrpmd.solvers.bounds.checking.relaxation import Relaxation
from vrpmd.solvers.bounds.checking.verifier import ProofError, resolved, verify
from vrpmd.solvers.bounds.relations import is_looser
from vrpmd.solvers.bounds.second_checker import RejectedError
from vrpmd.solvers.common.interface import as_data


def is_feasible(problem, *stops):
    solution: Solution = measured(problem, [Route(crew=1, stops=stops)])
    return not check(problem, solution)


def both_refuse(problem, proof):
    with pytest.raises(ProofError):
        verify(as_data(problem), proof)
    with pytest.raises(RejectedError):
        second_check(problem, proof)


@pytest.mark.parametrize("heavy", [1.1e11, 1.3e11, 1e15])
def test_a_stop_far_too_heavy_overflows_nothing_and_hides_no_route(heavy):
    points = [(0, 0), (1, 0), (0, 1), (1, 1)]
    problem = Problem(
        coordinates=points, demand=[0, 0, 1, heavy], capacity=1, max_time=9, max_crew=1
    )
    assert is_feasible(problem, 1, 2)
    leaf = Leaf(worth=(60_000_000,) * 3, vehicle=HIGHEST_PRICE, deliveryman=0, weighs=True)
    proof = Proof(format=1, claim=Claim(2, 1, 1), steps=(leaf,))
    both_refuse(problem, proof)

    relaxation = Relaxation(as_data(problem))
    [(_, network)] = relaxation.networks(resolved(relaxation, proof, (), leaf))
    outlook = with_outlook(network, relaxation.least_barred, relaxation.space).outlook
    assert 0 < outlook.gain.max() <= 2 * sum(leaf.worth)


def test_a_trip_that_just_fits_a_long_day_is_counted():
    travel = [[0, 14693817.0], [7612308.6, 0]]
    problem = Problem(distance=travel, service=[0, 7047355.6], max_time=29353481.2, max_crew=1)
    assert is_feasible(problem, 1)
    both_refuse(problem, Proof(format=1, claim=Claim(1, 1, 1)))


def test_a_load_that_just_fits_one_problem_is_not_taken_to_fit_another():
    rng, wrong_without_margin = np.random.default_rng(0), 0
    for _ in range(200):
        demand, points = np.r_[0, rng.uniform(1e8, 1e9, 3).round(1)], np.zeros((4, 2))
        tight = Problem(coordinates=points, demand=demand, capacity=math.fsum(demand[:3]))
        more = demand * rng.uniform(1, 3)
        for capacity in (max(more[1:] / demand[1:]) * tight.capacity, more.sum()):
            loose = Problem(coordinates=points, demand=more, capacity=capacity)
            if not is_feasible(loose, 1, 2):
                wrong_without_margin += 1
                assert not is_looser(as_data(loose), as_data(tight))
    assert wrong_without_margin


def test_a_sum_that_numpy_rounds_down_does_not_pass_for_all_that_fits():
    demand, points = [0, 1e15, 0.06, 0.06, 0.06], np.zeros((5, 2))
    loose = Problem(coordinates=points, demand=demand, capacity=1e15)
    assert not is_feasible(loose, 1, 2, 3, 4)
    assert not is_looser(as_data(loose), as_data(Problem(coordinates=points)))


def test_prices_that_could_overflow_are_refused():
    problem = Problem(coordinates=[(0, 0), (1, 0), (0, 1), (1, 1)])
    leaf = Leaf(worth=(1, 1, 1), vehicle=0, deliveryman=0, cuts=((0, HIGHEST_PRICE),) * 99)
    proof = Proof(
        format=1, claim=Claim(3, 10**30, 10**30), cuts=(Triple(triple=(1, 2, 3)),), steps=(leaf,)
    )
    with pytest.raises(ProofError, match="too high to add up"):
        verify(as_data(problem), proof)
    both_refuse(problem, proof.model_copy(update={"steps": ()}))
