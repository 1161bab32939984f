"""The exported model, solved by CBC, which shares no code with HiGHS."""

import re
import subprocess

import numpy as np
import pulp
import pytest

from tests.factories import random_problem
from tests.oracles import brute_force
from tests.solvers.mip.problems import UNITS, rescaled, ring, with_missing_roads
from vrpmd.errors import InputError
from vrpmd.model.problem import Problem
from vrpmd.solvers.mip.export import export_model


@pytest.fixture(params=["model.lp", "model.mps"])
def path(request, tmp_path):
    return tmp_path / request.param


def cbc_optimum(problem, path):
    """The four objectives of CBC's solution, whose value must be what the file's head says."""
    export_model(problem, path)
    answer = path.with_suffix(".txt")
    command = [pulp.PULP_CBC_CMD.pulp_cbc_path, path, "ratio", "0", "solve", "solution", answer]
    subprocess.run(command, check=True, capture_output=True, timeout=60)
    verdict, *rows = (line.split() for line in answer.read_text().splitlines())
    assert verdict[0] == "Optimal"
    driven = {name: float(x) for _, name, x, _ in rows if name[0] == "x" and float(x) > 1e-6}
    assert list(driven.values()) == pytest.approx([1] * len(driven))
    arcs = [tuple(map(int, name.split("_")[1:])) for name in driven]
    crews = [crew for i, _, crew in arcs if i == 0]
    distance = sum(problem.distance[i, j] for i, j, _ in arcs)
    found = (len(crews) - len(arcs), len(crews), sum(crews), distance)

    head = " ".join(path.read_text().splitlines()[:2])
    *weights, unit, _, _ = map(float, re.findall(r"\d[\d.e+-]*", head))
    assert float(verdict[-1]) == pytest.approx(np.dot([*weights, 1 / unit], found), abs=1e-3)
    return found


@pytest.mark.parametrize("units", [(1, 1, 1), *UNITS])
def test_cbc_finds_the_lexicographic_optimum_in_any_units(path, units):
    problem = random_problem(2, 4)
    *counts, distance = brute_force(problem)
    found = cbc_optimum(rescaled(problem, *units), path)
    assert found == pytest.approx((*counts, distance * units[0]), abs=0)


@pytest.mark.parametrize("seed", range(4))
def test_cbc_takes_no_missing_road(path, seed):
    problem, twin = with_missing_roads(seed, 4)
    assert cbc_optimum(problem, path) == pytest.approx(brute_force(twin))


def test_a_missing_road_has_no_variable_and_no_weight(path):
    assert cbc_optimum(ring([3, 4, 5, 6]), path) == (-3, 1, 1, 18)
    text = path.read_text()
    assert set(re.findall(r"\bx_(\d_\d)", text)) == {"0_1", "1_2", "2_3", "3_0"}
    assert "+ 25 deliverymen" in text  # 4 + 5 + 6, three departures of 3, and 1


@pytest.mark.parametrize(
    ("problem", "best"),
    [
        (
            Problem(coordinates=[(0, 0), (3, 4), (1, 1)], demand=[0, 1, 9], capacity=5),
            (-1, 1, 1, 10),
        ),
        (Problem(distance=np.full((3, 3), np.inf)), (0, 0, 0, 0)),
    ],
    ids=["a stop without arcs", "no arcs"],
)
def test_cbc_reads_a_model_with_parts_missing(path, problem, best):
    assert cbc_optimum(problem, path) == best
    assert not re.search(r": *[<=]", path.read_text())  # a row without terms


def test_a_problem_without_stops_is_refused(path):
    with pytest.raises(InputError, match="without stops"):
        export_model(Problem(coordinates=[(0, 0)]), path)


def test_the_wider_model_is_refused_by_name(path):
    problem = random_problem(2, 4, close=500, deliverymen=2, name="monday")
    with pytest.raises(InputError, match=r"monday: .* time windows, a limited staff"):
        export_model(problem, path)
    assert not list(path.parent.iterdir())
