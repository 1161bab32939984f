import pytest

from vrpmd import InputError
from vrpmd.formats.read.instance import MAX_ROWS

MONDAY = {"Delivery date": "2026-03-02"}


def days(depot, headings=""):
    rows = ["b,2,0,oops,2026-03-03", "a,1,0,5,2026-03-02 08:00", "b,3,0,6,2026-03-02"]
    rows.insert(0 if depot.startswith("Yard") else 2, depot)
    return "\n".join([f"id,x,y,demand,delivery date{headings}", *rows])


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (days("depot,0,0,,"), {}),
        (days("Main warehouse,0,0,0,2026-03-01"), {}),
        (days("Yard,0,0,,"), {}),
        (days("W,0,0,,,depot", ",type"), {}),
        (days("W,0,0,,,yes", ",is_depot"), {}),
        (days("W,0,0,,"), {"depot": "W"}),
        (days("W,0,0,,"), {"vehicles": [{"depot": "W"}]}),
    ],
)
def test_the_depot_stays_and_the_other_rows_are_not_judged(reader, text, options):
    problem = reader(text, only=MONDAY, **options)
    assert problem.coordinates[:, 0].tolist() == [0, 1, 3]
    assert (problem.ids[1:], problem.demand.tolist()) == (("a", "b"), [0, 5, 6])
    assert "could matter" not in reader.notes


def test_a_warning_says_how_to_pick_a_day(reader):
    reader("id,x,y,qty,day\ndepot,0,0,,\na,1,1,5,2026-03-02\nb,1,2,5,2026-03-03")
    assert """'day' (dates; --only day="2026-03-02")""" in reader.notes


def test_every_condition_holds_and_rows_keep_their_numbers(reader):
    text = "x,y,qty,zone,tour\n0,0,,,\n1,1,5,Nörth,7.0\n2,2,5,South,7\n3,3,5,north,7\n4,4,5,north,8"
    assert reader(text, only={"ZONE": "north", "tour": 7}).ids == ("0", "1", "3")


def test_rows_that_are_left_out_do_not_count_for_the_limit(reader):
    rows = [f"Home Depot {n},1,1,5,Tue" for n in range(2 * MAX_ROWS)]
    text = "\n".join(["id,x,y,qty,day", *rows, "a,1,1,5,Mon", "depot,0,0,,"])
    assert reader(text, only={"day": "mon"}).ids == ("depot", "a")


@pytest.mark.parametrize(
    ("only", "message"),
    [
        ({"delivery date": "2.3.2026"}, "leaves no stop; 'delivery date' has '2026-03-03', '2026"),
        ({"day": "Mon"}, "--only names 'day', but there are only 'id',"),
    ],
)
def test_a_condition_that_picks_nothing_is_refused(reader, only, message):
    with pytest.raises(InputError, match=message):
        reader(days("depot,0,0,,"), only=only)
