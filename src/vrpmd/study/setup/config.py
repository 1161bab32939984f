"""The schema of config.yaml."""

from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import (
    Field,
    PositiveFloat,
    PositiveInt,
    ValidationError,
    field_validator,
    model_validator,
)

from vrpmd.model.limits import DEFAULT_CREW, LARGEST_CREW
from vrpmd.solvers.savings.switches import Switches
from vrpmd.solvers.tabu.params import TabuParams
from vrpmd.study.compare.contender import Contender
from vrpmd.study.setup.cases import Case, Scenario, Strict
from vrpmd.study.setup.download import Download
from vrpmd.study.setup.names import time_label
from vrpmd.study.time_windows import solomon
from vrpmd.study.time_windows.effort import TimeWindows

DOWNLOADS = Path("data/solomon")

Name = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_.-]*$")]


class Base(Strict):
    """A seed instance: fetched if it has a checksum, and otherwise the user's own file."""

    file: str = Field(min_length=1)
    sha256: str | None = Field(default=None, pattern=r"^[0-9a-f]{64}$")
    capacity: PositiveFloat | None = None
    speed: PositiveFloat | None = None

    @property
    def path(self) -> Path:
        """Where the file is read."""
        return DOWNLOADS / self.file if self.sha256 else Path(self.file)

    @model_validator(mode="after")
    def _fetched_by_name(self) -> Self:
        if self.sha256 and Path(self.file).name != self.file:
            raise ValueError("a base with a checksum is fetched by its file name, without a folder")
        return self


class BestKnown(Strict):
    """The effort behind `snakemake best_known`."""

    iterations: PositiveInt = 800_000
    seed: int = Field(default=0, ge=0, lt=2**31)
    proof_seconds: PositiveFloat = 120


class Optimum(Strict):
    """The cuts and the effort of `snakemake optimum`."""

    stops: tuple[Annotated[int, Field(ge=1, le=18)], ...] = Field(default=(10, 15), min_length=1)
    mip_seconds: PositiveFloat = 5
    best_iterations: PositiveInt = 20_000


class Sensitivity(Strict):
    """The tie orders of `snakemake sensitivity`, and the variants of `tabu_sensitivity`."""

    tie_orders: PositiveInt = 30
    tabu_iterations: PositiveInt = 1_000
    tabu_variants: dict[Name, dict[str, Any]] = Field(default_factory=dict)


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
