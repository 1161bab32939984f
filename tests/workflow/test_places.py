"""The workflow away from its own folder: --directory, a module, Slurm and a fresh clone."""

import json
import os
import re
import shutil

import pytest
import yaml

from tests.factories import ROOT, random_solomon
from tests.workflow.project import SUMMARY, Project

pytestmark = pytest.mark.slow

GRID = {"bases": {"B": {"file": "b.txt"}}, "only_bases": ["B"], "tsvrpmd": {"iterations": 9}}


def test_directory_takes_the_outputs_and_the_shipped_files_stay_where_they_are(finished, tmp_path):
    shutil.copytree(finished.folder / "mirror", tmp_path / "mirror")
    finished.run("paper_tables/table4.tex", "--directory", str(tmp_path))
    assert (tmp_path / SUMMARY).read_bytes() == finished.read(SUMMARY)
    assert not (tmp_path / "workflow").exists()


@pytest.mark.parametrize("prefix", ["", "study/"])
def test_it_runs_as_a_module_with_its_own_config(tmp_path, prefix):
    (tmp_path / prefix).mkdir(exist_ok=True)
    (tmp_path / prefix / "b.txt").write_text(random_solomon(1))
    (tmp_path / "config.yaml").write_text("not: ours")
    config = GRID | {"only_scenarios": [6], "max_times": [210], "scenarios": {"6": {"fleet": 1}}}
    (tmp_path / "Snakefile").write_text(
        f"module paper:\n    snakefile: {str(ROOT / 'Snakefile')!r}\n    config: {config}\n"
        + (f"    prefix: {prefix!r}\n" if prefix else "")
        + "use rule * from paper as paper_*\n"
    )
    project = Project(tmp_path)
    project.run(f"{prefix}paper_tables/table4.tex", "--scheduler", "greedy")
    assert re.search(rb"\nsavmd,B,6,210,\d+,1,", project.read(prefix + SUMMARY))


def test_an_override_of_a_numbered_scenario_reaches_the_jobs(finished, tmp_path):
    (tmp_path / "o.json").write_text(json.dumps({"scenarios": {"1": {"fleet": 2}}}, indent="\t"))
    for override in (
        ["--config", "scenarios={1: {fleet: 2}}"],
        ["--configfile", str(tmp_path / "o.json")],
    ):
        assert finished.run("--dry-run", "--printshellcmds", *override).count('"fleet":2,') >= 3


def test_under_slurm_every_job_gets_the_resources_of_its_kind(project):
    (project.folder / "b.txt").write_text(random_solomon(2))
    profile = "workflow/profiles/slurm"
    arguments = [
        "--profile",
        profile,
        "--executor",
        "local",
        "--config",
        "bases={B: {file: b.txt}}",
    ]
    targets = ["all", "best_known", "optimum", "report"]
    output = project.run(*targets, "--dry-run", "--forceall", *arguments)
    jobs = {}
    for rule, text in re.findall(r"rule (\w+):\n(?:.+\n)*?\s+resources: (.*)", output):
        jobs[rule] = {key: int(n) for key, n in re.findall(r"(mem_mb|runtime)=(\d+)", text)}
    assert all(len(resources) == 2 for resources in jobs.values())
    second_batch = [rule for rule in jobs if rule.endswith("_2")]
    assert {"prove_2", "solve_sav_2"} <= set(second_batch)
    assert all(jobs[rule] == jobs[rule.removesuffix("_2")] for rule in second_batch)
    settings = yaml.safe_load(project.read(f"{profile}/config.yaml"))
    assert jobs["prove_2"] != settings["default-resources"]
    assert {rule: jobs[rule] for rule in settings["set-resources"]} == settings["set-resources"]


def test_in_a_fresh_clone_a_committed_file_plans_no_job(tmp_path):
    """Git writes the files in the order of their names, so the templates are the newest."""
    stored = "results/*.csv", "results/*.jsonl", "paper_tables/*"
    patterns = *stored, "Snakefile", "config.yaml", "data/*.csv", "workflow/**/*.*"
    paths = sorted(path.relative_to(ROOT) for pattern in patterns for path in ROOT.glob(pattern))
    for second, path in enumerate(paths):
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        os.utime(shutil.copy(ROOT / path, tmp_path / path), (1e9 + second, 1e9 + second))
    names = ["gaps.md", "table4.tex", "optimum.md", "report.html", "published_vs_reproduced.png"]
    output = Project(tmp_path).run(*(f"paper_tables/{name}" for name in names), "--dry-run")
    assert "Nothing to be done" in output
