"""A cold run in a new folder: its time, and the most time and memory that a job of each kind took.

python benchmarks/pipeline.py FOLDER [TARGET ...]
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path


def main(folder: str, *targets: str) -> None:
    command = [sys.executable, "-m", "vrpmd", "reproduce", folder, *targets, "--cores", "2", "-q"]
    with tempfile.TemporaryDirectory() as cache:
        started = time.perf_counter()
        subprocess.run(command, check=True, env=os.environ | {"NUMBA_CACHE_DIR": cache})
        print(f"whole run: {time.perf_counter() - started:.0f} s")

    jobs = defaultdict(list)
    for log in Path(folder, "logs").rglob("*.log"):
        for function, seconds, memory in re.findall(
            r"(\w+): ([\d.]+) s, (\d+) MB", log.read_text()
        ):
            kind = log.parent.name if function == "solve_cases" else function
            jobs[kind].append((float(seconds), int(memory)))
    for kind, costs in sorted(jobs.items()):
        seconds, memory = zip(*costs, strict=True)
        print(f"{kind:18} {len(costs):3} jobs, at most {max(seconds):6.1f} s and {max(memory)} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])
