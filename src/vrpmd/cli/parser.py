"""The command line."""

import argparse
import math
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from vrpmd import __version__
from vrpmd.errors import InputError
from vrpmd.model.terms import spelling
from vrpmd.model.terms.options import OPTIONS, PROBLEM_GROUP
from vrpmd.model.terms.term import Option
from vrpmd.solvers.catalogue import ALGORITHMS, DEFAULT_ALGORITHM


class _Pairs(argparse.Action):
    """Gathers the names and values of every use of an option in one dict."""

    def __call__(
        self, parser: object, namespace: argparse.Namespace, values: Any, option_string: Any = None
    ) -> None:
        gathered = getattr(namespace, self.dest) or {}
        for name, value in values:
            if gathered.setdefault(name, value) != value:
                raise argparse.ArgumentError(self, f"{name} is given twice")
        setattr(namespace, self.dest, gathered)


def parse(argv: list[str]) -> argparse.Namespace:
    """Parse the arguments, or exit with help or an error."""
    parser = argparse.ArgumentParser(
        prog="vrpmd",
        description="Plan routes for a limited fleet whose vehicles may carry extra deliverymen.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"vrpmd {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    solve = command("solve", "plan the routes for a file of stops")
    _add_problem(solve)
    _add_search(solve)
    _add_output(solve)

    check = command("check", "verify a solution, and name each violation (exit status 1)")
    _add_problem(check)
    formats = "JSON, VRPLIB's .sol, or the route table as CSV or xlsx"
    check.add_argument("solution", type=Path, metavar="SOLUTION", help=formats)

    template = command("template", "write a workbook of stops, vehicles and settings to fill in")
    template.add_argument("file", type=Path, metavar="FILE", help="such as day.xlsx")

    reproduce = command("reproduce", "lay out the paper's experiment in a folder, and run it")
    reproduce.add_argument("folder", type=Path, metavar="DIR", help="created if need be")
    reproduce.add_argument(
        "snakemake",
        nargs=argparse.REMAINDER,
        metavar="...",
        help="Snakemake's own arguments and targets; by default it uses all cores",
    )
    return parser.parse_args(_joined(argv))


def _joined(argv: list[str]) -> list[str]:
    """Argparse would take the value in `--depot -22.04,-47.86` for an option."""
    flags, joined = {option.flag for option in OPTIONS.values()}, argv[:1]
    for argument in argv[1:]:
        if joined[-1] in flags and re.match(r"-\.?\d", argument):
            joined[-1] += f"={argument}"
        else:
            joined.append(argument)
    return joined


def _add_problem(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a Solomon or VRPLIB file, or stops as CSV or xlsx"
    )
    titles = dict.fromkeys(option.group for option in OPTIONS.values())
    groups = {title: parser.add_argument_group(title) for title in titles}
    for name, option in OPTIONS.items():
        add = partial(groups[option.group].add_argument, dest=name, default=None)
        add(option.flag, help=option.help, **_form(option))
        add(f"--no-{option.flag[2:]}", action="store_false", help=argparse.SUPPRESS)
    paper = groups[PROBLEM_GROUP].add_argument
    paper("--scenario", metavar="N", help="apply a scenario: the paper's are 1 to 6")
    paper("--config", type=Path, metavar="FILE", help="take scenarios and parameters from here")


def _form(option: Option) -> dict[str, Any]:
    """How argparse takes an option."""
    if option.measure == "flag":
        return {"action": "store_true"}
    form: dict[str, Any] = {"metavar": option.metavar, "choices": option.choices}
    if spelling.has_pairs(option):
        return form | {"action": _Pairs, "type": _type(partial(spelling.pairs, option))}
    return form | {"type": _type(partial(spelling.value, option))}


def _add_search(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the search").add_argument
    limits = ", ".join(f"{name} ({entry.max_stops:,})" for name, entry in ALGORITHMS.items())
    add(
        "--algorithm",
        type=str.lower,
        choices=ALGORITHMS,
        default=DEFAULT_ALGORITHM,
        metavar="NAME",
        help=f"with the most stops each takes: {limits}; default: %(default)s",
    )
    add(
        "--time-limit",
        type=_positive,
        metavar="SECONDS",
        help="default: 5 for best, and more from 800 stops on; 60 for mip",
    )
    add("--iterations", type=_whole(1), metavar="N", help="in place of a time limit: repeatable")
    add("--seed", type=_whole(0), default=0, metavar="K", help="default: %(default)s")
    add("--workers", type=_whole(1), default=1, metavar="N", help="cores for best; default: 1")
    add("--initial", type=Path, metavar="FILE", help="an earlier plan for best to start from")


def _add_output(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the output").add_argument
    add("--json", action="store_true", help="print the solution as JSON, not the summary")
    add(
        "-o",
        "--output",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="also write .json, .sol (VRPLIB), .csv or .xlsx (route sheets), .html (a page with "
        "map and sheets), .png or .pdf (map), or .geojson; may be repeated",
    )
    add(
        "--sol-style",
        choices=("vrplib", "pyvrp"),
        help="whose numbering of stops and vehicles a .sol file has; default: vrplib",
    )
    add("--export-model", type=Path, metavar="FILE", help="write model (1)-(11) as .lp or .mps")
    add(
        "--save-settings",
        type=Path,
        metavar="FILE",
        help="store the problem's options, and what each column is taken for, as .yaml",
    )


def _positive(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not value > 0:
        raise argparse.ArgumentTypeError(f"must be a number above 0, not {text!r}")
    return value


def _whole(least: int) -> Callable[[str], int]:
    return _type(partial(spelling.whole, least=least))


def _type(parse: Callable[[str], Any]) -> Callable[[str], Any]:
    """Argparse shows the message of its own kind of error only."""

    def convert(text: str) -> Any:
        try:
            return parse(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return convert
