# Reproduce Ferreira and Pureza (2012) with `snakemake --cores N`. The experiment is in config.yaml.


include: "workflow/rules/common.smk"
include: "workflow/rules/download.smk"
include: "workflow/rules/solve.smk"
include: "workflow/rules/paper.smk"
include: "workflow/rules/check.smk"
include: "workflow/rules/exact.smk"
include: "workflow/rules/compare.smk"
include: "workflow/rules/sensitivity.smk"
include: "workflow/rules/time_windows.smk"
include: "workflow/rules/report.smk"  # which includes service_times.smk


rule all:
    """Tables 4 and 5, the deviation plots and the graded claims."""
    default_target: True
    input:
        SOLUTIONS,
        rules.summary.output,
        PAPER_OUTPUTS,
        rules.headline.output,
