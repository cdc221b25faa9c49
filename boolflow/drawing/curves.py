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
SHARES = np.linspace(0, 1, 17)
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
    room = _clearances(places, tails, heads, bends[:, None])[:, 0]
    blocked = np.flatnonzero((room < gap) & (tails != heads))
    sides = np.where(bends[blocked] < 0, -gap, gap)
    tried = bends[blocked, None] + sides[:, None] * _DETOURS
    scores = _clearances(places, tails[blocked], heads[blocked], tried).clip(max=gap) / gap
    scores -= 0.02 * abs(_DETOURS)
    if corner is not None:
        start, end = places[tails[blocked], None, None], places[heads[blocked], None, None]
        points = point_on(start, end, tried[..., None], np.linspace(0.2, 0.8, 5))
        across, down = points.real / corner.real, points.imag / corner.imag
        scores -= (np.maximum(abs(across - 0.5), abs(down - 0.5)) > 0.49).any(axis=2)
    turns = np.where(tails < heads, 1, -1)
    pairs = np.minimum(tails, heads) * len(places) + np.maximum(tails, heads)
    for edge, options, score in zip(blocked, tried, scores, strict=True):
        twins = pairs == pairs[edge]
        twins[edge] = False
        apart = abs(turns[edge] * options[:, None] - (turns * bends)[twins])
        bends[edge] = options[np.argmax(score - 0.3 * (apart < 0.6 * gap).any(axis=1))]
    return bends


def _clearances(places: Points, tails: Vertices, heads: Vertices, bends: Numbers) -> Numbers:
    """Return the distance to the nearest other vertex, for each edge and each of its bends."""
    chord = (places[heads] - places[tails])[:, None, None]
    length = np.maximum(abs(chord), 1e-9)
    seen = (places - places[tails, None, None]) * chord.conj() / length
    x, y, rise = seen.real, seen.imag, 4 * bends[..., None]
    share = (x / length).clip(0, 1)
    # Each round slides the point along its tangent, towards the foot of the perpendicular.
    for _ in range(2):
        slope = rise * (1 - 2 * share)
        pull = (x - share * length) * length + (y - rise * share * (1 - share)) * slope
        share = (share + pull / (length**2 + slope**2)).clip(0, 1)
    distances = np.hypot(x - share * length, y - rise * share * (1 - share))
    vertices = np.arange(len(places))
    is_end = (vertices == tails[:, None, None]) | (vertices == heads[:, None, None])
    nearest: Numbers = np.where(is_end, np.inf, distances).min(axis=2)
    return nearest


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
