"""`vrpmd reproduce`."""

import os
import sys
from argparse import Namespace

from vrpmd.cli.report import Report
from vrpmd.errors import Note
from vrpmd.study.workflow.layout import lay_out

_SETS_CORES = ("--cores", "-c", "--jobs", "-j", "--profile")


def run(arguments: Namespace, report: Report) -> int:
    """Lay the workflow out, and become Snakemake, so that its signals and status are its own."""
    for note in lay_out(arguments.folder):
        report.say(Note(note))
    given = any(argument.startswith(_SETS_CORES) for argument in arguments.snakemake)
    command = [sys.executable, "-m", "snakemake", *([] if given else ["--cores", "all"])]
    sys.stderr.flush()
    os.chdir(arguments.folder)
    os.execv(sys.executable, [*command, *arguments.snakemake])
