"""From the solutions to the paper's tables, plots and claims."""
