import math

import pytest

from vrpmd.formats.read.files.sheets import record_sheet
from vrpmd.formats.read.instance import Needs
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.scales import Scales
from vrpmd.formats.read.stop_list.columns import StopTable
from vrpmd.formats.read.tables.table import Fate
from vrpmd.model.terms.term import Term

ROW = {"id": "a", "name": "Inn", "x": 1, "y": 2, "close": "9:00", "Floor": 4, "street": "High St"}


def stop_table(row, **options):
    return StopTable(
        StopTable.find([record_sheet([row], "stops")], {}), Options(**options), Needs()
    )


def headed(table, fate):
    return [h for h, own in zip(table.headings, table.fates, strict=True) if own is fate]


@pytest.mark.parametrize(
    ("options", "used", "spare", "doubtful"),
    [
        ({}, "id x y", "close", "Floor"),
        ({"time_windows": True}, "id x y close", "", "Floor"),
        ({"columns": {"demand": "Floor", "id": "name"}}, "name x y Floor", "close", ""),
    ],
)
def test_each_column_has_a_fate(options, used, spare, doubtful):
    table = stop_table(ROW, **options)
    assert headed(table, Fate.USED) == used.split()
    assert headed(table, Fate.SPARE) == spare.split()
    assert headed(table, Fate.DOUBTFUL) == doubtful.split()
    assert headed(table, Fate.TEXT)[-1] == "street"


@pytest.mark.parametrize(
    ("term", "cell", "value"),
    [
        (Term("new", "money", "", 0.0), "€ 12,50", 12.5),
        (Term("new", "time", "", 0.0), "1,5 h", 90),
        (Term("new", "distance", "", math.inf), "2500 m", 2.5),
        (Term("new", "distance", "", math.inf), "Unlimited", math.inf),
        (Term("new", "count", "", 7), "", 7),
    ],
)
def test_a_declaration_is_enough_to_read_a_column(monkeypatch, term, cell, value):
    monkeypatch.setitem(StopTable.terms, "new", term)
    column = stop_table(ROW | {"extra": cell}, columns={"new": "extra"}).columns["new"]
    values, unit = column.values()
    scales = Scales("min", "min", {"": "kg"}, "km", "km", "", True, "", None, None)
    assert scales.converted(term, column.filled(values, []), unit).tolist() == [value]
