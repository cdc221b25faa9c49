"""Keeping the links of a picture clear of the vertices that they do not join."""

from collections.abc import Container, Iterable, Sequence

import numpy as np

from boolflow.drawing.curves import SHARES, clear_bends, label_shares, point_on
from boolflow.player.scene import Panel, Shape

# The space between a link and the rim of a vertex that it passes.
_MARGIN = 7


class Routes:
    """Links between circles or groups that are placed in the panel's own coordinates.

    The bend that a link has now is the one that it keeps when nothing is in its way.
    """

    def __init__(self, panel: Panel, vertices: Sequence[Shape], links: Iterable[Shape]) -> None:
        self._vertices, self._links = vertices, list(links)
        self._corner = complex(panel.width, panel.height)
        self._gap = _MARGIN + max((vertex.get("r") for vertex in vertices), default=0)
        number = {vertex.index: place for place, vertex in enumerate(vertices)}
        ends = [[number[int(end)] for end in link.fixed] for link in self._links]
        self._tails, self._heads = np.array(ends, np.int64).reshape(-1, 2).T
        # A panel's y points down, which turns left into right.
        self._wanted = -np.array([link.get("bend") for link in self._links], np.float64)

    def bend_links(self, only: Container[Shape] | None = None) -> None:
        """Bend all the links, or `only` those, around the vertices where they stand now."""
        some = [at for at, link in enumerate(self._links) if only is None or link in only]
        places = np.array([_centre(vertex) for vertex in self._vertices])
        ends = self._tails[some], self._heads[some]
        bends = clear_bends(places, *ends, self._wanted[some], self._gap, self._corner)
        for at, bend in zip(some, bends.tolist(), strict=True):
            self._links[at].set(bend=-round(bend))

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
