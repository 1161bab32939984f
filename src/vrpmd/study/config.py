"""config.yaml: its schema, which gathers the sections of the stages, and how it is read."""

import difflib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, Self

import yaml
from pydantic import Field, PositiveFloat, ValidationError, field_validator, model_validator

from vrpmd.errors import InputError, located
from vrpmd.formats.read.files.text import read_text
from vrpmd.model.terms.options import DEFAULT_CREW, LARGEST_CREW
from vrpmd.solvers.savings.switches import Switches
from vrpmd.solvers.tabu.params import TabuParams
from vrpmd.study.compare.settings import Contender
from vrpmd.study.exact.settings import BestKnown, Optimum
from vrpmd.study.sensitivity.settings import Sensitivity
from vrpmd.study.service_times.settings import ServiceTimes
from vrpmd.study.setup.cases import DOWNLOADS, Base, Case, Scenario
from vrpmd.study.setup.download import Download
from vrpmd.study.setup.names import time_label
from vrpmd.study.setup.schema import Name, Strict
from vrpmd.study.time_windows import solomon
from vrpmd.study.time_windows.settings import TimeWindows


class Config(Strict):
    """The whole experiment."""

    bases: dict[Name, Base] = Field(min_length=1)
    scenarios: dict[Name, Scenario] = Field(min_length=1)
    max_times: list[PositiveFloat] = Field(min_length=1)
    max_crew: int = Field(default=DEFAULT_CREW, ge=1, le=LARGEST_CREW)
    only_bases: tuple[str, ...] = ()
    only_scenarios: tuple[str, ...] = ()
    download: Download
    savmd: Switches = Switches()
    tsvrpmd: TabuParams = TabuParams()
    contenders: dict[Name, Contender] = Field(default_factory=dict)
    best_known: BestKnown = BestKnown()
    optimum: Optimum = Optimum()
    sensitivity: Sensitivity = Sensitivity()
    time_windows: TimeWindows = TimeWindows()
    service_times: ServiceTimes = ServiceTimes()

    @field_validator("max_times")
    @classmethod
    def _distinct(cls, max_times: list[float]) -> list[float]:
        if len({time_label(value) for value in max_times}) < len(max_times):
            raise ValueError("a value is listed twice")
        return sorted(max_times)

    @model_validator(mode="after")
    def _selections_exist(self) -> Self:
        for key in ("bases", "scenarios"):
            for name in getattr(self, f"only_{key}"):
                if name not in getattr(self, key):
                    raise ValueError(f"only_{key}: {name!r} is not among the {key}")
        return self

    @model_validator(mode="after")
    def _variants_are_parameters(self) -> Self:
        for name in self.sensitivity.tabu_variants:
            try:
                self.tabu_variant(name)
            except ValidationError as error:
                fault = error.errors()[0]
                key = ".".join(map(str, ("sensitivity.tabu_variants", name, *fault["loc"])))
                raise ValueError(f"{key}: {fault['msg']}") from None
        return self

    def checksums(self) -> dict[str, str]:
        """The files that can be fetched, by name. The benchmark's never replace a base's."""
        taken = {base.path for base in self.bases.values()}
        files = {solomon.file_name(name): value for name, value in solomon.SHA256.items()}
        free = {file: value for file, value in files.items() if DOWNLOADS / file not in taken}
        return free | {base.file: base.sha256 for base in self.bases.values() if base.sha256}

    def tabu_variant(self, name: str) -> TabuParams:
        """The tabu parameters of the sensitivity study, with a variant's changes if it has any."""
        values = self.tsvrpmd.model_dump() | {"iterations": self.sensitivity.tabu_iterations}
        return TabuParams.model_validate(values | self.sensitivity.tabu_variants.get(name, {}))

    def share_solvers(self) -> dict[str, Any]:
        """The `settings` of `solve` in the study of service times."""
        effort = {"tsvrpmd": {"iterations": self.service_times.tabu_iterations}}
        return merged(self.model_dump(mode="json", include={"savmd", "tsvrpmd"}), effort)

    def case(self, base: str, scenario: str, max_time: float) -> Case:
        """One instance."""
        return Case(
            base=base,
            file=self.bases[base].path,
            sha256=self.bases[base].sha256,
            capacity=self.bases[base].capacity,
            speed=self.bases[base].speed,
            scenario=scenario,
            changes=self.scenarios[scenario],
            max_time=max_time,
            max_crew=self.max_crew,
        )

    def cases(self) -> list[Case]:
        """The instances to run, by scenario, T and base."""
        return [
            self.case(base, scenario, max_time)
            for scenario in self.scenarios
            if scenario in (self.only_scenarios or self.scenarios)
            for max_time in self.max_times
            for base in self.bases
            if base in (self.only_bases or self.bases)
        ]


def validate(values: Mapping[str, Any], source: str) -> Config:
    """Check merged values against the schema, and report every fault."""
    try:
        return Config.model_validate(merged(values))
    except ValidationError as error:
        faults = [_describe(fault) for fault in error.errors()]
        raise InputError("\n".join(f"{source}, {fault}" for fault in faults)) from None


def merged(*layers: Mapping[Any, Any]) -> dict[str, Any]:
    """Lay each set of values over those before it, key by key.

    Keys become text, since YAML reads the name 6 as a number where JSON and `--config` do not.
    """
    values: dict[str, Any] = {}
    for layer in layers:
        for key, value in layer.items():
            if isinstance(value, Mapping):
                earlier = values.get(str(key))
                value = merged(earlier if isinstance(earlier, Mapping) else {}, value)
            values[str(key)] = value
    return values


def read_values(path: Path) -> dict[str, Any]:
    """Parse YAML or JSON. Both let a repeated key win silently; here it is refused."""
    text = read_text(path)
    if text.lstrip().startswith("{"):
        text = text.replace("\t", " ")  # JSON is YAML, but for indenting with tabs
    try:
        values = yaml.safe_load(text)
        repeated = next(_repeated_keys(yaml.compose(text)), None)
    except yaml.MarkedYAMLError as error:
        place = f"line {error.problem_mark.line + 1}" if error.problem_mark else None
        raise located(path, place, f"not valid YAML: {error.problem}") from None
    except (yaml.YAMLError, RecursionError):
        raise located(path, None, "not valid YAML") from None
    if repeated is not None:
        raise located(
            path, f"line {repeated.start_mark.line + 1}", f"{repeated.value} is set twice"
        )
    if not isinstance(values, dict):
        raise located(path, None, "expected keys with values")
    return values


def _repeated_keys(node: yaml.Node | None) -> Iterator[yaml.Node]:
    if isinstance(node, yaml.MappingNode):
        seen = set()
        for key, value in node.value:
            if key.value in seen:
                yield key
            seen.add(key.value)
            yield from _repeated_keys(value)


def _describe(fault: Mapping[str, Any]) -> str:
    key = ".".join(str(part) for part in fault["loc"] if part != "[key]")
    if fault["type"] in ("extra_forbidden", "unexpected_keyword_argument"):
        schema = Config.model_json_schema()
        known = [
            name for part in (schema, *schema["$defs"].values()) for name in part["properties"]
        ]
        typo = str(fault["loc"][-1])
        similar = difflib.get_close_matches(typo, set(known) - {typo}, n=1, cutoff=0.7)
        return f"{key}: unknown key" + (f"; did you mean {similar[0]}?" if similar else "")
    cause = fault["msg"].removeprefix("Value error, ")
    if isinstance(fault["input"], str | int | float):
        cause += f" (it is {fault['input']!r})"
    return f"{key}: {cause}" if key else cause
