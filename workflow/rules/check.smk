# The summary is committed, so asking for it alone would compute nothing in a fresh clone.
rule check:
    """Fail if the run departs from data/expected, which no rule writes."""
    input:
        summary=rules.summary.output.summary,
        claims=rules.claims.output.claims,
        expected_summary=shipped("data/expected/summary.csv"),
        expected_claims=shipped("data/expected/claims.csv"),
        after_solutions=[*SOLUTIONS, rules.summary.output.runs],
    log:
        "logs/check.log",
    params:
        call=call("check.regression.require_expected"),
        files=files(),
    shell:
        JOB
