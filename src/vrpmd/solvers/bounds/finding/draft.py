"""A proof while it is being written."""

from vrpmd.solvers.bounds.checking.proof import Branch, Cluster, Leaf, Proof, Triple
from vrpmd.solvers.bounds.checking.relaxation import Prices, Relaxation, Row
from vrpmd.solvers.bounds.finding.master import Column, Constraint

_LONGEST_LOOP = 12
_MOST_REMEMBERED = 11


class Draft:
    """The steps so far, and what pricing has learnt to respect: loops, and the capacity."""

    def __init__(self, relaxation: Relaxation, proof: Proof) -> None:
        self.relaxation, self.proof, self.claim = relaxation, proof, proof.claim
        # The step to replace, unless the case at hand is the next open one.
        self.at: int | None = None
        self.memory = list(proof.memory)
        self.barred = relaxation.barred(self.memory)
        self.weighs = any(isinstance(step, Leaf) and step.weighs for step in proof.steps)

    def with_steps(self, *steps: Branch | Leaf) -> Proof:
        """The proof with these steps for the case at hand."""
        old, at = self.proof.steps, len(self.proof.steps) if self.at is None else self.at
        return self.proof.model_copy(update={"steps": (*old[:at], *steps, *old[at + 1 :])})

    def with_leaf(
        self, prices: Prices, rows: list[Constraint], paid: list[int]
    ) -> tuple[Proof, Leaf]:
        """The proof with a leaf for the case at hand, and that leaf."""
        places = {cut: index for index, cut in enumerate(self.proof.cuts)}
        priced = list(zip(rows, paid, strict=True))
        leaf = Leaf(
            worth=tuple(prices.worth[1:].tolist()),
            vehicle=prices.vehicle,
            deliveryman=prices.deliveryman,
            distance=prices.per_distance,
            branches=tuple(price for row, price in priced if isinstance(row, Row)),
            cuts=tuple(
                (places.setdefault(row, len(places)), price)
                for row, price in priced
                if price and isinstance(row, Triple | Cluster)
            ),
            memory=len(self.memory),
            weighs=self.weighs,
        )
        parts = {"memory": tuple(self.memory), "cuts": tuple(places)}
        return self.with_steps(leaf).model_copy(update=parts), leaf

    def learn(self, columns: list[Column], insist: bool = False) -> bool:
        """Rule out overloads and loops that these columns have, and say whether there were any."""
        if not self.weighs and any(self._overloaded(column) for column in columns):
            self.weighs = True
            return True
        before, known = len(self.memory), self.barred.kept.diagonal().tolist()
        held = [bits.bit_count() for bits in known]
        for _, *route in columns:
            for start, stop in enumerate(route):
                if stop not in route[start + 1 :]:
                    continue
                loop = route[start + 1 : route.index(stop, start + 1)]
                roomy = all(held[place] < _MOST_REMEMBERED for place in loop)
                if insist or (roomy and len(loop) <= _LONGEST_LOOP):
                    for place in loop:
                        kept = self.barred.kept[stop, place] & self.barred.hit[stop]
                        if not kept and (stop, place) not in self.memory:
                            self.memory.append((stop, place))
                            held[place] += 1
        self.barred = self.relaxation.barred(self.memory)
        return len(self.memory) > before

    def allowed(self, columns: list[Column]) -> list[Column]:
        """Those that it does not forbid."""
        return [c for c, no in zip(columns, self.forbids(columns), strict=True) if not no]

    def forbids(self, columns: list[Column]) -> list[bool]:
        """Per column, whether pricing would no longer come up with it."""
        kept, hit = self.barred.kept.tolist(), self.barred.hit.tolist()

        def loops(route: Column) -> bool:
            bits, last = 0, 0
            for stop in route if len(set(route)) < len(route) else ():
                bits &= kept[last][stop]
                if bits & hit[stop]:
                    return True
                bits, last = bits | hit[stop], stop
            return False

        return [loops(c[1:]) or (self.weighs and self._overloaded(c)) for c in columns]

    def _overloaded(self, column: Column) -> bool:
        return bool(self.relaxation.weight[list(column[1:])].sum() > self.relaxation.capacity)
