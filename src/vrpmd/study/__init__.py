"""The experiment, with a folder per stage."""

import inspect
from pathlib import Path


def _stop_outdated_rules() -> None:
    """End the run if rule files that another version laid out are importing this package.

    They would fail at a name that has since moved, before they could call any check of ours.
    """
    frame = inspect.currentframe()
    while frame and not frame.f_code.co_filename.endswith("workflow/rules/common.smk"):
        frame = frame.f_back
    if frame:
        from vrpmd.study.workflow.lifecycle import require_up_to_date

        require_up_to_date(Path(frame.f_code.co_filename).absolute().parents[2])


_stop_outdated_rules()
