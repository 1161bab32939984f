import os
import shutil

import pytest

from tests.factories import ROOT, random_solomon
from tests.workflow.project import SUMMARY

pytestmark = pytest.mark.slow


def test_a_run_writes_every_output_and_ends_with_the_headline(finished):
    assert "All 3 solutions passed the feasibility check" in finished.output
    assert rb"\toprule" in finished.read("paper_tables/table5.tex")
    assert finished.read("paper_tables/table4_deviations.pdf").startswith(b"%PDF")
    assert finished.read("paper_tables/published_vs_reproduced.png").startswith(b"\x89PNG")
    assert finished.read("results/claims.csv").count(b"not run") == 46
    assert "Nothing to be done" in finished.run("--dry-run")


def test_check_fails_with_a_diff_and_leaves_the_expectation_alone(project):
    expected = project.folder / "data/expected"
    shutil.copy(project.folder / "results/claims.csv", expected)
    altered = project.read(SUMMARY).replace(b"savmd,A,1,210,", b"savmd,A,1,210,9")
    (expected / "summary.csv").write_bytes(altered)
    assert "savmd A-s1-T210: served is" in project.run("check", succeeds=False)
    assert (expected / "summary.csv").read_bytes() == altered

    shutil.copy(project.folder / SUMMARY, expected)
    assert "All 3 solutions are as expected" in project.run("check")


def test_a_parameter_reruns_only_what_reads_it(finished):
    changed = finished.pending("--config", "savmd={continue_within_fleet: true}")
    assert changed == {"savmd/A-s1-T210", "tsvrpmd/A-s1-T210"}
    same = "savmd={continue_within_fleet: false}"
    assert finished.pending("--config", "tsvrpmd={tenure: 3}", same) == {"tsvrpmd/A-s1-T210"}


def test_a_solvers_code_reruns_only_what_imports_it(finished, tmp_path):
    shutil.copytree(ROOT / "src/vrpmd", tmp_path / "vrpmd")
    with (tmp_path / "vrpmd/solvers/tabu/two_opt.py").open("a") as module:
        module.write("EDITED = True\n")
    assert finished.pending(env=os.environ | {"PYTHONPATH": str(tmp_path)}) == {"tsvrpmd/A-s1-T210"}


def test_a_misspelt_key_is_refused_before_any_job(finished):
    output = finished.run("--config", "max_tims=[100]", succeeds=False)
    assert "max_tims: unknown key; did you mean max_times?" in output
    assert "Building DAG" not in output


def test_a_fresh_clone_computes_everything_despite_its_committed_outputs(project):
    for name in (".snakemake", "results/solutions", "data/solomon"):
        shutil.rmtree(project.folder / name)
    assert len(project.pending()) == 3


def test_a_larger_grid_needs_only_config_and_is_the_same_on_one_core_and_two(project, tmp_path):
    (project.folder / "my stops.txt").write_text(random_solomon(2, stops=9))
    larger = [
        "bases={Mine: {file: my stops.txt}}",
        "scenarios={7: {fleet: 2}}",
        "max_times=[210, 250.5]",
    ]
    single = project.copy(tmp_path / "single")
    pending = project.pending("--config", *larger)
    assert len(pending) == 21
    assert not [name for name in pending if name.endswith("/A-s1-T210")]

    project.run("--config", *larger)
    assert b"\n7,250.5," in project.read("paper_tables/table5.csv")
    single.run(SUMMARY, "--config", *larger, cores=1)
    assert single.read(SUMMARY) == project.read(SUMMARY)
