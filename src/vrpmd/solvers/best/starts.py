"""The plans that the search may start from."""

from collections.abc import Iterator

from vrpmd.model.solution import Solution
from vrpmd.solvers.best.budget import Budget
from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.best.kernel.state import Plan
from vrpmd.solvers.best.kinds import Kinds
from vrpmd.solvers.best.plans import Judge, Judged
from vrpmd.solvers.best.policies import FILL
from vrpmd.solvers.best.routes import from_solution, from_tours
from vrpmd.solvers.best.search import Search
from vrpmd.solvers.common.interface import Data, Tour
from vrpmd.solvers.savings.routes import largest
from vrpmd.solvers.savings.sav import savings
from vrpmd.solvers.savings.savmd import construct
from vrpmd.solvers.savings.switches import Switches

# SAVmd's time grows faster than the square of the stops.
_MOST_FOR_SAVMD = 2_000


def first_plan(
    kinds: Kinds, search: Search, initial: Solution | None, switches: Switches
) -> Judged:
    """The caller's plan or the better savings plan, with all further stops that fit inserted."""
    judge = search.judge
    if initial is None:
        plans = list(_by_savings(judge, switches, search.budget))
    else:
        plans = [from_solution(kinds, judge.model, judge.aim.deliverymen, initial)]
    found = [search.offer(judge(plan)) for plan in plans] or [search.best]
    everyone = judge.manned(len(judge.model.usable), judge.aim.vehicles)
    for origin in [plan for plan in found if plan.reached.served < everyone.served]:
        run = search.start(origin, everyone, FILL)[0]
        run.fill()
        found.append(search.offer(judge(run.state.best)))
    return min(found, key=lambda plan: (plan.rank[0], plan.objective))


def _by_savings(judge: Judge, switches: Switches, budget: Budget) -> Iterator[Plan]:
    """SAVmd, and SAV with the largest crews, where they model the problem."""
    model, aim = judge.model, judge.aim
    vehicle = model.vehicles[0]
    if (
        model.foot
        or model.rules
        or model.windows
        or model.pickups
        or len(model.vehicles) > 1
        or vehicle["depot"]
    ):
        return
    data = Data(
        model.distance,
        model.travel,
        model.stops["demand"].copy(),
        model.service,
        float(vehicle["capacity"]),
        float(vehicle["limit"]),
        aim.vehicles,
        int(vehicle["max_crew"]),
    )
    is_small = len(model.usable) <= _MOST_FOR_SAVMD
    if is_small:
        yield _within_staff(model, construct(data, switches), aim.deliverymen)
    if not is_small or budget.spent() < 0.5:
        tours = largest(savings(data, data.max_crew, data.max_crew), data.fleet)
        yield _within_staff(model, tours, aim.deliverymen)


def _within_staff(model: Model, tours: list[Tour], staff: int) -> Plan:
    """Tours come largest first; those that the staff cannot man are left out."""
    manned = [tour for tour in tours if (staff := staff - tour.crew) >= 0]
    return from_tours(model, manned, [0] * len(manned))
