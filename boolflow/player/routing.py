"""Keeping the links of a picture clear of the vertices that they do not join."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from boolflow.drawing.curves import MOST_AVOIDED, SHARES, clear_bends, label_shares, point_on
from boolflow.player.scene import Panel, Shape

# The space between a link and the rim of a vertex that it passes.
_MARGIN = 7


class Routes:
    """Links between circles or groups that are placed in the panel's own coordinates.

    The bend that a link has now is the one that it keeps when nothing is in its way.
    """

    def __init__(self, panel: Panel, vertices: Sequence[Shape], links: Iterable[Shape]) -> None:
        self._vertices, self._links = vertices, list(links)
        self._numbers = {link: number for number, link in enumerate(self._links)}
        self._corner = complex(panel.width, panel.height)
        self._radius = max((vertex.get("r") for vertex in vertices), default=0)
        self._gap = self._radius + _MARGIN
        number = {vertex.index: place for place, vertex in enumerate(vertices)}
        ends = [[number[int(end)] for end in link.fixed] for link in self._links]
        self._tails, self._heads = np.array(ends, np.int64).reshape(-1, 2).T
        # A panel's y points down, which turns left into right.
        self._wanted = -np.array([link.get("bend") for link in self._links], np.float64)
        self._bends = self._wanted.copy()
        self._places = np.array([_centre(vertex) for vertex in vertices])
        self._is_stale = np.ones(len(self._links), np.bool_)

    def bend_links(self) -> None:
        """Bend all the links around the vertices where they stand now."""
        places = np.array([_centre(vertex) for vertex in self._vertices])
        if self._is_stale.any() or (places != self._places).any():
            self._places = places
            self._bend(np.arange(len(self._links)))

    def note_move(self, vertex: int) -> None:
        """Mark the links that this vertex ends, or touches in its new place, for `mend_links`."""
        places, place = self._places, _centre(self._vertices[vertex])
        if place != places[vertex] and len(places) <= MOST_AVOIDED:
            places[vertex] = place
            starts, ends = places[self._tails], places[self._heads]
            shares = ((place - starts) / (ends - starts)).real.clip(0, 1)
            nearest = point_on(starts, ends, self._bends, shares)
            self._is_stale |= abs(nearest - place) < self._radius + _MARGIN / 2

    def mend_links(self, links: Iterable[Shape]) -> None:
        """Bend those of these links that are new or marked, and leave the rest as they are."""
        numbers = np.fromiter(map(self._numbers.__getitem__, links), np.int64)
        if len(stale := numbers[self._is_stale[numbers]]):
            self._bend(stale)

    def _bend(self, numbers: NDArray[np.int64]) -> None:
        edges = self._tails[numbers], self._heads[numbers], self._wanted[numbers]
        bends = clear_bends(self._places, *edges, self._gap, self._corner)
        self._bends[numbers], self._is_stale[numbers] = bends, False
        for number, bend in zip(numbers.tolist(), bends.tolist(), strict=True):
            self._links[number].set(bend=-round(bend))

    def place_labels(self, links: Sequence[Shape], others: Iterable[complex] = ()) -> None:
        """Slide these links' labels away from the vertices, the `others` and one another."""
        if links:
            starts, ends, bends = map(np.array, zip(*map(_curve, links), strict=True))
            obstacles = np.array([*map(_centre, self._vertices), *others])
            lines = point_on(starts[:, None], ends[:, None], bends[:, None], SHARES)
            shares = label_shares(lines, obstacles, self._gap)
            for link, share in zip(links, shares.tolist(), strict=True):
                link.set(along=share)


def label_spot(link: Shape) -> tuple[float, float]:
    """Return where the link's label stands."""
    start, end, bend = map(np.array, _curve(link))
    spot = complex(point_on(start, end, bend, link.get("along")))
    return spot.real, spot.imag


def _centre(shape: Shape) -> complex:
    return complex(shape.get("x"), shape.get("y"))


def _curve(link: Shape) -> tuple[complex, complex, float]:
    tail, head = (link.scene.shapes[int(end)] for end in link.fixed)
    return _centre(tail), _centre(head), -link.get("bend")
