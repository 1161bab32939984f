import pytest

from tests.factories import PACKAGED
from vrpmd import InputError

LI_AND_LIM = "2\t50\t1\n0\t5\t5\t0\t0\t99\t0\t0\t0\n1\t2\t3\t-4\t0\t50\t9\t2\t0\n"


@pytest.mark.parametrize("name", ["in.txt", "in.csv"])
@pytest.mark.parametrize(
    ("text", "seems"),
    [
        ("2 1 1 2\r\n0 80\r\n0 80\r\n 1 3.5 -2 0 7 1 2 1 2\r\n", "in Cordeau's format"),
        (LI_AND_LIM, "in Li and Lim's format"),
        ('{\n "jobs": [\n  {"id": 1, "x": 2, "y": 3, "demand": 4}\n ]\n}', "JSON"),
        (' [{"id": 1, "lat": 2, "lon": 3}]', "JSON"),
        ('{"routes": [{"crew": 1, "stops": [1]}]}', "a plan in JSON; the file of stops comes"),
    ],
)
def test_a_foreign_format_is_named(reader, name, text, seems):
    with pytest.raises(InputError, match=f"{name}: this seems to be {seems}"):
        reader(reader.file(name, text))


def test_cordeaus_own_files_are_named(reader):
    with pytest.raises(InputError, match="Cordeau's format"):
        reader(PACKAGED / "MDVRP/p01")


@pytest.mark.parametrize("text", ["2 50\n0 5 5 0 0 99 0\n1 2 3 x 0 9 0", "[id],x,y\na,0,0\nb,1,x"])
def test_a_fault_in_one_of_our_formats_is_still_named(reader, text):
    with pytest.raises(InputError, match=r"(line|row) 3"):
        reader(reader.file("in.txt", text))
