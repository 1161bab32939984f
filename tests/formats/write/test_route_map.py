import warnings
from dataclasses import replace
from types import SimpleNamespace

import pytest

from tests.formats.write.plans import saved, wide_day, with_extras
from vrpmd import InputError, InputWarning, Problem, plot, solve
from vrpmd.formats.write.page.chart import Chart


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
    axes = plot(problem, solve(problem, "savmd")).axes[0]
    assert axes.get_xlim()[1] < 5
    assert "Unserved (1, 1 off the map)" in [text.get_text() for text in axes.get_legend().texts]
    assert Chart(problem, [SimpleNamespace(path=[0, 1, 2, 0])]).points[1][0] == 1_000_000
