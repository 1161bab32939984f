import pytest

from vrpmd.study.compare.contender import Contender
from vrpmd.study.compare.warming import algorithms_used


@pytest.mark.parametrize(
    ("entry", "script", "used"),
    [
        ({"algorithm": "mip"}, "", ["mip"]),
        ({"command": "vrpmd solve {instance} --algorithm savmd"}, "", ["savmd"]),
        ({"python": "a.py:f"}, "best = vrpmd.solve(problem, 'sav')", ["sav"]),
        ({"python": "a.py:f"}, "from vrpmd import (\n  check,\n  solve,\n)", ["best"]),
        ({"python": "a.py:f"}, "from vrpmd import check\ndef solve(): 'best'", []),
    ],
)
def test_the_algorithms_to_compile_are_those_that_a_contender_calls(tmp_path, entry, script, used):
    (tmp_path / "a.py").write_text(script)
    assert algorithms_used(Contender(**entry), [tmp_path / "a.py"]) == used
