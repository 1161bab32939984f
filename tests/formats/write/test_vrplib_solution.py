import pytest
import vrplib

from tests.formats.write.plans import planned, saved, wide_day
from vrpmd import InputError, Problem, check, save
from vrpmd.formats.read.solutions.routes import from_routes
from vrpmd.formats.read.solutions.sol_file import loads


def test_customers_count_past_the_depots_and_the_vrplib_package_reads_them(tmp_path):
    problem, solution = wide_day()
    path = saved((problem, solution), tmp_path / "plan.sol")
    assert loads(path.read_text(), path.name, problem, with_cost=True).routes == solution.routes
    read = vrplib.read_solution(path)
    assert read == {"routes": [[1, 2], [3]], "crews": "1 2", "types": "1 2", "cost": 649}


@pytest.mark.parametrize("routes", [[(3, [2]), (1, [3, 1])], []])
def test_a_plan_reads_back_and_its_cost_is_its_distance(tmp_path, routes):
    problem = Problem(coordinates=[(0, 0), (1, 1), (2, 0), (0, 5)], ids="dxyz")
    solution = planned(problem, *routes)[1]
    path = saved((problem, solution), tmp_path / "plan.sol")
    again = loads(path.read_text(), path.name, problem, with_cost=True)
    assert [(r.crew, r.stops) for r in again.routes] == [(r.crew, r.stops) for r in solution.routes]
    assert vrplib.read_solution(path)["cost"] == solution.distance


def test_in_pyvrps_style_each_vehicle_has_a_line_and_visits_count_the_depots(tmp_path):
    problem, solution = wide_day()
    save(solution, path := tmp_path / "plan.sol", problem, sol_style="pyvrp")
    assert path.read_text() == "Route #1: 2 3\nRoute #2: 4\nRoute #3:\nCrews: 1 2 0\nCost: 649\n"
    with pytest.raises(InputError, match="sol_style 'lkh': choose from vrplib, pyvrp"):
        save(solution, path, problem, sol_style="lkh")


@pytest.mark.parametrize(
    ("style", "depots", "line"),
    [("vrplib", 1, "2 0 1"), ("pyvrp", 1, "2 0 1"), ("vrplib", 2, "2 0 1"), ("pyvrp", 2, "3 1 2")],
)
def test_a_reload_is_the_depot_and_the_cost_has_the_penalties(tmp_path, style, depots, line):
    problem = Problem(
        coordinates=[*[(0, 0)] * depots, (0, 3), (0, 4), (0, 50)],
        ids=[*"de"[:depots], *"xyz"],
        vehicles=[{"depot": depot, "count": 1} for depot in "de"[:depots]],
        demand=1,
        capacity=1,
        max_trips=2,
        penalty=7,
        costs={"distance": 1},
    )
    plan = from_routes(problem, [(1, ["y", None, "x"])], problem.vehicles[-1:])
    save(plan, path := tmp_path / "plan.sol", problem, sol_style=style)
    assert f": {line}\n" in path.read_text()
    assert vrplib.read_solution(path)["cost"] == 8 + 6 + 7
    again = loads(path.read_text(), path.name, problem, with_cost=True)
    assert (again, again.routes[0].trips, check(problem, again)) == (plan, (("y",), ("x",)), [])
