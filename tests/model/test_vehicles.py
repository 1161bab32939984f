import pytest

from vrpmd import InputError, Problem


def with_fleet(*vehicles):
    return Problem(coordinates=[(0, 0), (1, 0), (0, 1), (1, 1)], vehicles=vehicles)


@pytest.mark.parametrize(
    ("rows", "counts"),
    [
        ([{"type": "van"}, {}], {"van": 3, "2": 3}),
        ([{"id": 7, "plate": "AB-1"}, {"plate": "AB-2", "type": "van"}], {"7": 1, "AB-2": 1}),
        ([{"type": "van", "count": 2, "plate": "AB-1"}], {"van": 2}),
        ([{"type": "van", "driver": "Driver 1"}, {"driver": "Driver 2"}], {"van": 1, "2": 1}),
        (
            [{"type": "van", "count": 2}, {"type": "van 1"}, {"type": "van", "driver": "Driver 1"}],
            {"van 2": 2, "van 1": 3, "van 3": 1},
        ),
        ([{"id": "a", "available": False}, {"id": "b", "available": True}], {"a": 0, "b": 1}),
    ],
)
def test_each_row_has_its_own_name_and_one_that_names_a_vehicle_is_one(rows, counts):
    assert {vehicle.type: vehicle.count for vehicle in with_fleet(*rows).vehicles} == counts


def test_a_vehicle_keeps_its_type_and_its_other_labels():
    [van] = with_fleet({"plate": "AB-1", "type": "van", "labels": {"year": 2019}}).vehicles
    assert van.labels == {"plate": "AB-1", "type": "van", "year": "2019"}


def test_a_route_may_call_its_vehicle_by_whatever_only_that_one_has():
    problem = with_fleet(
        {"id": "a", "type": "van"}, {"id": "b", "type": "van"}, {"plate": "AB-3", "type": "truck"}
    )
    found = [problem.vehicle_type(name) for name in ("b", "truck", "1", "van", "4", None)]
    assert [each and each.type for each in found] == ["b", "AB-3", "a", None, None, None]
    assert with_fleet({"id": 1}, {"id": 3}).vehicle_type("2") is None


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ({"plate": "AB-1"}, "'AB-1' is listed twice"),
        ({"available": "no"}, "available must be True or False"),
        ({"labels": "red"}, "labels must be a dict"),
    ],
)
def test_a_fault_is_refused_with_its_index(row, message):
    with pytest.raises(InputError, match=rf"vehicles\[1\]: .*{message}"):
        with_fleet({"plate": "AB-1"}, row)
