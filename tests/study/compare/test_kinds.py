import pytest

from vrpmd.study.compare.kinds import algorithms_used, fill
from vrpmd.study.compare.settings import Contender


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


def test_only_our_placeholders_are_filled():
    command = r"${seed} {seed} {other} {} {{seed}} \" '\' {path}"
    assert fill(command, {"seed": "1", "path": "a b"}) == r"${seed} 1 {other} {} {1} \" '\' 'a b'"
