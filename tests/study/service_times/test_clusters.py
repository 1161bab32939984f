import numpy as np
import pytest

from vrpmd.study.service_times import clusters
from vrpmd.study.service_times.fit import read_times
from vrpmd.study.service_times.settings import ServiceTimes


def times(places, orders):
    rows = list(clusters.serve(ServiceTimes(), np.array(places), np.array(orders)))
    assert all(row["speed_up"] == pytest.approx(rows[0]["time"] / row["time"]) for row in rows)
    return [row["time"] for row in rows]


def test_a_small_order_keeps_one_person_busy_and_together_only_its_service_shrinks():
    assert times([(60, 0)], [0.5]) == pytest.approx([5, 5, 5, 5, 2 + 3 / 2, 2 + 3 / 3])


def test_an_order_of_three_loads_is_three_loops_apart_and_fewer_together():
    loop = 2 + 8 / 3
    assert times([(0, 60)], [3]) == pytest.approx([14, 2 * loop, loop, 14, 4 + 8 / 2, 2 + 8 / 3])


def test_a_time_that_the_check_does_not_find_ends_the_run(monkeypatch):
    exact = clusters.quickest_halts
    monkeypatch.setattr(clusters, "quickest_halts", lambda *a: [(t - 1, h) for t, h in exact(*a)])
    with pytest.raises(RuntimeError, match="duration is stated as 4 but is 5"):
        times([(60, 0)], [0.5])


def test_places_are_uniform_in_the_disc_and_orders_around_their_mean():
    places, orders = clusters.draw(0, 4000, 0)
    away = np.hypot(*places.T)
    found = away.max(), (away < 0.5).mean(), *places.mean(axis=0), orders.min(), orders.max()
    assert found == pytest.approx((1, 0.25, 0, 0, 0.5, 1.5), abs=0.03)


def test_a_cluster_depends_on_the_seed_and_not_on_the_other_levels(tmp_path):
    def simulated(**changes):
        settings = ServiceTimes(**{"radius": [50], "order": [1], "replicates": 2} | changes)
        clusters.simulate(settings, 3, tmp_path / "times.csv")
        return list(read_times(tmp_path / "times.csv").query("radius == 50 & replicate < 2").time)

    assert simulated() == simulated(radius=[10, 50], replicates=3) != simulated(seed=1)
