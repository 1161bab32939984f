# snakemake --profile workflow/profiles/slurm
executor: slurm
jobs: 50
latency-wait: 60

# Memory in MB and run time in minutes: at least twice the memory and five times the time in
# docs/inside/performance.md and the job logs. Add slurm_account and slurm_partition if needed.
# Rules with generated names, such as solve_sav_2, state their own in workflow/rules.
default-resources:
  mem_mb: 800
  runtime: 10

set-resources:
  readings: {mem_mb: 700, runtime: 10}
  tabu_variant: {mem_mb: 800, runtime: 5}
  solve_cuts: {mem_mb: 900, runtime: 10}
  summary: {mem_mb: 300, runtime: 2}
  claims: {mem_mb: 300, runtime: 1}
  table: {mem_mb: 300, runtime: 1}
  deviation_plot: {mem_mb: 400, runtime: 1}
  claims_plot: {mem_mb: 400, runtime: 1}
  headline: {mem_mb: 300, runtime: 1}

# Jobs of a few seconds share a submission, and run in it two at a time.
cores: 2
groups:
  summary: paper
  claims: paper
  table: paper
  deviation_plot: paper
  claims_plot: paper
  headline: paper
group-components:
  savings: 18
