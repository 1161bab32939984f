import csv
import shutil
import subprocess
import warnings

import pytest

from tests.formats.write.plans import (
    csv_rows,
    long_day,
    long_street,
    planned,
    saved,
    street,
    wide_day,
    with_extras,
)
from vrpmd import InputError, Problem, check
from vrpmd.errors import Note
from vrpmd.formats.read.solutions.reader import read_solution

ODD = [
    "007",
    "1.50",
    "1e4",
    "=a",
    "-b;+c",
    "'t Hoekje",
    "'5",
    "1,000",
    "9" * 20,
    "a\x07",
    "true",
    "Café",
]


def heard(path, problem):
    """The solution, and the notes that are warnings."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        solution = read_solution(path, problem)
    notes = [each.message.args[0] for each in caught]
    return solution, [note for note in notes if not isinstance(note, Note)]


def outline(solution):
    return [(route.type, route.crew, *route.stops) for route in solution.routes]


def odd_day():
    problem = Problem(
        coordinates=[(n, n % 3) for n in range(len(ODD) + 2)],
        ids=["00", *ODD, "@east"],
        vehicles=[{"type": "07.50"}, {"type": "=big", "depot": "@east"}],
    )
    return planned(problem, (2, [3, 1, 2]), (1, list(range(4, len(ODD) + 1))), types=[0, 1])


def headed_like_ours():
    return with_extras(wide_day(), columns=dict.fromkeys(["Vehicle", "ID", "crew"], "uvwxyz"))


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("day", [wide_day, odd_day, headed_like_ours])
def test_a_table_reads_back(tmp_path, day, suffix):
    problem, plan = day()
    solution, warned = heard(saved((problem, plan), tmp_path / f"plan.{suffix}"), problem)
    assert (outline(solution), solution.cost, warned) == (outline(plan), plan.cost, [])


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
@pytest.mark.parametrize("to", ["csv", "xlsx"])
def test_a_table_survives_libreoffice(tmp_path, to):
    problem, plan = odd_day()
    files = [saved((problem, plan), tmp_path / name) for name in ("a.csv", "b.xlsx")]
    office = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    subprocess.run([*office, "--convert-to", to, "--outdir", tmp_path / "out", *files], check=True)
    for name in "ab":
        assert outline(heard(tmp_path / "out" / f"{name}.{to}", problem)[0]) == outline(plan)


def edited_plan(day, folder, order, changes):
    """The plan from some of the day's rows, its violations, and the warnings."""
    problem, plan = day
    rows = csv_rows((problem, plan), folder)
    with (folder / "plan.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, [*reversed(rows[0]), "plate"], delimiter=";")
        writer.writeheader()
        writer.writerows(rows[int(n)] | changes.get(int(n), {}) for n in order)
    solution, warned = heard(folder / "plan.csv", problem)
    return solution, check(problem, solution), warned


def edited(folder, order, changes):
    """The rows are North, a, b, North for the van; South, c, South for the truck; and heavy."""
    solution, *rest = edited_plan(wide_day(), folder, order, changes)
    return outline(solution), *rest


VAN, TRUCK = ("van", 1, "a", "b"), ("truck", 2, "c")
TO_TRUCK = {"vehicle": 2, "crew": "", "type": "", "order": ""}


@pytest.mark.parametrize(
    ("order", "changes", "routes", "warning"),
    [
        ("0134567", {}, [("van", 1, "a"), TRUCK], None),
        ("0123467", {}, [VAN], None),
        ("125", {}, [VAN, TRUCK], None),
        ("01345267", {2: TO_TRUCK}, [("van", 1, "a"), (*TRUCK, "b")], None),
        ("0123456", {n: {"crew": 3} for n in (4, 5, 6)}, [VAN, ("truck", 3, "c")], None),
        (
            "0123456",
            {n: {"crew": "", "type": ""} for n in range(7)},
            [VAN, ("truck", 1, "c")],
            None,
        ),
        (
            "0123456",
            {4: {"crew": 3}},
            [VAN, ("truck", 3, "c")],
            "crew 3, as in row 6, though row 7",
        ),
        ("0123456", {1: {"order": 5}}, [VAN, TRUCK], "follows its rows, and not the column order"),
        ("0123456", {2: TO_TRUCK}, [("van", 1, "a"), ("truck", 2, "b", "c")], "outside its depot"),
        ("0123456", {5: {"vehicle": ""}}, [VAN], "row 7 has no vehicle, so 'c' is on no route"),
        ("0123456", {1: {"demand": 3}}, [VAN, TRUCK], "1 row(s) have another demand"),
        ("456", {4: {"id": "North"}}, [TRUCK], "drives from 'South', the depot of the type"),
    ],
)
def test_an_edited_plan_is_driven_again(tmp_path, order, changes, routes, warning):
    found, violations, warned = edited(tmp_path, order, changes)
    assert (found, violations) == (routes, [])
    assert [warning in each for each in warned] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("order", "changes", "violation"),
    [
        ("0213", {}, "service starts at a at 80, after it closes at 20"),
        ("4576", {7: TO_TRUCK}, "load 103 exceeds the capacity 9"),
        ("4556", {}, "stop c is visited 2 times"),
        ("456", {5: {"id": "z"}}, "'z' is not a stop"),
        ("5", {5: {"type": "bus"}}, "'bus' is no type"),
    ],
)
def test_what_an_edit_breaks_is_left_to_the_check(tmp_path, order, changes, violation):
    assert any(violation in each for each in edited(tmp_path, order, changes)[1])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,x,y\na,1,2", "no row has the headings vehicle and id"),
        ("vehicle,id,crew\n1,a,two", "row 2: crew is 'two'"),
        ("vehicle,id\n1,", "row 2: id is empty"),
        ("vehicle,id,ID\n1,a,b", "several columns are headed id"),
        ("vehicle,id\n1,North\n1,a\n1,North\n1,b\n1,North", "row 4: vehicle 1 has 3 rows at a"),
    ],
)
def test_a_fault_is_refused_with_its_row(tmp_path, text, message):
    (tmp_path / "plan.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read_solution(tmp_path / "plan.csv", wide_day()[0])


@pytest.mark.parametrize(("rows", "doubts"), [("1,7\n1,007", 0), ("1,7", 1)])
def test_ids_that_a_spreadsheet_would_confuse_get_a_warning(tmp_path, rows, doubts):
    (tmp_path / "plan.csv").write_text(f"vehicle,id\n{rows}")
    problem = Problem(coordinates=[(0, 0), (1, 0), (2, 0)], ids=["d", "007", "7"])
    solution, warned = heard(tmp_path / "plan.csv", problem)
    assert solution.routes[0].stops[0] == "7"
    assert ["but could be '007'" in each for each in warned] == [True] * doubts


def test_a_plate_that_is_not_that_of_the_type_gets_a_warning(tmp_path):
    (tmp_path / "plan.csv").write_text("vehicle,id,type,plate\n1,1,V1,CD 2\n2,2,V2,CD 2")
    fleet = [{"id": "V1", "plate": "AB 1"}, {"id": "V2", "plate": "CD 2"}]
    problem = Problem(coordinates=[(0, 0), (1, 0), (2, 0)], vehicles=fleet)
    (warning,) = heard(tmp_path / "plan.csv", problem)[1]
    assert "vehicle 1 has the plate AB 1 by its type, though row 2 says CD 2" in warning


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("ids", [["depot", "P", *"abcd", "Q"], ODD[:7], range(7)])
def test_halts_read_back(tmp_path, ids, suffix):
    problem, plan = street(ids)
    assert heard(saved((problem, plan), tmp_path / f"plan.{suffix}"), problem) == (plan, [])


def walked(folder, order, changes):
    """The rows are depot; a halt there, d; P, then b and a, c, and a for the third; depot."""
    found = edited_plan(street(close=None), folder, order, changes)
    (route,) = found[0].routes
    words = [
        f"{halt.site}:" + "|".join(" ".join(map("".join, walk)) for walk in halt.walks)
        for halt in route.halts or ()
    ]
    return (route.crew, *words), *found[1:]


NEW = dict.fromkeys(["order", "kind", "deliveryman", "loop"], "")
NO_CREW = {n: {"crew": ""} for n in range(9)}


@pytest.mark.parametrize(
    ("order", "changes", "route", "warning"),
    [
        ("012345678", {6: {"deliveryman": 2}}, (3, "depot:d", "P:ba|c|a"), None),
        ("012435678", {4: {"order": 1}}, (3, "depot:db", "P:a c||a"), None),
        ("012435678", {}, (3, "depot:db", "P:a c||a"), "row 5 is served from the halt in row 3"),
        ("013456728", {2: NEW}, (3, "P:ba c||a d"), None),
        ("012364578", {}, (3, "depot:d", "P:c ba||a"), "deliveryman 1 follows his rows"),
        ("034567128", {}, (3, "P:ba c||a", "depot:d"), "follows its rows, and not the column"),
        ("34567", {3: {"id": "Q", "kind": ""}}, (3, "Q:ba c||a"), None),
        ("3457", NO_CREW | {7: {"crew": "", "deliveryman": 2}}, (2, "P:ba|a"), None),
    ],
)
def test_edited_halts_are_walked_again(tmp_path, order, changes, route, warning):
    found, violations, warned = walked(tmp_path, order, changes)
    assert (found, violations) == (route, [])
    assert [warning in each for each in warned] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("order", "changes", "violation"),
    [
        ("3456", {6: {"loop": 1}}, "the loop to b, a, c carries 8, more than 5"),
        ("35", {}, "the order of a has 2 part(s), not 1"),
        ("1537", {}, "stop a is in 2 halts"),
        ("34", {3: {"id": "z"}}, "the site 'z' is not a row"),
        ("048", {}, "it has no halts"),
    ],
)
def test_what_an_edit_breaks_at_a_halt_is_left_to_the_check(tmp_path, order, changes, violation):
    assert any(violation in each for each in walked(tmp_path, order, changes)[1])


