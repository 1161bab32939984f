"""A drawing of the routes."""

import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.atomic import replacing
from vrpmd.errors import InputError, InputWarning
from vrpmd.formats.write.lines import close_up, in_view, route_line, stretch, unwrapped, walk_lines
from vrpmd.formats.write.schedule import courses, drive, unserved_nodes
from vrpmd.formats.write.scope import Scope
from vrpmd.formats.write.wording import distance_unit, legible
from vrpmd.model.check.plan import check
from vrpmd.model.course import Course
from vrpmd.model.problem import Problem
from vrpmd.model.renumbering import renumbered
from vrpmd.model.solution import Solution

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_NAMED_STOPS = 120
_MOST_LISTED_ROUTES = 20
_CREW_MARKERS = "os^Dvp"
_FOOTSTEPS = (0, (1, 1.2))
# Faults of a plan that leave part of it with no place on the map.
_MISFITS = ("is not a stop", "is not a row", "has no halts")


def plot(problem: Problem, solution: Solution, axes: "Axes | None" = None) -> "Figure":
    """Draw a colour per route, a marker per crew size, and crosses on the unserved stops.

    Rings mark breaks, and ends away from the depot.
    With walking, squares mark the sites and walks are dotted. If the drives reach far beyond
    the walks, the map shows the walks, and an inset the whole.
    Returns the Matplotlib figure, which is a new one unless `axes` is given.
    """
    from matplotlib.figure import Figure

    if problem.coordinates is None:
        raise InputError("a map needs stops with coordinates")
    solution = renumbered(problem, solution)
    if strangers := [f for f in check(problem, solution) if any(m in f for m in _MISFITS)]:
        raise InputError(f"the solution does not fit the problem: {strangers[0]}")
    axes = axes or Figure(figsize=(10, 7.5), layout="constrained").add_subplot()
    points = unwrapped(problem, problem.coordinates)
    _draw_routes(axes, problem, solution, points)

    totals = (
        f"{solution.served} of {problem.num_stops} stops, {solution.vehicles} vehicles, "
        f"{solution.deliverymen} deliverymen, distance {solution.distance:,.1f} "
        f"{distance_unit(problem)}"
    ).rstrip()
    if solution.walked is not None:
        totals += f", on foot {solution.walked:,.1f} {distance_unit(problem)}".rstrip()
    if problem.geographic:
        axes.set(xlabel="Longitude", ylabel="Latitude")
    else:
        axes.set(xlabel="x", ylabel="y")
    axes.set_aspect(stretch(problem), adjustable="datalim")
    if solution.cost is not None:
        totals += f", cost {solution.cost:,.2f}"
    axes.ticklabel_format(useOffset=False)
    if (points != problem.coordinates).any():
        axes.xaxis.set_major_formatter(lambda x, _: f"{round(180 - (180 - x) % 360, 6):.9g}")
    axes.set_title(f"{_line(problem.name)}\n{totals}".strip(), parse_math=False)
    if problem.walking:
        axes.title.set_fontsize("medium")
    scope = Scope(problem)
    room = 1.1 if scope.breaks or scope.ends else None  # for the rings
    legend = axes.legend(
        loc="upper left",
        bbox_to_anchor=(1.01, 1),
        frameon=False,
        fontsize="small",
        labelspacing=room,
    )
    for text in legend.get_texts():
        text.set_parse_math(False)
    figure = axes.get_figure(root=True)
    assert figure is not None
    if problem.num_stops <= _MOST_NAMED_STOPS or len(problem.depots) > 1:
        figure.draw_without_rendering()
        _name_stops(axes, problem, solution, points)
    return figure


def write_map(problem: Problem, solution: Solution, path: Path) -> None:
    """Save the drawing as PNG or PDF."""
    with replacing(path) as partial, warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph")
        plot(problem, solution).savefig(partial, dpi=150)
    for warning in caught:
        if warning.category is InputWarning:
            warnings.warn(warning.message, stacklevel=3)
    if any("Glyph" in str(warning.message) for warning in caught):
        warnings.warn(f"{path}: the font lacks some letters of the ids", InputWarning, stacklevel=3)


