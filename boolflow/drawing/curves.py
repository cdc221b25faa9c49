"""Bending edges around the vertices in their way, and finding free places for their labels.

A point is a complex number here. An edge is a parabola whose middle lies `bend` to the side of its
chord: to the left of the direction of travel when y points up.
"""

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complexfloating]
Numbers = NDArray[np.float64]
Vertices = NDArray[np.integer]

# With more vertices than this there is no free way between them.
MOST_AVOIDED = 60
# Changes of bend to try, smallest first, in units of the gap to be kept.
_DETOURS = np.array([0, *(side * step / 3 for step in range(1, 13) for side in (1, -1))])
_DETOUR_COSTS = 0.02 * abs(_DETOURS)
SHARES, _INNER_SHARES = np.linspace(0, 1, 17), np.linspace(0.2, 0.8, 5)
_LABEL_POINTS = np.array([8, 7, 9, 6, 10, 5, 11, 4, 12])


def point_on(start: Points, end: Points, bend: Numbers, share: Numbers) -> Points:
    """Return the point that lies `share` of the way along each edge. The arguments broadcast."""
    chord = end - start
    left = 1j * chord / np.maximum(abs(chord), 1e-9)
    return start + share * chord + 4 * share * (1 - share) * bend * left


def clear_bends(
    places: Points,
    tails: Vertices,
    heads: Vertices,
    wanted: Numbers,
    gap: float,
    corner: complex | None = None,
) -> Numbers:
    """Return the bends nearest to those wanted that keep `gap` from other vertices' centres.

    An edge with no such bend takes the one that keeps furthest away. It stays apart from edges
    with the same ends, and inside the box from the origin to `corner`, if that is given.
    """
    bends = np.array(wanted, np.float64)
    if not 2 < len(places) <= MOST_AVOIDED or not len(bends):
        return bends
    # The first detour is none, which wins wherever the wanted bend is clear.
    tried = bends[:, None] + np.where(bends < 0, -gap, gap)[:, None] * _DETOURS
    room = _clearances(places, tails, heads, tried, gap)
    blocked = np.flatnonzero((room[:, 0] < gap) & (tails != heads))
    tried, scores = tried[blocked], room[blocked] / gap - _DETOUR_COSTS
    if corner is not None:
        start, end = places[tails[blocked], None, None], places[heads[blocked], None, None]
        points = point_on(start, end, tried[..., None], _INNER_SHARES)
        across, down = points.real / corner.real, points.imag / corner.imag
        scores -= (np.maximum(abs(across - 0.5), abs(down - 0.5)) > 0.49).any(axis=2)
    pairs = np.minimum(tails, heads) * len(places) + np.maximum(tails, heads)
    is_alone = np.bincount(pairs)[pairs[blocked]] == 1
    bends[blocked[is_alone]] = tried[is_alone, scores[is_alone].argmax(axis=1)]
    for at in np.flatnonzero(~is_alone):
        edge, turns = blocked[at], np.where(tails < heads, 1, -1)
        twins = pairs == pairs[edge]
        twins[edge] = False
        apart = abs(turns[edge] * tried[at, :, None] - (turns * bends)[twins])
        bends[edge] = tried[at, np.argmax(scores[at] - 0.3 * (apart < 0.6 * gap).any(axis=1))]
    return bends


def _clearances(
    places: Points, tails: Vertices, heads: Vertices, bends: Numbers, gap: float
) -> Numbers:
    """Return the distance to the nearest other vertex, up to `gap`, for each edge and bend."""
    chords = (places[heads] - places[tails])[:, None]
    lengths = np.maximum(abs(chords), 1e-9)
    seen = (places - places[tails, None]) * chords.conj() / lengths
    # Most vertices lie outside the box that holds all of an edge's curves, and need no measuring.
    is_near = abs(seen.real - lengths / 2) < lengths / 2 + gap
    is_near &= abs(seen.imag) < abs(bends).max(axis=1, keepdims=True) + gap
    is_near[np.arange(len(tails)), (tails, heads)] = False
    edges, near = is_near.nonzero()[0], seen[is_near][:, None]
    x, y, length, rise = near.real, near.imag, lengths[edges], 4 * bends[edges]
    share = (x / length).clip(0, 1)
    # Each round slides the point along its tangent, towards the foot of the perpendicular.
    for _ in range(2):
        slope = rise * (1 - 2 * share)
        pull = (x - share * length) * length + (y - rise * (share * (1 - share))) * slope
        share = (share + pull / (length**2 + slope**2)).clip(0, 1)
    squares = (x - share * length) ** 2 + (y - rise * share * (1 - share)) ** 2
    room = np.full(bends.shape, float(gap))
    firsts = np.flatnonzero(np.diff(edges, prepend=-1))
    room[edges[firsts]] = np.sqrt(np.minimum.reduceat(squares, firsts)).clip(max=gap)
    return room


def label_shares(lines: Points, obstacles: Points, gap: float) -> Numbers:
    """Return how far along each edge its label is clear of obstacles, other labels and edges.

    `lines` has a row for each edge, of its points at `SHARES`.
    """
    spots = lines[:, _LABEL_POINTS]

    def room(tried: Points, others: Points, enough: float) -> Numbers:
        distances: Numbers = abs(tried[:, None] - others.ravel()).min(axis=1, initial=enough)
        return distances

    chosen = np.zeros(len(spots), np.int64)
    for edge, tried in enumerate(spots):
        score = (
            4 * room(tried, obstacles, 1.3 * gap)
            + 2 * room(tried, spots[np.arange(edge), chosen[:edge]], 1.6 * gap)
            + room(tried, np.delete(lines, edge, axis=0), 0.6 * gap)
        )
        chosen[edge] = np.argmax(score - 0.3 * gap * abs(SHARES[_LABEL_POINTS] - 0.5))
    return SHARES[_LABEL_POINTS[chosen]]
