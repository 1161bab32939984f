"""Templates, number formats and plot style, for all stages."""
