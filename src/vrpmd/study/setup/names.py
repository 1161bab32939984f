"""How an instance of the grid is named."""


def instance_name(base: str, scenario: str, max_time: str | float) -> str:
    """For example `C1-s1-T210`. Text, such as a wildcard, stands in the name as it is."""
    return f"{base}-s{scenario}-T{max_time if isinstance(max_time, str) else time_label(max_time)}"


def instance_pattern(base: str) -> str:
    """The names of a base's instances, with Snakemake wildcards for the scenario and T."""
    return instance_name(base, "{scenario}", "{max_time}")


def time_label(max_time: float) -> str:
    """T as it appears in names and tables."""
    return f"{max_time:.10g}"
