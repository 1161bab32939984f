"""Proofs against brute force and against known solutions, and tampered ones."""

import os
from functools import cache

import numpy as np
import pytest

from tests.factories import random_problem
from tests.oracles import brute_force
from tests.solvers.bounds.plain import all_routes, profit, second_check, try_claim
from vrpmd.model.problem import Problem
from vrpmd.solvers.bounds.checking import verifier
from vrpmd.solvers.bounds.checking.proof import Branch, Claim, Cluster, Count, Leaf, Proof
from vrpmd.solvers.bounds.checking.relaxation import Relaxation
from vrpmd.solvers.bounds.checking.verifier import ProofError, cases, verify
from vrpmd.solvers.bounds.claims import Bounds, behind, tightest
from vrpmd.solvers.bounds.finding import separation, tightening, tree
from vrpmd.solvers.bounds.second_checker import RejectedError
from vrpmd.solvers.common.assemble import assemble
from vrpmd.solvers.common.interface import Result, as_data
from vrpmd.solvers.dispatch import solve

AUDITS = range(int(os.environ.get("VRPMD_AUDITS", 8)))


def test_a_claim_holds_just_beyond_the_optimum_and_never_at_it():
    proved = asked = 0
    for seed in range(18):
        problem = random_problem(seed, 5 + seed % 2)
        data, (unserved, vehicles, staff, _) = as_data(problem), brute_force(problem)
        served, routes = -unserved, all_routes(problem)
        assert not try_claim(data, served, vehicles, staff).proved
        beyond = (served + 1, data.fleet, 3 * data.fleet), (served, vehicles - 1, 3 * vehicles - 3)
        for claim in (*beyond, (served, vehicles, staff - 1)) if served else ():
            result = try_claim(data, *claim)
            assert result.against is None
            asked, proved = asked + 1, proved + result.proved
            if result.proved:
                verify(data, result.proof)
                second_check(problem, result.proof)
            for path, leaf in cases(result.proof)[0]:
                prices = verifier.resolved(Relaxation(data), result.proof, path, leaf)
                assert all((profit(prices, *route) or 0) <= 0 for route in routes)
    assert proved > 0.8 * asked


def test_the_bounds_of_a_poor_solution_leave_room_for_the_optimum():
    for seed in range(6):
        problem = random_problem(seed, 6)
        data, (unserved, vehicles, staff, _) = as_data(problem), brute_force(problem)
        poor = solve(problem, "sav")
        bounds = tightest(data, poor, lambda claim, data=data: try_claim(data, *claim).proved)
        assert bounds.served >= -unserved
        assert bounds.vehicles <= vehicles
        assert bounds.deliverymen <= staff or poor.vehicles < vehicles


@pytest.mark.slow
@pytest.mark.parametrize("seed", AUDITS)
def test_a_known_solution_cannot_be_refuted(seed, monkeypatch):
    """The search is kept from seeing solutions, so that it cuts and branches all round this one."""
    stops = 20 + seed * 7 % 26
    fleet = stops if seed % 2 else stops // 7
    problem = random_problem(seed, stops, fleet=fleet, capacity=20 + seed % 5 * 10)
    data, known = as_data(problem), solve(problem, iterations=5000)
    for module, name in ((tree, "rounded"), (tree, "dive"), (tightening, "rounded")):
        monkeypatch.setattr(module, name, lambda *_: None)
    assert not try_claim(data, known.served, known.vehicles, known.deliverymen, seconds=1).proved


@cache
def rings():
    """Two rings of five, where a vehicle serves two neighbours: five are enough only in halves."""
    travel = np.full((11, 11), 9.0)
    travel[0] = travel[:, 0] = 4
    for stop in range(10):
        neighbour = stop // 5 * 5 + (stop + 1) % 5
        travel[stop + 1, neighbour + 1] = travel[neighbour + 1, stop + 1] = 2
    np.fill_diagonal(travel, 0)
    problem = Problem(distance=travel, max_time=10, max_crew=1)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(separation, "clusters", lambda *_: [])
        return problem, try_claim(as_data(problem), 10, 5, 5)


def test_a_claim_that_takes_branches_is_proved_and_a_false_one_yields_a_solution():
    problem, result = rings()
    assert result.proved
    assert isinstance(result.proof.steps[0], Branch)
    verify(as_data(problem), result.proof)
    second_check(problem, result.proof)
    against = try_claim(as_data(problem), 10, 6, 6).against
    assert assemble(problem, Result(against), "").objective[:3] == (-10, 6, 6)


def test_an_attempt_goes_on_from_any_step_and_proves_nothing_without_time():
    problem, result = rings()
    for length in range(len(result.proof.steps)):
        begun = result.proof.model_copy(update={"steps": result.proof.steps[:length]})
        assert tree.attempt(as_data(problem), begun, [], 0) == (begun, False, None)
        finished = tree.attempt(as_data(problem), begun, [], 60).proof
        assert finished.steps[:length] == begun.steps
        verify(as_data(problem), finished)


def last_leaf(**changes):
    return lambda p: {"steps": (*p.steps[:-1], p.steps[-1].model_copy(update=changes))}


def first_branch(**count):
    return lambda p: {"steps": (Branch(count=Count(of="visits", **count), at=0), *p.steps[1:])}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda p: {"claim": Claim(10, 6, 6)}, "worth no more"),
        (lambda p: {"claim": Claim(11, 5, 5)}, "more stops than"),
        (lambda p: {"steps": ()}, "do not rule it out"),
        (lambda p: {"steps": p.steps[:-1]}, "1 of its cases are left open"),
        (lambda p: {"steps": (*p.steps, p.steps[-1])}, "after its last case"),
        (lambda p: {"steps": p.steps[-1:]}, "one per branch"),
        (last_leaf(vehicle=0, deliveryman=0), "collects more than its price"),
        (last_leaf(distance=1.0), "prices distance"),
        (last_leaf(worth=(1,)), "one price per stop"),
        (last_leaf(cuts=((99, 1),)), "not listed"),
        (first_branch(nodes=(11,)), "more stops than"),
        (first_branch(nodes=(1,), crew=2), "larger crew"),
    ],
)
def test_a_tampered_proof_fails(change, message):
    problem, result = rings()
    tampered = result.proof.model_copy(update=change(result.proof))
    with pytest.raises(ProofError, match=message):
        verify(as_data(problem), tampered)
    with pytest.raises(RejectedError):
        second_check(problem, tampered)


def test_a_cluster_is_refused_where_stops_may_go_unserved():
    leaf = Leaf(worth=(0,) * 10, vehicle=1, deliveryman=0, cuts=((0, 1),))
    proof = Proof(format=1, claim=Claim(1, 1, 1), cuts=(Cluster(cluster=(1,)),), steps=(leaf,))
    with pytest.raises(ProofError, match="may go unserved"):
        verify(as_data(rings()[0]), proof)
    with pytest.raises(RejectedError, match="need not be entered"):
        second_check(rings()[0], proof)


def test_a_bound_that_goes_without_saying_claims_nothing():
    problem = Problem(coordinates=[(0, 0), (1, 0)])
    assert behind(as_data(problem), solve(problem, "sav"), Bounds(1, 1, 1)) == {}
