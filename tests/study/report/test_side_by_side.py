import pandas as pd

from vrpmd.study.report.side_by_side import Side, differing, tables
from vrpmd.study.report.statements import Statement


def side(name, values, verdicts, holds):
    claims = pd.DataFrame(
        {
            "table": [4, 4, 5],
            "relation": ["=", "=", ">"],
            "reproduced": values,
            "verdict": verdicts,
        },
        index=["a", "b", "c"],
    ).assign(algorithm="savmd", measure="served_dev", scenario="1", max_time="210", published="10")
    claims["difference"] = claims["reproduced"] - 10
    return Side(name, name, claims, [Statement("It is so", holds, "")])


SIDES = [
    side("left", [14, 4, 50], ["differs", "differs", "exact"], True),
    side("right", [11, 3, 1], ["close", "differs", "differs"], False),
]


def test_each_reading_has_its_own_columns():
    found = tables(SIDES)
    assert [title for title, _ in found["claims4"].spans] == ["", "left", "right"]
    assert found["claims4"].groups[0][0][1:] == ["10", "14.00", "differs", "11.00", "close"]
    assert found["claims5"].groups[0][0][1:] == ["> 10", "50.00", "exact", "1.00", "differs"]
    assert found["statements"].groups == [[["1", "It is so", "holds", "fails"]]]


def test_a_bound_counts_in_the_verdicts_but_not_in_the_mean():
    assert tables(SIDES)["tallies"].groups[-1] == [
        ["All", "left", "1", "0", "2", "5.00"],
        ["", "right", "0", "1", "2", "4.00"],
    ]


def test_unexplained_is_what_differs_under_both():
    assert differing(SIDES) == ["b"]
