"""A fault tree, and the DNF of its minimal cut sets.

A *cut set* is a set of basic events that together cause the top event.
"""

from collections.abc import Generator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar, NamedTuple

import numpy as np

from core.errors import InputError
from core.exact import log10
from core.formula import Formula
from core.instance import Instance
from core.limits import Limit

EVENTS = Limit(20_000, "basic events in a fault tree")
_OPERATIONS = Limit(1_000_000, "inputs of gates, where an atleast gate's count k times")
MOST_CUT_SETS = 1_000_000
MOST_MEMBERS = 10_000_000
# A few seconds of work.
_MOST_STEPS = 60_000_000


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


def cut_set_formula(tree: FaultTree) -> Formula:
    """Return the DNF with a term for each minimal cut set.

    >>> halves = dict.fromkeys("abc", Fraction(1, 2))
    >>> list(cut_set_formula(FaultTree.of("top", {"top": (2, "abc")}, halves)).rows())
    [[1, 2], [1, 3], [2, 3]]
    """
    from core.diagram.building import MOST_NODES, TooLarge
    from core.diagram.families import listed_sets, sizes

    run, steps = _minimal_cut_sets(tree), 0
    try:
        while steps <= _MOST_STEPS:
            steps += next(run)
        raise TooLarge
    except StopIteration as end:
        family = end.value
    except TooLarge:
        raise InputError(
            "this tree is too entangled to find its cut sets: its decision diagram is above the "
            f"limit of {MOST_NODES:,} nodes or {_MOST_STEPS:,} steps"
        ) from None
    count, members = sizes(family)
    if count > MOST_CUT_SETS or members > MOST_MEMBERS:
        has = f"{count:,}" if count < 10**18 else f"about 10^{log10(count):.0f}"
        raise InputError(
            f"this tree has {has} minimal cut sets, which is above the limit of "
            f"{MOST_CUT_SETS:,} sets with {MOST_MEMBERS:,} events in all"
        )
    return likeliest_first(*listed_sets(family), tree.events, tree.chances)


def likeliest_first(
    members: Any, starts: Any, names: Sequence[str], chances: Sequence[Fraction]
) -> Formula:
    """Return the weighted DNF whose terms are these sets of events, the likeliest first."""
    widths = np.diff(starts)
    owners = np.repeat(np.arange(len(widths)), widths)
    logarithms = np.array([log10(chance) for chance in chances], np.float64)
    odds = np.bincount(owners, logarithms[members], len(widths))
    order = np.argsort(-odds.round(9), kind="stable")
    new_starts = np.append(0, widths[order].cumsum())
    taken = np.arange(len(members)) + np.repeat(starts[order] - new_starts[:-1], widths[order])
    probabilities = tuple(enumerate(chances, 1))
    return Formula(
        "dnf", len(names), members[taken] + 1, new_starts, tuple(names), probabilities=probabilities
    )


def _minimal_cut_sets(tree: FaultTree) -> Generator[int, None, Any]:
    from core.diagram.building import Builder
    from core.diagram.families import minimal_sets
    from core.diagram.kernels import AND, OR

    builder, circuit = Builder(np.arange(tree.n)), []
    literals = builder.literals()
    outputs = literals[2::2].tolist()

    def joined(operation: int, a: int, b: int) -> int:
        circuit.append((operation, a, b))
        return len(literals) + len(circuit) - 1

    for _, least, inputs in tree.gates:
        # Entry j says that j of the inputs so far occur. Gates 0 and 1 are false and true.
        at_least = [1] + [0] * min(least, len(inputs) + 1)
        for left, one in reversed(list(enumerate(inputs))):
            for j in range(min(least, len(inputs) - left), max(least - left, 1) - 1, -1):
                at_least[j] = joined(OR, at_least[j], joined(AND, at_least[j - 1], outputs[one]))
            _OPERATIONS.check(len(circuit) // 2)
        outputs.append(at_least[-1])
    (root,) = yield from builder.evaluate(circuit, literals, outputs[-1:])
    function = builder.diagram(root)
    del builder
    return (yield from minimal_sets(function))
