import shutil

import pytest

from tests.workflow.project import SMALL_STUDY

pytestmark = pytest.mark.slow


def test_a_fresh_clone_computes_it_again_and_gets_the_same_bytes_on_one_core(project):
    project.configure(service_times=SMALL_STUDY)
    project.run("service_times")
    files = list(project.folder.glob("*/service_times*.*"))
    before = {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in files}
    assert len(files) == 9
    assert project.read("results/service_times.csv").count(b",together,3,") == 8

    for name in (".snakemake", "logs", "results/service_times"):
        shutil.rmtree(project.folder / name)
    project.run("service_times", cores=1)
    for path, (content, written) in before.items():
        assert path.read_bytes() == content
        assert path.stat().st_mtime_ns > written

    pending = project.run("--dry-run", "service_times", "--config", "tsvrpmd={tenure: 3}")
    assert ("solve_at_shares" in pending, "simulate_clusters" in pending) == (True, False)
