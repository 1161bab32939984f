"""Each fault gives a clear message or repairs itself, and never a wrong table."""

import fcntl
import json
import os
import shutil
import signal
import subprocess
import time

import pytest

from tests.workflow.project import SUMMARY

SOLUTION = "results/solutions/savmd/A-s1-T210.json"

pytestmark = pytest.mark.slow


def test_a_corrupted_download_is_named_and_deleting_it_repairs_the_run(project, finished):
    seed = project.folder / "data/solomon/A.txt"
    seed.write_text(seed.read_text().replace("999", "998"))
    assert "data/solomon/A.txt: the checksum is not" in project.run(SUMMARY, succeeds=False)
    seed.unlink()
    project.run(SUMMARY)
    assert project.read(SUMMARY) == finished.read(SUMMARY)


def test_a_corrupted_solution_is_named_and_deleting_it_repairs_the_run(project, finished):
    solution = json.loads(project.read(SOLUTION))
    (project.folder / SOLUTION).write_text(json.dumps(solution | {"distance": 1.0}))
    assert f"{SOLUTION}: distance is stated as 1 " in project.run(succeeds=False)
    (project.folder / SOLUTION).write_text(json.dumps(solution)[:99])
    assert "Delete this file and run again" in project.run(succeeds=False)
    assert project.read("paper_tables/table4.tex") == finished.read("paper_tables/table4.tex")
    (project.folder / SOLUTION).unlink()
    project.run(SUMMARY)
    assert project.read(SUMMARY) == finished.read(SUMMARY)


def test_a_killed_run_restarts_and_trusts_no_half_written_result(project, finished):
    for name in ("results", "logs"):
        shutil.rmtree(project.folder / name)
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    command = project.command(SUMMARY)
    with subprocess.Popen(command, cwd=project.folder, start_new_session=True, **quiet) as run:
        while not (project.folder / "logs/solve/savmd/A-s1-T210.log").exists():
            assert run.poll() is None
            time.sleep(0.01)
        os.killpg(run.pid, signal.SIGKILL)
    (project.folder / SOLUTION).write_text('{"format": 1, "rou')
    project.run(SUMMARY)
    assert project.read(SUMMARY) == finished.read(SUMMARY)


def test_a_second_run_in_the_same_folder_is_refused(project, finished):
    with (project.folder / ".snakemake/vrpmd.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        for hooks in ([], ["--no-hooks"]):
            assert "another run is working" in project.run("--forceall", *hooks, succeeds=False)
        assert len(project.pending("--forceall")) == 3
    assert project.read(SOLUTION) == finished.read(SOLUTION)
