"""Edge lists of nothing but numbers, read without a Python object for each edge."""

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.formats.graphs.capacities import missing_in_rows
from core.formats.text.account import Account
from core.formats.text.words import Words
from core.graph import Graph


def has_numbered_edges(words: Words) -> bool:
    """Tell whether each row is two plain numbers, and then perhaps a capacity and a time."""
    if not ((words.widths >= 2) & (words.widths <= 4)).all():
        return False
    ends = np.concatenate((words.firsts, words.firsts + 1))
    # 007 and +7 are names, which are not the same as 7.
    unusual = ends[np.frombuffer(words.text, np.uint8)[words.offsets[ends]] <= ord("0")]
    return bool(words.is_integer[ends].all() and words.is_character(unusual, "0").all())


def numbered_graph(
    words: Words, undirected: bool = False, bipartite: bool = False, account: Account | None = None
) -> Graph:
    firsts = words.firsts
    account, warnings = account or Account(), missing_in_rows(words, firsts, words.widths > 2)
    limits.EDGES.check(len(firsts))
    capacities, infinite = words.amounts(np.where(words.widths > 2, firsts + 2, -1), "capacity")
    if (words.widths > 3).any():
        account.leave("column", 4)
        account.choices = ("columns",) * (not bipartite)
    if bipartite:
        (left, tails), (right, heads) = (
            _compacted(words.values[at]) for at in (firsts, firsts + 1)
        )
        heads += len(left)
        names = (*(f"L{id}" for id in left.tolist()), *(f"R{id}" for id in right.tolist()))
        n, renamed = len(names), True
        warnings.append("The graph is bipartite: its sides are called L1, L2, … and R1, R2, ….")
    else:
        ids, ends = _compacted(words.values[np.concatenate((firsts, firsts + 1))])
        tails, heads = np.split(ends, 2)
        n, renamed = len(ids), len(ids) > 0 and (ids[0], ids[-1]) != (1, len(ids))
        names = tuple(map(str, ids.tolist())) if renamed else ()
    return Graph.from_arrays(
        n,
        tails,
        heads,
        capacities,
        infinite=infinite,
        undirected=undirected,
        capacities_assumed=len(firsts) > 0 and bool((words.widths == 2).all()),
        names=names if renamed else None,
        warnings=(*account.warnings(), *warnings),
    )


def _compacted(ids: NDArray[np.int64]) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
    """Return the distinct ids in order, and each id's place among them."""
    if ids.max(initial=0) > 8 * len(ids):
        distinct, places = np.unique(ids, return_inverse=True)
    else:
        present = np.zeros(ids.max(initial=0) + 1, np.bool_)
        present[ids] = True
        distinct, places = np.flatnonzero(present), (np.cumsum(present) - 1)[ids]
    limits.VERTICES.check(len(distinct))
    return distinct, places.astype(np.int32, copy=False)
