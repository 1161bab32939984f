# The benchmark of later papers: Solomon's instances with their time windows.

from vrpmd.study.time_windows.settings import STAFFINGS

WINDOWS = STUDY.time_windows
WINDOW_FILE = "data/solomon/{instance}.txt"
WINDOW_FILES = expand(WINDOW_FILE, instance=WINDOWS.instances())


rule solve_windows:
    """`best` on one instance, with crews or with drivers alone."""
    input:
        file=WINDOW_FILE,
    output:
        solution="results/time_windows/{staffing}/{instance}.json",
    log:
        "logs/time_windows/{staffing}/{instance}.log",
    wildcard_constraints:
        staffing="|".join(STAFFINGS),
    priority: lambda wildcards: WINDOWS.steps(wildcards.instance, wildcards.staffing)
    resources:
        mem_mb=800,
        runtime=30,
    params:
        call=call(
            "time_windows.solving.solve_instance",
            uses=["best"],
            staffing=lambda w: w.staffing,
            iterations=lambda w: WINDOWS.steps(w.instance, w.staffing),
            seed=WINDOWS.seed,
        ),
        files=files(),
    shell:
        JOB


rule collect_windows:
    """Check every solution again, and store all in one file."""
    input:
        instances=WINDOW_FILES,
        solutions=expand(
            rules.solve_windows.output.solution, instance=WINDOWS.instances(), staffing=STAFFINGS
        ),
    output:
        archive="results/time_windows.jsonl",
    log:
        "logs/collect_windows.log",
    params:
        call=call("time_windows.archive.collect"),
        files=files(),
    shell:
        JOB


rule window_tables:
    """The results by instance and by class, and R1 beside the public list."""
    input:
        instances=WINDOW_FILES,
        archive=rules.collect_windows.output.archive,
        published=shipped("data/published_r1.csv"),
        template=TABLE_TEMPLATE,
    output:
        csv="results/time_windows.csv",
        classes=expand("paper_tables/time_windows.{ext}", ext=["tex", "md"]),
        r1=expand("paper_tables/time_windows_r1.{ext}", ext=["tex", "md"]),
    log:
        "logs/window_tables.log",
    params:
        call=call("time_windows.tables.write_tables"),
        files=files(),
    shell:
        JOB


rule window_plot:
    """What crews buy."""
    input:
        runs=rules.window_tables.output.csv,
    output:
        figures=expand("paper_tables/time_windows.{ext}", ext=FIGURE_FORMATS),
    log:
        "logs/window_plot.log",
    params:
        call=call("time_windows.plot.plot_changes"),
        files=files(),
    shell:
        JOB


rule time_windows:
    """Solomon's 56 instances with time windows, with crews and with drivers alone."""
    input:
        rules.collect_windows.input.solutions,
        rules.collect_windows.output,
        rules.window_tables.output,
        rules.window_plot.output,
