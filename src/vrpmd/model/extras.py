"""What a stop list says for people to read. No solver and no check looks at it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from vrpmd.arrays import Floats
from vrpmd.model.terms.term import Measure


@dataclass(frozen=True, kw_only=True)
class Extras:
    """What the readers pass on to the summary and the outputs."""

    # The stop list's other columns by heading, with a text per node.
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)
    # If there are clock times: the minutes after midnight at the problem's time 0. Times are then
    # in minutes.
    clock: float | None = None
    # Empty where the input does not say.
    distance_unit: str = ""
    time_unit: str = ""
    load_unit: str = ""  # of the first hold
    # That of each of `Problem.holds`. It is empty if no reader made the problem.
    hold_units: Sequence[str] = ()
    # How the input was read, in lines for the summary.
    understood: Sequence[str] = ()
    # From a path of nodes to the longitudes and latitudes of the roads along it.
    trace: Callable[[list[int]], Floats] | None = None
    # The same for the ways on foot.
    trace_walk: Callable[[list[int]], Floats] | None = None

    def unit(self, measure: Measure) -> str:
        """That of the problem's distances, times or loads. Nothing else has one."""
        units = {"distance": self.distance_unit, "time": self.time_unit, "load": self.load_unit}
        return units.get(measure, "")
