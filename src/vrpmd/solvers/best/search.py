"""The best plan so far, and the means of running after a better one."""

import math
import random
from concurrent.futures import Executor

from vrpmd.solvers.best.budget import Budget
from vrpmd.solvers.best.kernel.state import make_plan
from vrpmd.solvers.best.plans import Goal, Judge, Judged
from vrpmd.solvers.best.policies import Policy
from vrpmd.solvers.best.run import Run
from vrpmd.solvers.common.interface import Options

# How often in a long run the workers all go on from the best plan among them.
_MEETINGS = 20


class Search:
    """Holds the incumbent, which is feasible at every moment.

    With several workers, each makes its own run, a batch at a time and in step with the others.
    What they find so does not depend on which thread is quicker.
    """

    def __init__(self, judge: Judge, options: Options, budget: Budget, pool: Executor) -> None:
        self.judge, self.budget, self.pool = judge, budget, pool
        self.best = judge(make_plan(judge.model, 0))
        self.workers, self.progress = options.workers, options.progress
        self.chance = random.Random(options.seed)

    def offer(self, found: Judged) -> Judged:
        """Keep a plan if it beats the incumbent."""
        if found.rank < self.best.rank:
            self.best = found
        return found

    def start(self, origin: Judged, goal: Goal, policy: Policy) -> list[Run]:
        """A run per worker, from a plan cut down to the goal."""
        goal = goal._replace(served=max(goal.served, origin.reached.served))
        plans = [self.judge.cut_down(origin.plan, goal, self.chance) for _ in range(self.workers)]
        return [
            Run(self.judge, p, origin, goal, policy, self.chance.getrandbits(63)) for p in plans
        ]

    def pursue(self, runs: list[Run], share: float, steps: float = math.inf) -> Judged | None:
        """Advance for a share of the budget or a number of steps, whichever ends first.

        Returns the best feasible plan that the runs have seen, if any.
        """
        budget, policy = self.budget, runs[0].policy
        start, first, meetings = budget.spent(), budget.steps, 0
        share = min(share, 1 - start)
        while share > 0 and not (policy.stops_at_goal and any(run.arrived for run in runs)):
            done = max((budget.spent() - start) / share, (budget.steps - first) / steps)
            if done >= 1:
                break
            self._advance(runs, budget.take_batch(), done)
            if policy.feasible_share is not None and done * _MEETINGS >= meetings + 1:
                meetings += 1
                self._meet(runs)
            self._report(runs)
        found = self._harvest(runs)
        return None if found is None else self.offer(found)

    def anneal(self, origin: Judged, goal: Goal, policy: Policy, share: float) -> Judged:
        """One whole run. Returns its best plan, or `origin` if it has none."""
        if share <= 0 or self.budget.spent() >= 1 or not goal.vehicles:
            return origin
        return self.pursue(self.start(origin, goal, policy), share) or origin

    def _advance(self, runs: list[Run], steps: int, done: float) -> None:
        others = [self.pool.submit(run.advance, steps, done) for run in runs[1:]]
        runs[0].advance(steps, done)
        for future in others:
            future.result()

    def _meet(self, runs: list[Run]) -> None:
        if len(runs) > 1:
            leader = min(runs, key=lambda run: self.judge(run.refuge).rank)
            for run in runs:
                if run is not leader:
                    run.follow(leader)

    def _harvest(self, runs: list[Run]) -> Judged | None:
        run = min(runs, key=lambda run: run.state.record[:4].tolist())
        return self.judge(run.state.best) if run.state.record[3] < math.inf else None

    def _report(self, runs: list[Run]) -> None:
        if self.progress:
            shown = min(self.best, self._harvest(runs) or self.best, key=lambda found: found.rank)
            self.progress(min(1.0, self.budget.spent()), shown.objective)
