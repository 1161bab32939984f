import pkgutil
import re

import pytest

from tests.factories import ROOT

STAGES = sorted(path for path in ROOT.glob("workflow/rules/*.smk") if path.stem != "common")


@pytest.mark.parametrize("path", STAGES, ids=lambda path: path.name)
def test_a_rule_file_calls_functions_of_the_folder_of_its_name(path):
    home = "setup.download" if path.stem == "download" else path.stem
    functions = re.findall(r'\bcall\(\s*"([\w.]+)"', path.read_text())
    assert functions
    for function in functions:
        assert function.startswith(f"{home}.")
        assert callable(pkgutil.resolve_name(f"vrpmd.study.{function}"))
