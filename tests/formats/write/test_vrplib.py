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


@pytest.mark.parametrize(
    ("more", "named"),
    [
        ({"close": 50}, "time windows"),
        ({"walk_speed": 1}, "walking"),
        ({"pickup": 1, "deliverymen": 2}, "pickups, a limited staff"),
        ({"vehicles": [{"depot": 1}]}, "vehicle types, several depots"),
        ({"costs": {"overtime": 1}, "max_time": 5, "max_overtime": 1}, "costs, overtime"),
        ({"travel_time": [[0, 1, np.inf], [1, 0, 1], [1, 1, 0]]}, "missing roads"),
    ],
)
def test_what_the_file_would_lose_is_refused_by_name(more, named):
    with pytest.raises(InputError, match=f"cannot be written as VRPLIB: it has {named}$"):
        dumps(Problem(coordinates=[(0, 0), (1, 0), (0, 1)], **more))
