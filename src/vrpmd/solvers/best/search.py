"""The incumbent, and the means of improving it within a share of the budget."""

import math
import random

from vrpmd.solvers.base import Data, Options, Tour, objective, smallest_crew
from vrpmd.solvers.best.budget import Budget
from vrpmd.solvers.best.geography import survey
from vrpmd.solvers.best.packing import Pool
from vrpmd.solvers.best.policies import Policy
from vrpmd.solvers.best.run import Goal, Run, routes_of


class Search:
    """Holds the best solution so far, which is feasible at every moment."""

    def __init__(self, data: Data, tours: list[Tour], options: Options, budget: Budget) -> None:
        self.data, self.budget, self.progress = data, budget, options.progress
        self.tours = tours
        self.geography = survey(data)
        self.pool = Pool(data)
        self.random = random.Random(options.seed)

    @property
    def reached(self) -> Goal:
        """What the incumbent achieves."""
        served, deliverymen = (
            sum(len(t.nodes) for t in self.tours),
            sum(t.crew for t in self.tours),
        )
        return Goal(served, len(self.tours), deliverymen)

    def offer(self, routes: list[list[int]]) -> None:
        """Keep routes, each with its smallest crew, if they beat the incumbent."""
        tours = [Tour(smallest_crew(self.data, nodes), nodes) for nodes in routes]
        better = objective(self.data, tours) < objective(self.data, self.tours)
        if better and all(tour.crew for tour in tours):
            self.tours = tours

    def anneal(self, goal: Goal, policy: Policy, share: float) -> float:
        """Run for a share of the budget. Return the shortfall: 0 if the goal was met."""
        start = self.budget.spent()
        if start >= 1 or share <= 0 or not goal.vehicles:
            return math.inf
        run = Run(self.data, self.geography, self.tours, goal, policy)
        while (done := (self.budget.spent() - start) / min(share, 1 - start)) < 1:
            run.advance(self.budget.take_batch(), done, self.random.getrandbits(31))
            if policy.penalty:
                self.pool.collect(run.state.plan)
            if self.progress:
                self.progress(min(1.0, self.budget.spent()), run.best)
            if policy.stops_at_goal and run.arrived:
                break
        self.offer(routes_of(run.record.plan))
        if policy.stops_at_goal and run.arrived:
            return 0.0
        return max(float(run.record.shortfall[0]), 1e-12)

    def pack(self, share: float) -> None:
        """Recombine the routes seen so far."""
        left = min(share, 1 - self.budget.spent())
        if (
            self.pool.routes
            and not self.budget.interrupted
            and (left > 0 or not self.budget.seconds)
        ):
            seconds = left * self.budget.seconds if self.budget.seconds else math.inf
            self.offer(self.pool.pack(self.tours, seconds))
