import json
import os
import re
import signal
import subprocess
import sys

import pytest

import vrpmd
from tests.factories import PACKAGED, ROOT
from vrpmd.cli.main import main
from vrpmd.study.paper.summary import COLUMNS, read_csv

C101 = str(PACKAGED / "CVRPTW/C101.txt")
CASE = [C101, "--scenario", "6", "--max-time", "210"]
EXAMPLE = [str(ROOT / "data/examples/beverage_round.csv"), "--capacity", "300", "--speed", "20"]
VRPMD = [sys.executable, "-m", "vrpmd"]


def test_solve_gives_the_pipelines_solution_and_json_alone_on_stdout(capsys):
    assert main(["solve", *CASE, "--algorithm", "savmd", "--json"]) == 0
    out, err = capsys.readouterr()
    summary = (
        read_csv(ROOT / "data/expected/summary.csv", COLUMNS).set_index(COLUMNS[:4]).sort_index()
    )
    expected = summary.loc["savmd", "C1", "6", "210"]
    for key in ("served", "vehicles", "deliverymen", "distance"):
        assert json.loads(out)[key] == pytest.approx(expected[key], abs=1e-4)
    assert err.count("time windows are ignored") == 1


def test_solve_prints_a_summary_and_writes_each_output(tmp_path, capsys):
    outputs = [tmp_path / name for name in ("a.json", "a.csv", "new/a.geojson")]
    flags = [part for path in outputs for part in ("-o", str(path))]
    assert main(["solve", *EXAMPLE, "--iterations", "200", *flags]) == 0
    out = capsys.readouterr().out
    assert "best: 50 of 51 stops served" in out
    assert "demand exceeds the vehicle capacity\n  Stadium" in out
    assert all(path.stat().st_size for path in outputs)


def test_check_accepts_a_solution_and_names_violations(tmp_path, capsys):
    path = str(tmp_path / "s.json")
    main(["solve", *CASE, "--algorithm", "savmd", "-o", path])
    assert main(["check", *CASE, path]) == 0
    assert main(["check", *CASE, path, "--fleet", "5", "--max-crew", "1"]) == 1
    out = capsys.readouterr().out
    assert "6 routes exceed the fleet of 5" in out
    assert re.search(r"route \d: crew \d is not between 1 and 1", out)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.txt"], "absent.txt: cannot be read"),
        ([C101, "--scenario", "9"], "--scenario 9: choose from 1, 2"),
        ([C101, "--depot", "4"], "leave out --depot"),
        ([C101, "-o", "map.geojson"], "GeoJSON needs stops with lat and lon"),
        ([C101, "-o", "plan.doc"], "the name must end in"),
        ([*EXAMPLE, "-o", EXAMPLE[0]], "this is an input file"),
    ],
)
def test_bad_input_gets_a_message_and_status_2(arguments, message, capsys):
    assert main(["solve", *arguments]) == 2
    assert message in capsys.readouterr().err


def test_a_file_above_the_size_limit_is_refused_before_its_sections_are_read(tmp_path, capsys):
    (tmp_path / "big.vrp").write_text("DIMENSION : 202\n")
    assert main(["solve", str(tmp_path / "big.vrp"), "--algorithm", "mip"]) == 2
    assert "201 stops exceed the limit of 200 for mip; use best or" in capsys.readouterr().err


def test_help_imports_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "vrpmd", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "reproduce" in done.stdout
    assert "numpy" not in done.stderr


def test_a_terminal_shows_progress_and_ctrl_c_gives_the_best_plan():
    controller, terminal = os.openpty()
    command = [*VRPMD, "solve", *CASE, "--time-limit", "900", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal) as run:
        os.close(terminal)
        shown = b""
        while b"served" not in shown:
            shown += os.read(controller, 4096)
        run.send_signal(signal.SIGINT)
        solution = json.loads(run.communicate(timeout=60)[0])
    os.close(controller)
    assert (run.returncode, solution["details"]["interrupted"]) == (0, True)


def test_the_readmes_python_example_runs(tmp_path, monkeypatch, capsys):
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
    (tmp_path / "data").symlink_to(ROOT / "data")
    monkeypatch.chdir(tmp_path)
    exec(example, {})
    assert "Stadium" in capsys.readouterr().out
    assert vrpmd.load("plan.json").served == 50
    assert all(getattr(vrpmd, name) for name in vrpmd.__all__)


@pytest.mark.slow
def test_eight_cold_starts_at_once_without_a_writable_home(tmp_path):
    """A file where a folder should be stops root from writing too."""
    (tmp_path / "file").touch()
    blocked = {
        name: str(tmp_path / "file/x") for name in ("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR")
    }
    env = os.environ | blocked | {"TMPDIR": str(tmp_path)}
    command = [*VRPMD, "solve", *CASE, "--algorithm", "savmd"]

    def start():
        return subprocess.Popen(command, env=env, stdout=subprocess.PIPE, stderr=subprocess.PIPE)

    outputs = [run.communicate() for run in [start() for _ in range(8)]]
    assert len({out for out, _ in outputs}) == 1
    assert b"stops served" in outputs[0][0]
    assert any(b"Compiling" in err for _, err in outputs)
    assert b"Compiling" not in start().communicate()[1]
    assert not list((ROOT / "src").rglob("*.nbi"))
