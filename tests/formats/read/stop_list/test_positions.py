import pytest

from vrpmd import InputError


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("coordinates", "-22.5, -47.25"),
        ("GPS", "(-22,5; -47,25)"),
        ("location", "-22.5 -47.25"),
        ("lon/lat", "-47.25,-22.5"),
        ("geometry", "POINT (-47.25 -22.5)"),
        ("position", "22°30'S 47°15'00″W"),
        ("lat|lon", "22.5° S|W 47.25"),
    ],
)
def test_a_place_as_maps_write_it(reader, headings, cells):
    problem = reader(f"id|{headings}\ndepot|{cells}", speed=30)
    assert (problem.geographic, problem.coordinates.tolist()) == (True, [[-47.25, -22.5]])


def test_a_letter_must_fit_its_column(reader):
    with pytest.raises(InputError, match="row 2: lat is 47 W, whose letter does not fit"):
        reader("id,lat,lon\ndepot,47 W,22", speed=30)


def test_places_far_from_the_others_are_named(reader):
    text = "id,lat,lon,service,demand\nDepot,-22.04,-47.86,0,0\nA,0,0,1,1\nB,-47.90,-22.02,1,1\n"
    reader(text, speed=30)
    zero, swapped = reader.notes.splitlines()
    assert "'A' (row 3)" in zero
    assert "at 0, 0" in zero
    assert "'B' (row 4)" in swapped
    assert "look swapped" in swapped
    reader(text.replace("A,0,0", "A,-23.5,-46.6").replace("-47.90,-22.02", "-21,-48"), speed=30)
    assert reader.notes == ""


def test_degrees_under_x_and_y_are_noted(reader):
    text = "id,x,y\ndepot,-47.86,-22.04\nA,-47.89,-22.01"
    reader(text)
    assert "--column lon=x --column lat=y" in reader.notes
    assert reader(text, columns={"lon": "x", "lat": "y"}, speed=30).geographic