@pytest.mark.parametrize(
    ("order", "changes", "message"),
    [
        ("02345", {}, "row 3: 'd' has no row of the kind halt above it"),
        ("34", {4: {"deliveryman": 4}}, "row 3: deliveryman is 4, but the crew counts from 1 to 3"),
        ("34", {4: {"loop": "x"}}, "row 3: loop is 'x'"),
    ],
)
def test_a_fault_at_a_halt_is_refused_with_its_row(tmp_path, order, changes, message):
    with pytest.raises(InputError, match=message):
        walked(tmp_path, order, changes)


def test_halts_need_a_problem_with_walking(tmp_path):
    with pytest.raises(InputError, match="row 3: this is a halt, but the problem has no walking"):
        read_solution(saved(street(), tmp_path / "plan.csv"), wide_day()[0])


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("day", [long_day, long_street])
def test_reloads_breaks_and_ends_read_back(tmp_path, day, suffix):
    problem, plan = day()
    assert heard(saved((problem, plan), tmp_path / f"plan.{suffix}"), problem) == (plan, [])


BARE = {"kind": "", "order": ""}


# The truck's rows are Depot, a, b, the reload, c, the break, Depot.
@pytest.mark.parametrize(
    ("order", "changes", "trips", "after", "said"),
    [
        ("0124536", {}, None, 3, ["the reload in row 7 is dropped", "load 160 kg exceeds"]),
        ("012456", {}, None, 3, ["load 160 kg exceeds"]),
        ("0132456", {}, "a|bc", 4, ["load 120 kg after a reload exceeds"]),
        ("01323456", {}, "a|b|c", 5, ["3 trips exceed the limit of 2"]),
        ("0123546", {}, "ab|c", 3, []),
        ("0125346", {}, "ab|c", 2, []),
        ("0123465", {}, "ab|c", 5, []),
        ("5012346", {}, "ab|c", 0, ["service starts at a at 130"]),
        ("012346", {}, "ab|c", 5, []),
        ("0120456", {}, "ab|c", 4, []),
        ("12345", {3: BARE, 5: {"kind": "Break"}}, "ab|c", 4, []),
        ("0123456", {3: {"id": ""}, 5: {"id": "b"}}, "ab|c", 4, []),
        ("0123456", {3: {"id": "Home"}}, "ab|c", 4, ["drives from 'Depot'"]),
    ],
)
def test_a_reload_and_the_break_may_be_moved(tmp_path, order, changes, trips, after, said):
    solution, violations, warned = edited_plan(long_day(), tmp_path, order, changes)
    (route,), words = solution.routes, "\n".join(warned + violations)
    assert (route.trips and "|".join(map("".join, route.trips)), route.break_after) == (
        trips,
        after,
    )
    assert (all(each in words for each in said), bool(words)) == (True, bool(said))


def test_a_break_before_an_open_end_is_route_time_and_one_after_it_is_not(tmp_path):
    problem, _ = long_day(break_window=(0, 500))
    for rows, duration in (("1,,break,\n1,,end,", 35), ("1,,end,\n1,,break,", 15)):
        (tmp_path / "plan.csv").write_text(f"vehicle,id,kind,type\n1,e,,van\n{rows}")
        assert heard(tmp_path / "plan.csv", problem)[0].routes[0].duration == duration


@pytest.mark.parametrize(
    ("day", "order", "changes", "message"),
    [
        (long_day, "01523456", {}, "row 8: vehicle 1 has a second break"),
        (long_day, "0123456", {3: {"vehicle": ""}}, "row 5: this reload has no vehicle"),
        (long_day, "0123456", {2: {"kind": "reload"}}, "row 4: 'b' is no depot to reload at"),
        (long_street, "012563789", {}, "row 8: 'a' has no row of the kind halt above it"),
    ],
)
def test_a_misplaced_reload_or_break_is_refused(tmp_path, day, order, changes, message):
    with pytest.raises(InputError, match=message):
        edited_plan(day(), tmp_path, order, changes)
