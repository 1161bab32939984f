"""A policy's prices, in the units of a problem."""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.best.policies import Policy


class Units(NamedTuple):
    """What a policy's 1 is worth."""

    leg: float  # the cost of a mean leg
    per_late: float  # that, per mean travel time of a leg
    per_excess: float  # that, per mean load of a stop


def priced(model: Model, policy: Policy, leg: float) -> Model:
    """The model at the policy's prices. Distance always costs a little, to give the run a lead."""
    vehicles = model.vehicles.copy()
    if policy.crew_price is None:
        prices = [*vehicles["cost"], *vehicles["rate"] * leg, model.wage, model.per_overtime * leg]
        least = min((price for price in prices if price), default=1.0)
        vehicles["rate"] = np.maximum(vehicles["rate"], 1e-6 * least / leg)
        return model._replace(vehicles=vehicles)
    vehicles["cost"], vehicles["rate"] = 0.0, 1.0
    return model._replace(vehicles=vehicles, wage=policy.crew_price * leg, per_overtime=0.0)


def units(model: Model, leg: float) -> Units:
    """From a model at the policy's prices, and the length of a mean leg."""
    rate = float(np.average(model.vehicles["rate"], weights=model.vehicles["count"]))
    travel, distance = (
        float((matrix[0] + matrix[:, 0])[model.usable].sum())
        for matrix in (model.travel, model.distance)
    )
    goods = float(np.maximum(model.sites["demand"], model.sites["pickup"])[model.usable].mean())
    speed = distance / travel if travel and distance else 1.0
    return Units(rate * leg, rate * speed, rate * leg / (goods or 1))


def prizes(model: Model, policy: Policy, leg_cost: float) -> Floats:
    """Under a quota only differences between prizes count. Without, any stop must pay."""
    bulk = model.sites["bulk"]
    bias = policy.bulk_bias * (bulk / (bulk[model.usable].mean() or 1.0) - 1)
    if policy.penalty:
        return leg_cost * bias
    trip = model.vehicles["rate"].max() * model.sites["trip"][model.usable].max()
    outfit = model.vehicles["cost"].max() + 2 * model.wage * model.service.shape[1]
    return 2 * (max(trip, 5 * leg_cost) + outfit) * np.clip(1 + bias, 0.55, 3)
