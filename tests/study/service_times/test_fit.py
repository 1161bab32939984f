import numpy as np
import pandas as pd
import pytest

from vrpmd.study.service_times.fit import fits, overall


def clusters(shares):
    """One person takes 10 minutes. `shares` has a row per size and a column per replicate."""
    rows = [
        {"stops": stops, "replicate": replicate, "crew": crew, "time": 10 * (s + (1 - s) / crew)}
        for (stops, replicate), s in np.ndenumerate(np.array(shares))
        for crew in (1, 2, 3)
    ]
    frame = pd.DataFrame(rows).assign(radius=1, order=1, strategy="apart")
    return frame.assign(speed_up=10 / frame["time"])


def test_a_true_share_is_found_without_error_and_parking_adds_to_it():
    found = overall(fits(clusters([[0.2, 0.2]]), [10])).loc["apart"]
    assert list(found["serial_share"]) == [0.2, 0.6]
    assert list(found["fit_error"]) == pytest.approx([0, 0])
    assert found["line_error"][0] == pytest.approx(np.hypot(10, 40 / 3) / np.sqrt(2))
    assert found["speed_up_2"][0] == pytest.approx(1 / 0.6)


def test_a_level_has_a_share_of_its_own_and_the_error_of_the_common_one():
    found = fits(clusters([[0, 0], [0.3, 0.5]]), []).set_index(["factor", "level"])
    assert list(found["own_share"]["stops"]) == pytest.approx([0, 0.4])
    assert list(found["line_nearer_pct"]["stops"]) == [100, 0]
    assert found["worst_error"]["stops", "0"] == pytest.approx(20 * 2 / 3)
    assert found["standard_error"]["all", ""] == pytest.approx(0.05)


def test_a_crew_that_beats_the_line_gives_a_share_that_a_scenario_takes():
    found = overall(fits(clusters([[-0.1, -0.1]]), [])).iloc[0]
    assert (found["serial_share"], found["own_share"]) == pytest.approx((0, -0.1))
