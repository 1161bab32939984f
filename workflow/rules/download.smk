CHECKSUMS = STUDY.checksums()


# The checksum alone decides the content, so a change of sources fetches nothing again.
rule download:
    """Fetch a seed file and verify it."""
    output:
        target="data/solomon/{file}",
    log:
        "logs/download/{file}.log",
    wildcard_constraints:
        file="|".join(map(re.escape, CHECKSUMS)),
    localrule: True
    params:
        call=call("setup.download.fetch", track_code=False, sha256=lambda w: CHECKSUMS[w.file]),
        files=files(download=STUDY.download.model_dump()),
    shell:
        JOB
