"""`vrpmd solve`."""

import sys
from argparse import Namespace

from vrpmd.cli.feedback import announcing_compilation, progress_line
from vrpmd.cli.loading import load_initial, load_problem, load_settings, require_paper
from vrpmd.cli.notes import note, note_free_crews, note_missed_windows
from vrpmd.cli.summary import summary
from vrpmd.errors import located
from vrpmd.formats.roads.turning import turning_notes
from vrpmd.formats.write import by_suffix, solution_json
from vrpmd.model.terms.options import OPTIONS
from vrpmd.solvers.dispatch import solve


def run(arguments: Namespace) -> int:
    """Solve, print and write. What can be refused is refused before the search starts."""
    limited_by = "mip" if arguments.export_model else arguments.algorithm
    problem, instance = load_problem(arguments, limited_by)
    initial = load_initial(arguments.initial, problem)
    settings = load_settings(arguments)
    inputs = [arguments.file, arguments.config]
    inputs += [getattr(arguments, name) for name, o in OPTIONS.items() if o.measure == "file"]
    for path in filter(None, [*arguments.output, arguments.export_model]):
        if any(source and path.exists() and path.samefile(source) for source in inputs):
            raise located(path, None, "this is an input file; choose another name for the output")
    for path in arguments.output:
        by_suffix.require_writable(problem, path)
    if arguments.export_model:
        from vrpmd.solvers.mip.export import export_model

        require_paper(problem, "--export-model")
        export_model(problem, arguments.export_model)
        print(f"wrote {arguments.export_model}", file=sys.stderr)

    with announcing_compilation(), progress_line() as progress:
        solution = solve(
            problem,
            arguments.algorithm,
            time_limit=arguments.time_limit,
            iterations=arguments.iterations,
            seed=arguments.seed,
            settings=settings,
            progress=progress,
            initial=initial,
            workers=arguments.workers,
        )
    note_missed_windows(instance, problem, solution)
    note_free_crews(problem, solution)
    for text in turning_notes(problem, solution):
        note(text)
    try:
        for path in arguments.output:
            by_suffix.save(solution, path, problem)
            print(f"wrote {path}", file=sys.stderr)
    finally:
        # A file that cannot be written must not cost the user the plan.
        if arguments.json:
            sys.stdout.buffer.write(solution_json.dumps(solution).encode())
        else:
            print(summary(problem, solution))
    return 0
