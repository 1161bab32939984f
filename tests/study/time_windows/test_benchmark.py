import json
from dataclasses import replace

import pandas as pd
import pytest

from tests.factories import PACKAGED, ROOT, solomon_text
from vrpmd.errors import InputError
from vrpmd.formats.write.solution_json import dumps
from vrpmd.solvers.common.assemble import assemble
from vrpmd.solvers.common.interface import Result, Tour
from vrpmd.study.config import read_values, validate
from vrpmd.study.setup.checksum import verify
from vrpmd.study.time_windows.archive import collect, read_runs
from vrpmd.study.time_windows.instances import verified, with_crews
from vrpmd.study.time_windows.plot import changes
from vrpmd.study.time_windows.settings import STAFFINGS, TimeWindows
from vrpmd.study.time_windows.solomon import SHA256
from vrpmd.study.time_windows.tables import class_table, r1_table, write_tables

FILES = {name: PACKAGED / f"CVRPTW/{name}.txt" for name in SHA256}
VALUES = read_values(ROOT / "config.yaml")
ARCHIVE = ROOT / "results/time_windows.jsonl"

COLUMNS = ["instance", "class", "staffing", "unserved", "vehicles", "deliverymen", "distance"]
RUNS = pd.DataFrame(
    [
        ("R101", "R1", "crews", 0, 10, 20, 1000.0, 12.1),
        ("R101", "R1", "drivers", 0, 20, 20, 2000.0, 22.2),
        ("R102", "R1", "crews", 0, 11, 30, 1000.0, 14.1),
        ("R102", "R1", "drivers", 2, 20, 20, 1000.0, 22.1),
        ("R103", "R1", "crews", 1, 3, 4, 1000.0, 3.5),
        ("R103", "R1", "drivers", 0, 5, 5, 3000.0, 5.8),
    ],
    columns=[*COLUMNS, "objective"],
)


def test_the_56_files_have_their_checksums():
    checksums = validate(VALUES, "").checksums()
    assert len(checksums) == 56
    for file in FILES.values():
        verify(file, checksums[file.name])


def test_a_file_of_the_users_own_is_never_fetched_over():
    bases = {"Mine": {"file": "data/solomon/R102.txt"}}
    assert "R102.txt" not in validate(VALUES | {"bases": bases}, "").checksums()


def test_service_is_twice_the_demand_unless_the_day_is_too_short_for_it(tmp_path):
    rows = [(0, 0, 0, 0, 0, 100, 0), (1, 10, 0, 6, 0, 50, 9)]
    rows += [(2, 20, 0, 40, 0, 50, 9), (3, 0, 10, 40, 60, 70, 9)]
    (tmp_path / "X1.txt").write_text(solomon_text(rows, fleet=1))
    problem = with_crews(tmp_path / "X1.txt")
    assert problem.service[1:].tolist() == [[12, 6, 4], [60, 30, 20], [30, 15, 10]]
    assert (problem.open[3], problem.close[3], problem.close[0]) == (60, 70, 100)
    assert (problem.name, problem.fleet, problem.capacity) == ("X1", 3, 50)
    assert with_crews(tmp_path / "X1.txt", 1).service.tolist() == [[0], [12], [60], [30]]


def test_the_config_picks_instances_and_their_effort():
    effort = TimeWindows(iterations=5, class_iterations={"R2": 9}, only=["RC208", "R2"])
    assert effort.instances() == [*(f"R2{number:02}" for number in range(1, 12)), "RC208"]
    runs = ("R201", "crews"), ("R201", "drivers"), ("RC208", "crews")
    assert [effort.steps(*run) for run in runs] == [9, 5, 5]
    for key, value in (("only", ["R3"]), ("class_iterations", {"R3": 1})):
        with pytest.raises(InputError, match=f"time_windows.{key}: 'R3' is"):
            validate(VALUES | {"time_windows": {key: value}}, "config.yaml")


def test_the_table_by_class_has_means_totals_and_unserved_stops():
    (means,), (totals,) = class_table(RUNS).groups
    assert means[:7] == ["R1", "3", "8.00", "18.00", "1,000.00", "9.9000", "1"]
    assert totals[7:] == ["45", "45", "6,000.00", "50.1000", "2"]


def test_against_the_public_list_rounding_is_level_and_an_unserved_stop_is_behind():
    public = RUNS[::2].assign(objective=[12.1000004, 14.2, 9.0], source="a list")
    table = r1_table(RUNS, public)
    assert "lower on 1, level on 1 and behind on 1" in table.caption
    differences = [row[-1] for group in table.groups for row in group]
    assert differences == ["0.0000", "\N{MINUS SIGN}0.1000", "\N{EN DASH}", "\N{EN DASH}"]
    assert "Of 0 instances" in r1_table(RUNS[2:], public[:1]).markdown()


def test_what_crews_buy_is_a_percentage_of_drivers_alone():
    assert changes(RUNS).loc["R1", "R101"].tolist() == [-50, 0, -50, 0]
    assert changes(RUNS)["unserved"].tolist() == [0, 2, 1]


def test_an_archive_is_trusted_only_as_far_as_the_check_bears_it_out(tmp_path):
    files, archive, paths = [FILES["R101"]], tmp_path / "archive", []
    for staffing, crew in STAFFINGS.items():
        tours = [Tour(crew=crew, nodes=[node]) for node in range(1, 101)]
        solution = assemble(verified(files[0], staffing), Result(tours=tours), "best")
        paths.append(tmp_path / staffing)
        paths[-1].write_text(dumps(replace(solution, details={"staffing": staffing})))
    collect(files, paths, archive)
    assert read_runs(archive, files)["deliverymen"].tolist() == [300, 100]

    crews, drivers = archive.read_text().splitlines()
    for lines, message in [
        ([crews], "R101 with drivers: the solution.* is missing"),
        ([crews, crews], "line 2: R101 with crews is listed twice"),
        ([crews, crews.replace("crews", "drivers")], "R101 with drivers: route 1"),
        ([json.dumps(json.loads(crews) | {"distance": 1}), drivers], "with crews: .*distance"),
    ]:
        archive.write_text("\n".join(lines))
        with pytest.raises(InputError, match=message):
            read_runs(archive, files)


def test_the_committed_solutions_are_feasible_and_give_the_committed_tables(tmp_path):
    tables = [
        f"paper_tables/time_windows{part}.{ext}" for part in ("", "_r1") for ext in ("tex", "md")
    ]
    names = ["results/time_windows.csv", *tables]
    csv, *paths = (tmp_path / name for name in names)
    shipped = ROOT / "data/published_r1.csv", ROOT / "workflow/templates/table.tex.j2"
    write_tables(list(FILES.values()), ARCHIVE, *shipped, csv, paths[:2], paths[2:])
    for name in names:
        assert (tmp_path / name).read_bytes() == (ROOT / name).read_bytes(), name
    effort = validate(VALUES, "").time_windows
    for run in pd.read_csv(csv).itertuples():
        assert (run.iterations, run.seed) == (effort.steps(run.instance, run.staffing), effort.seed)
        assert run.unserved == 0
