"""Opening a solution of a known problem, as JSON or in VRPLIB's format."""

from pathlib import Path

from vrpmd.formats.read.files.text import read_text
from vrpmd.formats.read.solutions import json_file, sol_file
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution


def read_solution(path: Path, problem: Problem) -> Solution:
    """The solution with the figures that it states."""
    text = read_text(path)
    if text.lstrip().startswith(("{", "[")) or path.suffix.lower() == ".json":
        return json_file.loads(text, str(path))
    return sol_file.loads(text, str(path), problem, with_cost=True)
