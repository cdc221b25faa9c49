"""The sets that the search tries, one at a time and layer by layer, for stepping through."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from core.formula import Formula
from core.layers.bitsets import Clauses, empty_cache, index_clauses
from core.layers.search import advance, begin_search
from core.tidy import tidy_rows


class Tried(NamedTuple):
    """A set of the formula's clauses, from 0. `literal_count` is None if it was rejected."""

    members: tuple[int, ...]
    literal_count: int | None


def tried_sets(formula: Formula) -> Iterator[Tried]:
    """Yield every set of a layer with every later clause, as the kernel judged it.

    >>> [tuple(tried) for tried in tried_sets(Formula.from_rows("cnf", [[1, 2], [-1]]))]
    [((0,), 2), ((1,), 1), ((0, 1), None)]
    """
    rows = tidy_rows(formula)
    clauses, origins = index_clauses(rows.literals, rows.starts), rows.origins.tolist()
    parents: list[tuple[int, ...]] = [()]
    for size in count(1):
        found = _layer(clauses, origins, size)
        upcoming = next(found, None)
        layer = []
        for parent in parents:
            # A tautology is rejected once, on its own, and never tried again.
            later = (clause for clause in origins if clause > parent[-1])
            for clause in later if parent else range(formula.m):
                if upcoming is not None and upcoming.members == (*parent, clause):
                    layer.append(upcoming.members)
                    yield upcoming
                    upcoming = next(found, None)
                else:
                    yield Tried((*parent, clause), None)
        if not layer:
            return
        parents = layer


def _layer(clauses: Clauses, origins: list[int], size: int) -> Iterator[Tried]:
    # Below its cap, the kernel meets one set for each unit of work that it is given.
    search, cache = begin_search(clauses, size, size + 1), empty_cache(clauses.m)
    over = False
    while not over:
        before = search.met[size]
        over = advance(clauses, cache, search, 1)
        if search.met[size] > before:
            members = tuple(origins[clause] for clause in search.chosen[:size])
            yield Tried(members, int(search.union.sizes[size]))
