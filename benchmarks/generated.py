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


def _points(rng: np.random.Generator, stops: int, layout: str) -> np.ndarray:
    centres = rng.uniform(10, 90, (rng.integers(3, 9), 2))
    gathered = centres[rng.integers(len(centres), size=stops)] + rng.normal(0, 5, (stops, 2))
    share = {"uniform": 0, "mixed": 0.5, "clustered": 1}[layout]
    return np.where(rng.random((stops, 1)) < share, gathered, rng.uniform(0, 100, (stops, 2)))


def _demands(rng: np.random.Generator, stops: int, spread: str) -> np.ndarray:
    if spread == "skewed":
        return np.minimum(np.ceil(rng.lognormal(2.5, 0.9, stops)), 70)
    return rng.integers(*{"narrow": (15, 26), "wide": (1, 51)}[spread], stops).astype(float)
