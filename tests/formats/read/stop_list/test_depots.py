import pytest

from vrpmd import InputError


def stops(*rows, headings="id,demand"):
    return "\n".join([f"x,y,{headings}", *(f"{n},0,{row}" for n, row in enumerate(rows))])


@pytest.mark.parametrize(
    ("text", "depot"),
    [
        (stops("A", "B", "Main Depot", headings="name"), "Main Depot"),
        (stops("A", "Warehouse", headings="name"), "Warehouse"),
        (stops("A,6", "Depósito,0"), "Depósito"),
        (stops("A,6", "Acme warehouse,"), "Acme warehouse"),
        (stops("A,6,customer", "W,0,Depot", headings="id,demand,type"), "W"),
        (stops("A,6,no", "W,0,yes", headings="id,demand,is_depot"), "W"),
        (stops("1,A,6", "2,Lager,0", headings="id,name,demand"), "2"),
        (stops("Home Depot,6", "Depot,0", "Depósito do João,0"), "Depot"),
    ],
)
def test_the_depot_is_found_by_its_name_or_its_type(reader, text, depot):
    assert reader(text).ids[0] == depot
    assert "no row is marked" not in reader.notes


@pytest.mark.parametrize(
    "text",
    [
        stops("Yard,0", "Home Depot,6"),
        stops("Yard,0", "Home Depot,0", "B,1"),
        stops("Yard,0", "Warehouse 13,0", "B,1"),
        stops("Yard", "Warehouse 13", headings="name"),
        stops("Yard", "Home Depot", headings="name"),
        stops("Yard,0,", "B,5,warehouse", headings="id,demand,type"),
    ],
)
def test_a_customer_is_not_taken_for_it(reader, text):
    assert reader(text).ids[0] == "Yard"
    assert "no row is marked as the depot, so it is the first, 'Yard'" in reader.notes


def test_two_depots_need_a_choice(reader):
    text = stops("Depot 1,0", "Depot 2,", "A,6")
    with pytest.raises(InputError, match=r"row 3: row 2 is the depot too.*--depot.*--vehicles"):
        reader(text)
    assert reader(text, depot="Depot 2").ids == ("Depot 2", "A")
    assert "no vehicle is based at 'Depot 1', so it is left out" in reader.notes
    both = reader(text, vehicles=[{"depot": "Depot 2"}, {"depot": "Depot 1"}])
    assert (both.ids, both.num_stops) == (("Depot 2", "Depot 1", "A"), 1)
    with pytest.raises(InputError, match="is the depot too"):
        reader(text, vehicles=[{"depot": "Depot 2"}, {"count": 1}])


def test_a_matrix_follows_the_file_though_a_depot_is_left_out(reader):
    matrix = reader.file("m.csv", "0,1,2\n3,0,4\n5,6,0")
    problem = reader(stops("A,6", "Depot 1,0", "Depot 2,0"), depot="Depot 2", matrix=matrix)
    assert problem.distance.tolist() == [[0, 5], [2, 0]]


@pytest.mark.parametrize(
    ("text", "depot", "point"),
    [
        ("id,lat,lon,qty\nA,50.2,8.2,6", "50.1,8.1", [8.1, 50.1]),
        ("id;lon/lat;qty\nA;8.2 50.2;6", "50,1; 8,1", [8.1, 50.1]),
        ("id,x,y,qty\nA,1,1,6", "-3,4", [-3, 4]),
    ],
)
def test_a_position_adds_a_depot(reader, text, depot, point):
    problem = reader(text, depot=depot, speed=30)
    assert (problem.ids, problem.demand.tolist()) == (("depot", "A"), [0, 6])
    assert problem.coordinates[0].tolist() == point
    assert "Depot: 'depot' (added by --depot)" in problem.extras.understood


def test_an_added_depot_takes_the_place_of_the_files_own(reader):
    problem = reader(stops("depot,0", "A,6"), depot="5,5")
    assert (problem.ids, problem.coordinates[0].tolist()) == (("depot (2)", "A"), [5, 5])
    with pytest.raises(InputError, match="--depot gives a position, but the stops have none"):
        reader("id,qty\nA,6", depot="5,5")


@pytest.mark.parametrize(
    ("ids", "demands", "depot", "said"),
    [
        ("ABC", "505", "B", "so --depot counts the rows"),
        ("231", "550", "1", ""),
        ("231", "505", "1", "names row 4, but by counting it would be row 3"),
        ("210", "555", "1", "so its demand is ignored"),
    ],
)
def test_the_number_of_a_row_serves_where_ids_once_were_numbers(reader, ids, demands, depot, said):
    rows = "".join(f"{ids[n]},{n},0,{demands[n]},0\n" for n in range(3))
    assert reader(f"order_id,x,y,demand,service\n{rows}", depot=1).ids[0] == depot
    assert said in reader.notes if said else not reader.notes
    with pytest.raises(InputError, match="no row has the id '0'"):
        reader("id,x,y\nA,0,0\nB,1,1", depot=0)
