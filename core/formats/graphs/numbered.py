"""Edge lists of nothing but numbers, read without a Python object for each edge."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import Note
from core.formats.graphs.building import missing_note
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
    words: Words, account: Account, undirected: bool = False, bipartite: bool = False
) -> Graph:
    firsts = words.firsts
    limits.EDGES.check(len(firsts))
    if bipartite:
        (left, tails), (right, heads) = (_compacted(words.values[firsts + at]) for at in (0, 1))
        heads += len(left)
        names = (*(f"L{id}" for id in left.tolist()), *(f"R{id}" for id in right.tolist()))
        account.take("column", [1, 2], "a bipartite graph's sides, L1, L2, … and R1, R2, …")
        n = len(names)
    else:
        ids, ends = _compacted(words.values[np.concatenate((firsts, firsts + 1))])
        (tails, heads), n = np.split(ends, 2), len(ids)
        names = tuple(map(str, ids.tolist())) if n and (ids[0], ids[-1]) != (1, n) else ()
        account.choices += ("columns",) * bool((words.widths > 3).any())
    given = third_column(words, firsts, words.widths, account)
    return Graph.from_arrays(n, tails, heads, undirected=undirected, names=names or None, **given)


def third_column(
    words: Words, firsts: NDArray[Any], widths: NDArray[Any], account: Account
) -> dict[str, Any]:
    """Return the graph's fields that follow from the capacities in these rows, and its warnings."""
    account.leave("column", *range(4, widths.max(initial=0) + 1))
    capacities, infinite = words.amounts(np.where(widths > 2, firsts + 2, -1), "capacity")
    return {
        "capacities": capacities,
        "infinite": infinite,
        "capacities_assumed": len(firsts) > 0 and bool((widths == 2).all()),
        "warnings": (*account.warnings(), *_missing(words, firsts, widths > 2)),
    }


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


def _missing(words: Words, firsts: NDArray[Any], has_one: NDArray[np.bool_]) -> list[Note]:
    if has_one.all() or not has_one.any():
        return []
    if has_one[0] and not has_one[1:].any() and len(has_one) > 2:
        line = words.line(firsts[0])
        what = "only this line has a third number. It was read as an edge, so if it gives sizes"
        return [Note(f"Line {line}: {what}, delete it.", line=line)]
    return [missing_note("edge", int((~has_one).sum()), words.line(firsts[np.argmin(has_one)]))]
