"""TSvrpmd, the adaptive tabu search of section 5 of the paper."""
