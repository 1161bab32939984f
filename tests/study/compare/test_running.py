from pathlib import Path

import psutil
import pytest

from tests.factories import ROOT
from vrpmd import check, load, solve

EXAMPLES = ROOT / "data/examples/contenders"
HEAD = "import dataclasses, os, sys, time, numpy, vrpmd\n"


def function(body, arguments="problem, seed", before=""):
    Path("mine.py").write_text(f"{HEAD}{before}\ndef solve({arguments}):\n    {body}\n")
    return "mine.py:solve"


def alive(pid):
    return psutil.pid_exists(pid) and psutil.Process(pid).status() != psutil.STATUS_ZOMBIE


@pytest.mark.parametrize(
    ("body", "status", "logged"),
    [
        ("print('hello'); return [(3, [1]), (None, numpy.array([2])), (1, [])]", "ok", "hello"),
        ("return []", "ok", ": ok"),
        ("return [(1, [1, 1])]", "infeasible", "stop 1 is visited 2 times"),
        ("return [(0, [1])]", "infeasible", "crew 0 is not between"),
        ("return [(3, [99])]", "infeasible", "99 is not a stop"),
        ("problem.demand[:] = 0; return [(3, range(1, 15))]", "infeasible", "exceeds the capacity"),
        (
            "return vrpmd.Solution(routes=(vrpmd.Route(3, (1,)),), unserved=(), served=14,"
            " vehicles=1, deliverymen=3, distance=1.0)",
            "infeasible",
            "served is stated as 14 but is 1",
        ),
        ("return None", "failed", "returned None, not a Solution"),
        ("return [[1, 2], [3, 4]]", "failed", "not a Solution or a list of (crew, stops)"),
        ("return [(1.5, [1])]", "failed", "crew: must be a whole number"),
        ("return [(1, [object()])]", "failed", "in place of a number or an id"),
        ("1 / 0", "failed", "ZeroDivisionError"),
        ("sys.exit(0)", "failed", "SystemExit"),
        ("os._exit(0)", "failed", "without giving a solution"),
        ("print('last words'); os.kill(os.getpid(), 9)", "failed", "last words"),
        ("return [", "failed", "SyntaxError"),
    ],
)
def test_whatever_a_function_does_is_recorded(contend, cases, body, status, logged):
    folder, outcomes = contend(python=function(body))
    assert [outcome.status for outcome in outcomes] == [status, status]
    assert logged in (folder / "B-s1-T210.log").read_text()
    assert (folder / "B-s1-T210.json").exists() == (status == "ok")
    if status == "ok":
        assert check(cases[1].problem(), load(folder / "B-s1-T210.json")) == []


def test_a_function_is_imported_once_and_each_run_starts_afresh(contend):
    Path("helper.py").write_text("calls = []\nopen('imports', 'a').write('x')\n")
    body = "calls.append(1); return [(3, [len(calls) + seed + int(time_limit)])]"
    python = function(body, "problem, seed, time_limit", "from helper import calls")
    folder, _ = contend(python=python, time_limit=2, seed=4)
    assert [load(path).routes[0].stops for path in folder.glob("?-*.json")] == [(7,), (7,)]
    assert Path("imports").read_text() == "x"


def test_a_hang_is_ended_with_its_children_and_the_next_run_goes_on(contend):
    hang = "os.system('sleep 60 & echo $! > pid; wait') if problem.name[0] == 'A' else 0; return []"
    _, (first, second) = contend(python=function(hang), time_limit=0.2, grace=0.3)
    assert (first.status, second.status) == ("timeout", "ok")
    assert first.seconds >= 0.5
    assert not alive(int(Path("pid").read_text()))


@pytest.mark.skipif(not psutil.LINUX, reason="elsewhere a process can leave its ancestors")
def test_a_daemon_does_not_outlive_its_run(contend):
    contend(command="setsid sleep 60 & echo $! >> pids; sleep 0.05")
    assert [alive(int(pid)) for pid in Path("pids").read_text().split()] == [False, False]


@pytest.mark.slow
def test_a_hang_on_import_is_ended(contend, monkeypatch):
    monkeypatch.setattr("vrpmd.study.compare.running.LOADING_SECONDS", 1)
    _, outcomes = contend(python=function("return []", before="time.sleep(60)"))
    assert {outcome.cause for outcome in outcomes} == {"it did not load in 1 s"}


@pytest.mark.parametrize(
    ("command", "status"),
    [
        ("grep -q MAX_CREW {instance} && echo Route 1: 1{seed} {time_limit} > {solution}", "ok"),
        ("""echo '{"routes": [{"stops": [10, 3]}]}' > "{solution}" """, "ok"),
        ("echo 10 | awk '{print \"Route #1:\", $1, {time_limit}}' > '{solution}'", "ok"),
        ("""echo '{"routes": [], "served": 9}' > {solution}""", "infeasible"),
        ("echo Route 1: 1 > {solution}; exit 3", "failed"),
        ("echo nonsense > {solution}", "failed"),
        ("touch {solution}", "failed"),
        ("no-such-program", "failed"),
    ],
)
def test_whatever_a_command_does_is_recorded(contend, command, status):
    folder, outcomes = contend(command=command, time_limit=3)
    assert [outcome.status for outcome in outcomes] == [status, status]
    if status == "ok":
        assert load(folder / "A-s1-T210.json").routes[0].stops == (10, 3)


def test_an_earlier_runs_solution_is_never_taken_for_a_later_one(contend):
    _, outcomes = contend(command="mkdir once && echo Route 1: 1 > {solution}; true")
    assert [outcome.status for outcome in outcomes] == ["ok", "failed"]


def test_our_algorithm_gives_what_it_gives_elsewhere(contend, cases):
    expected = solve(cases[0].problem(), "savmd")
    folder, _ = contend(algorithm="savmd")
    found = load(folder / "A-s1-T210.json")
    assert found.objective == pytest.approx(expected.objective)


@pytest.mark.parametrize(
    "file", ["nearest.py", pytest.param("pyvrp_adapter.py", marks=pytest.mark.slow)]
)
def test_the_examples_fill_the_fleet(contend, file):
    folder, outcomes = contend(python=f"{EXAMPLES / file}:solve", time_limit=0.1)
    assert [outcome.status for outcome in outcomes] == ["ok", "ok"]
    assert load(folder / "A-s1-T210.json").vehicles == 3
