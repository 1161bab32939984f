"""A copy of the workflow with a tiny grid of its own."""

import re
import shutil
import subprocess
import sys

import yaml

from tests.factories import ROOT, random_solomon
from vrpmd.study.config import read_values
from vrpmd.study.setup.checksum import checksum

SUMMARY = "results/summary.csv"
SMALL_STUDY = {"stops": [2, 3], "radius": [50], "order": [0.5, 2], "replicates": 2}


class Project:
    def __init__(self, folder):
        self.folder = folder

    @classmethod
    def create(cls, folder):
        for name in ("workflow", "profiles", "data/expected"):
            shutil.copytree(ROOT / name, folder / name)
        for name in ("Snakefile", "config.yaml", "data/published_claims.csv"):
            shutil.copy(ROOT / name, folder / name)
        (folder / "mirror").mkdir()
        (folder / "mirror/A.txt").write_text(random_solomon(1))
        project = cls(folder)
        project.configure(
            bases={"A": {"file": "A.txt", "sha256": checksum(random_solomon(1).encode())}},
            scenarios={1: {"fleet": 3}},
            max_times=[210],
            download={"sources": ["mirror"]},
            tsvrpmd={"iterations": 50},
        )
        return project

    def copy(self, folder):
        return Project(shutil.copytree(self.folder, folder))

    def configure(self, **changes):
        path = self.folder / "config.yaml"
        path.write_text(yaml.safe_dump(read_values(path) | changes))

    def command(self, *arguments, cores=2):
        return [sys.executable, "-m", "snakemake", "--cores", str(cores), *arguments]

    def run(self, *arguments, cores=2, env=None, succeeds=True):
        command = self.command(*arguments, cores=cores)
        done = subprocess.run(command, cwd=self.folder, env=env, capture_output=True, text=True)
        output = done.stdout + done.stderr
        assert (done.returncode == 0) == succeeds, output
        assert "Traceback" not in output, output
        return output

    def pending(self, *arguments, env=None):
        """The solutions that a run would compute."""
        outputs = re.findall(r"output: (.*)", self.run("--dry-run", *arguments, env=env))
        return set(re.findall(r"results/solutions/(\S+)\.json", " ".join(outputs)))

    def read(self, name):
        return (self.folder / name).read_bytes()
