# What all rules share. Each names its files and arguments, and calls the library through JOB.

import re
import sys
import time
from pathlib import Path

from snakemake.utils import min_version

from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.workflow import lifecycle, wiring
from vrpmd.study.setup.names import instance_pattern, time_label
from vrpmd.study.workflow.wiring import PAPER_ALGORITHMS, call, files

min_version("9.27")

shipped = wiring.shipped_from(Path(str(workflow.current_basedir)).parents[1])

STARTED = time.time()
PYTHON = sys.executable
JOB = (
    "printf '%s\\n' {params.call:q} {params.files:q}"
    " | {PYTHON:q} -m vrpmd.study.workflow.job 2>&1 | tee {log:q}"
)

STUDY = lifecycle.checked_config(config, workflow.configfiles)
CASES = STUDY.cases()
SCENARIOS = list(dict.fromkeys(case.scenario for case in CASES))
BASE_FILES = wiring.base_paths(CASES)
SOLUTIONS = wiring.solution_paths(CASES, PAPER_ALGORITHMS)


wildcard_constraints:
    scenario="|".join(map(re.escape, STUDY.scenarios)),
    max_time="|".join(re.escape(time_label(value)) for value in STUDY.max_times),
    number="4|5",


onstart:
    lifecycle.hold_lock()


onsuccess:
    lifecycle.announce(rules.headline.output, since=STARTED)
