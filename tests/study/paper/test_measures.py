import math

import pandas as pd
import pytest

from tests.factories import ROOT
from vrpmd.study.paper.claims import grade, read_claims, verdict
from vrpmd.study.paper.measures import cells, deviations_of_means
from vrpmd.study.paper.summary import COLUMNS, read_csv, write_csv
from vrpmd.study.paper.tables import replica
from vrpmd.study.rendering.templating import render


def two_bases(first_served=20, scenario="1"):
    rows = [
        ("sav", "A", scenario, "210", first_served, 2, 2, 10.0, 5.0),
        ("sav", "B", scenario, "210", 80, 6, 6, 10.0, 5.0),
        ("savmd", "B", scenario, "210", 80, 6, 6, 10.0, 5.0),
        ("savmd", "A", scenario, "210", 60, 2, 6, 15.0, 4.0),
    ]
    return pd.DataFrame(rows, columns=COLUMNS).assign(stops=100, fleet=8, cpu=math.nan)


def test_a_cell_is_the_mean_of_deviations_and_not_the_deviation_of_means():
    cell = cells(two_bases(), "savmd").iloc[0]
    assert (cell.served_dev, cell.served_pct, cell.fleet_pct) == (100, 70, 50)
    assert (cell.crew_per_vehicle, cell.route_time_dev) == (1.5, -10)
    assert deviations_of_means(two_bases(), "savmd").iloc[0].served_dev == 40


def test_a_deviation_from_zero_is_undefined_and_not_skipped():
    assert replica(4, two_bases(0)).groups[0][0][2].startswith("\N{EN DASH} (40.0 / 70.0)")


def test_names_stay_text_in_latex():
    table = replica(4, two_bases(scenario="A&B_50%"))
    text = render(ROOT / "workflow/templates/table.tex.j2", table=table)
    assert r"A\&B\_50\% & 210 & +100.0 (50.0 / 70.0)" in text
    assert r"$-$10.0 \\" in text


@pytest.mark.parametrize(
    ("published", "ours", "relation", "measure", "expected"),
    [
        ("83.6", 83.7, "=", "served_pct", "exact"),
        ("83.6", 83.71, "=", "served_pct", "close"),
        ("40", 40.4, "=", "served_dev", "exact"),
        ("40.0", 40.4, "=", "served_dev", "close"),
        ("40", 42.6, "about", "served_dev", "differs"),
        ("40", 90.0, ">", "deliverymen_dev", "exact"),
        ("40", 38.0, ">", "deliverymen_dev", "close"),
        ("1.8", 1.94, "=", "crew_per_vehicle", "close"),
        ("1.8", 1.96, "=", "crew_per_vehicle", "differs"),
        ("1.8", math.nan, "=", "served_dev", "not run"),
    ],
)
def test_verdicts(published, ours, relation, measure, expected):
    assert verdict(published, ours, relation, measure) == expected


def test_a_section_is_written_as_the_paper_numbers_it(tmp_path):
    write_csv(tmp_path / "claims.csv", read_claims(ROOT / "data/published_claims.csv"))
    lines = (tmp_path / "claims.csv").read_text().splitlines()[1:]
    assert {line.split(",")[2] for line in lines} == {"6.1", "6.2", "7"}


def test_claims_are_graded_on_the_papers_instances_alone():
    published = read_claims(ROOT / "data/published_claims.csv")
    runs = read_csv(ROOT / "data/expected/summary.csv", COLUMNS)
    runs = runs.assign(stops=100, fleet=18, cpu=0.0)
    whole = grade(published, runs)
    assert len(whole) == 46
    assert "not run" not in set(whole["verdict"])

    extra = [runs[runs["base"] == "C1"].assign(base="Mine"), runs.head(1).assign(scenario="7")]
    assert grade(published, pd.concat([runs, *extra])).equals(whole)

    part = grade(published, runs[(runs["scenario"] != "4") | (runs["base"] != "R1")])
    lost = part["scenario"].isna() | (part["scenario"] == "4")
    assert list(part["verdict"] == "not run") == list(lost)
