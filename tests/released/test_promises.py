"""What was written against a release, or stored by it, still works."""

import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

import vrpmd
from tests.workflow.project import SUMMARY, Project
from vrpmd.cli.main import main
from vrpmd.study.setup.config_loading import read_values, validate

OLD = Path(__file__).parent / "0.1.0"


def test_a_solution_opens_whole_and_is_written_and_found_again_byte_for_byte(tmp_path):
    problem = vrpmd.read(OLD / "round.csv", capacity=10, max_time=60)
    stored = vrpmd.load(OLD / "round.json")
    assert vrpmd.check(problem, stored) == []
    for solution in (stored, vrpmd.solve(problem, "savmd")):
        vrpmd.save(solution, tmp_path / "again.json")
        assert (tmp_path / "again.json").read_bytes() == (OLD / "round.json").read_bytes()


def test_a_config_keeps_every_value():
    def holds(now, then):
        if isinstance(then, dict):
            return all(holds(now[str(key)], value) for key, value in then.items())
        if isinstance(then, list):
            return all(holds(*pair) for pair in zip(now, then, strict=True))
        return now == then

    values = read_values(OLD / "config.yaml")
    assert holds(validate(values, "config.yaml").model_dump(), values)


def test_the_flags_keep_working(tmp_path):
    problem = [str(OLD / "round.csv"), "--capacity", "10", "--max-time", "60", "--max-crew", "3"]
    problem += ["--fleet", "3", "--speed", "1", "--depot", "depot"]
    problem += ["--config", str(OLD / "config.yaml")]
    search = ["--algorithm", "savmd", "--seed", "1", "--iterations", "9", "--time-limit", "9"]
    assert main(["solve", *problem, *search, "--json", "-o", str(tmp_path / "plan.csv")]) == 0
    assert main(["check", *problem, str(OLD / "round.json")]) == 0


@pytest.mark.slow
def test_a_laid_out_folder_is_brought_up_to_date_and_loses_nothing(tmp_path):
    with tarfile.open(OLD / "folder.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    project = Project(tmp_path)
    before = {name: project.read(name) for name in (SUMMARY, "config.yaml", "Snakefile")}
    edited = project.read("workflow/rules/solve.smk")
    assert "`vrpmd reproduce FOLDER` brings it up to date" in project.run(succeeds=False)

    command = [sys.executable, "-m", "vrpmd", "reproduce", tmp_path, SUMMARY, "--forceall"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert {name: project.read(name) for name in before} == before
    assert [path.read_bytes() for path in tmp_path.rglob("solve.smk.yours-*")] == [edited]
    targets = {line.split(" ")[0] for line in project.run("--list-target-rules").splitlines()}
    assert targets >= set((OLD / "targets.txt").read_text().split())
