"""The rectangles themselves, under each method's first draws."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from boolflow.drawing.data import DECORATION, data
from boolflow.drawing.sketch import (
    Part,
    Parts,
    axes,
    axis,
    box,
    caption,
    columns,
    dots,
    panel,
    paths,
    plot,
)
from boolflow.drawing.style import GREY, faded
from boolflow.state.outcome import Plot
from boolflow.topics.counting.figures.subject import RECTANGLES, Counted
from boolflow.words import text
from core.counting.frame import Draw, first_draws
from core.counting.method import Steps
from core.counting.result import CountResult
from core.rectangles import Rectangle, Rectangles

_DRAWS = 300
# Each is a shape of its own, so that overlaps are darker. More would slow the browser.
_MOST_SHADED = 60
_MOST_NUMBERED = 12
_GAP = 0.04


def draws_on_rectangles(outcome: Counted) -> go.Figure:
    rectangles: Rectangles = outcome.instance
    (left, right), (bottom, top) = whole = _edges(rectangles.box)
    room = 0.02 * max(right - left, top - bottom)
    plain = {"showgrid": False, "constrain": "domain", "nticks": 5}
    panels, spans = [], columns(len(outcome.results), _GAP)
    for place, (method, result) in enumerate(outcome.results.items()):
        x = axis(None, left - room, right + room, **plain)
        y = axis(None, bottom - room, top + room, showticklabels=place == 0, **plain)
        parts = [axes(x, y), *_rectangles(rectangles, is_exported=place == 0)]
        if RECTANGLES.methods[method].trace is Steps.NAIVE:
            outline = {"color": RECTANGLES.look(method).colour, "width": 1.5, "dash": "dash"}
            parts.append(box(*whole, GREY, 0, line=outline))
        if RECTANGLES.methods[method].sampler:
            parts += _draws(outcome, result)
        panels.append(panel(place + 1, spans[place], parts))
    return plot(panels, showlegend=False, margin={"t": 52})


def _edges(rectangle: Rectangle) -> tuple[tuple[float, float], tuple[float, float]]:
    """Return the x and y ranges, widened by half a step so that the area counts the points."""
    left, bottom, right, top = rectangle
    return (left - 0.5, right + 0.5), (bottom - 0.5, top + 0.5)


def _rectangles(rectangles: Rectangles, is_exported: bool) -> Parts:
    edges, shaded = list(map(_edges, rectangles.members)), rectangles.m <= _MOST_SHADED
    outlines = (((a, c), (b, c), (b, d), (a, d), (a, c)) for (a, b), (c, d) in edges)
    meta = _corners(rectangles.members) if is_exported else DECORATION
    colour = faded(GREY, 1 if shaded else 0.4)
    yield paths(outlines, colour, "Rectangles", width=1, hoverinfo="skip", meta=meta)
    for number, (x, y) in enumerate(edges if shaded else (), 1):
        label = {"text": str(number), "textposition": "top left", "font": {"color": GREY}}
        opacity = min(0.14, 0.25 / rectangles.m**0.75)
        yield box(x, y, GREY, opacity, label=label if rectangles.m <= _MOST_NUMBERED else None)


def _draws(outcome: Counted, result: CountResult) -> Parts:
    label, colour = RECTANGLES.label(result.method), RECTANGLES.look(result.method).colour
    sampler = RECTANGLES.sampler(outcome.instance, result.method, outcome.options)
    draws = first_draws(sampler, outcome.options["seed"], min(_DRAWS, result.samples))
    hits = [each for each in draws if each.score]
    misses = [each for each in draws if not each.score]
    total, count = sum(each.score for each in draws), len(draws)
    words, sizes = f"{count} draws: ● {len(hits)} hit, ✕ {len(misses)} miss", [6.0] * len(hits)
    if sampler.graded or sampler.tests_among:
        typical = sampler.tests_among or 1
        sizes = [min(12, 8 * (each.score / typical) ** 0.5) for each in hits]
        what = "make {} tests" if sampler.tests_among else "score {}"
        words = f"{count} draws {what.format(text.number(total))} (dot area)"

    def points(some: Sequence[Draw], name: str, **style: Any) -> Part:
        x, y = [each.item[0] for each in some], [each.item[1] for each in some]
        hover = [_about(each, bool(sampler.tests_among)) for each in some]
        return dots(x, y, name=f"{label}, {name}", hovertext=hover, **style)

    yield points(misses, "misses", colour=GREY, symbol="x-thin", size=5, stroke=1.2)
    yield points(hits, "hits", colour=colour, size=sizes, marker={"opacity": 0.9})
    yield caption(0.5, 1, f"<b>{label}</b><br>{words}", colour, xanchor="center", yanchor="bottom")


def _corners(members: Sequence[Rectangle]) -> dict[str, Any]:
    """Give each rectangle's least and greatest point as data, with its number as the value."""
    return data(
        x=[x for left, _, right, _ in members for x in (left, right)],
        y=[y for _, low, _, high in members for y in (low, high)],
        value=[1 + corner // 2 for corner in range(2 * len(members))],
    )


def _about(draw: Draw, counts_tests: bool) -> str:
    origin = "the box" if draw.picked is None else f"rectangle {draw.picked + 1}"
    score = text.number(draw.score)
    return f"{draw.item} from {origin}: {'tests' if counts_tests else 'score'} {score}"


DRAWS = Plot(
    "Rectangles and draws",
    "For each method, the rectangles with its first draws on them: dots for hits and crosses for "
    "misses.",
    draws_on_rectangles,
)
