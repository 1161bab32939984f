import pytest

from vrpmd import InputError
from vrpmd.study.compare.listing import write_results


def test_every_run_has_a_row_and_only_a_solution_has_figures(contend, cases, tmp_path):
    good, _ = contend("1", seed=2, command="echo Route 1: 1 > {solution}")
    bad, _ = contend("NA", command="false")
    write_results(cases, [good, bad], tmp_path / "compare.csv")
    head, first, _, _, last = (tmp_path / "compare.csv").read_text().splitlines()
    assert head.endswith(
        "max_time,served,vehicles,deliverymen,distance,route_time,seed,seconds,status"
    )
    assert first.startswith("1,A,1,210,1,1,1,")
    assert first.split(",")[-3::2] == ["2", "ok"]
    assert last.startswith("NA,B,1,210,,,,,,0,")
    assert last.endswith(",failed")


def test_a_solution_that_was_edited_since_is_refused(contend, cases, tmp_path):
    folder, _ = contend(command="echo Route 1: 1 > {solution}")
    path = folder / "A-s1-T210.json"
    path.write_text(path.read_text().replace('"served": 1', '"served": 14'))
    with pytest.raises(InputError, match="served is stated as 14"):
        write_results(cases, [folder], tmp_path / "compare.csv")
