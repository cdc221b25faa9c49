"""The object in a picture, through a minimum cut, after Boykov and Jolly.

Pixel (x, y) is vertex y·width + x, and the source and the sink come last. A pixel on the source's
side belongs to the object. A cut pays for each pixel that it puts on the side which its colour
does not suggest, and for each pair of neighbours that it parts: the more alike, the dearer.
"""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.exact import Amounts
from core.flow import PROBLEM, FlowResult
from core.formats import bytes_at
from core.graph import Graph
from core.models.model import Decoded, Model
from core.models.picture import BACKGROUND, OBJECT, Picture, parse_picture, picture_of
from core.parameters import Parameter
from core.run import finish

SMOOTHNESS = Parameter(
    "smoothness",
    "Smoothness",
    int,
    30,
    low=0,
    high=1_000,
    step=10,
    help="The cost of parting two neighbours of the same colour. A pixel's colour weighs up to 9.",
)
_STRONGEST_PULL = 9
_LEVELS = 16
_MOST_NAMED = 1_000
_GUESSES = {
    OBJECT: "The object has no mark, so the picture's centre stands for it.",
    BACKGROUND: "The background has no mark, so the picture's border stands for it.",
}


@dataclass(frozen=True, kw_only=True)
class SegmentationResult(Decoded):
    """`mask` has a row of flags for each row of the picture as given, true on the object.

    `area` counts those, and `cost` is the cut's capacity. If time ran out, there is no mask and
    the cost is a lower bound.
    """

    area: int | None
    cost: int
    verified: bool
    mask: NDArray[np.bool_] | None = field(repr=False, compare=False)


