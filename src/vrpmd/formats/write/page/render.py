"""Filling the page's template."""

import base64
import hashlib
from importlib.resources import files
from pathlib import Path

import jinja2
import numpy as np

from vrpmd.atomic import write_text
from vrpmd.formats.write.briefing import Briefing, show
from vrpmd.formats.write.page.chart import Chart
from vrpmd.formats.write.page.timeline import Timeline
from vrpmd.formats.write.vehicle_sheet import TITLES, entries, stop_marks
from vrpmd.formats.write.wording import legible
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution


def write(problem: Problem, solution: Solution, path: Path) -> None:
    """Everything is in the markup, so the page reads and prints without its script.

    Its content security policy lets it load nothing, and run no script but its own.
    """
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "."),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"show": show, "degrees": _degrees}
    environment.globals |= {"entries": entries, "stop_marks": stop_marks, "titles": TITLES}
    plan, parts = Briefing(problem, solution), ["plan", *["on_foot"] * bool(problem.walking)]
    has_rules = plan.scope.steps or plan.scope.releases or len(problem.holds) > 1
    script, styles = _embedded(parts, "js"), parts + ["rules"] * has_rules
    page = environment.get_template("plan.html.j2").render(
        problem=problem,
        plan=plan,
        chart=None if problem.coordinates is None else Chart(problem, plan.tours, [*plan.unserved]),
        timeline=Timeline(problem, plan.tours) if plan.tours else None,
        style=_embedded(styles, "css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    write_text(path, legible(page) + "\n")


def _embedded(names: list[str], suffix: str) -> str:
    """The style or the script. A page carries only the parts that it needs."""
    return "\n".join((files(__package__) / f"{name}.{suffix}").read_text("utf-8") for name in names)


def _degrees(value: float) -> str:
    """To about 10 cm, and never with an exponent, which a `geo:` link cannot have."""
    return np.format_float_positional(value, precision=6, trim="-")
