# From the solutions to the paper's tables and plots.

FIGURE_FORMATS = ["pdf", "png"]
TABLE_TEMPLATE = shipped("workflow/templates/table.tex.j2")


rule summary:
    """Check every solution again, and list their figures."""
    input:
        solutions=SOLUTIONS,
        after_bases=BASE_FILES,
    output:
        summary="results/summary.csv",
        runs="results/runs.csv",
    log:
        "logs/summary.log",
    params:
        call=call("paper.summary.summarise", algorithms=PAPER_ALGORITHMS, cases=CASES),
        files=files(),
    shell:
        JOB


rule claims:
    """Grade the figures that the paper's text quotes."""
    input:
        runs=rules.summary.output.runs,
        published=shipped("data/published_claims.csv"),
    output:
        claims="results/claims.csv",
    log:
        "logs/claims.log",
    params:
        call=call("paper.claims.write_claims"),
        files=files(),
    shell:
        JOB


rule table:
    """Table 4 or 5 as LaTeX, Markdown and CSV."""
    input:
        runs=rules.summary.output.runs,
        template=TABLE_TEMPLATE,
    output:
        tex="paper_tables/table{number}.tex",
        markdown="paper_tables/table{number}.md",
        csv="paper_tables/table{number}.csv",
    log:
        "logs/table{number}.log",
    params:
        call=call("paper.tables.write_table", number=lambda w: w.number),
        files=files(),
    shell:
        JOB


rule deviation_plot:
    """Each measure of Table 4 or 5 by scenario and T."""
    input:
        runs=rules.summary.output.runs,
    output:
        figures=expand("paper_tables/table{{number}}_deviations.{ext}", ext=FIGURE_FORMATS),
    log:
        "logs/table{number}_deviations.log",
    params:
        call=call("paper.plots.plot_deviations", number=lambda w: w.number),
        files=files(),
    shell:
        JOB


rule claims_plot:
    """Published against reproduced figures."""
    input:
        claims=rules.claims.output.claims,
    output:
        figures=expand("paper_tables/published_vs_reproduced.{ext}", ext=FIGURE_FORMATS),
    log:
        "logs/claims_plot.log",
    params:
        call=call("paper.plots.plot_claims"),
        files=files(),
    shell:
        JOB


PAPER_OUTPUTS = [
    *rules.claims.output,
    *rules.claims_plot.output,
    *expand([*rules.table.output, *rules.deviation_plot.output], number=[4, 5]),
]


rule headline:
    """The result in a few lines, printed when the run ends."""
    input:
        runs=rules.summary.output.runs,
        claims=rules.claims.output.claims,
        template=shipped("workflow/templates/headline.txt.j2"),
        after_outputs=PAPER_OUTPUTS,
    output:
        headline="results/headline.txt",
    log:
        "logs/headline.log",
    params:
        call=call("paper.headline.write_headline"),
        files=files(),
    shell:
        JOB
