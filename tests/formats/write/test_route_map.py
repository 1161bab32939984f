import warnings
from dataclasses import replace

import pytest

from tests.formats.write.plans import quarter, saved, street, wide_day, with_extras
from vrpmd import InputError, InputWarning, Problem, plot, solve
from vrpmd.formats.write.page.chart import Chart
from vrpmd.formats.write.schedule import tours


def test_a_map_shows_depots_types_and_cost():
    axes = plot(*wide_day(types=("$x^$", "truck"))).axes[0]
    legend = [text.get_text() for text in axes.get_legend().get_texts()]
    assert legend[:2] == ["Vehicle 1 ($x^$), crew 1", "Vehicle 2 (truck), crew 2"]
    assert axes.get_title().endswith("cost 649.00")
    lines = [line.get_xydata().tolist() for line in axes.lines]
    assert [[10, 49], [10.2, 49], [10, 49]] in lines
    assert lines[-1] == [[10, 50], [10, 49]]


def test_a_route_of_an_unknown_type_is_refused():
    problem, solution = wide_day()
    routes = (replace(solution.routes[0], type="barge"),)
    with pytest.raises(InputError, match="route 1 has none of its vehicle types"):
        plot(problem, replace(solution, routes=routes))


def test_saving_a_map_passes_on_a_note_about_the_roads(tmp_path):
    plan = wide_day()

    def trace(path):
        warnings.warn("straight lines are drawn", InputWarning, stacklevel=1)
        return plan[0].coordinates[path]

    with pytest.warns(InputWarning, match="straight lines"):
        saved(with_extras(plan, trace=trace), tmp_path / "map.png")


def test_a_stray_unserved_stop_does_not_shrink_the_routes():
    problem = Problem(coordinates=[(0, 0), (1, 0), (1, 1), (900, 0)], max_time=9)
    solution = solve(problem, "savmd")
    axes = plot(problem, solution).axes[0]
    assert axes.get_xlim()[1] < 5
    assert "Unserved (1, 1 off the map)" in [text.get_text() for text in axes.get_legend().texts]
    assert Chart(problem, tours(problem, solution), [3]).points[1][0] == 1_000_000


def test_walks_are_dotted_and_a_place_that_nobody_parks_at_is_left_off():
    problem, solution = street()
    axes = plot(problem, solution).axes[0]
    drive, walks, sites, stops = (1000 * line.get_xydata() for line in axes.lines[:4])
    assert (drive[:, 0].tolist(), sites.tolist()) == ([0, 0, 9, 0], [[0, 0], [9, 0]])
    assert [line.get_linestyle() for line in axes.lines[:2]] == ["-", "--"]
    assert [8, 1] in walks.tolist()
    assert (len(stops), axes.child_axes) == (4, [])
    assert axes.get_xlim()[1] < 0.02
    assert "Unserved" not in str(axes.get_legend().texts)
    with pytest.raises(InputError, match="it has no halts"):
        plot(problem, replace(solution, routes=(replace(solution.routes[0], halts=None),)))


def test_a_far_depot_goes_into_an_inset():
    problem, solution = quarter(20)
    depot, stops = problem.coordinates[0, 0], problem.coordinates[1:, 0]
    axes = plot(problem, solution).axes[0]
    west, east = axes.get_xlim()
    assert axes.child_axes[0].get_xlim()[0] < depot < west < stops.min() < stops.max() < east
    chart = Chart(problem, tours(problem, solution), [])
    assert 10 * int(chart.view.split()[2]) < int(chart.whole.split()[2])
