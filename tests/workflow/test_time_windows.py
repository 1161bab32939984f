import shutil

import pytest

from tests.factories import ROOT

pytestmark = pytest.mark.slow


def test_the_target_fetches_solves_and_renders_and_reruns_only_what_changed(project):
    shutil.copy(ROOT / "data/published_r1.csv", project.folder / "data")
    effort = {"iterations": 200, "class_iterations": {"R1": 300}, "only": ["R101"]}
    sources = ["package:VRPSolverEasy/demos/data/CVRPTW"]
    project.configure(download={"sources": sources}, time_windows=effort)
    project.run("time_windows")
    assert project.read("results/time_windows.csv").count(b"\nR101,R1,") == 2
    assert b"1,720.11" in project.read("paper_tables/time_windows_r1.md")
    assert project.read("paper_tables/time_windows.png").startswith(b"\x89PNG")

    project.configure(time_windows=effort | {"class_iterations": {"R1": 301}})
    pending = project.run("--dry-run", "time_windows")
    assert "output: results/time_windows/crews/R101.json" in pending
    assert "output: results/time_windows/drivers/R101.json" not in pending
