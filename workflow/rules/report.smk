# The replication report.


# Here, so that a Snakefile kept from an earlier release gains it too.
include: "service_times.smk"


rule render_report:
    """One text, as a self-contained page and as LaTeX."""
    input:
        **STORED_BEST,
        **STORED_TIMES,
        runs=rules.summary.output.runs,
        summary=rules.summary.output.summary,
        claims=rules.claims.output.claims,
        second_runs=rules.grade_second_reading.output.summary,
        second_claims=rules.grade_second_reading.output.claims,
        ranges=rules.ranges.output.claims,
        readings=rules.ranges.output.readings,
        range_values=rules.ranges.output.range_values,
        variants=rules.tabu_table.output.csv,
        variant_runs=rules.tabu_table.input.parts,
        text=shipped("workflow/templates/report.txt.j2"),
        html_template=shipped("workflow/templates/report.html.j2"),
        tex_template=shipped("workflow/templates/report.tex.j2"),
        after_templates=TABLE_TEMPLATE,
        after_figures=[*PAPER_OUTPUTS, *rules.range_plot.output],
    output:
        html="paper_tables/report.html",
        tex="paper_tables/report.tex",
        gap_figures=expand("paper_tables/report_gaps.{ext}", ext=FIGURE_FORMATS),
    log:
        "logs/report.log",
    params:
        call=call("report.render.write_report", config=STUDY),
        files=files(),
    shell:
        JOB


rule report:
    """The replication report, with all that it draws on."""
    input:
        SOLUTIONS,
        PAPER_OUTPUTS,
        rules.summary.output,
        rules.sensitivity.input,
        rules.tabu_sensitivity.input,
        rules.grade_second_reading.input.parts,
        rules.grade_second_reading.output,
        rules.render_report.output,


rule pdf:
    """The report, compiled by pdflatex."""
    input:
        tex=lifecycle.needing_latex(rules.render_report.output.tex),
        after_report=rules.report.input,
    output:
        pdf="paper_tables/report.pdf",
    log:
        "logs/pdf.log",
    localrule: True
    params:
        call=call("report.latex.compile_pdf"),
        files=files(),
    shell:
        JOB
