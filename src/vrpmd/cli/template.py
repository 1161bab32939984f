"""`vrpmd template`."""

import os
import shlex
from argparse import Namespace

from vrpmd.cli.report import Report
from vrpmd.errors import located
from vrpmd.formats.write import template


def run(arguments: Namespace, _: Report) -> int:
    """Write the workbook, but never over one that may have been filled in."""
    path = arguments.file
    if path.suffix.lower() != ".xlsx":
        raise located(path, None, "the name must end in .xlsx")
    if os.path.lexists(path):
        raise located(path, None, "this file exists; delete it, or choose another name")
    template.write(path)
    print(f"wrote {path}; fill it in, and run: vrpmd solve {shlex.quote(str(path))} -o plan.html")
    return 0
