"""A solution as text for the terminal."""

import math
import shutil
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from typing import Any

from vrpmd.cli.report import printable
from vrpmd.formats.read.clock import moment
from vrpmd.model.course import Course
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Halt, Route, Solution
from vrpmd.model.terms.columns import PER_NODE, VEHICLE_COLUMNS
from vrpmd.model.terms.options import in_scope
from vrpmd.model.terms.term import Measure, Term
from vrpmd.model.vehicles import VehicleType
from vrpmd.model.walking import Walking

_MOST_KINDS, _MOST_NAMES = 8, 3
_ALWAYS_SAID = ("capacity", "max_time", "max_crew")
_HALTS = "Under each vehicle are its halts: a loop is in brackets, and | parts the deliverymen."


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
        listing = _wrapped("  ", _listed(stops), "  ")
        lines += ["", f"Unserved ({len(stops)}): {printable(reason)}", listing]
    return "\n".join(lines)


def totals(problem: Problem, solution: Solution) -> str:
    """Vehicles, deliverymen and distances; and the cost, or else the time if that ranks."""
    parts = [f"{solution.vehicles} vehicles", f"{solution.deliverymen} deliverymen"]
    parts.append(f"distance {_amount(problem, solution.distance, 'distance', '.3f')}")
    if solution.walked is not None:
        parts.append(f"walked {_amount(problem, solution.walked, 'distance', '.3f')}")
    if solution.cost is not None:
        parts.append(f"cost {solution.cost:.2f}")
    elif problem.walking:
        parts.append(f"total route time {_amount(problem, solution.objective[-1], 'time', '.1f')}")
    return ", ".join(parts)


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
    if problem.walking:
        lines.append(f"On foot: {', '.join(_on_foot(problem, problem.walking))}")
    if problem.costs is not None:
        rates = [
            f"{name} {_by_time(problem, rate) if name in ('time', 'wage') else format(rate, 'g')}"
            for name, rate in asdict(problem.costs).items()
            if rate
        ]
        lines += [f"Costs: {', '.join(rates)}"] * bool(rates)
    return "\n  ".join(map(printable, [head, *lines]))


def _fleet(problem: Problem) -> list[str]:
    """A line for all the vehicles of which the same is to be said, and not too many lines."""
    kinds: dict[tuple[str, bool], list[VehicleType]] = {}
    for vehicle in problem.vehicles:
        said = f"at {problem.ids[vehicle.home]}, {_limits(problem, vehicle)}"
        if problem.costs is not None:
            said += f", cost {vehicle.cost:g} + {vehicle.cost_per_distance:g} x distance"
            said += f" + {_by_time(problem, vehicle.cost_per_time)}" * bool(vehicle.cost_per_time)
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
    values = {name: getattr(vehicle, name, None) for name in VEHICLE_COLUMNS}
    values["capacity"] = vehicle.capacities
    if not vehicle.rests:
        values |= {"break_time": None, "break_window": None}
    parts = list(_said(problem, VEHICLE_COLUMNS, values))
    if vehicle.open or vehicle.close < math.inf:
        parts.append(f"shift {_value(problem, (vehicle.open, vehicle.close), 'window')}")
    if vehicle.end != vehicle.home:
        parts.append(
            f"ends at {'its last stop' if vehicle.end is None else problem.ids[vehicle.end]}"
        )
    return ", ".join(parts)


def _rules(problem: Problem) -> list[str]:
    of_stops = {term.feature for term in PER_NODE.values()} | {"several windows", "skills"}
    rules = [feature for feature in problem.features if feature in of_stops]
    return [*rules, *_given(problem)]


def _on_foot(problem: Problem, walking: Walking) -> list[str]:
    lots = int(walking.is_lot.sum())
    rules = [f"{lots} parking site(s)" if lots else "parking at any door"]
    sites = {*walking.is_site.nonzero()[0].tolist()} - {*problem.depots}
    times = {walking.parking_time[site] for site in sites}
    if any(times):
        least = f"{min(times):.10g} to " * (len(times) > 1)
        rules.append(f"{least}{_amount(problem, max(times), 'time')} to park")
    if named := int((walking.given >= 0).sum()):
        rules.append(f"{named} stop(s) with a given site")
    return [*rules, *_given(problem, needing="walk_speed")]


def _given(problem: Problem, needing: str = "") -> Iterator[str]:
    options = {name: o for name, o in in_scope("problem").items() if o.needs == needing}
    values = {name: getattr(problem, name) for name in options}
    if problem.walking and min(problem.walking.carry) < math.inf:
        values["carry"] = problem.walking.carry
    return _said(problem, options, values)


