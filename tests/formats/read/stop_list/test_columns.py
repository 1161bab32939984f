import re

import pytest

from vrpmd import InputError


def table(headings, first, second=None):
    """A depot and two stops, with more columns after x and y."""
    blanks = ";" * headings.count(";")
    return f"id;x;y;{headings}\ndepot;0;0;{blanks}\na;1;1;{first}\nb;2;2;{second or first}\n"


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        *(
            (name, "600")
            for name in ("weight_kg", "package_weight", "Peso", "Menge", "Poids total")
        ),
        *((name, "600") for name in ("Liefermenge", "No. of cases", "# pallets", "amount")),
        ("Weight kg;Amount", "600;84.50"),
        ("Amount;qty", "R$ 84;600"),
        ("cases;Load #", "600;71"),
        ("Load no;Kisten", "71;600"),
        ("weight;demand", "71;600"),
        ("unit weight;price per kg;quantity", "2;3;600"),
        ("load sequence;qty", "5;600"),
        ("return qty;qty", "5;600"),
        ("load;weight", "fragile;600"),
    ],
)
def test_the_demand_is_found_by_its_words_and_its_values(reader, headings, cells):
    assert reader(table(headings, cells)).demand.tolist() == [0, 600, 600]


@pytest.mark.parametrize(
    ("headings", "cells", "message"),
    [
        ("Peso (kg);Caixas", "600;7", "'Peso (kg)' and 'Caixas' could each be the demand"),
        ("Peso (kg);Amount", "600;7", '--column demand="Peso (kg)"'),
        ("Amount;Peso", "7;600", "'Amount' and 'Peso' could each be the demand"),
        ("Amount", "84.50", "'Amount' could be money or the demand"),
        (
            "size;phone",
            "4;5550100",
            "the column demand is missing, and there are numbers under 'size';",
        ),
    ],
)
def test_a_doubt_about_the_demand_is_refused_until_the_caller_chooses(
    reader, headings, cells, message
):
    with pytest.raises(InputError, match=re.escape(message)):
        reader(table(headings, cells))
    chosen = reader(table(headings, cells), columns={"demand": headings.split(";")[0]})
    assert chosen.demand[1] == float(cells.split(";")[0])
    assert not reader(table(headings, cells), columns={"demand": None}).demand.any()


def test_a_chosen_column_beats_our_own_name_and_needs_no_known_heading(reader):
    assert reader(table("demand;foo", "1;2"), columns={"demand": "FOO"}).demand[1] == 2
    problem = reader("u,v,w\nd,0,0\ne,3,4", columns={"id": "u", "x": "v", "y": "w"})
    assert (problem.ids, problem.distance[0, 1]) == (("d", "e"), 5)
    with pytest.raises(InputError, match="names 'bar', but there are only 'id', 'x', 'y', 'foo'"):
        reader(table("foo", "1"), columns={"demand": "bar"})
    with pytest.raises(InputError, match="--column weight: choose from id,"):
        reader(table("foo", "1"), columns={"weight": "foo"})


def test_other_columns_are_carried_as_text_and_cannot_be_the_demand(reader):
    problem = reader("name,address,zip,x,y\nA,2 High St,01310,1,1\nDepot,1 Main St,9,0,0")
    assert not problem.demand.any()
    assert problem.extras.columns == {"address": ["1 Main St", "2 High St"], "zip": ["9", "01310"]}


@pytest.mark.parametrize(
    "headings",
    [
        "Cliente;Latitud;Longitud;Demanda;Tiempo de servicio;Desde;Hasta",
        "Nome do cliente;Latitude;Longitude;Qtd. caixas;Tempo de serviço;Abertura;Fechamento",
        "Kundennummer;Breitengrad;Längengrad;Gewicht;Servicezeit;Zeitfenster von;Zeitfenster bis",
        "N° client;Latitude;Longitude;Quantité;Durée;Ouverture;Fermeture",
        "stopId;gpsLat;gpsLng;totalWeight;timeOnSite;twStart;twEnd",
    ],
)
def test_headings_in_five_languages(reader, headings):
    text = f"{headings}\nDepósito;40,41;-3,70;0;0;;\nA;40,42;-3,71;6;90;8:00;9:00\n"
    problem = reader(text, speed=30, time_windows=True)
    assert (problem.ids, problem.coordinates[1].tolist()) == (("Depósito", "A"), [-3.71, 40.42])
    found = problem.demand[1], problem.service[1, 0], problem.open[1], problem.close[1]
    assert found == (6, 90, 480, 540)


@pytest.mark.parametrize(
    ("headings", "cells", "pickup"),
    [
        ("qty;pickup", "1;4", 4),
        ("qty;Pickup qty", "1;4", 4),
        ("qty;pickup", "1;yes", 0),
        ("qty;pickup time", "1;4", 0),
        ("qty;pickup", "1;8:00", 0),
    ],
)
def test_a_pickup_is_an_amount(reader, headings, cells, pickup):
    assert reader(table(headings, cells)).pickup[1] == pickup


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("order_id,customer_name\n0,Depot\n1,Shop\n2,Shop", ("0", "1", "2")),
        ("order_id,customer_name\n1,Shop\n2,Shop\n,Depot", ("depot", "1", "2")),
        ("order_id,customer_name\n0,Depot\n1,Inn\n2,Shop", ("Depot", "Inn", "Shop")),
        ("customer id,order no\nDepot,0\n7,1\n7,2", ("0", "1", "2")),
    ],
)
def test_the_id_is_a_column_that_tells_the_rows_apart(reader, text, ids):
    text = text.replace("\n", ",x,y\n", 1) + "\n"
    assert reader(re.sub(r"(?<!,y)\n", ",0,0\n", text)).ids == ids


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("service zone", "3"),
        ("service", "express"),
        ("visit time", "10:30"),
        ("closing stock", "9"),
    ],
)
def test_a_word_in_common_makes_no_service_time_or_window(reader, heading, cell):
    assert not reader(table(f"qty;{heading}", f"1;{cell}")).service.any()
    assert "window" not in reader.notes


def test_the_summary_says_what_was_understood(reader):
    problem = reader("Stop,lat,lon,Peso (kg),Phone\nA,1,1,5,555\nDepot,1,1,,", speed=30)
    assert list(problem.extras.understood) == [
        "Columns: id = 'Stop', lat, lon, demand = 'Peso (kg)' (kg)",
        "Only for the route sheets: Phone",
        "Distance in km: great circles",
        "Travel time in min: at 30 km/h",
        "Depot: 'Depot' (row 3, by its name)",
    ]
