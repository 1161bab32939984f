import os
import shutil

import pytest

from tests.workflow.project import SMALL_STUDY

pytestmark = pytest.mark.slow


def test_the_extra_targets_run_on_a_grid_of_the_users_own(project):
    project.configure(
        best_known={"iterations": 2000, "proof_seconds": 5},
        optimum={"stops": [5]},
        sensitivity={"tie_orders": 2, "tabu_iterations": 20, "tabu_variants": {"a": {"tenure": 1}}},
        service_times=SMALL_STUDY,
    )
    project.run("report")
    assert b"No best known solution is stored" in project.read("paper_tables/report.html")
    assert b"No study of service times is stored" in project.read("paper_tables/report.html")

    project.run("report", "best_known", "optimum", "service_times")
    assert b"Of 1 instances" in project.read("paper_tables/report.html")
    assert project.read("results/best_known.csv").count(b"\nbest,A,1,210,") == 1
    assert project.read("results/optimum.csv").count(b"\n5,") == 5

    stored = project.read("results/best_known.csv")
    for name in ("best_known.csv", "best_known.jsonl"):  # as a kill in collect_best leaves them
        (project.folder / "results" / name).unlink()
    project.configure(contenders={"mine": {"algorithm": "sav"}})
    assert "Adopted 0 solution(s)" in project.run("adopt")
    assert project.read("results/best_known.csv") == stored
    assert "back the bounds of 1 of 1 instances" in project.run("check_proofs")

    shutil.rmtree(project.folder / "results/solutions/best")
    shutil.rmtree(project.folder / "results/service_times")
    assert project.pending("report") == set()
    project.run("report")
    page = project.read("paper_tables/report.html")
    assert b"Of 1 instances" in page
    assert b"We simulated 8 clusters" in page
    assert not (project.folder / "results/service_times").exists()
    assert page.count(b"<img") == page.count(b'src="data:image/png') == 5


def test_pdf_without_latex_says_so_before_any_job(finished, tmp_path):
    if which := shutil.which("which"):  # the Slurm plugin, if installed, runs it on import
        (tmp_path / "which").symlink_to(which)
    output = finished.run("pdf", env=os.environ | {"PATH": str(tmp_path)}, succeeds=False)
    assert "the PDF needs pdflatex" in output
