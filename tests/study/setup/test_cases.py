"""A scenario's `serial_share`, and those who must see it."""

import json

import numpy as np
import pytest
import yaml

import vrpmd
from tests.factories import ROOT
from tests.study.exact.test_best_known import CASES
from vrpmd.cli.main import main
from vrpmd.solvers.bounds.relations import is_looser
from vrpmd.solvers.common.interface import as_data
from vrpmd.study.compare.instances import write_instances
from vrpmd.study.config import read_values
from vrpmd.study.setup.cases import Scenario, digest

PAPER = CASES[0]
SERIAL = PAPER.model_copy(update={"changes": Scenario(fleet=18, serial_share=0.4)})


@pytest.mark.parametrize(
    ("service", "rate", "times"),
    [
        (60, None, [60, 42, 36]),
        (60, 2, [30, 21, 18]),
        ([[0] * 3, [50, 40, 30]], None, [50, 44, 38]),
    ],
)
def test_the_share_of_one_persons_time_is_not_divided(service, rate, times):
    base = vrpmd.Problem(coordinates=[(0, 0), (1, 0)], demand=15, service=service, max_time=99)
    problem = Scenario(fleet=1, service_per_unit=rate, serial_share=0.4).apply(base, "")
    assert problem.service == pytest.approx(np.array([[0, 0, 0], times]))


def test_the_papers_bounds_hold_with_a_share_but_not_the_reverse():
    paper, serial = PAPER.problem(), SERIAL.problem()
    assert digest(paper) != digest(serial)
    assert is_looser(as_data(paper), as_data(serial))
    assert not is_looser(as_data(serial), as_data(paper))


def test_the_instance_file_that_a_contender_gets_has_the_crews_times(tmp_path):
    write_instances([SERIAL], [tmp_path / "case.vrp"])
    assert vrpmd.read(tmp_path / "case.vrp").service[1] == pytest.approx([90, 63, 54])


def test_the_command_solves_a_scenario_with_its_share(tmp_path, capsys):
    values = read_values(ROOT / "config.yaml") | {"scenarios": {1: SERIAL.changes.model_dump()}}
    (tmp_path / "config.yaml").write_text(yaml.safe_dump(values))
    options = ["--scenario", "1", "--max-time", "210", "--config", str(tmp_path / "config.yaml")]
    assert main(["solve", str(PAPER.file), *options, "--algorithm", "savmd", "--json"]) == 0
    serial, paper = (vrpmd.solve(case.problem(), "savmd").served for case in (SERIAL, PAPER))
    assert json.loads(capsys.readouterr().out)["served"] == serial < paper
