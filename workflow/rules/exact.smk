# How far from optimal the heuristics are.

BEST_SOLUTIONS = wiring.solution_paths(CASES, ["best"])
BOUNDS = []
PROVING_SECONDS = STUDY.best_known.proof_seconds + STUDY.best_known.distance_seconds
BEST_TABLE = {"csv": "results/best_known.csv", "listing": "results/best_known.jsonl"}

# The archive is no rule's output, which Snakemake would delete, and no input, since jobs add to it.
ARCHIVE = {
    "folder": "results/archive",
    "drafts": "results/drafts",
    "shipped": None if shipped("results") == "results" else shipped("results/archive"),
    "listing": BEST_TABLE["listing"],
}

# A bound may come from an instance that only_bases or only_scenarios leaves out.
WHOLE_GRID = STUDY.model_copy(update={"only_bases": (), "only_scenarios": ()}).cases()
OTHERS = wiring.plain([case for case in WHOLE_GRID if case not in CASES])

for index, bases in enumerate(wiring.batches(STUDY)):
    BOUNDS += [f"results/bounds/{case.name}.csv" for case in CASES if case.base == bases[0]]

    rule:
        name:
            wiring.rule_name("solve_best", index)
        input:
            after_bases=[str(STUDY.bases[base].path) for base in bases],
        output:
            solutions=wiring.solution_patterns("best", bases),
        log:
            f"logs/solve/best/{instance_pattern(bases[0])}.log",
        resources:
            mem_mb=800,
            runtime=15,
        params:
            call=call(
                "exact.searching.search_cases",
                uses=["best"],
                cases=wiring.cell(STUDY, bases),
                options=wiring.solver_options(STUDY, "best"),
            ),
            files=files(archive=ARCHIVE),
        shell:
            JOB

    rule:
        name:
            wiring.rule_name("prove", index)
        input:
            after_search=wiring.solution_patterns("best", bases),
            after_bases=[str(STUDY.bases[base].path) for base in bases],
        output:
            bounds=f"results/bounds/{instance_pattern(bases[0])}.csv",
        log:
            f"logs/prove/{instance_pattern(bases[0])}.log",
        resources:
            mem_mb=1500,
            runtime=10 + int(len(bases) * 5 * PROVING_SECONDS / 60),
        params:
            call=call(
                "exact.proving.prove_cases",
                cases=wiring.cell(STUDY, bases),
                seconds=STUDY.best_known.proof_seconds,
                distance_seconds=STUDY.best_known.distance_seconds,
            ),
            files=files(archive=ARCHIVE, others=wiring.plain(WHOLE_GRID)),
        shell:
            JOB


rule collect_best:
    """The best solutions in one file, and their figures and bounds in another."""
    input:
        after_search=BEST_SOLUTIONS,
        after_proofs=BOUNDS,
    output:
        **BEST_TABLE,
    log:
        "logs/collect_best.log",
    params:
        call=call("exact.collecting.collect", cases=CASES),
        files=files(archive=ARCHIVE, others=OTHERS),
    shell:
        JOB


# Inputs for rules that use the best known solutions. They lead to the search only where that is
# asked for. Otherwise they are the files as stored, and None in the job if there are none.
STORED_BEST = {
    key: SITE.stored(name, lambda: (rules.best_known, rules.collect_best))
    for key, name in (("best_known", BEST_TABLE["csv"]), ("archive", BEST_TABLE["listing"]))
}


# Without an output it runs whenever it is asked for.
rule check_proofs:
    """Verify the stored proof of every bound, with no time limit."""
    input:
        **STORED_BEST,
        after_bases=wiring.base_paths([*CASES, *(case for case in WHOLE_GRID if case.sha256)]),
    log:
        "logs/check_proofs.log",
    threads: 2
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        call=call("exact.checking.check_proofs", cases=CASES),
        files=files(store=ARCHIVE, others=OTHERS, threads=2),
    shell:
        JOB


rule gaps:
    """The deviations of SAV, SAVmd and TSvrpmd from the best known solutions and the bounds."""
    input:
        **STORED_BEST,
        runs=rules.summary.output.runs,
        template=TABLE_TEMPLATE,
    output:
        csv="paper_tables/gaps.csv",
        ranked="paper_tables/gaps_ranked.csv",
        tex="paper_tables/gaps.tex",
        markdown="paper_tables/gaps.md",
        figures=expand("paper_tables/gaps.{ext}", ext=FIGURE_FORMATS),
    log:
        "logs/gaps.log",
    params:
        call=call("exact.gaps.write_gaps", cases=CASES),
        files=files(),
    shell:
        JOB


rule best_known:
    """Search for the best solutions, bound them, and measure the heuristics against them."""
    input:
        SOLUTIONS,
        BEST_SOLUTIONS,
        BOUNDS,
        rules.summary.output,
        rules.collect_best.output,
        rules.gaps.output,


rule solve_cuts:
    """Every algorithm, and the optimum, on one scenario's cuts of one size."""
    input:
        after_bases=BASE_FILES,
    output:
        runs="results/cuts/{stops}-s{scenario}.csv",
    log:
        "logs/cuts/{stops}-s{scenario}.log",
    wildcard_constraints:
        stops=r"\d+",
    params:
        call=call(
            "exact.small_cuts.solve_cuts",
            uses=ALGORITHMS,
            cases=lambda w: wiring.select(CASES, w.scenario, STUDY.max_times[0]),
            stops=lambda w: w.stops,
            options=wiring.cut_options(STUDY),
        ),
        files=files(),
    shell:
        JOB


rule compare_cuts:
    """Count the cuts that each algorithm solves to optimality."""
    input:
        parts=expand(rules.solve_cuts.output.runs, stops=STUDY.optimum.stops, scenario=SCENARIOS),
        template=TABLE_TEMPLATE,
    output:
        csv="results/optimum.csv",
        tex="paper_tables/optimum.tex",
        markdown="paper_tables/optimum.md",
    log:
        "logs/compare_cuts.log",
    params:
        call=call("exact.small_cuts.write_comparison"),
        files=files(),
    shell:
        JOB


rule optimum:
    """Compare all algorithms with the optimum on small cuts of the bases."""
    input:
        rules.compare_cuts.input.parts,
        rules.compare_cuts.output,
