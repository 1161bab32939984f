"""Opening a file of any supported format as a problem."""

import inspect
import logging
import warnings
from collections.abc import Callable, Collection, Mapping
from contextlib import nullcontext
from dataclasses import replace
from itertools import islice
from os import PathLike
from typing import Any, ParamSpec, Protocol

from vrpmd.errors import Aside, InputError, InputWarning, located
from vrpmd.formats.read import on_foot, recognition, travel
from vrpmd.formats.read.clock import on_the_clock
from vrpmd.formats.read.contradictions import contradictions
from vrpmd.formats.read.files.sheets import Sheet
from vrpmd.formats.read.instance import WINDOW, Instance, Needs
from vrpmd.formats.read.notation.holds import is_measured
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.recognition import Admit, Source
from vrpmd.formats.read.scales import rescaled, scales_of
from vrpmd.formats.read.settings.layers import Settings
from vrpmd.formats.read.strictness import hearing, refuse_warnings
from vrpmd.formats.read.vehicle_table.reader import VehicleTable
from vrpmd.formats.read.vrplib.distances import ROUNDINGS
from vrpmd.formats.read.windows import IGNORED, are_ignored
from vrpmd.model.problem import Problem
from vrpmd.model.terms.columns import MAX_STOPS, PER_NODE
from vrpmd.model.terms.options import OPTIONS

_P = ParamSpec("_P")


class _Read(Protocol[_P]):
    def __call__(self, source: Source, *args: _P.args, **keywords: _P.kwargs) -> Problem: ...


def _taking(options: Callable[_P, Options]) -> Callable[[Callable[..., Problem]], _Read[_P]]:
    """Show the options as a function's keywords: to type checkers, to `inspect` and in `help`."""

    def shown(function: Any) -> _Read[_P]:
        own, keywords = inspect.signature(function), inspect.signature(options).parameters
        function.__signature__ = own.replace(
            parameters=[own.parameters["source"], *keywords.values()]
        )
        listed = "".join(f"    {name}: {option.help}\n" for name, option in OPTIONS.items())
        function.__doc__ = f"{inspect.getdoc(function)}\n\nArgs:\n{listed}"
        return function

    return shown


@_taking(Options)
def read(source: Source, **options: Any) -> Problem:
    """Build a problem from a Solomon, VRPLIB, CSV or xlsx file, or from a DataFrame of stops.

    The keywords are the options of `vrpmd solve`, and override the file. An amount may be text
    with a unit, such as "1.5 t" or "8:00". `vehicles` is a file, a DataFrame or a list of dicts.
    A list of NAME=VALUE is a dict, as in `columns={"demand": "Peso (kg)"}`. A keyword wins
    over stored settings, and False takes one of those back.

    Raises `InputError` for what is wrong or ambiguous, and issues an `InputWarning` for what is
    ignored or assumed. With `strict`, that is refused too. What options such as `only` and `merge`
    did is logged, at the level INFO.
    """
    settings, notes = Settings(source, options), list[str]()
    with hearing(notes.append) if settings.options.strict else nullcontext():
        problem, instance = read_problem(source, settings)
    notes += instance.notes
    if settings.options.strict:
        refuse_warnings(notes)
    for note in notes:
        if isinstance(note, Aside):
            logging.getLogger("vrpmd").info(note)
        else:
            warnings.warn(note, InputWarning, stacklevel=2)
    return problem


def read_problem(
    source: Source,
    settings: Settings,
    admit: Admit | None = None,
    progress: travel.Progress | None = None,
) -> tuple[Problem, Instance]:
    """The problem, and what it was built from, with notes that are ready to be shown."""
    options = settings.options
    with settings.traced():
        instance = read_day(source, options, admit, progress, settings.fleet, settings.withheld)
        instance = instance.saying(*settings.understood)
        problem = instance.problem()
        instance = instance.saying(notes=contradictions(instance, problem))
    ignored = f"{IGNORED}; --time-windows keeps them{instance.window_advice}"
    notes = instance.saying(notes=[ignored] * are_ignored(instance)).named_notes
    return problem, replace(instance, notes=settings.notes + notes)


def read_instance(source: Source, options: Options) -> Instance:
    """A base for an experiment of the paper's kind: one vehicle type, and the paper's columns."""
    instance = read_day(source, options)
    plain = instance.plain()
    if "vehicles" in plain.options or len(instance.holds) > 1:
        raise instance.refusal("a base has one depot and one vehicle type, with one capacity")
    per_node, notes = dict(instance.per_node), [IGNORED] * are_ignored(instance)
    for name, term in PER_NODE.items():
        is_wider = term.feature and name in per_node and name not in WINDOW
        if is_wider and (per_node.pop(name) != term.default).any():
            notes.append(f"{term.feature} are ignored")
    notes += [f"{name} is ignored" for name in instance.options if name not in plain.options]
    per_node = {name: values for name, values in per_node.items() if name in plain.per_node}
    return replace(plain, per_node=per_node).saying(notes=notes)


