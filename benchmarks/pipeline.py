"""A cold run in a new folder: its time, and what the jobs of each kind took.

python benchmarks/pipeline.py FOLDER [--beside PYTHON] [SNAKEMAKE ARGUMENTS]

With `--beside`, the same run is then made with the vrpmd of another environment, and the two
runs' solutions are compared.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path


def cold_run(python: str, folder: Path, arguments: list[str]) -> float:
    """Run with an empty compile cache, print the jobs' costs, and return the seconds taken."""
    command = [python, "-m", "vrpmd", "reproduce", str(folder), *arguments, "--cores", "2", "-q"]
    with tempfile.TemporaryDirectory() as cache:
        started = time.perf_counter()
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        subprocess.run(command, check=True, env=environment, capture_output=True)
        took = time.perf_counter() - started
    print(f"{python}: {took:.0f} s")

    jobs = defaultdict(list)
    for log in (folder / "logs").rglob("*.log"):
        for name, seconds, memory in re.findall(r"(\w+): ([\d.]+) s, (\d+) MB", log.read_text()):
            kind = log.parent.name if name == "solve_cases" else name
            jobs[kind].append((float(seconds), int(memory)))
    for kind, costs in sorted(jobs.items()):
        seconds, memory = zip(*costs, strict=True)
        print(
            f"  {kind:18} {len(costs):3} jobs, {sum(seconds):6.1f} s in all, "
            f"at most {max(seconds):5.1f} s and {max(memory)} MB"
        )
    return took


def routes(folder: Path) -> dict[Path, object]:
    """The routes of every solution of a run."""
    paths = folder.glob("results/solutions/*/*.json")
    return {path.relative_to(folder): json.loads(path.read_text())["routes"] for path in paths}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--beside", metavar="PYTHON")
    options, arguments = parser.parse_known_args()

    ours = cold_run(sys.executable, options.folder / "ours", arguments)
    if options.beside:
        theirs = cold_run(options.beside, options.folder / "beside", arguments)
        here, there = routes(options.folder / "ours"), routes(options.folder / "beside")
        same = sum(here.get(name) == solution for name, solution in there.items())
        print(f"{theirs / ours:.2f} times as fast; {same} of {len(there)} solutions are the same")


if __name__ == "__main__":
    main()
