"""A drawing of the routes."""

import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Any

from vrpmd.arrays import Floats
from vrpmd.atomic import replacing
from vrpmd.errors import InputError, InputWarning
from vrpmd.formats.write.lines import in_view, route_line, stretch, unwrapped
from vrpmd.formats.write.schedule import paths, unserved_nodes
from vrpmd.formats.write.wording import distance_unit, legible
from vrpmd.model.check.plan import check
from vrpmd.model.problem import Problem
from vrpmd.model.renumbering import renumbered
from vrpmd.model.solution import Solution

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_NAMED_STOPS = 120
_MOST_LISTED_ROUTES = 20
_CREW_MARKERS = "os^Dvp"


def plot(problem: Problem, solution: Solution, axes: "Axes | None" = None) -> "Figure":
    """Draw a colour per route, a marker per crew size, and crosses on the unserved stops.

    Returns the Matplotlib figure, which is a new one unless `axes` is given.
    """
    from matplotlib.figure import Figure

    if problem.coordinates is None:
        raise InputError("a map needs stops with coordinates")
    solution = renumbered(problem, solution)
    if strangers := [fault for fault in check(problem, solution) if "is not a stop" in fault]:
        raise InputError(f"the solution does not fit the problem: {strangers[0]}")
    axes = axes or Figure(figsize=(10, 7.5), layout="constrained").add_subplot()
    points = unwrapped(problem, problem.coordinates)
    _draw_routes(axes, problem, solution, points)

    totals = (
        f"{solution.served} of {problem.num_stops} stops, {solution.vehicles} vehicles, "
        f"{solution.deliverymen} deliverymen, distance {solution.distance:,.1f} "
        f"{distance_unit(problem)}"
    ).rstrip()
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
    legend = axes.legend(
        loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False, fontsize="small"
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
    from matplotlib import colormaps

    size = 6 if problem.num_stops <= 200 else 2.5
    listed = solution.vehicles <= _MOST_LISTED_ROUTES
    for index, (vehicle, path) in enumerate(paths(problem, solution)):
        route = solution.routes[index]
        x, y = points[path].T
        # The palette pairs each strong colour with a pale one; the strong ones go first.
        colour = colormaps["tab20"](2 * index % 20 + index // 10 % 2)
        kind = f" ({_line(vehicle.type, 24)})" if problem.has_types else ""
        label = f"Vehicle {index + 1}{kind}, crew {route.crew}" if listed else None
        line = unwrapped(problem, route_line(problem, path))
        # On straight lines, the legs from and to the depot are fainter than those between stops.
        straight = problem.extras.trace is None
        axes.plot(*line.T, color=colour, linewidth=size / (8 if straight else 4), alpha=0.6)
        style: dict[str, Any] = {
            "marker": _marker(route.crew),
            "markersize": size,
            "linewidth": size / 4 if straight else 0,
        }
        axes.plot(x[1:-1], y[1:-1], color=colour, label=label, **style)
    for crew in [] if listed else sorted({route.crew for route in solution.routes}):
        axes.plot([], [], _marker(crew), color="0.4", label=f"Crew of {crew}")
    if solution.unserved:
        shown = in_view(problem, (node for _, path in paths(problem, solution) for node in path))
        x, y = points[[node for node in unserved_nodes(problem, solution) if shown[node]]].T
        beyond = len(solution.unserved) - len(x)
        label = f"Unserved ({len(solution.unserved)}" + (
            f", {beyond} off the map)" if beyond else ")"
        )
        axes.plot(x, y, "kx", markersize=size + 2, label=label)
    x, y = points[list(problem.depots)].T
    axes.plot(x, y, "k*", markersize=15, label="Depot" if len(x) == 1 else "Depots")


def _name_stops(axes: "Axes", problem: Problem, solution: Solution, points: Floats) -> None:
    """Write the ids that have room, those of depots and unserved stops first."""
    nodes, taken = list(problem.depots), list[Any]()
    if problem.num_stops <= _MOST_NAMED_STOPS:
        nodes += [*unserved_nodes(problem, solution), *problem.stops.tolist()]
    style: dict[str, Any] = {"size": 6.5, "color": "0.25", "parse_math": False, "in_layout": False}
    for node in dict.fromkeys(nodes):
        stop, (x, y) = problem.ids[node], points[node]
        text = axes.annotate(_line(stop), (x, y), (4, 4), textcoords="offset points", **style)
        if (box := text.get_window_extent()).count_overlaps(taken):
            text.remove()
        else:
            taken.append(box)


def _marker(crew: int) -> str:
    return _CREW_MARKERS[(crew - 1) % len(_CREW_MARKERS)]


def _line(text: object, longest: int = 60) -> str:
    return legible(" ".join(str(text).split()))[:longest]