def _draw_routes(axes: "Axes", problem: Problem, solution: Solution, points: Floats) -> None:
    size = 6 if problem.num_stops <= 200 else 2.5
    listed, driven = solution.vehicles <= _MOST_LISTED_ROUTES, list(courses(problem, solution))
    drives = [unwrapped(problem, route_line(problem, drive(course))) for course in driven]
    on_foot = []
    for index, (course, line) in enumerate(zip(driven, drives, strict=True)):
        style = {"color": _colour(index), "label": _label(index + 1, course) if listed else None}
        if problem.walking:
            on_foot += _draw_halts(axes, course, line, points, size, style)
        else:
            _draw_stops(axes, course, line, points, size, style)
    if problem.walking:
        axes.plot([], [], color="0.4", alpha=0.6, label="Drive")
        axes.plot([], [], color="0.4", linestyle=_FOOTSTEPS, label="Walk")
        axes.plot([], [], "s", color="0.4", markerfacecolor="white", label="Parking")
        axes.plot([], [], ".", color="0.4", label="Stop")
    elif not listed:
        for crew in sorted({route.crew for route in solution.routes}):
            axes.plot([], [], _marker(crew), color="0.4", label=f"Crew of {crew}")
    _ring_steps(axes, driven, points, size)
    shown = in_view(problem, (node for course in driven for node in _visited(course)))
    left_out = points[[node for node in unserved_nodes(problem, solution) if shown[node]]]
    if solution.unserved:
        beyond = len(solution.unserved) - len(left_out)
        label = f"Unserved ({len(solution.unserved)}" + (
            f", {beyond} off the map)" if beyond else ")"
        )
        axes.plot(*left_out.T, "kx", markersize=size + 2, label=label)
    depots = points[list(problem.depots)]
    axes.plot(*depots.T, "k*", markersize=15, label="Depot" if len(depots) == 1 else "Depots")
    whole = np.concatenate([depots, left_out, *drives, *on_foot])
    if on_foot and (near := close_up(whole, on_foot, left_out)) is not None:
        axes.ignore_existing_data_limits = True
        axes.update_datalim(near)
        inset = _inset(axes, near, stretch(problem))
        for index, line in enumerate(drives):
            inset.plot(*line.T, color=_colour(index), linewidth=0.7)
        inset.plot(*left_out.T, "kx", markersize=3)
        inset.plot(*depots.T, "k*", markersize=9)


def _label(number: int, course: Course) -> str:
    problem, vehicle, trips = course.problem, course.vehicle, len(course.trips)
    kind = f" ({_line(vehicle.type, 24)})" if problem.has_types else ""
    label = f"Vehicle {number}{kind}, crew {course.crew}" + f", {trips} trips" * (trips > 1)
    end = "its last stop" if vehicle.end is None else _line(problem.ids[vehicle.end], 24)
    return label + f",\nends at {end}" * (vehicle.end != vehicle.home)


def _ring_steps(axes: "Axes", driven: list[Course], points: Floats, size: float) -> None:
    """Where vehicles rest, and where they end if that is not their depot."""
    rests = [step.node for course in driven for step in course.steps if step.kind == "break"]
    ends = [course.path[-1] for course in driven if course.vehicle.end != course.vehicle.home]
    rings: dict[str, Any] = {"marker": "o", "linestyle": "", "markersize": 2 * size + 6}
    if rests:
        axes.plot(*points[rests].T, color="#c4a9ee", alpha=0.6, zorder=1, label="Break", **rings)
    if ends:
        axes.plot(*points[ends].T, color="black", markerfacecolor="none", label="End", **rings)


