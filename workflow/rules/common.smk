# What all rules share. Each names its files and arguments, and calls the library through JOB.

import re
import time

from snakemake.utils import min_version

# Before any name that may move: this import stops rules that another version laid out.
import vrpmd.study
from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.setup.names import instance_pattern, time_label
from vrpmd.study.workflow import lifecycle, wiring
from vrpmd.study.workflow.site import Site
from vrpmd.study.workflow.wiring import PAPER_ALGORITHMS, call

min_version("9.27")

SITE = Site(workflow)
shipped, files = SITE.shipped, lifecycle.job_files(SITE)
lifecycle.date_committed_outputs(SITE)

STARTED = time.time()
JOB = wiring.job_command(SITE)

STUDY = lifecycle.checked_config(config, SITE)
CASES = STUDY.cases()
SCENARIOS = list(dict.fromkeys(case.scenario for case in CASES))
BASE_FILES = wiring.base_paths(CASES)
SOLUTIONS = wiring.solution_paths(CASES, PAPER_ALGORITHMS)


wildcard_constraints:
    scenario="|".join(map(re.escape, STUDY.scenarios)),
    max_time="|".join(re.escape(time_label(value)) for value in STUDY.max_times),
    number="4|5",


onsuccess:
    lifecycle.announce(rules.headline.output, since=STARTED)
