"""Shortening the names of vertices and variables so that no two of them come out alike."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile
from operator import eq
from weakref import WeakKeyDictionary

from core.formula import Formula
from core.graph import Graph

Named = Formula | Graph

_WORD = re.compile(r"\d+|[^\W\d_]+|\S")
# Comparing more names than this would hold up a page, which shows only a few of them anyway.
_MOST_COMPARED = 5_000
_LONGEST_UNCOMPARED = 40
# The keys are weak, so that an instance is not kept alive for the sake of its labels.
_labels: WeakKeyDictionary[Named, dict[tuple[int, str], list[str]]] = WeakKeyDictionary()


def vertex_name(graph: Graph, vertex: int, longest: int = 24) -> str:
    """Return the vertex's name, shortened so that it differs from every other vertex's."""
    return _label(graph, vertex, longest, "…") if graph.names else graph.name(vertex)


def vertex_letters(graph: Graph, vertex: int, longest: int = 3) -> str:
    """Return the few characters that stand for the vertex inside its disc."""
    return _label(graph, vertex, longest, "") if graph.names else graph.name(vertex)


def variable_name(formula: Formula, variable: int, longest: int = 24) -> str:
    """Return the variable's name, shortened so that it differs from every other variable's."""
    return _label(formula, variable - 1, longest, "…") if formula.names else formula.name(variable)


def _label(instance: Named, index: int, longest: int, mark: str) -> str:
    names = instance.names
    assert names is not None
    if len(name := names[index]) <= longest:
        return name
    if len(names) > _MOST_COMPARED:
        is_whole = len(name) <= _LONGEST_UNCOMPARED
        return name if is_whole else f"{name[:longest]}…#{index + 1}"
    known = _labels.setdefault(instance, {})
    if (longest, mark) not in known:
        known[longest, mark] = distinctly_shortened(names, longest, mark)
    return known[longest, mark][index]


def distinctly_shortened(names: Sequence[str], longest: int, mark: str = "…") -> list[str]:
    """Shorten the names to `longest` characters, keeping the parts that tell them apart.

    `mark` stands for what is left out. Names that no part tells apart are numbered, and run
    over the length only if the numbers do.

    >>> distinctly_shortened(["Pumping Station 1", "Pumping Station 2", "Northern Reservoir"], 14)
    ['Pumping Stat…1', 'Pumping Stat…2', 'Northern Rese…']
    >>> distinctly_shortened(["Hub A", "Hub B", "Depot"], 3, mark="")
    ['HA', 'HB', 'Dep']
    """
    labels = {name: name for name in names if len(name) <= longest}
    ordered = sorted(set(names))
    waiting = {}
    for before, name, after in zip(["", *ordered], ordered, [*ordered[1:], ""], strict=False):
        if name not in labels:
            shared = max(_shared_length(name, other) for other in (before, after))
            waiting[name] = _candidates(name, shared, longest, mark)
    taken = set(labels)
    # Each name offers its next form in each round, and keeps one that no other name has offered.
    while offers := {name: label for name in waiting if (label := next(waiting[name], ""))}:
        counts = Counter(offers.values())
        for name, label in offers.items():
            if counts[label] == 1 and label not in taken:
                labels[name] = label
                del waiting[name]
        taken.update(counts)
    number = 0
    for name in waiting:
        while name not in labels:
            number += 1
            label = f"{name}#"[: max(longest - len(f"#{number}"), 0)] + f"#{number}"
            if label not in taken:
                labels[name] = label
                taken.add(label)
    return [labels[name] for name in names]


def _shared_length(one: str, other: str) -> int:
    return sum(takewhile(bool, map(eq, one, other)))


def _candidates(name: str, shared: int, longest: int, mark: str) -> Iterator[str]:
    """Yield short forms of a name whose first `shared` characters another name has too."""

    def cut(words: str, room: int) -> str:
        return words if len(words) <= room else words[: max(room - len(mark), 1)].rstrip() + mark

    def ending_in(tail: str) -> str:
        # With no mark for the gap, an initial reads better than a longer stump.
        room = max(longest - len(tail) - len(mark), 0)
        head = name[: room if mark else min(room, 1)].rstrip()
        return head + mark * bool(room) + tail

    words = list(_WORD.finditer(name))
    parting = min(shared, len(name) - 1)
    word = next((word for word in words if word.end() > parting), None)
    # Without a mark, the beginning of a number would read as another number.
    if mark or not name[longest - 1 : longest + 1].isdecimal():
        yield cut(name, longest)
    room = max(longest - 1 - len(mark), longest // 2, 1)
    if word and word.start():
        is_whole_number = word[0].isdecimal() and len(word[0]) <= longest
        rest = name[word.start() :]
        yield ending_in(word[0] if is_whole_number and len(rest) > room else cut(rest, room))
    if not mark and 1 < len(words) <= longest:
        yield "".join(word[0][0] for word in words)
    yield ending_in(cut(name[parting:], max(room // 2, min(room, 2))))
    yield ending_in(name[-room:])