def read_day(
    source: Source,
    options: Options,
    admit: Admit | None = None,
    progress: travel.Progress | None = None,
    fleet_sheet: Sheet | None = None,
    withheld: Collection[str] = (),
) -> Instance:
    """What the source says, completed by the options. `progress` follows the road engine.

    The last two are those of `Settings`.
    """

    def admit_any(stops: int) -> None:
        if admit is not None:
            admit(stops)
        if stops > MAX_STOPS:
            name = source if isinstance(source, str | PathLike) else "the DataFrame"
            raise located(name, None, f"{stops:,} stops exceed the limit of {MAX_STOPS:,}")

    options.require_consistent()
    fleet = _vehicle_table(options, fleet_sheet)
    needs = _needs(options, fleet)
    instance = recognition.parse(source, options, needs, admit_any, withheld)
    admit_any(len(instance.ids) - len(instance.depots) - int(instance.is_lot.sum()))
    _require_applicable(instance, options)
    if instance.format == "Solomon" and options.rounding:
        metric, wording = ROUNDINGS[options.rounding]
        instance = replace(instance, metric=metric, metric_name=wording)

    distances, times = travel.read_matrices(instance, options)
    scales = scales_of(instance, options, needs, distances, times)
    instance = rescaled(instance, options, needs, scales)
    instance = replace(instance, keeps_windows=options.time_windows)
    instance = on_foot.with_walks(instance, options, scales)
    if options.osrm is None:
        instance = travel.with_distances(instance, scales, distances)
        instance = travel.with_times(instance, options, scales, times)
    del distances, times
    if fleet:
        instance = fleet.given_to(instance, scales)
    instance = on_the_clock(instance.arranged(), options.amounts.get("start"))
    if options.osrm is not None:
        instance = travel.with_roads(instance, options.osrm, progress)
    if options.walk_osrm is not None:
        instance = on_foot.with_paths(instance, options.walk_osrm, progress)
    return instance


def _vehicle_table(options: Options, sheet: Sheet | None) -> VehicleTable | None:
    """The one that the options name, or else that on the workbook's sheet, if it has rows."""
    if options.vehicles is not None:
        return VehicleTable(options.vehicles, options)
    if sheet is not None:
        header = VehicleTable.find([sheet], options.vehicle_headings)
        if any(islice(sheet.rows(), header.skipped + 1 if header else 0, None)):
            return VehicleTable(sheet, options)
    if options.vehicle_headings:
        first = next(iter(options.vehicle_headings))
        raise InputError(f"--vehicle-column {first} needs a vehicle table; pass --vehicles")
    return None


def _needs(options: Options, fleet: VehicleTable | None) -> Needs:
    """One capacity is for the demand, whatever it measures, unless it is given by a name."""
    needs = fleet.needs if fleet else Needs()
    holds, capacity = [*needs.holds, *options.holds], options.capacity
    kinds = {hold.kind for hold in holds} - {""}
    is_named = isinstance(capacity, Mapping) or "=" in str(capacity)
    is_named |= not all(map(is_measured, kinds))
    times = {OPTIONS[name].flag: unit for name, (_, unit) in options.windows.items()}
    by_kind = is_named or len(kinds) > 1 or len(needs.holds) > 1
    return needs._replace(holds=holds, by_kind=by_kind, times={**needs.times, **times})


def _require_applicable(instance: Instance, options: Options) -> None:
    """Refuse an option that would have no effect on this file."""
    own, is_list = instance.ids[instance.depots[0]], instance.format == "stop list"
    if not is_list and options.depot is not None and str(options.depot) != str(own):
        raise instance.refusal(f"this format names its own depot, {own}; leave out --depot")
    for name in () if is_list else ("columns", "only", "merge"):
        if getattr(options, name):
            cause = f"is for stop lists, and this is a {instance.format} file"
            raise instance.refusal(f"{OPTIONS[name].flag} {cause}")
    if is_list and options.rounding not in (None, "none"):
        raise instance.refusal("--rounding is for VRPLIB files and Solomon's, not for stop lists")
    if options.priorities is not None and "priority" not in instance.texts:
        cause = "--priorities finds no column priority; --column priority=HEADING names one"
        raise instance.refusal(cause)
    if options.time_windows and "open" not in instance.per_node:
        cause = "--time-windows finds none; they are in columns such as open and close"
        raise instance.refusal(cause)
