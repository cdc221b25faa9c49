"""A fault tree's minimal cut sets, or a quick proof that it has too many to list.

If some events never occur, the minimal cut sets that are left are just those without them. So a
part of the tree that is easy to solve gives a lower bound on their number.
"""

from collections.abc import Generator, Iterator, Sequence
from fractions import Fraction
from random import Random
from typing import Any

import numpy as np

from core.diagram.building import MOST_NODES, Builder, Diagram, TooLarge
from core.diagram.families import listed_sets, minimal_sets, sizes
from core.diagram.kernels import AND, OR
from core.errors import InputError
from core.exact import log10
from core.fault_tree import FaultTree
from core.formula import Formula
from core.limits import Limit
from core.reduction import Encoding, OutOfTime

MOST_CUT_SETS = 1_000_000
MOST_MEMBERS = 10_000_000
_OPERATIONS = Limit(1_000_000, "inputs of gates, where an atleast gate's count k times")
# A million steps take about a tenth of a second. The whole tree has a head start on its parts.
_HEAD_START, _STEPS_A_PART, _MOST_STEPS = 1_000_000, 1_500_000, 60_000_000
# Once a tree is known to have too many cut sets, their exact number is worth only so much work.
_STEPS_FOR_THE_NUMBER = 10_000_000
_SAMPLED_CUT_SETS = 100


