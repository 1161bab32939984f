"""The `time_windows` section of config.yaml."""

from pydantic import Field, PositiveInt, field_validator

from vrpmd.study.setup.schema import Strict
from vrpmd.study.time_windows.solomon import CLASSES, SHA256, class_of

# The two runs on each instance, and the largest crew in each.
STAFFINGS = {"crews": 3, "drivers": 1}


class TimeWindows(Strict):
    """Which instances `snakemake time_windows` solves, and how hard it tries."""

    iterations: PositiveInt = 300_000
    class_iterations: dict[str, PositiveInt] = Field(default={"R1": 1_500_000})
    seed: int = Field(default=0, ge=0, lt=2**31)
    only: tuple[str, ...] = ()

    @field_validator("class_iterations")
    @classmethod
    def _classes_exist(cls, iterations: dict[str, int]) -> dict[str, int]:
        for name in iterations:
            if name not in CLASSES:
                raise ValueError(f"{name!r} is not among the classes {', '.join(CLASSES)}")
        return iterations

    @field_validator("only")
    @classmethod
    def _names_exist(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        for name in names:
            if name not in (*CLASSES, *SHA256):
                raise ValueError(
                    f"{name!r} is neither a class, like R1, nor an instance, like R101"
                )
        return names

    def instances(self) -> list[str]:
        """The names of the instances to solve."""
        chosen = set(self.only or CLASSES)
        return [name for name in SHA256 if chosen & {name, class_of(name)}]

    def steps(self, name: str, staffing: str) -> int:
        """The iterations of one run."""
        by_class = self.class_iterations if staffing == "crews" else {}
        return by_class.get(class_of(name), self.iterations)
