"""Bounds on distance, against brute force and known solutions."""

import pytest

from tests.factories import random_problem
from tests.oracles import brute_force, length
from tests.solvers.bounds.plain import all_routes, profit, second_check
from vrpmd.solvers.bounds.checking.proof import Claim
from vrpmd.solvers.bounds.checking.relaxation import Relaxation
from vrpmd.solvers.bounds.checking.verifier import ProofError, cases, given, resolved, verify
from vrpmd.solvers.bounds.claims import counts_of
from vrpmd.solvers.bounds.finding import distance, tightening, tree
from vrpmd.solvers.bounds.finding.distance import no_distance, raise_bound
from vrpmd.solvers.bounds.second_checker import RejectedError
from vrpmd.solvers.common.interface import as_data, objective
from vrpmd.solvers.dispatch import solve


def optimum(seed):
    problem = random_problem(seed, 5 + seed % 2)
    unserved, vehicles, staff, shortest = brute_force(problem)
    return problem, as_data(problem), Claim(-unserved, vehicles, staff), shortest


@pytest.mark.parametrize("seed", range(10))
def test_a_bound_comes_up_to_the_optimum_and_no_checker_lets_it_pass(seed):
    problem, data, claim, shortest = optimum(seed)
    proof, proved, against = raise_bound(data, no_distance(data, claim), [], 0.9999 * shortest, 60)
    assert against is None
    assert proved or seed % 3 == 2  # whose matrix differs by direction
    assert 0 < proof.distance < shortest
    verify(data, proof)
    second_check(problem, proof)
    for path, leaf in cases(proof, given(proof, 3))[0]:
        prices = resolved(Relaxation(data), proof, path, leaf)
        for crew, route in all_routes(problem):
            assert (profit(prices, crew, route, length(data.distance, route)) or 0) <= 0
    false = proof.model_copy(update={"distance": shortest})
    with pytest.raises(ProofError, match="worth no more"):
        verify(data, false)
    with pytest.raises(RejectedError, match="worth no more"):
        second_check(problem, false)


@pytest.mark.parametrize("seed", [0, 3, 6])
def test_a_target_beyond_the_optimum_yields_a_solution_within_it(seed):
    _, data, claim, shortest = optimum(seed)
    attempt = raise_bound(data, no_distance(data, claim), [], 1.02 * shortest, 60)
    assert not attempt.proved
    assert objective(data, attempt.against)[3] < 1.021 * shortest


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 3, 6, 9])
def test_every_kept_proof_holds_and_none_passes_a_known_solution(seed, monkeypatch):
    """The search is kept from seeing solutions. A second attempt goes on from the first."""
    problem = random_problem(seed, 18 + seed, fleet=20 if seed % 2 else 3)
    data, known = as_data(problem), solve(problem, iterations=5000)
    for module, name in (tree, "dive"), *((m, "rounded") for m in (distance, tree, tightening)):
        monkeypatch.setattr(module, name, lambda *_: None)
    kept = [no_distance(data, counts_of(known))]
    for share in (0.99, 1.05):
        raise_bound(data, kept[-1], [], share * known.distance, 3, kept.append)
    bounds = [proof.distance for proof in kept]
    assert bounds == sorted(set(bounds))
    assert 0 < bounds[-1] < known.distance
    for proof in kept[1:]:
        verify(data, proof)
