"""A policy's prices, in the units of a problem."""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.best.policies import Policy

# The fields of a vehicle that price a `Leg`'s.
RATES = ("rate", "per_walked", "per_time", "hourly")

# As a share of the least real price, what anything costs that the problem gives away.
_TOKEN = 1e-6

# The most by which one prize outweighs another, so that their sums stay exact enough.
_STEEPEST = 1e6


class Leg(NamedTuple):
    """What it takes on average to get from one stop to the next."""

    distance: float
    walked: float
    time: float

    @property
    def by_rate(self) -> tuple[float, ...]:
        """What each of `RATES` is paid for, with a driver alone."""
        return *self, self.time

    def cost(self, model: Model) -> float:
        """With a vehicle of the fleet, on average."""
        vehicles = model.vehicles
        rates = (float(np.average(vehicles[name], weights=vehicles["count"])) for name in RATES)
        return sum(rate * amount for rate, amount in zip(rates, self.by_rate, strict=True))


class Units(NamedTuple):
    """What a policy's 1 is worth."""

    leg: float  # the cost of a mean leg
    per_late: float  # that, per time of a mean leg
    per_excess: float  # that, per mean load of a stop


def priced(model: Model, policy: Policy, leg: Leg, saves: bool) -> Model:
    """The model at the policy's prices. Moving always costs a little, to give the run a lead."""
    vehicles = model.vehicles.copy()
    if policy.crew_price is not None:  # the paper's last objective, or its equivalent on foot
        lead = "rate" if not model.foot else "hourly" if policy.thrifty else "per_time"
        for name in ("cost", "per_overtime", *RATES):
            vehicles[name] = name == lead
        vehicles["wage"] = wage = policy.crew_price * (leg.time if model.foot else leg.distance)
        if saves:  # so that a route gives up a vehicle that it can do without
            step = vehicles["per_head"].max() or np.ptp(vehicles["outlay"]) or 1.0
            vehicles["cost"] = wage * (vehicles["outlay"] - vehicles["outlay"].min()) / step
        model = _without_forfeits(model)
    per_leg = [vehicles[name] * amount for name, amount in zip(RATES, leg.by_rate, strict=True)]
    prices = np.r_[
        vehicles["cost"], vehicles["wage"], vehicles["per_overtime"] * leg.time, *per_leg
    ]
    least = _TOKEN * (prices[prices > 0].min() if prices.any() else 1.0)
    vehicles["rate"] = np.maximum(vehicles["rate"], least / leg.distance)
    if model.foot:
        vehicles["per_walked"] = np.maximum(vehicles["per_walked"], least / leg.walked)
    return model._replace(vehicles=vehicles)


def _without_forfeits(model: Model) -> Model:
    """The stops that have only a price get the least worth in its place."""
    worth = model.stops["worth"][model.usable]
    if worth.all() and not model.stops["forfeit"].any():
        return model
    stops = model.stops.copy()
    stops["worth"][model.usable] = worth * ((worth == 0).sum() + 1) + (worth == 0)
    stops["forfeit"] = 0.0
    return model._replace(stops=stops)


def units(model: Model, leg: Leg) -> Units:
    """From a model at the policy's prices."""
    goods = float(np.maximum(model.stops["demand"], model.stops["pickup"])[model.usable].mean())
    cost = leg.cost(model)
    return Units(cost, cost / leg.time, cost / (goods or 1))


def prizes(model: Model, policy: Policy, leg_cost: float, by_quota: bool) -> Floats:
    """Under a quota only differences between prizes count. Without, any stop of worth must pay."""
    bulk, vehicles, usable = model.stops["bulk"], model.vehicles, model.stops[model.usable]
    bias = policy.bulk_bias * (bulk / (bulk[model.usable].mean() or 1.0) - 1)
    worth, forfeit = model.stops["worth"], model.stops["forfeit"]
    if by_quota:
        return leg_cost * bias + forfeit
    trip = vehicles["rate"].max() * usable["trip"].max()
    if model.foot or model.rules:
        stay = usable["stay"].max()
        per_time = vehicles["per_time"] + vehicles["hourly"] * vehicles["max_crew"]
        trip += per_time.max() * (usable["drive"].max() + stay + np.ptp(usable["open"]))
        trip += vehicles["per_walked"].max() * stay / model.foot.pace if model.foot else 0.0
    outfit = vehicles["cost"].max() + 2 * vehicles["wage"].max() * model.service.shape[1]
    weight = worth ** min(1.0, np.log(_STEEPEST) / np.log(max(2.0, worth.max())))
    return forfeit + 2 * (max(trip, 5 * leg_cost) + outfit) * np.clip(1 + bias, 0.55, 3) * weight
