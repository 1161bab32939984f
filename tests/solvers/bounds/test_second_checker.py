"""The second checker on its own. The other tests of this folder hold it against the first."""

import ast
import subprocess
import sys
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from tests.factories import random_problem
from tests.solvers.bounds.plain import all_routes, profit, second_check, try_claim
from tests.solvers.bounds.test_pricing import STOPS, random_prices
from tests.solvers.bounds.test_proofs import rings
from vrpmd import Problem
from vrpmd.formats.write.vrplib import dumps
from vrpmd.solvers.bounds import second_checker
from vrpmd.solvers.bounds.checking.proof import Claim, Cluster, Leaf, Proof
from vrpmd.solvers.bounds.checking.relaxation import Relaxation
from vrpmd.solvers.common.interface import as_data

SCRIPT = Path(second_checker.__file__)


def test_it_imports_only_the_standard_library():
    nodes = list(ast.walk(ast.parse(SCRIPT.read_text(), feature_version=(3, 9))))
    modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    modules += [name.name for node in nodes if isinstance(node, ast.Import) for name in node.names]
    assert {name.partition(".")[0] for name in modules} <= sys.stdlib_module_names


@pytest.mark.parametrize("seed", range(12))
def test_its_labelling_finds_the_best_of_all_routes(seed):
    """With all stops remembered nothing is relaxed, and the outlook has no unit to spare."""
    problem = random_problem(seed, STOPS)
    instance, routes = second_checker.Instance(dumps(problem)), all_routes(problem)
    for draw, crew in product(range(2), instance.crews):
        prices = random_prices(Relaxation(as_data(problem)), 2 * seed + draw, [])._replace(
            deliveryman=0
        )
        profits = [profit(prices, crew, route) for size, route in routes if size == crew]
        most = max((int(value) for value in profits if value is not None), default=None)
        rows = [
            ((r.count_.model_dump(), int(r.sign), int(r.bound)), int(p)) for r, p in prices.rows
        ]
        triples = [(cut.model_dump(mode="json"), int(price)) for cut, price in prices.triples]
        leaf = {"worth": prices.worth[1:].tolist(), "weighs": True}
        arcs = second_checker.arcs_for(instance, crew, leaf, rows)
        best = most and most * second_checker.FINE
        wanted = second_checker.outlook(instance, arcs, (best or 0) - 1, np.inf)
        paths = second_checker.paths(instance, arcs, [-1] * (STOPS + 1), triples, wanted, np.inf)
        assert max((gain for _, node, gain in paths if node == 0), default=None) == best


def test_a_cluster_counts_the_routes_that_its_demand_takes():
    """No two of these stops fit one vehicle, which the leaf knows by its cut alone."""
    problem = Problem(coordinates=[(0, 0), (1, 0), (0, 1), (1, 1)], demand=[0, 2, 2, 2], capacity=3)
    leaf = Leaf(worth=(0, 0, 0), vehicle=1, deliveryman=0, cuts=((0, 1),))
    proof = Proof(format=1, claim=Claim(3, 2, 6), cuts=(Cluster(cluster=(1, 2, 3)),), steps=(leaf,))
    second_check(problem, proof)
    with pytest.raises(second_checker.RejectedError, match="worth no more"):
        second_check(problem, proof.model_copy(update={"claim": Claim(3, 3, 3)}))
    cheaper = leaf.model_copy(update={"vehicle": 0})
    with pytest.raises(second_checker.RejectedError, match="collects more"):
        second_check(problem, proof.model_copy(update={"steps": (cheaper,)}))


def test_it_runs_without_the_package_and_says_what_it_found(tmp_path):
    problem, attempt = rings()
    (tmp_path / "Rings.vrp").write_text(dumps(problem))
    (folder := tmp_path / "Rings.0123").mkdir()
    texts = {
        "true": attempt.proof.model_dump_json(),
        "false": attempt.proof.model_dump_json().replace("[10,5,5]", "[10,6,6]"),
        "counted": try_claim(as_data(problem), 10, 1, 1).proof.model_dump_json(),
        "cut": attempt.proof.model_dump_json()[:-9],
    }
    for name, text in texts.items():
        (folder / name).write_text(text)

    def run(*arguments):
        command = [sys.executable, "-I", "-S", SCRIPT, tmp_path, *arguments]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        assert not done.stderr
        return done.returncode, done.stdout

    status, said = run("true", "counted")
    assert (status, "2 of 2 proofs are confirmed" in said) == (0, True)
    assert "no solution serves 10 with 5 vehicles and 5 deliverymen" in said
    assert run("true", "--seconds", "0")[0] == 3
    status, said = run("true", "false", "cut", "absent")
    assert (status, said.count("rejected"), said.count("cannot be read")) == (1, 3, 2)
