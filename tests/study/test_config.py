import re

import pytest

from tests.factories import ROOT
from vrpmd.errors import InputError
from vrpmd.model.problem import Problem
from vrpmd.study.config import Config, read_values, validate

VALUES = read_values(ROOT / "config.yaml")


def test_the_shipped_config_is_the_papers_grid():
    names = [case.name for case in validate(VALUES, "").cases()]
    assert (len(set(names)), names[0], names[-1]) == (108, "C1-s1-T210", "RC2-s6-T330")


def test_the_shipped_config_shows_every_key_at_its_default():
    assert set(VALUES) == set(Config.model_fields)
    required = {key: VALUES[key] for key, f in Config.model_fields.items() if f.is_required()}
    variants = {"tabu_variants": VALUES["sensitivity"]["tabu_variants"]}  # data, like the scenarios
    assert validate(required | {"sensitivity": variants}, "") == validate(VALUES, "")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"max_time": [210]}, "max_time: unknown key; did you mean max_times?"),
        ({"savmd": {"try_larger_crew": True}}, "savmd.try_larger_crew: unknown key"),
        ({"savmd": {"try_larger_crews": "maybe"}}, "savmd.try_larger_crews:"),
        ({"tsvrpmd": {"standard": [1, 2]}}, "tsvrpmd.standard"),
        ({"scenarios": {7: {"fleet": 0}}}, "scenarios.7.fleet:"),
        ({"scenarios": {"a/b": {"fleet": 1}}}, "scenarios.a/b:"),
        ({"max_times": [210, 210.0]}, "max_times: a value is listed twice"),
        ({"scenarios": {7: {"fleet": 1, "serial_share": 1.1}}}, "scenarios.7.serial_share:"),
        ({"service_times": {"radius": [5, 5.0]}}, "service_times.radius: a value is listed twice"),
        ({"service_times": {"stops": []}}, "service_times.stops:"),
        ({"service_times": {"stops": [2, 10]}}, "service_times: 10 stops with an order of 2 are"),
        ({"max_times": [-1]}, "max_times.0:"),
        ({"only_bases": ["C3"]}, "only_bases: 'C3' is not among the bases"),
    ],
)
def test_a_bad_value_is_refused_by_its_key(changes, message):
    with pytest.raises(InputError, match=re.escape(f"config.yaml, {message}")):
        validate(VALUES | changes, "config.yaml")


def test_values_from_the_command_line_arrive_as_text():
    changes = {
        "savmd": {"try_larger_crews": "false", "continue_within_fleet": "true"},
        "scenarios": VALUES["scenarios"] | {"2": {"fleet": "9"}},
    }
    config = validate(VALUES | changes, "")
    assert (config.savmd.try_larger_crews, config.savmd.continue_within_fleet) == (False, True)
    assert (config.scenarios["2"].fleet, config.scenarios["2"].demand_factor) == (9, 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [("a:\n  6: x\n  6: y\n", "line 3: 6 is set twice"), ("a: [1\nb: 2", "line 2: not valid YAML")],
)
def test_bad_yaml_is_refused_by_line(tmp_path, text, message):
    (tmp_path / "c.yaml").write_text(text)
    with pytest.raises(InputError, match=message):
        read_values(tmp_path / "c.yaml")


def test_scenario_six_applies_equation_12_to_the_doubled_demand():
    base = Problem(
        coordinates=[(0, 0), (10, 0), (90, 0), (200, 0)], demand=15, capacity=200, max_time=210
    )
    problem = validate(VALUES, "").scenarios["6"].apply(base, "")
    assert problem.service.tolist() == [[0, 0, 0], [60, 30, 20], [30, 15, 10], [0, 0, 0]]
    assert (problem.demand[1], problem.capacity, problem.fleet) == (30, 170, 6)
