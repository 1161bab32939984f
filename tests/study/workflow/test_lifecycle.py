import json
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml

from tests.factories import ROOT
from vrpmd.study.config import Config
from vrpmd.study.workflow.lifecycle import checked_config

# Per section: an override as `--config` delivers it, a path into the result, and the value there.
OVERRIDES = {
    "bases": ({"C1": {"capacity": "7"}}, ["C1", "capacity"], 7),
    "scenarios": ({"6": {"fleet": "3"}}, ["6", "fleet"], 3),
    "max_times": (["99"], [], [99]),
    "max_crew": (2, [], 2),
    "only_bases": (["R2"], [], ("R2",)),
    "only_scenarios": (["4"], [], ("4",)),
    "download": ({"attempts": "9"}, ["attempts"], 9),
    "savmd": ({"try_larger_crews": "true"}, ["try_larger_crews"], True),
    "tsvrpmd": ({"stagnation": {"sigma": "4"}}, ["stagnation", "sigma"], 4),
    "contenders": ({"a": {"algorithm": "sav"}}, ["a", "algorithm"], "sav"),
    "best_known": ({"seed": "5"}, ["seed"], 5),
    "optimum": ({"stops": ["4"]}, ["stops"], (4,)),
    "sensitivity": ({"tie_orders": "2"}, ["tie_orders"], 2),
    "time_windows": ({"class_iterations": {"C2": "7"}}, ["class_iterations", "C2"], 7),
    "service_times": ({"radius": ["7"]}, ["radius"], (7,)),
}


def configured(values, files=(), overrides=None):
    site = SimpleNamespace(
        config_file=ROOT / "config.yaml",
        override_files=files,
        overrides=overrides or {},
        replaces_config=False,
        root=Path(),
    )
    return checked_config(values, site)


@pytest.mark.parametrize("section", Config.model_fields)
def test_an_override_of_every_section_takes_effect_by_every_way(section, tmp_path):
    override, path, expected = OVERRIDES[section]
    values = {section: override}
    (tmp_path / "o.json").write_text(json.dumps(values))
    as_module, by_flag = configured(values), configured({}, overrides=values)
    assert as_module == by_flag == configured({}, [tmp_path / "o.json"]) != configured({})
    found = by_flag.model_dump()[section]
    for key in path:
        found = found[key]
    assert found == expected


def test_later_layers_win_however_they_spell_a_key_and_leave_the_other_keys(tmp_path):
    (tmp_path / "a.json").write_text('{"scenarios": {"6": {"fleet": 1}, "5": {"fleet": 1}}}')
    (tmp_path / "b.yaml").write_text(yaml.dump({"scenarios": {6: {"fleet": 2}, 5: {"fleet": 2}}}))
    files = [tmp_path / "a.json", tmp_path / "b.yaml"]
    scenarios = configured({}, files, {"scenarios": {"5": {"fleet": "3"}}}).scenarios
    assert (scenarios["5"].fleet, scenarios["6"].fleet, scenarios["6"].demand_factor) == (3, 2, 2)
