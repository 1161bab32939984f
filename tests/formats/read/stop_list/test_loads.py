import pytest

from vrpmd import InputError


def stops(headings, *rows):
    return "\n".join([f"id,x,y,{headings}", *(f"{'dab'[n]},{n},0,{r}" for n, r in enumerate(rows))])


@pytest.mark.parametrize("heading", ["delivery", "Deliveries", "Delivery amount", "Entrega (kg)"])
def test_a_delivery_beside_a_pickup_is_the_demand(reader, heading):
    problem = reader(stops(f"{heading},pickup", ",", "80,5", "70,5"), depot="d")
    assert problem.demand.tolist() == [0, 80, 70]
    assert "demand" not in reader.notes


def test_a_delivery_alone_is_a_guess_or_a_number(reader):
    assert reader(stops("Delivery", "", "80", "80")).demand.tolist() == [0, 80, 80]
    assert "'Delivery' is taken for the demand; pass --column demand=" in reader.notes
    assert not reader(stops("Delivery", "", "8000123", "8000124")).demand.any()
    assert "'Delivery'" in reader.notes


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("type", "depot delivery pickup"),
        ("Job type", "Depot Drop-off Pick-up"),
        ("Operação", "- Entrega Coleta"),
        ("service", "- delivery collection"),
        ("P/D", "- D P"),
    ],
)
def test_a_row_of_the_type_pickup_sends_its_load(reader, heading, values):
    rows = map(",".join, zip(("", "80", "70"), values.split(), strict=True))
    problem = reader(stops(f"weight (kg),{heading}", *rows), depot="d")
    assert (problem.demand.tolist(), problem.pickup.tolist()) == ([0, 80, 0], [0, 0, 70])
    assert problem.extras.columns[heading][2] == values.split()[2]
    assert heading + "'" not in reader.notes


def test_other_types_are_named(reader):
    assert not reader(stops("qty,vehicle type", ",", "5,van", "5,pickup")).pickup.any()
    assert "'vehicle type' (a few repeated words" in reader.notes
    assert reader(stops("qty,type", ",depot", "5,swap", "5,pickup")).demand[1] == 5
    assert "values such as 'swap' are taken for deliveries; --column type=" in reader.notes


@pytest.mark.parametrize(("load", "weight"), [("Carga", "Peso dos Itens"), ("Load", "Line kg")])
def test_the_number_of_a_load_does_not_beat_a_weight(reader, load, weight):
    text = stops(f"{load},{weight}", ",", "7,90", "7,80")
    with pytest.raises(InputError, match=f"'{load}' could number the loads, and '{weight}' be"):
        reader(text)
    assert reader(text, columns={"demand": weight}).demand.tolist() == [0, 90, 80]
