# Anyone's algorithm beside the paper's.

from vrpmd.study.workflow.contender_jobs import BATCH, Jobs

CONTEST = Jobs(STUDY, SITE)
CONTEST_FOLDER = f"results/contenders/{BATCH}"


rule instances:
    """Write the instances as VRPLIB files."""
    input:
        after_bases=BASE_FILES,
    output:
        instances=[f"results/instances/{case.name}.vrp" for case in CASES],
    log:
        "logs/instances.log",
    resources:
        mem_mb=400,
        runtime=5,
    params:
        call=call("compare.instances.write_instances", cases=CASES),
        files=files(),
    shell:
        JOB


rule contend:
    """Run a contender with one seed on the bases of one scenario and T."""
    input:
        sources=CONTEST.sources,
        after_bases=BASE_FILES,
    output:
        folder=directory(CONTEST_FOLDER),
    log:
        f"logs/contenders/{BATCH}.log",
    wildcard_constraints:
        contender="|".join(map(re.escape, STUDY.contenders)) or "(?!)",
        seed=r"\d+",
    resources:
        mem_mb=2000,
        runtime=CONTEST.minutes,
    params:
        call=CONTEST.call,
        files=files(),
    shell:
        JOB


rule compare_runs:
    """Check every contender's solutions again, and list all runs."""
    input:
        folders=CONTEST.folders(CONTEST_FOLDER),
        after_bases=BASE_FILES,
    output:
        csv="results/compare.csv",
    log:
        "logs/compare_runs.log",
    resources:
        mem_mb=500,
        runtime=10,
    params:
        call=call("compare.listing.write_results", cases=CASES),
        files=files(),
    shell:
        JOB


# A job apart from the list of runs, which so outlives the failure at a contradicted proof.
rule compare_tables:
    """The contenders against SAVmd, TSvrpmd and the stored best known solutions."""
    input:
        **STORED_BEST,
        folders=CONTEST.folders(CONTEST_FOLDER),
        runs=rules.summary.output.runs,
        template=TABLE_TEMPLATE,
        after_runs=rules.compare_runs.output.csv,
    output:
        tex="paper_tables/compare.tex",
        markdown="paper_tables/compare.md",
        csv="paper_tables/compare.csv",
        wins="paper_tables/compare_wins.csv",
        figures=expand("paper_tables/compare.{ext}", ext=FIGURE_FORMATS),
    log:
        "logs/compare_tables.log",
    resources:
        mem_mb=700,
        runtime=10,
    params:
        call=call("compare.tables.write_comparison", cases=CASES),
        files=files(),
    shell:
        JOB


rule compare:
    """Put the contenders of config.yaml through the experiment."""
    input:
        CONTEST.folders(CONTEST_FOLDER),
        rules.compare_runs.output,
        rules.compare_tables.output,


# It rewrites collect_best's files in place, since asking for those would start the search.
rule adopt:
    """Store each contender's solution that beats the best known one, under its name."""
    input:
        folders=CONTEST.folders(CONTEST_FOLDER),
        after_bases=BASE_FILES,
    log:
        "logs/adopt.log",
    params:
        call=call("compare.best_known.adopt", cases=CASES),
        files=files(archive=ARCHIVE, others=OTHERS, **BEST_TABLE),
    shell:
        JOB