def seeds(picture: Picture) -> tuple[NDArray[np.int8], tuple[str, ...]]:
    """Return 1 on the object's marks and −1 on the background's, and a warning for each guess."""
    marked = np.zeros((picture.m, picture.n), np.int8)
    for label, left, top, right, bottom in picture.marks:
        marked[top : bottom + 1, left : right + 1] = 1 if label == OBJECT else -1
    missing = [label for label, sign in ((OBJECT, 1), (BACKGROUND, -1)) if sign not in marked]
    y, x = (np.abs(2 * np.arange(side) + 1 - side) for side in marked.shape)
    if OBJECT in missing:
        centre = (y <= 1 + picture.m // 8)[:, None] & (x <= 1 + picture.n // 8)
        marked[centre & (marked == 0)] = 1
    if BACKGROUND in missing:
        marked[((y == y[0])[:, None] | (x == x[0])) & (marked == 0)] = -1
    return marked, tuple(_GUESSES[label] for label in missing)


def _pulls(pixels: NDArray[np.uint8], marked: NDArray[np.int8]) -> NDArray[np.int64]:
    """Return how much likelier each colour is among the object's marks, as a rounded logarithm."""
    from scipy.ndimage import gaussian_filter

    cells: Any = np.ravel_multi_index(
        tuple((pixels // (256 // _LEVELS)).reshape(-1, 3).T), [_LEVELS] * 3
    )

    def likelihood(sign: int) -> NDArray[np.float64]:
        counts = np.bincount(cells[marked == sign], minlength=_LEVELS**3)
        shares = counts.reshape([_LEVELS] * 3) / max(counts.sum(), 1)
        return np.log(gaussian_filter(shares, 1.0).ravel() + 1e-5)

    odds = 2 * (likelihood(1) - likelihood(-1))
    return odds.round().clip(-_STRONGEST_PULL, _STRONGEST_PULL).astype(np.int64)[cells]


def _encode(picture: Picture, smoothness: int) -> Graph:
    grid, warnings = seeds(picture)
    marked, count = grid.ravel(), grid.size
    every, colours = np.arange(count), picture.pixels.reshape(-1, 3).astype(np.float64)
    places = every.reshape(grid.shape)
    tails, heads = np.append(places[:, :-1], places[:-1]), np.append(places[:, 1:], places[1:])
    contrast = np.square(colours[tails] - colours[heads]).sum(axis=1)
    usual = 2 * contrast.sum() / max(len(contrast), 1) or 1
    bonds = np.ceil(smoothness * np.exp(-contrast / usual).round(6)).astype(np.int64)
    pulls = np.where(marked, marked, _pulls(picture.pixels, marked))
    pulled = every[pulls != 0]
    to_object, is_mark = pulls[pulled] > 0, marked[pulled] != 0
    y, x = np.divmod(every, picture.n)
    middle = (1 - picture.m) / 2
    names = (f"{column},{row}" for column, row in zip(x, y, strict=True))
    return Graph.from_arrays(
        count + 2,
        np.append(tails, np.where(to_object, count, pulled)),
        np.append(heads, np.where(to_object, pulled, count + 1)),
        Amounts(np.append(bonds, np.abs(pulls[pulled]) * ~is_mark)),
        infinite=np.append(np.zeros(len(tails), np.bool_), is_mark),
        undirected=np.arange(len(tails) + len(pulled)) < len(tails),
        names=(*names, OBJECT, BACKGROUND) if count <= _MOST_NAMED else None,
        source=count,
        sink=count + 1,
        positions=np.column_stack(([*x, -1.5, picture.n + 0.5], [*-y, middle, middle]))
        if count <= _MOST_NAMED
        else None,
        warnings=warnings,
    )


def on_object(picture: Picture, solved: FlowResult) -> NDArray[np.bool_] | None:
    """Return the object's pixels in the scaled picture, once there is a cut."""
    side = solved.details.on_source_side
    return None if side is None else side[:-2].reshape(picture.m, picture.n)


def _decode(picture: Picture, _: Graph, solved: FlowResult) -> dict[str, Any]:
    mask, (width, height) = on_object(picture, solved), picture.size
    if mask is not None:
        mask = mask[np.arange(height) * picture.m // height][
            :, np.arange(width) * picture.n // width
        ]
    area = None if mask is None else int(np.count_nonzero(mask))
    return {"area": area, "cost": int(solved.value), "verified": solved.verified, "mask": mask}


def heights(picture: Picture, solved: FlowResult) -> NDArray[np.float64]:
    """Return the heights that a global relabelling gives the pixels at the end.

    That is the residual distance to the sink, or else n plus that to the source. A pixel that
    reaches neither has no height, which is NaN.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    graph, flows = solved.details.graph, solved.details.flow_units
    assert flows is not None
    room = graph.capacities.units
    ahead, back = graph.infinite | (flows < room), flows > -room * graph.undirected
    heads = np.append(graph.heads[ahead], graph.tails[back])
    tails = np.append(graph.tails[ahead], graph.heads[back])
    reverse = csr_array((np.ones(len(heads)), (heads, tails)), (graph.n, graph.n))
    to_sink, to_source = dijkstra(reverse, indices=[graph.sink, graph.source], unweighted=True)
    found = np.where(np.isfinite(to_sink), to_sink, graph.n + to_source)[:-2]
    return np.where(np.isfinite(found), found, np.nan).reshape(picture.m, picture.n)


MODEL: Model[SegmentationResult] = Model.on(
    PROBLEM,
    without=["seed"],
    name="image",
    label="Image segmentation",
    answer_label="Cut capacity",
    function_name="segment_image",
    kinds=("picture",),
    settings=(SMOOTHNESS,),
    encode=_encode,
    decode=_decode,
    result=SegmentationResult,
)


def segment_image(
    image: Any,
    method: str = "auto",
    *,
    foreground: Iterable[Any] = (),
    background: Iterable[Any] = (),
    **options: Any,
) -> SegmentationResult:
    """Return which pixels belong to the object, given a few marks on it and off it.

    `image` is a path, a file's bytes, a Pillow image, an array or a picture's text. A mark is a
    pixel (x, y) or a box (x, y, x, y). Beside `smoothness`, the options are those of `max_flow`.

    >>> shades = [[0, 1, 9, 8], [1, 0, 8, 9]]
    >>> segment_image(shades, foreground=[(3, 0)], background=[(0, 1)]).mask.astype(int).tolist()
    [[0, 0, 1, 1], [0, 0, 1, 1]]
    """
    if isinstance(image, os.PathLike):
        image = bytes_at(Path(image))
    if not isinstance(image, Picture):
        image = parse_picture(image) if isinstance(image, str | bytes) else picture_of(image)
    picture = image.marked(OBJECT, foreground).marked(BACKGROUND, background)
    return finish(MODEL.start(picture, method, **options))
