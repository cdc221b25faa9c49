"""A picture with its marks, the pull of its colours, its object, and its heights as a landscape."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from plotly.graph_objects import Figure

from boolflow.drawing.data import DECORATION
from boolflow.drawing.sketch import (
    Part,
    Parts,
    axes,
    box,
    caption,
    columns,
    dots,
    hidden,
    line,
    panel,
    plot,
)
from boolflow.drawing.style import BLUE, GREY, ORANGE
from boolflow.state.outcome import Outcome, Plot
from core.graph import Graph
from core.models.images import SegmentationResult, heights, on_object
from core.models.picture import OBJECT, Picture, png_base64

Segmented = Outcome[Picture, SegmentationResult]

_OUTLINE = "#ffe14d"
_MOST_OUTLINED = 20_000
# The landscape is painted about this wide. Its rows are foreshortened, and recede to the right.
_CANVAS, _SQUASH, _SHEAR, _RELIEF = 560, 0.5, 0.45, 0.3


def best(outcome: Segmented) -> SegmentationResult:
    return max(outcome.results.values(), key=lambda result: (result.verified, result.cost))


def _rgb(colour: str) -> NDArray[Any]:
    return np.array(list(bytes.fromhex(colour[1:])), np.float64)


def _image(pixels: NDArray[Any], number: int = 1) -> list[Part]:
    """Return the pixels on square axes, for the panel with this number."""
    height, width = pixels.shape[:2]
    source = f"data:image/png;base64,{png_base64(pixels.astype(np.uint8))}"
    square = {"scaleanchor": f"x{number if number > 1 else ''}", "constrain": "domain"}
    return [
        {"type": "image", "source": source, "hoverinfo": "skip", "meta": DECORATION},
        axes(hidden(-0.5, width - 0.5, constrain="domain"), hidden(height - 0.5, -0.5, **square)),
    ]


def marked_picture(picture: Picture) -> Parts:
    yield _image(picture.pixels)
    for label, left, top, right, bottom in picture.marks:
        colour, border = ORANGE if label == OBJECT else BLUE, {"color": "#ffffff", "width": 1.5}
        corners = (left - 0.5, right + 0.5), (top - 0.5, bottom + 0.5)
        yield box(*corners, colour, 0.75, layer="above", line=border)


def _pulls(picture: Picture, network: Graph) -> NDArray[np.float64]:
    """Colour each pixel by its arc from the source or to the sink."""
    strength = np.where(network.infinite, 1, network.capacities.units / 9)[:, None]
    shades = np.full((network.n, 3), 225.0)
    for ends, others, end, colour in (
        (network.tails, network.heads, network.source, ORANGE),
        (network.heads, network.tails, network.sink, BLUE),
    ):
        shades[others[ends == end]] += strength[ends == end] * (_rgb(colour) - 225)
    return shades[:-2].reshape(picture.pixels.shape)


def outlined(result: SegmentationResult, number: int = 1) -> Parts:
    picture, _, solved = result.details
    inside = on_object(picture, solved)
    if inside is None:
        return _image(picture.pixels, number)
    dimmed = np.where(inside[..., None], picture.pixels, 0.35 * picture.pixels + 25)
    beside, above = np.nonzero(np.diff(inside, axis=1)), np.nonzero(np.diff(inside, axis=0))
    x = np.append(beside[1][:, None] + (0.5, 0.5, np.nan), above[1][:, None] + (-0.5, 0.5, np.nan))
    y = np.append(beside[0][:, None] + (-0.5, 0.5, np.nan), above[0][:, None] + (0.5, 0.5, np.nan))
    points = np.array([x, y], np.float32)[:, : 3 * _MOST_OUTLINED * (len(x) <= 3 * _MOST_OUTLINED)]
    area = dots([0], [0], GREY, opacity=0, hovertext=[f"The object has {result.area:,} pixels"])
    return [_image(dimmed, number), line(points[0], points[1], _OUTLINE, width=2.5), area]


def _cut_figure(outcome: Segmented) -> Figure:
    result, spans = best(outcome), columns(3, 0.02)
    picture, network, _ = result.details
    pulls = _image(_pulls(picture, network), 2)
    return plot(
        [
            panel(1, spans[0], marked_picture(picture), "<b>The marks</b>"),
            panel(2, spans[1], pulls, "<b>Arcs from the source (orange), to the sink (blue)</b>"),
            panel(3, spans[2], outlined(result, 3), "<b>The minimum cut</b>"),
        ]
    )


def _landscape(outcome: Segmented) -> Figure:
    """Paint each row of pixels as pillars, from the back, in the picture's own colours."""
    picture, network, solved = best(outcome).details
    levels = heights(picture, solved)
    is_high, steps = levels >= network.n, np.nan_to_num(levels % network.n)
    # The object lies n above the rest, a cliff that is drawn far too low.
    relief = np.where(is_high, 0.6, 0) + 0.4 * steps / max(steps.max(), 8)
    zoom = max(1, _CANVAS // max(picture.n, picture.m))
    relief, colours = (each.repeat(zoom, 0).repeat(zoom, 1) for each in (relief, picture.pixels))
    rows, width = relief.shape
    tallest = int(_RELIEF * max(rows, width)) + 1
    canvas = np.zeros((tallest + int(rows * _SQUASH) + 1, width + int(rows * _SHEAR) + 1, 4), "u1")
    down = np.arange(tallest + 1)[:, None]
    for row in range(rows):
        top, left = int(row * _SQUASH), int((rows - 1 - row) * _SHEAR)
        window = canvas[top : top + tallest + 1, left : left + width]
        summit = tallest - 1 - (relief[row] * (tallest - 1)).astype(int)
        pillar = np.column_stack((colours[row], np.full(width, 255)))
        np.copyto(
            window, (pillar * (0.55, 0.55, 0.55, 1)).astype("u1"), where=(down > summit)[..., None]
        )
        window[summit, np.arange(width)] = pillar
    canvas = canvas[np.argmax(canvas[..., 3].any(axis=1)) :]
    ranges = [
        f"{name}: heights {int(part.min()):,} to {int(part.max()):,}"
        for name, part in (("Object", levels[is_high]), ("Background", levels[levels < network.n]))
        if len(part)
    ]
    words = f"{' · '.join(ranges)} · n = {network.n:,}. The cliff between them is not to scale."
    return plot(
        [
            _image(canvas),
            dots([0], [0], GREY, opacity=0, hovertext=[words]),
            caption(0.5, 1, words, yanchor="bottom", size=13),
        ]
    )


PLOTS = (
    Plot(
        "Object",
        "The picture with its marks, each pixel's arc to a terminal, and the object outlined.",
        _cut_figure,
    ),
    Plot(
        "Landscape",
        "The picture with each pixel raised to its final height: the object stands on a plateau.",
        _landscape,
        lambda outcome: best(outcome).mask is not None,
    ),
)
