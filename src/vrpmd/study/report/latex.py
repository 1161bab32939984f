"""Compiling the report."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from vrpmd.atomic import replacing
from vrpmd.errors import InputError, located

_INSTALL = "on Debian or Ubuntu, install texlive-latex-recommended and lmodern"


def require_latex() -> None:
    """Say what to do if there is no pdflatex."""
    if shutil.which("pdflatex") is None:
        raise InputError(
            f"the PDF needs pdflatex, which is not on the PATH; {_INSTALL}. "
            "The target `report` gives the same text as HTML, and needs no LaTeX."
        )


def compile_pdf(tex: Path, pdf: Path) -> None:
    """Run pdflatex until its references settle, leaving none of its work files behind."""
    require_latex()
    with tempfile.TemporaryDirectory() as work:
        flags = "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"
        command = ["pdflatex", *flags, f"-output-directory={work}", tex.name]
        undated = os.environ | {"SOURCE_DATE_EPOCH": "0"}
        for _ in range(3):
            done = subprocess.run(command, cwd=tex.parent, env=undated, capture_output=True)
            if done.returncode:
                lines = done.stdout.decode(errors="replace").splitlines()
                cause = " ".join(line for line in lines if line.startswith(("!", "l.")))
                raise located(
                    tex, None, f"pdflatex failed: {cause} If a package is missing, {_INSTALL}."
                )
        with replacing(pdf) as partial:
            shutil.copyfile(Path(work, tex.with_suffix(".pdf").name), partial)
