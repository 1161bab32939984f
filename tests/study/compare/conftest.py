from pathlib import Path

import pytest

from tests.factories import random_solomon
from vrpmd.study.compare.outcomes import read_outcomes
from vrpmd.study.compare.running import run_contender
from vrpmd.study.compare.settings import Contender
from vrpmd.study.compare.sources import sources
from vrpmd.study.setup.cases import Case


@pytest.fixture
def cases(tmp_path, monkeypatch):
    """Two small instances. The working and the temporary folder have names that need quoting."""
    folder = tmp_path / 'user\'s "runs" $HOME'
    folder.mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    same = {"sha256": None, "capacity": None, "speed": None, "max_time": 210, "max_crew": 3}
    for seed, base in enumerate("AB"):
        (folder / base).write_text(random_solomon(seed))
    return [Case(base=b, file=b, scenario="1", changes={"fleet": 3}, **same) for b in "AB"]


@pytest.fixture
def contend(cases, tmp_path):
    """Run a contender's job in this process; returns its folder and its outcomes."""

    def run(name="mine", seed=0, **entry):
        contender, folder = Contender(**entry), tmp_path / name / f"seed{seed}"
        files = list(map(Path, sources(name, contender, Path(), str)))
        run_contender(name, contender, seed, cases, {}, files, folder)
        return folder, read_outcomes(folder)

    return run
