import json
import warnings
from pathlib import Path

import pytest

from vrpmd import InputError, InputWarning, Problem, read
from vrpmd.cli import solve as solve_command
from vrpmd.cli.summary import describe_problem
from vrpmd.errors import Note

CLEAN = "id,x,y,demand,service\ndepot,0,0,0,0\na,300,400,1,1\n"
# Its encoding is guessed, and its windows are ignored.
DOUBTFUL = "id,x,y,demand,service,close\ndepot,0,0,0,0,\nsé,300,400,1,1,90\n".encode("cp1252")
SOLVE = "solve s.csv --capacity 5 --algorithm savmd"


def test_a_clean_file_passes_strict(vrpmd):
    Path("s.csv").write_text(CLEAN)
    assert vrpmd(f"{SOLVE} --strict -o p.json").out.endswith("\n0 warnings\n")
    assert vrpmd("check s.csv p.json --capacity 5 --strict").out.endswith("\n0 warnings\n")
    assert read("s.csv", capacity=5, strict=True).num_stops == 1


def test_the_last_line_counts_the_warnings_and_no_note(vrpmd):
    Path("s.csv").write_bytes(DOUBTFUL)
    check = "check s.csv p.json --capacity 5"
    for command, status in ((f"{SOLVE} -o p.json", 0), (check, 0), (f"{check} --max-time 1", 1)):
        out, err = vrpmd(command, status)
        assert "warning: s.csv: not UTF-8" in err
        assert "warning: s.csv: time windows are ignored" in err
        assert ("note: the plan misses 1" in err) == (status == 0)
        assert out.endswith(f"\n{err.count('warning: ')} warnings\n")
    out, err = vrpmd(f"{SOLVE} --json")
    assert json.loads(out)["served"] == 1
    assert err.endswith(" warnings\n")


def test_strict_lists_every_warning_in_one_refusal_before_the_search(vrpmd, monkeypatch):
    Path("s.csv").write_bytes(DOUBTFUL)
    warned = vrpmd(f"{SOLVE} -o p.json").err.splitlines()
    listed = [f"  {line[9:]}" for line in warned if line.startswith("warning: ")]
    monkeypatch.delattr(solve_command, "solve")
    for command in (f"{SOLVE} --save-settings d.yaml", "check s.csv p.json --capacity 5"):
        out, err = vrpmd(f"{command} --strict", 2)
        assert err.splitlines() == [f"error: --strict refuses {len(listed)} warnings:", *listed]
        assert out == ""
    assert not Path("d.yaml").exists()
    with warnings.catch_warnings(action="ignore"), pytest.raises(InputError) as refusal:
        read("s.csv", capacity=5, strict=True)
    assert str(refusal.value).splitlines()[1:] == listed


@pytest.mark.parametrize(("kind", "status"), [(Note, 0), (str, 2)])
def test_strict_minds_a_warning_while_writing_but_no_note(vrpmd, monkeypatch, kind, status):
    Path("s.csv").write_text(CLEAN)
    late = lambda *_, **__: warnings.warn(kind("late"), InputWarning, stacklevel=1)  # noqa: E731
    monkeypatch.setattr(solve_command.by_suffix, "save", late)
    out, err = vrpmd(f"{SOLVE} --strict -o p.json", status)
    assert "1 of 1 stops served" in out
    assert ("1 warning:\n  late" if status else "note: late") in err


@pytest.mark.parametrize(
    ("sizes", "length", "line"),
    [
        (3, 4, "Types v0, v3, v6 and 24 more: 27 at 0, capacity 10,"),
        (81, 9, "And 74 vehicles of 74 other kinds"),
    ],
)
def test_the_summary_of_a_large_fleet_is_short(sizes, length, line):
    rows = [{"type": f"v{n}", "count": 1, "capacity": 10 + n % sizes} for n in range(81)]
    said = describe_problem(Problem(coordinates=[(0, 0), (1, 1)], vehicles=rows))
    assert len(said.splitlines()) == length
    assert line in said


def test_windows_that_are_ignored_and_met_get_one_warning_and_no_note(vrpmd):
    Path("s.csv").write_text("id,x,y,demand,service,open,close\ndepot,0,0,0,0,,\na,3,4,0,1,2,90")
    (line,) = vrpmd("solve s.csv --algorithm savmd").err.splitlines()
    assert line.endswith("'open' and 'close': --column open= --column close=")
