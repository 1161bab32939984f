# One rule per algorithm and batch of bases, with one job per scenario and T.
# These rules' names are generated, so a profile could not list them to give them resources.

MINUTES = {"sav": 2, "savmd": 2, "tsvrpmd": 10}

for algorithm in PAPER_ALGORITHMS:
    for index, bases in enumerate(wiring.batches(STUDY)):

        rule:
            name:
                wiring.rule_name(f"solve_{algorithm}", index)
            input:
                after_bases=[str(STUDY.bases[base].path) for base in bases],
            output:
                solutions=wiring.solution_patterns(algorithm, bases),
            log:
                f"logs/solve/{algorithm}/{instance_pattern(bases[0])}.log",
            priority: wiring.priority(CASES, algorithm)
            group:
                "savings" if algorithm.startswith("sav") else None
            resources:
                mem_mb=450 if algorithm.startswith("sav") else 800,
                runtime=MINUTES[algorithm],
            params:
                call=call(
                    "solve.solving.solve_cases",
                    uses=[algorithm],
                    algorithm=algorithm,
                    cases=wiring.cell(STUDY, bases),
                    options=wiring.solver_options(STUDY, algorithm),
                ),
                files=files(),
            shell:
                JOB
