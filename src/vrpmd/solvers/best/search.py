"""The best plan so far, and the means of running after a better one."""

import math
import random
from concurrent.futures import Executor
from statistics import geometric_mean

from vrpmd.solvers.best import parts
from vrpmd.solvers.best.budget import Budget
from vrpmd.solvers.best.kernel.allocation import make_plan
from vrpmd.solvers.best.parts import Part
from vrpmd.solvers.best.plans import Goal, Judge, Judged
from vrpmd.solvers.best.policies import Policy
from vrpmd.solvers.best.run import Run
from vrpmd.solvers.common.interface import Options

# The least that a worker's part of a plan has.
_LEAST_STOPS, _LEAST_ROUTES = 100, 4

# How often in a run the parts are drawn anew, unless that leaves fewer than so many steps between.
_EPOCHS, _LEAST_EPOCH = 60, 2000


class Search:
    """Holds the incumbent, which is feasible at every moment.

    Several workers pursue a goal each on its own, and improve a large plan each in its own part.
    They keep in step, so that under a limit on iterations it does not matter which is quicker.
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
        model, goal = (
            self.judge.model,
            goal._replace(served=max(goal.served, origin.reached.served)),
        )
        plans = [self.judge.cut_down(origin.plan, goal, self.chance) for _ in range(self.workers)]
        absent = model.usable[origin.route_of < 0].astype(int)
        return [self._run(Part(model, plan, goal, absent), origin, policy) for plan in plans]

    def workers_on(self, plan: Judged) -> int:
        """How many workers can each have a part of this plan."""
        served, vehicles, _, _ = plan.reached
        return max(1, min(self.workers, served // _LEAST_STOPS, vehicles // _LEAST_ROUTES))

    def pursue(self, runs: list[Run], share: float, steps: float = math.inf) -> Judged | None:
        """Advance for a share of the budget or a number of steps, whichever ends first.

        Returns the best feasible plan that the runs have seen, if any.
        """
        budget, policy = self.budget, runs[0].policy
        start, first = budget.spent(), budget.steps
        share = min(share, 1 - start)
        while share > 0 and not (policy.stops_at_goal and any(run.arrived for run in runs)):
            done = max((budget.spent() - start) / share, (budget.steps - first) / steps)
            if done >= 1:
                break
            self._advance(runs, [budget.take_batch()], (done, done))
            self._report(runs)
        found = self._harvest(runs)
        return None if found is None else self.offer(found)

    def anneal(self, origin: Judged, goal: Goal, policy: Policy, share: float) -> Judged:
        """One whole run. Returns its best plan, or `origin` if it has none."""
        if share <= 0 or self.budget.spent() >= 1 or not goal.vehicles:
            return origin
        if policy.feasible_share is not None and self.workers_on(origin) > 1:
            return self._anneal_in_parts(origin, goal, policy, share)
        return self.pursue(self.start(origin, goal, policy), share) or origin

    def _anneal_in_parts(self, origin: Judged, goal: Goal, policy: Policy, share: float) -> Judged:
        """Each worker improves its own routes. Then they are shared out anew, again and again."""
        budget, model, current, best = self.budget, self.judge.model, origin, origin
        start, adapted = budget.spent(), [1.0, 1.0]
        share = min(share, 1 - start)
        while (done := (budget.spent() - start) / share) < 1:
            divided = parts.split(self.judge, current, goal, self.workers_on(current), self.chance)
            runs = [self._run(part, origin, policy) for part in divided]
            for run in runs:
                run.adapted = adapted
            steps = share * budget.total_steps()
            length = (
                min(max(steps / _EPOCHS, _LEAST_EPOCH), steps * (1 - done) + 1)
                if budget.steps
                else 1
            )
            batches = [budget.take_batch() for _ in range(math.ceil(length / budget.batch))]
            self._advance(runs, batches, (done, min(1.0, done + length / max(1.0, steps))))
            adapted = [
                geometric_mean(each) for each in zip(*(r.adapted for r in runs), strict=True)
            ]
            found = self.offer(self.judge(parts.merge(model, [run.state.best for run in runs])))
            best = min(
                best, found, key=lambda plan: plan.objective if policy.thrifty else plan.rank
            )
            current = self.judge(parts.merge(model, [run.refuge for run in runs]))
            self._report([])
        return best

    def _run(self, part: Part, origin: Judged, policy: Policy) -> Run:
        return Run(part, self.judge.aim, origin.leg, policy, self.chance.getrandbits(63))

    def _advance(self, runs: list[Run], batches: list[int], done: tuple[float, float]) -> None:
        """Under a time limit alone, a worker that is through goes on until the last one is."""
        busy, fills_in = set(runs), len(batches) > 1 and not self.budget.iterations

        def work(run: Run) -> None:
            try:
                for index, steps in enumerate(batches):
                    if not self.budget.interrupted:
                        run.advance(steps, done[0] + (done[1] - done[0]) * index / len(batches))
            finally:
                busy.remove(run)
            while fills_in and busy:
                run.advance(batches[0], done[1])

        others = [self.pool.submit(work, run) for run in runs[1:]]
        work(runs[0])
        for future in others:
            future.result()

    def _harvest(self, runs: list[Run]) -> Judged | None:
        run = min(runs, key=lambda run: run.state.record[:4].tolist())
        return self.judge(run.state.best) if run.state.record[3] < math.inf else None

    def _report(self, runs: list[Run]) -> None:
        if self.progress:
            shown = min(
                self.best, (runs and self._harvest(runs)) or self.best, key=lambda found: found.rank
            )
            self.progress(min(1.0, self.budget.spent()), shown.objective)
