"""A solution as text for the terminal."""

import math
import shutil
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict

from vrpmd.cli.report import printable
from vrpmd.model.problem import Problem, StopId
from vrpmd.model.solution import Solution
from vrpmd.model.terms.columns import PER_NODE, VEHICLE_COLUMNS
from vrpmd.model.terms.options import in_scope
from vrpmd.model.terms.term import Term
from vrpmd.model.vehicles import VehicleType

_MOST_KINDS, _MOST_NAMES = 8, 3


def summary(problem: Problem, solution: Solution) -> str:
    """What was read, the totals, a row per route, and the unserved stops by reason."""
    lines = [
        describe_problem(problem),
        f"{solution.algorithm}: {solution.served} of {problem.num_stops} stops served, "
        + totals(problem, solution),
        *_status(solution),
        *_routes(problem, solution),
    ]
    for reason in dict.fromkeys(stop.reason for stop in solution.unserved):
        stops = [stop.id for stop in solution.unserved if stop.reason == reason]
        lines += ["", f"Unserved ({len(stops)}): {printable(reason)}", _listing("  ", stops, "  ")]
    return "\n".join(lines)


def totals(problem: Problem, solution: Solution) -> str:
    """Vehicles, deliverymen, distance and cost."""
    distance = f"{solution.distance:.3f} {problem.extras.distance_unit}".rstrip()
    cost = "" if solution.cost is None else f", cost {solution.cost:.2f}"
    crews = f"{solution.vehicles} vehicles, {solution.deliverymen} deliverymen"
    return f"{crews}, distance {distance}{cost}"


def describe_problem(problem: Problem) -> str:
    """The size and the limits, and under them how the input was understood."""
    head = f"{problem.name}: {problem.num_stops} stops, fleet {problem.fleet}"
    lines = list(problem.extras.understood)
    if problem.has_types:
        lines += _fleet(problem)
    else:
        head += f", {_limits(problem, problem.vehicles[0])}"
    if rules := _rules(problem):
        lines.append(f"Rules: {', '.join(rules)}")
    if problem.costs is not None:
        rates = [f"{name} {rate:g}" for name, rate in asdict(problem.costs).items() if rate]
        lines += [f"Costs: {', '.join(rates)}"] * bool(rates)
    return "\n  ".join(map(printable, [head, *lines]))


def _fleet(problem: Problem) -> list[str]:
    """A line for all the vehicles of which the same is to be said, and not too many lines."""
    kinds: dict[tuple[str, bool], list[VehicleType]] = {}
    for vehicle in problem.vehicles:
        said = f"at {problem.ids[vehicle.home]}, {_limits(problem, vehicle)}"
        if problem.costs is not None:
            said += f", cost {vehicle.cost:g} + {vehicle.cost_per_distance:g} x distance"
        kinds.setdefault((said, vehicle.count > 0), []).append(vehicle)
    lines, counts = [], [sum(vehicle.count for vehicle in alike) for alike in kinds.values()]
    for ((said, _), alike), count in zip(kinds.items(), counts, strict=True):
        names = ", ".join(vehicle.type for vehicle in alike[:_MOST_NAMES])
        names += f" and {len(alike) - _MOST_NAMES} more" * (len(alike) > _MOST_NAMES)
        lines.append(f"Type{'s' * (len(alike) > 1)} {names}: {count} {said}")
    if len(lines) > _MOST_KINDS:
        rest = counts[_MOST_KINDS - 1 :]
        lines[_MOST_KINDS - 1 :] = [f"And {sum(rest)} vehicles of {len(rest)} other kinds"]
    return lines


def _limits(problem: Problem, vehicle: VehicleType) -> str:
    return ", ".join(_said(problem, VEHICLE_COLUMNS, vehicle))


def _rules(problem: Problem) -> list[str]:
    of_stops = {term.feature for term in PER_NODE.values()}
    rules = [feature for feature in problem.features if feature in of_stops]
    given = {n: o for n, o in in_scope("problem").items() if getattr(problem, n) != o.default}
    return [*rules, *_said(problem, given, problem)]


def _said(problem: Problem, terms: Mapping[str, Term], holder: object) -> Iterator[str]:
    """Each term in its own words."""
    for name, term in terms.items():
        if term.said:
            value, unit = getattr(holder, name), problem.extras.unit(term.measure)
            amount = f"{value:.10g} {unit}".rstrip() if math.isfinite(value) else "unlimited"
            yield term.said.format(amount)


def _routes(problem: Problem, solution: Solution) -> list[str]:
    kinds = [("Type", "Depot"), *((r.type or "", printable(str(r.depot))) for r in solution.routes)]
    widths = [max(len(printable(text)) for text in column) for column in zip(*kinds, strict=True)]
    head, *labels = (
        f"{printable(kind):{widths[0]}}  {depot:{widths[1]}}  " if problem.has_types else ""
        for kind, depot in kinds
    )
    header = f"Vehicle  {head}Crew  Stops      Load      Time  Distance  "
    lines = ["", header + "Order"] if solution.routes else []
    for number, (route, label) in enumerate(zip(solution.routes, labels, strict=True), 1):
        figures = (
            f"{number:7}  {label}{route.crew:4}  {len(route.stops):5}  {route.load:8.6g}  "
            f"{route.duration:8.1f}  {route.distance:8.1f}  "
        )
        lines.append(_listing(figures, route.stops, " " * len(header)))
    return lines


def _status(solution: Solution) -> list[str]:
    details = solution.details
    lines = ["Interrupted: this is the best plan so far."] if details.get("interrupted") else []
    if details.get("cut_short"):
        lines.append("Time ran out while the search was still gaining; raise --time-limit.")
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
