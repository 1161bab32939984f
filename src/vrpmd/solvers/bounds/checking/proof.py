"""What a proof consists of. docs/research/proofs.md explains why it proves its claim."""

from typing import Annotated, Literal, NamedTuple, Self

from pydantic import BaseModel, ConfigDict, Field, NonNegativeInt, PositiveInt, model_validator

HIGHEST_PRICE = 10**8

Price = Annotated[int, Field(ge=0, le=HIGHEST_PRICE)]
Worth = Annotated[int, Field(ge=-HIGHEST_PRICE, le=HIGHEST_PRICE)]
Amount = Annotated[float, Field(ge=0, le=1e100)]


class Claim(NamedTuple):
    """No solution serves this many stops or more with at most these vehicles and deliverymen."""

    served: NonNegativeInt
    vehicles: NonNegativeInt
    deliverymen: NonNegativeInt

    def implies(self, other: "Claim", max_crew: int) -> bool:
        """Whether a solution that breaks the other claim breaks this one."""
        return (
            other.served >= self.served
            and min(other.vehicles, other.deliverymen) <= self.vehicles
            and min(other.deliverymen, other.vehicles * max_crew) <= self.deliverymen
        )


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Count(_Part):
    """A whole number that every solution has, over its routes with this crew, or with any if 0.

    It counts the visits to `nodes`, the entries into them, or the uses of edges between them.
    The visits to the depot are the routes.
    """

    of: Literal["visits", "entries", "edges"]
    nodes: tuple[NonNegativeInt, ...]
    crew: NonNegativeInt = 0


class Branch(_Part):
    """Two cases: the count is at most `at`, or it is more."""

    count: Count
    at: NonNegativeInt


class Triple(_Part):
    """At most one route visits two of three stops. Only pairs joined within `via` are counted."""

    triple: tuple[PositiveInt, PositiveInt, PositiveInt]
    via: tuple[PositiveInt, ...] = ()


class Cluster(_Part):
    """If all stops are served, a route enters these, and enough to carry their demand."""

    cluster: tuple[PositiveInt, ...] = Field(min_length=1)


class Leaf(_Part):
    """Prices at which the stops to be served are worth more than the fleet can collect."""

    worth: tuple[Worth, ...]  # per stop
    vehicle: Price
    deliveryman: Price
    distance: Amount = 0.0  # per unit
    branches: tuple[Price, ...] = ()  # per branch above the leaf, from the root down
    cuts: tuple[tuple[NonNegativeInt, Price], ...] = ()  # by place in the proof's cuts
    memory: NonNegativeInt = 0  # how much of the proof's memory it uses
    weighs: bool = False  # if not, it holds even without a capacity


class Proof(_Part):
    """A tree of cases, each branch followed by its first case and then its second.

    Without steps, it says that adding up the smallest demands and times bears out the claim.
    With a `distance`, which takes format 2, the claim is only about solutions that are no longer
    than that, and have exactly its vehicles and deliverymen.
    """

    format: Literal[1, 2]
    claim: Claim
    distance: Amount | None = None
    memory: tuple[tuple[PositiveInt, PositiveInt], ...] = ()  # a stop, and one that remembers it
    cuts: tuple[Triple | Cluster, ...] = ()
    steps: tuple[Branch | Leaf, ...] = ()

    @model_validator(mode="after")
    def _has_its_format(self) -> Self:
        if (self.format == 1) != (self.distance is None):
            raise ValueError("a proof has a distance in format 2, and none in format 1")
        return self
