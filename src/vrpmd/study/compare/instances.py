"""The grid's instances as files for other solvers."""

from pathlib import Path

from vrpmd.atomic import write_text
from vrpmd.formats.write.vrplib import dumps
from vrpmd.study.setup.cases import Case


def write_instances(cases: list[Case], instances: list[Path]) -> None:
    """Write a VRPLIB file per case."""
    for case, path in zip(cases, instances, strict=True):
        write_text(path, dumps(case.problem()))
