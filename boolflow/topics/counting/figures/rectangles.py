"""The rectangles themselves, under each method's first draws."""

from collections.abc import Iterable, Sequence
from typing import Any

import plotly.graph_objects as go

from boolflow.drawing.data import DECORATION, data
from boolflow.drawing.style import GREY, faded, framed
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
    figure = framed(showlegend=False, margin_t=52)
    share = (1 + _GAP) / len(outcome.results)
    for place, (method, result) in enumerate(outcome.results.items()):
        suffix = str(place + 1) if place else ""
        x_axis, y_axis = f"x{suffix}", f"y{suffix}"
        left, bottom, right, top = _edges(rectangles.box)
        room = 0.02 * max(right - left, top - bottom)
        plain = {"showgrid": False, "zeroline": False, "constrain": "domain", "nticks": 5}
        figure.layout[f"xaxis{suffix}"] = plain | {
            "domain": [place * share, min(1, (place + 1) * share - _GAP)],
            "range": [left - room, right + room],
            "anchor": y_axis,
        }
        figure.layout[f"yaxis{suffix}"] = plain | {
            "range": [bottom - room, top + room],
            "anchor": x_axis,
            "showticklabels": place == 0,
        }
        _add_rectangles(figure, rectangles, x_axis, y_axis)
        if RECTANGLES.methods[method].trace is Steps.NAIVE:
            outline = {"color": RECTANGLES.look(method).colour, "width": 1.5, "dash": "dash"}
            _add_shape(figure, rectangles.box, x_axis, y_axis, line=outline)
        if RECTANGLES.methods[method].sampler:
            _add_draws(figure, outcome, result, x_axis, y_axis)
    return figure


def _edges(rectangle: Rectangle) -> tuple[float, float, float, float]:
    """Half a step beyond its points, so that its area is their number."""
    left, bottom, right, top = rectangle
    return left - 0.5, bottom - 0.5, right + 0.5, top + 0.5


def _add_shape(
    figure: go.Figure, rectangle: Rectangle, x_axis: str, y_axis: str, **look: object
) -> None:
    corners = dict(zip(("x0", "y0", "x1", "y1"), _edges(rectangle), strict=True))
    shape = {"type": "rect", "layer": "below", "xref": x_axis, "yref": y_axis, **corners, **look}
    figure.layout.shapes += (shape,)


def _outlines(members: Iterable[Rectangle]) -> dict[str, list[float | None]]:
    edges = list(map(_edges, members))
    return {
        "x": [x for left, _, right, _ in edges for x in (left, right, right, left, left, None)],
        "y": [y for _, low, _, high in edges for y in (low, low, high, high, low, None)],
    }


def _corners(members: Sequence[Rectangle]) -> dict[str, Any]:
    """Give each rectangle's least and greatest point as data, with its number as the value."""
    return data(
        x=[x for left, _, right, _ in members for x in (left, right)],
        y=[y for _, low, _, high in members for y in (low, high)],
        value=[1 + corner // 2 for corner in range(2 * len(members))],
    )


def _add_rectangles(figure: go.Figure, rectangles: Rectangles, x_axis: str, y_axis: str) -> None:
    shaded = rectangles.m <= _MOST_SHADED
    figure.add_scatter(
        name="Rectangles",
        mode="lines",
        line={"color": faded(GREY, 1 if shaded else 0.4), "width": 1},
        hoverinfo="skip",
        xaxis=x_axis,
        yaxis=y_axis,
        meta=_corners(rectangles.members) if x_axis == "x" else DECORATION,
        **_outlines(rectangles.members),
    )
    for number, rectangle in enumerate(rectangles.members if shaded else (), 1):
        label = {"text": str(number), "textposition": "top left", "font": {"color": GREY}}
        look = {"label": label} if rectangles.m <= _MOST_NUMBERED else {}
        fill = faded(GREY, min(0.14, 0.25 / rectangles.m**0.75))
        _add_shape(figure, rectangle, x_axis, y_axis, fillcolor=fill, line={"width": 0}, **look)


def _add_draws(
    figure: go.Figure, outcome: Counted, result: CountResult, x_axis: str, y_axis: str
) -> None:
    method, colour = result.method, RECTANGLES.look(result.method).colour
    sampler = RECTANGLES.sampler(outcome.instance, method, outcome.options)
    draws = first_draws(sampler, outcome.options["seed"], min(_DRAWS, result.samples))
    hits, misses = (
        [each for each in draws if each.score],
        [each for each in draws if not each.score],
    )
    total, count = sum(each.score for each in draws), len(draws)
    words, sizes = f"{count} draws: ● {len(hits)} hit, ✕ {len(misses)} miss", [6.0] * len(hits)
    if sampler.graded or sampler.tests_among:
        typical = sampler.tests_among or 1
        sizes = [min(12, 8 * (each.score / typical) ** 0.5) for each in hits]
        what = "make {} tests" if sampler.tests_among else "score {}"
        words = f"{count} draws {what.format(text.number(total))} (dot area)"
    for name, some, marker in (
        ("misses", misses, {"symbol": "x-thin", "size": 5, "line": {"color": GREY, "width": 1.2}}),
        ("hits", hits, {"color": colour, "size": sizes, "opacity": 0.9, "line": {"width": 0}}),
    ):
        figure.add_scatter(
            name=f"{RECTANGLES.label(method)}, {name}",
            x=[each.item[0] for each in some],
            y=[each.item[1] for each in some],
            mode="markers",
            marker=marker,
            hovertext=[_about(each, bool(sampler.tests_among)) for each in some],
            hoverinfo="text",
            xaxis=x_axis,
            yaxis=y_axis,
        )
    figure.add_annotation(
        text=f"<b>{RECTANGLES.label(method)}</b><br>{words}",
        font={"color": colour},
        showarrow=False,
        xref=f"{x_axis} domain",
        yref=f"{y_axis} domain",
        x=0.5,
        y=1,
        xanchor="center",
        yanchor="bottom",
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
