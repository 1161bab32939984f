"""A solution as text for the terminal."""

import math
import shutil
import textwrap
from collections.abc import Iterable

from vrpmd.problem import Problem, StopId
from vrpmd.solution import Solution

_HEADER = "Vehicle  Crew  Stops      Load      Time  Distance  "


def summary(problem: Problem, solution: Solution) -> str:
    """The totals, a row per route, and the unserved stops by reason."""
    unit = " km" if problem.geographic else ""
    lines = [
        describe_problem(problem),
        f"{solution.algorithm}: {solution.served} of {problem.num_stops} stops served, "
        f"{solution.vehicles} vehicles, {solution.deliverymen} deliverymen, "
        f"distance {solution.distance:.3f}{unit}",
        *_status(solution),
    ]
    if solution.routes:
        lines += ["", _HEADER + "Order"]
    for number, route in enumerate(solution.routes, 1):
        figures = (
            f"{number:7}  {route.crew:4}  {len(route.stops):5}  {route.load:8.6g}  "
            f"{route.duration:8.1f}  {route.distance:8.1f}  "
        )
        lines.append(_listing(figures, route.stops, " " * len(_HEADER)))
    for reason in dict.fromkeys(stop.reason for stop in solution.unserved):
        stops = [stop.id for stop in solution.unserved if stop.reason == reason]
        lines += ["", f"Unserved ({len(stops)}): {reason}", _listing("  ", stops, "  ")]
    return "\n".join(lines)


def describe_problem(problem: Problem) -> str:
    """The size and the limits in one line."""
    capacity, max_time = (
        f"{limit:.10g}" if math.isfinite(limit) else "unlimited"
        for limit in (problem.capacity, problem.max_time)
    )
    return (
        f"{printable(problem.name)}: {problem.num_stops} stops, fleet {problem.fleet}, "
        f"capacity {capacity}, route time {max_time}, crews of up to {problem.max_crew}"
    )


def printable(text: StopId) -> str:
    """Spell out control characters, so that a name cannot steer the terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(text))


def _status(solution: Solution) -> list[str]:
    details = solution.details
    lines = ["Interrupted: this is the best plan so far."] if details.get("interrupted") else []
    if details.get("status") == "optimal":
        lines.append("Status: optimal in all four objectives.")
    elif "status" in details:
        name, bound = list(details["bounds"].items())[-1]
        lines.append(
            f"Status: {details['status']}. Last objective proved optimal: {details['proved']}. "
            f"Bound on {name}: {bound:g}."
        )
    return lines


def _listing(start: str, stops: Iterable[StopId], indent: str) -> str:
    """Wrap between stops only. No name holds a NUL any more, so it can stand in for its spaces."""
    return textwrap.fill(
        ", ".join(printable(stop).replace(" ", "\0") for stop in stops),
        width=max(shutil.get_terminal_size((100, 24)).columns, len(indent) + 24),
        initial_indent=start,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
    ).replace("\0", " ")
