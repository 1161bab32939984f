"""Where and how Snakemake runs the workflow. All that is asked of its `workflow` object is here."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any


class Site:
    """The folders of a run: in place, under `--directory`, or as a module with a prefix.

    Make it while a file of workflow/rules is being read.
    """

    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow
        self._home = Path(workflow.current_basedir.get_path_or_uri(secret_free=True)).parents[1]
        self.root = Path(workflow.modifier.path_modifier.replace_prefix("") or ".")

        # A module's overrides are what its `config:` says; the command line belongs to its user.
        is_main, settings = workflow.modifier.is_main_snakefile(), workflow.config_settings
        self.overrides: dict[str, Any] = dict(settings.config) if is_main else {}
        self.override_files: list[Path] = list(settings.configfiles) if is_main else []
        self.replaces_config: bool = is_main and settings.replace_workflow_config
        own = Path("config.yaml")
        self.config_file = own if is_main and own.is_file() else self._home / "config.yaml"

    @property
    def runs_jobs(self) -> bool:
        """Whether this is a run's main process, and neither a dry run nor a listing."""
        workflow = self._workflow
        executes = workflow.execution_settings is not None and not workflow.dryrun
        return bool(executes and workflow.exec_mode.name == "DEFAULT")

    def shipped(self, name: str) -> str:
        """The path of a file that comes with the workflow."""
        in_place = self.root == Path() and self._home.samefile(self.root)
        return name if in_place else str(self._home.absolute() / name)

    def seen_by_job(self, path: str) -> str:
        """Jobs run in `root`."""
        in_place = self.root == Path() or Path(path).is_absolute()
        return path if in_place else os.path.relpath(path, self.root)

    def stored(self, name: str, makers: Callable[[], Iterable[Any]]) -> Callable[[Any], Any]:
        """An input that waits for a costly file only if one of the rules in `makers` is asked for.

        Otherwise it is the file as it stands, or the one that came with the workflow, or nothing.
        Its path is then absolute, so that Snakemake finds no rule that would make it.
        """

        def choose(wildcards: Any) -> Any:
            settings = self._workflow.dag_settings
            asked = {os.path.normpath(target) for target in (*settings.targets, *settings.forcerun)}
            if any(asked & {proxy.rule.name, *map(str, proxy.output)} for proxy in makers()):
                return name
            present = (path for path in (self.root / name, self._home / name) if path.is_file())
            return next((str(path.absolute()) for path in present), [])

        return choose