def cut_set_formula(tree: FaultTree) -> Encoding:
    """Return the DNF with a term for each minimal cut set.

    >>> from core.run import finish
    >>> halves = dict.fromkeys("abc", Fraction(1, 2))
    >>> list(finish(cut_set_formula(FaultTree.of("top", {"top": (2, "abc")}, halves))).rows())
    [[1, 2], [1, 3], [2, 3]]
    """
    circuit, least = _circuit(tree), 0
    whole = _Attempt(tree.n, circuit, range(tree.n))
    yield from whole.until(_HEAD_START, _shortfall(least))
    for events in (_likely_first, _least_shared_first) if whole.is_open else ():
        ranked, size = events(tree), max(tree.n // 20, 1)
        while size < len(ranked) and least <= MOST_CUT_SETS:
            part = _Attempt(tree.n, circuit, ranked[:size])
            yield from part.until(_STEPS_A_PART, _shortfall(least))
            if part.family is None:
                break
            least, size = max(least, sizes(part.family)[0]), size + size // 4 + 1
    budget = _STEPS_FOR_THE_NUMBER if least > MOST_CUT_SETS else _MOST_STEPS
    yield from whole.until(budget, _shortfall(least))
    if whole.family is None:
        raise _too_many(least, "at least ") if least > MOST_CUT_SETS else _entangled(least)
    count, members = sizes(whole.family)
    if count > MOST_CUT_SETS or members > MOST_MEMBERS:
        raise _too_many(count, members=members)
    yield _shortfall(count)
    sets = listed_sets(whole.family)
    yield _shortfall(count)
    return likeliest_first(*sets, tree.events, tree.chances)


def _shortfall(least: int) -> InputError:
    if least > MOST_CUT_SETS:
        return _too_many(least, "at least ")
    return OutOfTime("minimal cut sets", least)


def _too_many(count: int, bound: str = "", members: int = 0) -> InputError:
    rounded = f"at least 10^{log10(count) // 1:.0f}" if bound else f"about 10^{log10(count):.0f}"
    sets = f"{f'{bound}{count:,}' if count < 10**18 else rounded} minimal cut sets"
    sets += f" with {members:,} events in all" if count <= MOST_CUT_SETS else ""
    return InputError(
        f"this tree has {sets}, which is above the limit of {MOST_CUT_SETS:,} sets with "
        f"{MOST_MEMBERS:,} events in all"
    )


def _entangled(least: int) -> InputError:
    return InputError(
        "this tree is too entangled to find its minimal cut sets"
        + f", of which it has at least {least:,}" * (least > 1)
        + f": its decision diagram is above the limit of {MOST_NODES:,} nodes or "
        f"{_MOST_STEPS:,} steps"
    )


class _Attempt:
    """The search for the minimal cut sets among some events. It ends with their `family`."""

    def __init__(self, n: int, circuit: Any, events: Sequence[int]) -> None:
        self.family: Diagram | None = None
        self.is_open, self._spent = True, 0
        self._steps = _minimal_cut_sets(n, circuit, events)

    def until(self, budget: int, shortfall: InputError) -> Encoding:
        try:
            while self.is_open and self._spent < budget:
                self._spent += next(self._steps)
                yield shortfall
        except StopIteration as end:
            self.family, self.is_open = end.value, False
        except TooLarge:
            self.is_open = False


def _circuit(tree: FaultTree) -> Any:
    """Return the tree as gates of two inputs, which follow false, true and the events."""
    circuit: list[tuple[int, int, int]] = []
    outputs = list(range(2, tree.n + 2))

    def joined(operation: int, a: int, b: int) -> int:
        circuit.append((operation, a, b))
        return tree.n + 1 + len(circuit)

    for _, least, inputs in tree.gates:
        # Entry j says that j of the inputs so far occur.
        at_least = [1] + [0] * min(least, len(inputs) + 1)
        for left, one in reversed(list(enumerate(inputs))):
            for j in range(min(least, len(inputs) - left), max(least - left, 1) - 1, -1):
                at_least[j] = joined(OR, at_least[j], joined(AND, at_least[j - 1], outputs[one]))
            _OPERATIONS.check(len(circuit) // 2)
        outputs.append(at_least[-1])
    # The top event must be the last gate, even if it is a constant.
    joined(OR, outputs[-1], 0)
    return np.array(circuit, np.int32)


def _minimal_cut_sets(n: int, circuit: Any, events: Sequence[int]) -> Generator[int, None, Diagram]:
    builder, inputs = Builder(np.arange(n)), np.append([0, 1], np.zeros(n, np.int32))
    kept = np.array(events, np.int64)
    inputs[2 + kept] = builder.literals()[2 + 2 * kept]
    (root,) = yield from builder.evaluate(circuit, inputs, [n + 1 + len(circuit)])
    function = builder.diagram(root)
    del builder
    return (yield from minimal_sets(function))


def _least_shared_first(tree: FaultTree) -> list[int]:
    """Rank the events by their number of paths to the top. Those with many entangle the tree."""
    paths = [0] * (tree.n + tree.m - 1) + [1]
    for node in reversed(range(tree.n, tree.n + tree.m)):
        for one in tree.gates[node - tree.n].inputs:
            paths[one] += paths[node]
    return sorted(range(tree.n), key=lambda event: (paths[event], -event))


def _likely_first(tree: FaultTree) -> list[int]:
    """Rank the events as random cut sets meet them, each with those that feed the same gates."""
    parents: list[tuple[int, ...]] = [()] * (tree.n + tree.m)
    for number, gate in enumerate(tree.gates):
        for one in gate.inputs:
            parents[one] += (number,)
    random, ranks = Random(0), dict[tuple[int, ...], int]()
    for _ in range(_SAMPLED_CUT_SETS):
        for event in _random_cut_set(tree, random):
            ranks.setdefault(parents[event], len(ranks))
    met = (event for event in range(tree.n) if parents[event] in ranks)
    return sorted(met, key=lambda event: ranks[parents[event]])


def _random_cut_set(tree: FaultTree, random: Random) -> Iterator[int]:
    """Yield the events of a cut set, which need not be minimal."""
    waiting, seen = [tree.n + tree.m - 1], set()
    while waiting:
        if (node := waiting.pop()) < tree.n:
            yield node
        elif node not in seen:
            seen.add(node)
            _, least, inputs = tree.gates[node - tree.n]
            waiting += random.sample(inputs, min(least, len(inputs)))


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