def _draw_stops(
    axes: "Axes", course: Course, road: Floats, points: Floats, size: float, style: dict[str, Any]
) -> None:
    """On straight lines, the legs from and to the depot are fainter than those between stops."""
    straight = course.problem.extras.trace is None
    axes.plot(*road.T, color=style["color"], linewidth=size / (8 if straight else 4), alpha=0.6)
    marks: dict[str, Any] = {"marker": _marker(course.crew), "markersize": size}
    trips = _apart([points[trip] for trip in course.trips])
    axes.plot(*trips.T, linewidth=size / 4 if straight else 0, **marks, **style)


def _draw_halts(
    axes: "Axes", course: Course, road: Floats, points: Floats, size: float, style: dict[str, Any]
) -> list[Floats]:
    """Returns all that the crew reaches on foot."""
    loops = ([step.node, *loop, step.node] for step in course.steps for loop in step.loops)
    walks, colour = list(walk_lines(course.problem, loops)), style["color"]
    axes.plot(*road.T, linewidth=size / 3, alpha=0.5, **style)
    if walks:
        axes.plot(*_apart(walks).T, color=colour, linewidth=size / 5, linestyle=_FOOTSTEPS)
    sites: dict[str, Any] = {"markersize": 1.5 * size, "markeredgewidth": size / 4, "mfc": "white"}
    axes.plot(*points[_calls(course)].T, "s", color=colour, **sites)
    axes.plot(*points[course.stops].T, ".", color=colour, markersize=1.2 * size)
    return [points[_visited(course)], *walks]


def _inset(axes: "Axes", near: Floats, aspect: float) -> "Axes":
    """Small axes below the legend, with a box round what the map shows."""
    from matplotlib.patches import Rectangle

    inset = axes.inset_axes((1.02, 0, 0.24, 0.24), xticks=[], yticks=[])
    inset.set_aspect(aspect, adjustable="datalim")
    inset.margins(0.12)
    inset.set_xlabel("The whole drives", size="small")
    inset.add_patch(Rectangle(tuple(near.min(axis=0)), *np.ptp(near, axis=0), fill=False, zorder=3))
    return inset


def _apart(lines: list[Floats]) -> Floats:
    """As one line with gaps."""
    return np.concatenate([part for line in lines for part in (np.full((1, 2), np.nan), line)][1:])


def _calls(course: Course) -> list[int]:
    return [step.node for step in course.steps if step.kind == "call"]


def _visited(course: Course) -> list[int]:
    return list(dict.fromkeys([*_calls(course), *course.stops]))


def _name_stops(axes: "Axes", problem: Problem, solution: Solution, points: Floats) -> None:
    """Write the ids that have room, those of depots, unserved stops and sites first."""
    nodes, taken = list(problem.depots), list[Any]()
    if problem.num_stops <= _MOST_NAMED_STOPS:
        sites = [problem.row_of[str(h.site)] for r in solution.routes for h in r.halts or ()]
        nodes += [*unserved_nodes(problem, solution), *sites, *problem.stops.tolist()]
    style: dict[str, Any] = {"size": 6.5, "color": "0.25", "parse_math": False, "in_layout": False}
    for node in dict.fromkeys(nodes):
        stop, (x, y) = problem.ids[node], points[node]
        text = axes.annotate(_line(stop), (x, y), (4, 4), textcoords="offset points", **style)
        if (box := text.get_window_extent()).count_overlaps(taken):
            text.remove()
        else:
            taken.append(box)


def _colour(index: int) -> Any:
    """The palette pairs each strong colour with a pale one; the strong ones go first."""
    from matplotlib import colormaps

    return colormaps["tab20"](2 * index % 20 + index // 10 % 2)


def _marker(crew: int) -> str:
    return _CREW_MARKERS[(crew - 1) % len(_CREW_MARKERS)]


def _line(text: object, longest: int = 60) -> str:
    return legible(" ".join(str(text).split()))[:longest]
