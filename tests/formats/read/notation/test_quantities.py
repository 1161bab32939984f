import pytest

from vrpmd.formats.read.notation.quantities import clock_time, convert, quantity, unit_in


@pytest.mark.parametrize(
    "text",
    [
        "1:30",
        "01:30:00",
        "1h30",
        "1 h 30 min",
        "1.5 Std.",
        "90'",
        "5400 s",
        "PT1H30M",
        "90 Minutos",
    ],
)
def test_ninety_minutes(text):
    assert convert(*quantity(text, "time", float), "min") == 90


@pytest.mark.parametrize("text", ["1:75", "90 kg", "1 h 2 h", "10 20", "soon"])
def test_what_is_no_duration_is_left_to_the_parser_of_numbers(text):
    with pytest.raises(ValueError, match="could not convert"):
        quantity(text, "time", float)


@pytest.mark.parametrize(
    ("text", "minutes"),
    [
        *((text, 450) for text in ("7:30", "07:30:00", "7h30", "7.30 Uhr", "7:30\u202fAM")),
        ("7 p.m.", 1140),
        ("19h", 1140),
        ("12:15 am", 15),
        ("12 PM", 720),
        ("26:00", 1560),
        ("2026-03-02T07:30", 450),
        *(
            (text, None)
            for text in ("7", "7.30", "7.30 h", "13 pm", "7:60", "30 min", "7:30-05:00")
        ),
    ],
)
def test_clock_times(text, minutes):
    assert (clock_time(text) or [None])[0] == minutes


@pytest.mark.parametrize(
    ("heading", "kind", "unit"),
    [
        ("Peso (kg)", "load", "kg"),
        ("package_weight_lbs", "load", "lb"),
        ("Volumen [m³]", "load", "m3"),
        ("service_s", "time", "s"),
        ("service (h:mm)", "time", ""),
        ("Monday's road distances in m", "distance", "m"),
        ("Times by truck at 30 km/h", "time", ""),
    ],
)
def test_the_unit_of_a_heading(heading, kind, unit):
    assert unit_in(heading, kind) == unit
