# What a crew saves on simulated clusters, and the paper's grid under what that finds.

SIMULATION = STUDY.service_times


rule simulate_clusters:
    """Serve the clusters of one size in the least time, with each crew and strategy."""
    output:
        times="results/service_times/clusters-{stops}.csv",
    log:
        "logs/service_times/clusters-{stops}.log",
    wildcard_constraints:
        stops="|".join(map(str, SIMULATION.stops)),
    params:
        call=call("service_times.clusters.simulate", settings=SIMULATION, stops=lambda w: w.stops),
        files=files(),
    shell:
        JOB


rule fit_shares:
    """The share of a stop's time that a crew cannot divide."""
    input:
        parts=expand(rules.simulate_clusters.output.times, stops=SIMULATION.stops),
    output:
        times="results/service_times.csv",
        csv="results/service_times_fit.csv",
    log:
        "logs/fit_shares.log",
    params:
        call=call("service_times.fit.write_fits", parking_times=SIMULATION.parking_times),
        files=files(),
    shell:
        JOB


rule speed_up_table:
    """The speed-ups and the fit, by factor."""
    input:
        times=rules.fit_shares.output.times,
        template=TABLE_TEMPLATE,
    output:
        tex="paper_tables/service_times.tex",
        markdown="paper_tables/service_times.md",
    log:
        "logs/speed_up_table.log",
    params:
        call=call("service_times.tables.write_fit_table", settings=SIMULATION),
        files=files(),
    shell:
        JOB


rule speed_up_plot:
    """The speed-ups against the paper's straight line."""
    input:
        times=rules.fit_shares.output.times,
    output:
        figures=expand("paper_tables/service_times.{ext}", ext=FIGURE_FORMATS),
    log:
        "logs/speed_up_plot.log",
    params:
        call=call("service_times.plot.plot_speed_ups"),
        files=files(),
    shell:
        JOB


rule solve_at_shares:
    """SAVmd and TSvrpmd on one scenario: with drivers alone, the paper's line and each share."""
    input:
        times=rules.fit_shares.output.times,
        after_bases=BASE_FILES,
    output:
        runs="results/service_times/s{scenario}.csv",
    log:
        "logs/service_times/s{scenario}.log",
    params:
        call=call(
            "service_times.grid.solve_at_shares",
            uses=["tsvrpmd"],
            cases=lambda w: wiring.select(CASES, w.scenario),
            settings=SIMULATION,
            solvers=STUDY.share_solvers(),
        ),
        files=files(),
    shell:
        JOB


rule gain_table:
    """How much of the gain from extra deliverymen is left."""
    input:
        parts=expand(rules.solve_at_shares.output.runs, scenario=SCENARIOS),
        template=TABLE_TEMPLATE,
    output:
        csv="results/service_times_grid.csv",
        tex="paper_tables/service_times_gain.tex",
        markdown="paper_tables/service_times_gain.md",
    log:
        "logs/gain_table.log",
    params:
        call=call("service_times.tables.write_gains", settings=SIMULATION),
        files=files(),
    shell:
        JOB


rule service_times:
    """Simulate what a crew saves at a stop, and run the paper's grid again with that."""
    input:
        rules.fit_shares.input.parts,
        rules.fit_shares.output,
        rules.speed_up_table.output,
        rules.speed_up_plot.output,
        rules.gain_table.input.parts,
        rules.gain_table.output,


# As with STORED_BEST, these lead to the study only where it is asked for.
STORED_TIMES = {
    key: SITE.stored(name, lambda: (rules.service_times, rules.fit_shares, rules.gain_table))
    for key, name in (
        ("service_times", "results/service_times.csv"),
        ("service_grid", "results/service_times_grid.csv"),
    )
}
