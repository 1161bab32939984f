"""Random problems of many shapes. Even seeds were tuned on; odd seeds are reported."""

import numpy as np

from vrpmd import Problem

HALF = 40
DAYS = 12


def shapes(tuning: bool = False) -> list[Problem]:
    """One half of the suite of the paper's kind."""
    return [shape(2 * index + (not tuning)) for index in range(HALF)]


def days(tuning: bool = False) -> list[Problem]:
    """One half of the suite with windows, pickups, vehicle types, depots and costs."""
    return [day(2 * index + (not tuning)) for index in range(DAYS)]


def fresh(count: int) -> range:
    """Odd seeds beyond those of the suites, which were first run once the search was settled."""
    return range(1001, 1001 + 2 * count, 2)


def ruled(tuning: bool = False) -> list[Problem]:
    """One half of the suite with shifts, two loads, skills, two windows, breaks and open ends."""
    return [ruled_day(2 * index + (not tuning)) for index in range(DAYS)]


def shape(seed: int) -> Problem:
    """Route length and count, what binds, the fleet, the depot, clusters and demands all vary."""
    rng = np.random.default_rng([1, seed])
    per_route = (4, 7, 12, 22, 45)[seed // 2 % 5]
    routes = rng.choice([r for r in (3, 6, 12, 20, 28, 45, 80) if 50 <= r * per_route <= 560])
    stops = routes * per_route
    layout = rng.choice(["uniform", "clustered", "mixed"])
    place = rng.choice(["centre", "edge", "corner"])
    spread = rng.choice(["narrow", "wide", "skewed"])
    binding = rng.choice(["load", "time", "both"])
    depot = {"centre": (50, 50), "edge": (50, 0), "corner": (0, 0)}[place]
    points = np.vstack([depot, _points(rng, stops, layout)])
    demand = _demands(rng, stops, spread)

    # A route's driving, from the trip out and back and the spacing of the stops.
    trips = 2 * np.hypot(*(points[1:] - points[0]).T)
    driving = trips.mean() + per_route * (45 if layout == "clustered" else 70) / np.sqrt(stops)
    service = rng.uniform(0.5, 1.5, stops) * (0.5 + 0.5 * demand / demand.mean())
    service *= rng.uniform(1, 3) * driving / per_route
    crew = rng.uniform(1.2, 1.8) if binding == "load" else rng.uniform(2, 3)
    max_time = max(driving + per_route * service.mean() / crew, (trips + service / 3).max() + 1)
    slack = rng.uniform(1.3, 2) if binding == "time" else rng.uniform(1.005, 1.05)
    short = rng.random() < 0.25
    return Problem(
        coordinates=points,
        demand=np.r_[0, demand],
        service=np.r_[0, service.round(1)],
        capacity=max(np.ceil(slack * demand.sum() / routes), demand.max()),
        max_time=np.ceil(max_time),
        fleet=max(2, int(0.8 * routes)) if short else int(2 * routes + 4),
        name=f"{seed}:{routes}x{per_route}-{binding}-{layout}-{place}-{spread}" + "-short" * short,
    )


def day(seed: int) -> Problem:
    """A distributor's day in kilometres and minutes, with a fleet that can serve every stop."""
    rng = np.random.default_rng([2, seed])
    stops, depots = (60, 100, 150, 250)[seed // 2 % 4], 1 + seed // 2 % 3
    layout = rng.choice(["uniform", "clustered", "mixed"])
    points = 0.3 * np.vstack([rng.uniform(15, 85, (depots, 2)), _points(rng, stops, layout)])
    demand = _demands(rng, stops, rng.choice(["narrow", "wide", "skewed"]))
    pickup = np.round(demand * rng.uniform(0, 1.3, stops) * (rng.random(stops) < 0.6))
    opens = rng.choice(np.arange(480, 900, 30), stops)
    closes = opens + rng.choice([60, 120, 240], stops)
    anytime = rng.random(stops) < rng.uniform(0.1, 0.6)
    van = max(np.ceil(demand.mean() * rng.uniform(6, 10)), demand.max(), pickup.max())
    kinds = [
        ("van", 1, 2, 70, 0.6, 15),
        ("truck", 2, 3, 110, 1.0, 25),
        ("lorry", 3.2, 3, 170, 1.4, 70),
    ]
    at_depots = np.zeros(depots)
    return Problem(
        coordinates=points,
        speed=0.5,
        demand=np.r_[at_depots, demand],
        pickup=np.r_[at_depots, pickup],
        service=np.r_[at_depots, np.round(8 + rng.uniform(15, 40) * demand / demand.mean())],
        open=np.r_[at_depots + 420, np.where(anytime, 420, opens)],
        close=np.r_[at_depots + 1140, np.where(anytime, 1080, closes)],
        max_time=480,
        vehicles=[
            {
                "type": f"{name} {depot}",
                "depot": depot,
                "count": -(-stops // (stops_each * depots)) + (name == "van"),
                "capacity": np.ceil(size * van),
                "max_crew": crew,
                "cost": cost,
                "cost_per_distance": rate,
            }
            for depot in range(depots)
            for name, size, crew, cost, rate, stops_each in kinds
        ],
        costs={"deliveryman": 70},
        name=f"day {seed}:{stops}-{depots}-{layout}",
    )


def ruled_day(seed: int) -> Problem:
    """Drivers alone, in whole metres and seconds. On five days in twelve the fleet is short."""
    rng = np.random.default_rng([4, seed])
    stops, short = (50, 100, 150, 200, 300, 400)[seed // 2 % 6], seed // 2 % 5 in (1, 3)
    depots, layout = (
        1 + (stops > 100) * rng.integers(2),
        rng.choice(["uniform", "clustered", "mixed"]),
    )
    points = 400 * np.vstack([rng.uniform(25, 75, (depots, 2)), _points(rng, stops, layout)])
    metres = np.rint(1.3 * np.hypot(*(points[:, None] - points).transpose(2, 0, 1)))
    kg = 4 * _demands(rng, stops, rng.choice(["narrow", "wide", "skewed"]))
    litres = np.ceil(kg * rng.uniform(2, 8, stops))
    van = np.ceil(rng.uniform(9, 14) * kg.mean())

    # In hours. A stop is open all day, or has a window, or has one before noon and one after.
    has = rng.choice(3, stops, p=[0.3, 0.3, 0.4])
    one, morning, afternoon = (
        rng.integers(*ends, stops) / 2 for ends in ((14, 32), (14, 20), (27, 33))
    )
    opens = np.choose(has, [6, one, morning])
    closes = np.choose(has, [20, one + rng.integers(1, 4, stops), morning + 2])
    reopens = np.r_[[np.nan] * depots, np.where(has == 2, afternoon, np.nan)]
    needs = rng.random((stops, 2)) < (0.15, 0.1)
    kinds = [  # size, skills, shift, break window, end, cost, cost per km, share of the fleet
        ("early van", 1, [], (6, 14), (9.5, 11.5), None, 70, 0.6, 0.2),
        ("late van", 1, ["fridge"], (11, 19), (14, 16), None, 80, 0.7, 0.2),
        ("hired van", 0.8, [], (8, 17), (11.5, 13.5), "none", 90, 0.6, 0.2),
        ("truck", 1.8, ["fridge", "lift"], (7, 18), (11.5, 13.5), None, 130, 1.0, 0.4),
    ]
    fleet = stops / (19 if short else 8) / depots
    at_depots = np.zeros(depots)
    return Problem(
        distance=metres,
        travel_time=np.ceil(metres / 10),
        demand={"kg": np.r_[at_depots, kg], "litres": np.r_[at_depots, litres]},
        service=60 * np.r_[at_depots, np.round(6 + rng.uniform(5, 12) * kg / kg.mean())],
        open=3600 * np.r_[at_depots + 6, opens],
        close=3600 * np.r_[at_depots + 20, closes],
        open2=3600 * reopens,
        close2=3600 * (reopens + 2),
        skills=[None] * depots + [np.array(["fridge", "lift"])[row].tolist() for row in needs],
        max_crew=1,
        vehicles=[
            {
                "type": f"{name} {depot}",
                "depot": depot,
                "count": max(1, round(share * fleet)),
                "capacity": {"kg": np.ceil(size * van), "litres": np.ceil(5 * size * van)},
                "skills": skills,
                "open": 3600 * shift[0],
                "close": 3600 * shift[1],
                "break_time": 2700,
                "break_window": (3600 * rests[0], 3600 * rests[1]),
                "end": end,
                "cost": cost,
                "cost_per_distance": rate / 1000,
            }
            for depot in range(depots)
            for name, size, skills, shift, rests, end, cost, rate, share in kinds
        ],
        name=f"rules {seed}:{stops}-{depots}-{layout}" + "-short" * short,
    )


def _points(rng: np.random.Generator, stops: int, layout: str) -> np.ndarray:
    centres = rng.uniform(10, 90, (rng.integers(3, 9), 2))
    gathered = centres[rng.integers(len(centres), size=stops)] + rng.normal(0, 5, (stops, 2))
    share = {"uniform": 0, "mixed": 0.5, "clustered": 1}[layout]
    return np.where(rng.random((stops, 1)) < share, gathered, rng.uniform(0, 100, (stops, 2)))


def _demands(rng: np.random.Generator, stops: int, spread: str) -> np.ndarray:
    if spread == "skewed":
        return np.minimum(np.ceil(rng.lognormal(2.5, 0.9, stops)), 70)
    return rng.integers(*{"narrow": (15, 26), "wide": (1, 51)}[spread], stops).astype(float)
