# Snakemake applies this profile to every run; it looks for it in this place only.

# After a kill, redo the jobs that were under way. Snakemake's own lock would outlive the killed
# run and block the next, so the Snakefile holds one that the system releases.
rerun-incomplete: true
nolock: true

# The jobs are alike, and the optimising scheduler would take longer than many of them.
scheduler: greedy
