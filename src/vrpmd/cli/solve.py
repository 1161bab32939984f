"""`vrpmd solve`."""

import sys
from argparse import Namespace

from vrpmd.cli.feedback import announcing_compilation, progress_line
from vrpmd.cli.loading import load_problem, load_settings
from vrpmd.cli.summary import summary
from vrpmd.errors import located
from vrpmd.formats.write import by_suffix, solution_json
from vrpmd.solvers.dispatch import solve


def run(arguments: Namespace) -> int:
    """Solve, print and write. What can be refused is refused before the search starts."""
    problem = load_problem(arguments, "mip" if arguments.export_model else arguments.algorithm)
    settings = load_settings(arguments)
    inputs = [arguments.file, arguments.matrix, arguments.time_matrix, arguments.config]
    for path in filter(None, [*arguments.output, arguments.export_model]):
        if any(source and path.exists() and path.samefile(source) for source in inputs):
            raise located(path, None, "this is an input file; choose another name for the output")
    for path in arguments.output:
        by_suffix.require_writable(problem, path)
    if arguments.export_model:
        from vrpmd.solvers.mip.export import export_model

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
        )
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
