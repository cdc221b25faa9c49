"""A fault tree. A *cut set* is a set of its basic events that together cause the top event."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar, NamedTuple

from core.errors import InputError
from core.instance import Instance
from core.limits import Limit

EVENTS = Limit(20_000, "basic events in a fault tree")


class Gate(NamedTuple):
    """It occurs when at least `least` of its inputs do. A gate inside another has no name."""

    name: str
    least: int
    inputs: tuple[int, ...]

    @property
    def operator(self) -> str:
        return "or" if self.least == 1 else "and" if self.least == len(self.inputs) else "atleast"


@dataclass(frozen=True, eq=False, repr=False)
class FaultTree(Instance):
    """Inputs 0…n-1 are the basic events, which are independent, and n + g is gate g.

    A gate comes after its inputs, so the last is the top event.
    """

    kind: ClassVar[str] = "fault-tree"

    events: tuple[str, ...]
    chances: tuple[Fraction, ...]
    gates: tuple[Gate, ...]

    @classmethod
    def of(
        cls,
        top: str | int,
        definitions: Mapping[Any, tuple[int, Sequence[Any]]],
        chances: Mapping[str, Fraction],
        warnings: Sequence[str] = (),
    ) -> "FaultTree":
        """Build the tree under `top`. A gate is defined by its `least` and its inputs.

        Gates and events go by name, and a gate without one by any integer. Events are numbered
        depth first, which keeps related ones together in a decision diagram.
        """
        events: dict[str, int] = {}
        done: dict[Any, int] = {}
        path = {top: iter(definitions[top][1])}
        while path:
            gate = next(reversed(path))
            name = next(path[gate], None)
            if name is None:
                done[path.popitem()[0]] = len(done)
            elif name in path:
                raise InputError(f"the gate {name!r} is among its own causes")
            elif name in definitions:
                path |= {} if name in done else {name: iter(definitions[name][1])}
            elif name in chances:
                events.setdefault(name, len(events))
            else:
                raise InputError(f"{name!r} is neither a gate nor an event with a probability")
        EVENTS.check(len(events))
        place = events | {name: len(events) + index for name, index in done.items()}
        gates = tuple(
            Gate(name if isinstance(name, str) else "", least, tuple(place[one] for one in inputs))
            for name in done
            for least, inputs in [definitions[name]]
        )
        given = tuple(chances[name] for name in events)
        return cls(tuple(events), given, gates, warnings=tuple(warnings))

    @property
    def n(self) -> int:
        return len(self.events)

    @property
    def m(self) -> int:
        return len(self.gates)

    def __repr__(self) -> str:
        return f"FaultTree(n={self.n}, m={self.m})"