def _said(problem: Problem, terms: Mapping[str, Term], values: Mapping[str, Any]) -> Iterator[str]:
    """Each term that has a value of its own, in its own words."""
    for name, term in terms.items():
        if term.said and (name in _ALWAYS_SAID or values[name] not in (None, (), term.default)):
            yield term.said.format(_value(problem, values[name], term.measure))


def _value(problem: Problem, value: Any, measure: Measure) -> str:
    match measure:
        case "words":
            return " / ".join(value)
        case "window":
            opens, closes = (moment(problem.extras, end) for end in value)
            return f"from {opens}" + f" to {closes}" * (value[1] < math.inf)
        case "load" if len(problem.holds) > 1:
            sizes = [(size, hold) for size, hold in zip(value, _holds(problem), strict=True)]
            return (
                " and ".join(f"{s:.10g} {hold}" for s, hold in sizes if s < math.inf) or "unlimited"
            )
    return _amount(problem, value[0] if measure == "load" else value, measure)


def _holds(problem: Problem) -> list[str]:
    """As `kg`, or as `kg frozen` where a hold is not called after its unit."""
    units = problem.extras.hold_units or problem.holds
    pairs = zip(units, problem.holds, strict=True)
    return [" ".join(filter(None, dict.fromkeys(pair))) for pair in pairs]


def _by_time(problem: Problem, rate: float) -> str:
    unit = problem.extras.time_unit
    return f"{60 * rate:g}/h" if unit == "min" else f"{rate:g}/{unit or 'unit of time'}"


def _amount(problem: Problem, value: float, measure: Measure, form: str = ".10g") -> str:
    unit = problem.extras.unit(measure)
    return f"{value:{form}} {unit}".rstrip() if math.isfinite(value) else "unlimited"


def _routes(problem: Problem, solution: Solution) -> list[str]:
    kinds = [("Type", "Depot"), *((r.type or "", printable(str(r.depot))) for r in solution.routes)]
    widths = [max(len(printable(text)) for text in column) for column in zip(*kinds, strict=True)]
    head, *labels = (
        f"{printable(kind):{widths[0]}}  {depot:{widths[1]}}  " if problem.has_types else ""
        for kind, depot in kinds
    )
    holds = _holds(problem) if len(problem.holds) > 1 else ["Load"]
    has_trips = any(vehicle.max_trips > 1 for vehicle in problem.vehicles)
    loads = "".join(f"{printable(hold):>8}  " for hold in holds)
    header = f"Vehicle  {head}Crew  Stops  {'Trips  ' * has_trips}{loads}    Time  Distance  "
    top = [_HALTS, f"{header}  Walked  Halts"] if problem.walking else [f"{header}Order"]
    lines = ["", *top] if solution.routes else []
    for number, (route, label) in enumerate(zip(solution.routes, labels, strict=True), 1):
        figures = f"{number:7}  {label}{route.crew:4}  {len(route.stops):5}  "
        figures += f"{len(route.trips or [route.stops]):5}  " * has_trips
        delivered = problem.demands[problem.stop_rows(route.stops)].sum(axis=0)
        for hold, load in zip(holds, delivered, strict=True):
            figures += f"{load:{max(8, len(hold))}.6g}  "
        figures += f"{route.duration:8.1f}  {route.distance:8.1f}  "
        if route.halts:
            lines.append(f"{figures}{route.walked:8.1f}  {len(route.halts):5}")
            lines += _with_pauses(problem, route, map(_halt, route.halts), " " * 9)
        else:
            order = _listed(_with_pauses(problem, route, map(str, route.stops)))
            lines.append(_wrapped(figures, order, " " * len(header)))
    return lines


def _with_pauses(
    problem: Problem, route: Route, calls: Iterator[str], indent: str = ""
) -> list[str]:
    """A route's stops or halts, with its reloads and its break between them."""
    course = Course.of(problem, route, problem.vehicle_type(route.type) or problem.vehicles[0])
    kinds = (step.kind for step in course.steps if step.kind not in ("start", "end"))
    return [next(calls) if kind == "call" else f"{indent}[{kind}]" for kind in kinds]


def _halt(halt: Halt) -> str:
    walks = (" ".join(f"({_listed(loop)})" for loop in walk) for walk in halt.walks if walk)
    return _wrapped(f"{'':9}at {printable(halt.site)}: ", " | ".join(walks), " " * 12)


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


def _listed(stops: Iterable[object]) -> str:
    """No name holds a NUL any more, so it can stand in for the spaces that must not wrap."""
    return ", ".join(printable(stop).replace(" ", "\0") for stop in stops)


def _wrapped(start: str, text: str, indent: str) -> str:
    return textwrap.fill(
        text,
        width=max(shutil.get_terminal_size((100, 24)).columns, len(indent) + 24),
        initial_indent=start,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
    ).replace("\0", " ")
