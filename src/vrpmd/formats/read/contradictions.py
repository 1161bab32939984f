"""Rules that cannot hold together, or have no effect, named with their rows."""

from collections.abc import Iterator

from vrpmd.errors import Aside
from vrpmd.formats.read.clock import moment
from vrpmd.formats.read.instance import Instance
from vrpmd.model.problem import Problem
from vrpmd.model.terms.options import OPTIONS, in_scope

_MOST_NAMED = 3


def contradictions(instance: Instance, problem: Problem) -> list[str]:
    """The notes on them. A shift that cannot be worked is refused."""
    _require_open_depots(instance, problem)
    checks = _skills, _breaks, _idle
    return [note for check in checks for note in check(instance, problem)]


def _require_open_depots(instance: Instance, problem: Problem) -> None:
    for row, vehicle in enumerate(problem.vehicles):
        for depot, (opens, closes) in zip(
            (vehicle.home, vehicle.end), problem.hours(vehicle), strict=True
        ):
            if vehicle.count and depot is not None and max(opens, vehicle.open) > closes:
                is_early = vehicle.close < problem.open[depot]
                own, its = (vehicle.close, opens) if is_early else (vehicle.open, closes)
                cause = (
                    "ends at {}, before {!r} opens"
                    if is_early
                    else "starts at {}, after {!r} closes"
                )
                cause = cause.format(moment(instance.extras, own), problem.ids[depot])
                raise instance.vehicle_refusal(
                    row, f"the shift {cause} at {moment(instance.extras, its)}"
                )


def _skills(instance: Instance, problem: Problem) -> Iterator[str]:
    fleet = {vehicle.abilities for vehicle in problem.vehicles if vehicle.count}
    stops: dict[frozenset[str], list[str]] = {}
    for stop, needs in zip(map(str, problem.ids), problem.skills, strict=True):
        if not any(needs <= abilities for abilities in fleet):
            place = f" ({instance.places[stop]})" if stop in instance.places else ""
            stops.setdefault(needs.difference(*fleet) or needs, []).append(f"{stop!r}{place}")
    for needs, named in stops.items():
        said = f"no available vehicle has {' and '.join(map(repr, sorted(needs)))}"
        yield f"{said}, so none serves {_some(named)}; add it to a vehicle's skills"


def _breaks(instance: Instance, problem: Problem) -> Iterator[str]:
    rows = instance.options.get("vehicles", [{}])
    named = []
    for row, vehicle in enumerate(problem.vehicles):
        if vehicle.count and vehicle.break_time and not vehicle.rests:
            if "break_window" in rows[row] and "break_window" not in instance.options:
                raise instance.vehicle_refusal(row, "its break does not fit into its shift")
            place = f" ({instance.vehicle_places[row][1]})" if instance.vehicle_places else ""
            named.append(f"{vehicle.type!r}{place}")
    if named:
        yield Aside(f"there is no break for {_some(named)}, since the shift cannot hold it")


def _idle(_: Instance, problem: Problem) -> Iterator[str]:
    """Options, or vehicle columns, that no vehicle has together with what they need."""
    for name, option in in_scope("vehicle").items():
        if needed := OPTIONS.get(option.needs):
            given = [v for v in problem.vehicles if getattr(v, name) != option.default]
            if given and all(getattr(v, needed.name) == needed.default for v in given):
                yield f"{option.flag}, or such a column, has no effect without {needed.flag}"


def _some(named: list[str]) -> str:
    more = len(named) - _MOST_NAMED
    return ", ".join(named[:_MOST_NAMED]) + f" and {more:,} more" * (more > 0)
