# How far the tables move with what the paper leaves open.

from vrpmd.study.sensitivity.names import second_reading, switches_name

SECOND_READING = second_reading(STUDY.savmd)


rule readings:
    """SAV and SAVmd on one scenario, under the readings and tie orders."""
    input:
        after_bases=BASE_FILES,
    output:
        runs="results/readings/s{scenario}.csv",
    log:
        "logs/readings/s{scenario}.log",
    params:
        call=call(
            "sensitivity.readings.run_readings",
            cases=lambda w: wiring.select(CASES, w.scenario),
            tie_orders=STUDY.sensitivity.tie_orders,
            also=[STUDY.savmd, SECOND_READING],
        ),
        files=files(),
    shell:
        JOB


rule ranges:
    """Grade the Table 4 claims in each of those runs."""
    input:
        parts=expand(rules.readings.output.runs, scenario=SCENARIOS),
        published=rules.claims.input.published,
    output:
        range_values="results/sensitivity_values.csv",
        claims="results/sensitivity.csv",
        readings="results/sensitivity_readings.csv",
    log:
        "logs/ranges.log",
    params:
        call=call("sensitivity.ranges.write_ranges", switches=STUDY.savmd),
        files=files(),
    shell:
        JOB


rule range_plot:
    """Published value, our value and range, per claim."""
    input:
        claims=rules.ranges.output.claims,
    output:
        figures=expand("paper_tables/sensitivity.{ext}", ext=FIGURE_FORMATS),
    log:
        "logs/range_plot.log",
    params:
        call=call("sensitivity.plot.plot_ranges"),
        files=files(),
    shell:
        JOB


rule sensitivity:
    """Why Table 4's figures differ."""
    input:
        rules.ranges.input.parts,
        rules.ranges.output,
        rules.range_plot.output,


rule solve_second_reading:
    """SAVmd and TSvrpmd on one scenario and T, with `one_join` the other way round."""
    input:
        after_bases=BASE_FILES,
    output:
        runs="results/second_reading/s{scenario}-T{max_time}.csv",
    log:
        "logs/second_reading/s{scenario}-T{max_time}.log",
    params:
        call=call(
            "sensitivity.tabu_variants.run_variant",
            uses=["tsvrpmd"],
            variant=switches_name(SECOND_READING),
            cases=lambda w: wiring.select(CASES, w.scenario, float(w.max_time)),
            settings={"savmd": SECOND_READING, "tsvrpmd": STUDY.tsvrpmd},
        ),
        files=files(),
    shell:
        JOB


rule grade_second_reading:
    """The figures of those runs, and every claim graded by them."""
    input:
        runs=rules.summary.output.runs,
        parts=expand(
            rules.solve_second_reading.output.runs,
            scenario=SCENARIOS,
            max_time=[time_label(value) for value in STUDY.max_times],
        ),
        published=rules.claims.input.published,
    output:
        summary="results/second_reading.csv",
        claims="results/second_reading_claims.csv",
    log:
        "logs/grade_second_reading.log",
    params:
        call=call(
            "sensitivity.second_reading.write_second_reading",
            reading=switches_name(SECOND_READING),
        ),
        files=files(),
    shell:
        JOB


rule tabu_variant:
    """TSvrpmd on one scenario, with one variant of its parameters."""
    input:
        after_bases=BASE_FILES,
    output:
        runs="results/tabu_variants/{variant}/s{scenario}.csv",
    log:
        "logs/tabu_variants/{variant}-s{scenario}.log",
    params:
        call=call(
            "sensitivity.tabu_variants.run_variant",
            uses=["tsvrpmd"],
            variant=lambda w: w.variant,
            cases=lambda w: wiring.select(CASES, w.scenario),
            settings=lambda w: {"savmd": STUDY.savmd, "tsvrpmd": STUDY.tabu_variant(w.variant)},
        ),
        files=files(),
    shell:
        JOB


rule tabu_table:
    """The last row of Table 5 under each variant."""
    input:
        parts=expand(
            rules.tabu_variant.output.runs,
            variant=dict.fromkeys(["configured", *STUDY.sensitivity.tabu_variants]),
            scenario=SCENARIOS,
        ),
        template=TABLE_TEMPLATE,
    output:
        csv="results/tabu_sensitivity.csv",
        tex="paper_tables/tabu_sensitivity.tex",
        markdown="paper_tables/tabu_sensitivity.md",
    log:
        "logs/tabu_table.log",
    params:
        call=call(
            "sensitivity.tabu_variants.write_variants",
            iterations=STUDY.sensitivity.tabu_iterations,
        ),
        files=files(),
    shell:
        JOB


rule tabu_sensitivity:
    """How far Table 5 moves with our tabu parameters, and what the adaptive stages gain."""
    input:
        rules.tabu_table.input.parts,
        rules.tabu_table.output,
