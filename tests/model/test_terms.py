"""What is written out for the type checker agrees with what is declared."""

import inspect
import math
from dataclasses import fields

import pytest

from vrpmd import InputError, Problem
from vrpmd.model.terms.columns import OF_ONE_VEHICLE, PER_NODE, TEXT_PER_NODE, VEHICLE_COLUMNS
from vrpmd.model.terms.options import in_scope
from vrpmd.model.terms.term import Term
from vrpmd.model.vehicles import VehicleType


@pytest.mark.parametrize("name", [*PER_NODE, *TEXT_PER_NODE, *in_scope("problem", "vehicle")])
def test_problem_takes_and_explains_each_term(name):
    assert name in inspect.signature(Problem).parameters
    explained = [line.split(":")[0].strip() for line in Problem.__doc__.splitlines()]
    assert name in ", ".join(explained).split(", ")


def test_a_vehicle_type_has_each_column():
    held_otherwise = {"home", "capacities", "depot", "available", "labels", *OF_ONE_VEHICLE}
    assert {field.name for field in fields(VehicleType)} ^ set(VEHICLE_COLUMNS) == held_otherwise


@pytest.mark.parametrize(
    ("term", "good", "bad"),
    [
        (Term("a", "count", "", least=1, most=3), [1, 3], [0, 4, 2.0, True]),
        (Term("a", "count", "", math.inf, least=1), [1, math.inf], [0, 1.5]),
        (Term("a", "distance", "", math.inf), [0.5, math.inf], [0, math.nan, "1"]),
        (Term("a", "money", "", math.inf), [0, 2.5], [-1, "1"]),
    ],
)
def test_a_value_is_checked_by_what_it_measures(term, good, bad):
    assert [term.checked(value) for value in [None, *good]] == [term.default, *good]
    for value in bad:
        with pytest.raises(InputError, match="a must be"):
            term.checked(value)
