import numpy as np
import pytest
import vrplib

from tests.factories import PACKAGED, ROOT, random_problem
from vrpmd import InputError, Problem, read
from vrpmd.formats.write.vrplib import dumps
from vrpmd.study.config import read_values, validate

pytestmark = pytest.mark.filterwarnings("error")

ARRAYS = ("coordinates", "distance", "travel_time", "demand", "service")
VALUES = ("name", "ids", "capacity", "max_time", "fleet", "max_crew", "geographic")


def assert_reads_back(problem, tmp_path):
    path = tmp_path / f"{problem.name}.vrp"
    path.write_text(dumps(problem))
    again = read(path)
    assert [getattr(again, name) for name in VALUES] == [getattr(problem, name) for name in VALUES]
    for name in ARRAYS:
        assert np.array_equal(getattr(again, name), getattr(problem, name)), name

    theirs = vrplib.read_instance(path)
    assert np.array_equal(theirs["edge_weight"], problem.distance)
    assert np.array_equal(theirs["demand"], problem.demand)
    assert np.array_equal(theirs["service_time"], problem.service[:, 0])
    assert (theirs["vehicles"], theirs["depot"].tolist()) == (problem.fleet, [0])
    assert theirs.get("vehicles_max_duration", np.inf) == problem.max_time


@pytest.mark.parametrize("seed", range(15))
def test_any_problem_reads_back_to_the_last_bit(tmp_path, seed):
    assert_reads_back(random_problem(seed, 6, name="p", max_crew=1 + seed % 2 * 2), tmp_path)


def test_an_instance_of_the_paper_reads_back(tmp_path):
    case = validate(read_values(ROOT / "config.yaml"), "config").case("RC1", "6", 210)
    problem = case.model_copy(update={"file": PACKAGED / "CVRPTW/RC101.txt"}).problem()
    assert_reads_back(problem, tmp_path)


def test_names_and_degrees_read_back(tmp_path):
    points = [(-47.9, -22.0), (-47.8, -22.1), (-47.7, -22.0), (-47.6, -22.2)]
    ids = ["Depot: São Carlos", "GEOFF'S", "007", 'a "B_SECTION"']
    problem = Problem(coordinates=points, geographic=True, speed=30, ids=ids, name="round")
    assert_reads_back(problem, tmp_path)


def test_the_callers_largest_crew_overrides_the_files(tmp_path):
    (tmp_path / "p.vrp").write_text(dumps(random_problem(0, 3)))
    assert read(tmp_path / "p.vrp", max_crew=2).max_crew == 2


POINTS = [(0, 0), (30, 0), (0, 40), (30, 40)]
FLEET = [
    {"count": 2, "capacity": 5, "max_distance": 90, "cost": 7, "skills": ["cold"]},
    {"count": 1, "depot": 1, "max_time": 300, "max_trips": 2, "cost_per_distance": 2},
]


def meaning(problem):
    """What decides a plan, with no limit where none can bind."""
    fleet = [
        [
            *np.minimum(v.capacities, problem.demands.sum(axis=0)),
            *np.minimum([v.max_time, v.max_distance], 1e9),
            *(v.count, v.home, v.end, v.max_trips, v.cost, v.cost_per_distance),
            *(problem.skills[stop] <= v.abilities for stop in problem.stops),
        ]
        for v in problem.vehicles
    ]
    tables = (
        problem.demands,
        problem.pickups,
        problem.release,
        problem.open,
        problem.close.clip(0, 1e9),
    )
    return fleet, [table.tolist() for table in tables], problem.forfeit[problem.stops].tolist()


@pytest.mark.parametrize(
    "rules",
    [
        {"open_routes": True, "max_distance": 70, "max_time": 80},
        {
            "max_trips": 2,
            "release": [0, 5, 0, 9],
            "open": [0, 1, 2, 3],
            "close": [99, 8, 9, np.inf],
        },
        {"penalty": [np.inf, 5, np.inf, 8], "costs": {"distance": 2, "vehicle": 3}},
        {"costs": {"distance": 1, "unserved": 4}},
        {"demand": {"kg": 2, "m3": 1}, "pickup": {"m3": 1}, "capacity": {"kg": 4, "m3": 2}},
        {"demand": 4, "vehicles": FLEET, "skills": [None, None, ["cold"], None]},
    ],
)
def test_the_rules_that_the_format_has_read_back(tmp_path, rules):
    problem = Problem(coordinates=POINTS, **rules)
    (path := tmp_path / "p.vrp").write_text(dumps(problem))
    assert meaning(read(path, time_windows=problem.has_windows)) == meaning(problem)
    assert pytest.importorskip("pyvrp").read(path, "round").num_vehicles == problem.fleet


@pytest.mark.parametrize(
    ("more", "named"),
    [
        ({"walk_speed": 1}, "walking"),
        ({"max_stops": 1, "deliverymen": 2}, "a limit on stops, a limited staff"),
        ({"close": 5, "open2": [None, 7, None]}, "several windows"),
        ({"vehicles": [{"close": 9}], "break_time": 1}, "a break, shifts"),
        ({"vehicles": [{"end": "none"}, {}]}, "another end"),
        ({"vehicles": [{"max_crew": 1}, {}]}, "crews that differ by vehicle"),
        ({"max_trips": 2, "reload_time": 1}, "a reload time"),
        ({"priority": [0, 1, 2], "priorities": [1]}, "priorities"),
        ({"costs": {"unserved": 0, "wage": 1}}, "a wage rate, a penalty of 0"),
        ({"costs": {"overtime": 1}, "max_time": 5, "max_overtime": 1}, "overtime"),
        ({"travel_time": [[0, 1, np.inf], [1, 0, 1], [1, 1, 0]]}, "missing roads"),
    ],
)
def test_what_the_file_would_lose_is_refused_by_name(more, named):
    with pytest.raises(InputError, match=f"cannot be written as VRPLIB: it has {named}$"):
        dumps(Problem(coordinates=[(0, 0), (1, 0), (0, 1)], **more))
