"""`vrpmd solve`."""

import sys
from argparse import Namespace
from pathlib import Path

from vrpmd.cli.feedback import announcing_compilation, progress_line
from vrpmd.cli.loading import as_the_papers, load_initial, load_parameters, load_problem
from vrpmd.cli.notes import note_free_crews, note_missed_windows
from vrpmd.cli.report import Report
from vrpmd.cli.summary import summary
from vrpmd.errors import InputError, located
from vrpmd.formats.read.settings.layers import Settings
from vrpmd.formats.roads.turning import turning_notes
from vrpmd.formats.write import by_suffix, solution_json
from vrpmd.formats.write import settings as settings_file
from vrpmd.model.problem import Problem
from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.solvers.dispatch import solve


def run(arguments: Namespace, report: Report) -> int:
    """Solve, print and write. What can be refused is refused before the search starts."""
    limited_by = "mip" if arguments.export_model else arguments.algorithm
    problem, instance, settings = load_problem(arguments, limited_by, report)
    if not ALGORITHMS[arguments.algorithm].wide:
        problem = problem.passing_by(arguments.algorithm)
    exported = as_the_papers(problem, "--export-model") if arguments.export_model else None
    initial = load_initial(arguments.initial, problem, settings)
    parameters = load_parameters(arguments)
    _require_writable(arguments, problem, settings)
    report.enforce()
    if arguments.save_settings:
        settings_file.write({**settings.values, **instance.choices}, arguments.save_settings)
        print(f"wrote {arguments.save_settings}", file=sys.stderr)
    if exported:
        from vrpmd.solvers.mip.export import export_model

        export_model(exported, arguments.export_model)
        print(f"wrote {arguments.export_model}", file=sys.stderr)

    with announcing_compilation(), progress_line(problem) as progress:
        solution = solve(
            problem,
            arguments.algorithm,
            time_limit=arguments.time_limit,
            iterations=arguments.iterations,
            seed=arguments.seed,
            settings=parameters,
            progress=progress,
            initial=initial,
            workers=arguments.workers,
        )
    note_missed_windows(instance, problem, solution)
    note_free_crews(problem, solution)
    for text in turning_notes(problem, solution):
        report.say(text)
    try:
        for path in arguments.output:
            by_suffix.save(solution, path, problem, sol_style=arguments.sol_style)
            print(f"wrote {path}", file=sys.stderr)
    finally:
        # A file that cannot be written must not cost the user the plan.
        if arguments.json:
            sys.stdout.buffer.write(solution_json.dumps(solution).encode())
        else:
            print(summary(problem, solution))
        print(report.count(), file=sys.stderr if arguments.json else sys.stdout)
    report.enforce()
    return 0


def _require_writable(arguments: Namespace, problem: Problem, settings: Settings) -> None:
    """No output replaces an input, but that stored settings may be brought up to date."""
    inputs = [arguments.file, arguments.config]
    inputs += [value for value in settings.values.values() if isinstance(value, Path)]
    outputs = [*arguments.output, arguments.export_model]
    if stored := arguments.save_settings:
        if stored.suffix.lower() not in (".yaml", ".yml"):
            raise located(stored, None, "the name must end in .yaml")
        if arguments.scenario is not None:
            raise InputError("--save-settings cannot store --scenario; leave one of them out")
        if not _is_among(stored, [arguments.settings]):
            outputs.append(stored)
    if arguments.sol_style and ".sol" not in (path.suffix.lower() for path in arguments.output):
        raise InputError("--sol-style is for an output such as -o plan.sol")
    for path in filter(None, outputs):
        if _is_among(path, inputs):
            raise located(path, None, "this is an input file; choose another name for the output")
    for path in arguments.output:
        by_suffix.require_writable(problem, path)


def _is_among(path: Path, files: list[Path | None]) -> bool:
    return any(file and path.exists() and path.samefile(file) for file in files)
