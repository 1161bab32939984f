"""The record of a run, in the folder that a contender's job writes."""

from pathlib import Path
from typing import Literal

from pydantic import TypeAdapter, ValidationError

from vrpmd.atomic import write_text
from vrpmd.errors import located
from vrpmd.formats.read.files.text import read_bytes
from vrpmd.study.setup.schema import Strict

Status = Literal["ok", "infeasible", "failed", "timeout"]

_FILE = "outcomes.json"


class Outcome(Strict):
    """Beside it lie `{instance}.log` and, if the status is ok, `{instance}.json`."""

    contender: str
    instance: str
    seed: int
    seconds: float
    status: Status
    cause: str = ""


_OUTCOMES = TypeAdapter(list[Outcome])


def write_outcomes(folder: Path, outcomes: list[Outcome]) -> None:
    """Record a job's runs."""
    write_text(folder / _FILE, _OUTCOMES.dump_json(outcomes, indent=2).decode() + "\n")


def read_outcomes(folder: Path) -> list[Outcome]:
    """The runs that a job recorded."""
    try:
        return _OUTCOMES.validate_json(read_bytes(folder / _FILE))
    except ValidationError:
        raise located(folder / _FILE, None, "damaged; delete its folder and run again") from None
