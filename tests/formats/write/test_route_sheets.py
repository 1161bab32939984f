from tests.formats.write.plans import csv_rows, wide_day


def test_the_wider_model_adds_its_columns_after_the_released_ones(tmp_path):
    rows = csv_rows(wide_day(), tmp_path)
    assert [",".join(row) for row in (rows[0], *map(dict.values, rows[:-1]))] == [
        "vehicle,crew,order,id,demand,arrival,departure,load,reason,"
        "type,depot,pickup,open,close,wait,start",
        "1,1,0,North,0,10,10,5,,van,North,0,0,200,0,10",
        "1,1,1,a,2,20,30,4,,van,North,1,0,20,0,20",
        "1,1,2,b,3,40,70,6,,van,North,5,60,90,20,60",
        "1,1,3,North,0,80,80,6,,van,North,0,0,200,0,80",
        "2,2,0,South,0,5,5,4,,truck,South,0,5,,0,5",
        "2,2,1,c,4,15,30,0,,truck,South,0,0,,0,15",
        "2,2,2,South,0,40,40,0,,truck,South,0,5,,0,40",
    ]
