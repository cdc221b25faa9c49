"""The best answer and the proved bound closing in over time, beside the textbook methods."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import cycle, starmap
from typing import Any, NamedTuple

import plotly.graph_objects as go

from boolflow.drawing.axes import log_axis
from boolflow.drawing.data import DECORATION, data
from boolflow.drawing.sketch import Part, Parts, axis, caption, dots, layout, line, plot
from boolflow.drawing.style import GREY, Look, faded, look
from boolflow.words import text
from core.engines.history import History, Moment
from core.exact import Exact
from core.problem import Method

DESCRIPTION = (
    "The best answer and the proved bound against time, closing in on the optimum from either "
    "side, with a mark for each textbook method's answer."
)

_SHORTEST_SECONDS = 1e-4
_PHASE_SYMBOLS = ("circle-open", "diamond-open", "square-open", "triangle-up-open", "hexagon-open")
# Labels that are nearer than this share of the plot's height are moved apart.
_LABEL_ROOM = 0.062


class _Run(NamedTuple):
    """A search has a `history`, and any other method has one answer, of some `cost`."""

    label: str
    look: Look
    seconds: float
    history: History
    cost: Exact = 0


class Scale(NamedTuple):
    """A scale gives a cost's height and its exact words. To maximise, let the height fall."""

    title: str
    place: Callable[[Exact], float]
    words: Callable[[Exact], str]


class _Label(NamedTuple):
    place: float
    words: str
    colour: str | None


def closing_figure(
    methods: Mapping[str, Method[Any]],
    searches: Iterable[Any],
    answers: Iterable[tuple[Any, Exact]],
    scale: Scale,
) -> go.Figure:
    """Draw results with a history, at least one, and the other results with their costs."""

    def run(result: Any, cost: Exact = 0) -> _Run:
        label, own = methods[result.method].label, look(methods, result.method)
        return _Run(label, own, result.seconds, result.details.history, cost)

    marks = list(starmap(run, answers))
    courses = _without_refuted_bounds(list(map(run, searches)), marks)
    moments = [moment for course in courses for moment in course.history]
    timed: list[Moment | _Run] = [*moments, *courses, *marks]
    times = [_time(each.seconds) for each in timed]
    first, last = math.log10(min(times)), math.log10(max(times))
    span = max(last - first, 0.5)
    end = 10 ** (last + 0.06 * span)
    costs = [cost for each in moments for cost in (each.best, each.bound) if cost is not None]
    places = [scale.place(cost) for cost in (*costs, *(mark.cost for mark in marks))]
    room = 0.07 * (max(places) - min(places)) or 1.0
    low, high = min(places) - room, max(places) + room
    parts = [
        [_course(course, scale, end) for course in courses],
        _phases(courses, scale),
        [_mark(mark, scale, end) for mark in marks],
        _in_margin(_labels(courses, marks, scale), low, high),
    ]
    are_few = max(places) - min(places) < 6 and all(place % 1 == 0 for place in places)
    x = log_axis("Seconds, log scale", last - 1.04 * span, math.log10(end))
    y = axis(scale.title, low, high, tickformat=",~r", dtick=1 if are_few else None)
    return plot(parts, x, y, hovermode="closest", legend={"traceorder": "normal"})


def _course(course: _Run, scale: Scale, end: float) -> Parts:
    """Draw a search's bound and answer, and shade where the optimum may still lie."""
    colour, history = course.look.colour, course.history

    def steps(moments: Sequence[Moment], costs: Sequence[Exact], **style: Any) -> Part:
        style.setdefault("meta", data(x=[each.seconds for each in moments]))
        x = [*(_time(each.seconds) for each in moments), end]
        y = map(scale.place, (*costs, costs[-1]))
        return line(x, y, colour, shape="hv", hoverinfo="skip", **style)

    bounds = [each.bound for each in history]
    yield steps(history, bounds, dash="3px,3px", width=2, name=f"{course.label}: bound")
    if solved := [each for each in history if each.best is not None]:
        yield steps(solved, [each.bound for each in solved], width=0, meta=DECORATION)
        bests = [each.best for each in solved if each.best is not None]
        shaded = {"fill": "tonexty", "fillcolor": faded(colour, 0.12)}
        yield steps(solved, bests, width=2.4, name=f"{course.label}: answer", **shaded)


def _phases(courses: Sequence[_Run], scale: Scale) -> Parts:
    """Mark each improvement with a symbol for the phase of the search that made it."""
    steps: dict[str, list[tuple[float, float, str]]] = {}
    for course in courses:
        for before, now in zip((None, *course.history), course.history, strict=False):
            for name, cost, earlier in (
                ("answer", now.best, before and before.best),
                ("bound", now.bound, before and before.bound),
            ):
                if cost is not None and cost != earlier and (before or name == "answer" or cost):
                    when = f"after {text.number(now.seconds, 2)} s"
                    words = f"{course.label}, {now.phase}: {name} {scale.words(cost)} {when}"
                    point = (now.seconds, scale.place(cost), words)
                    steps.setdefault(now.phase, []).append(point)
    for (phase, points), symbol in zip(steps.items(), cycle(_PHASE_SYMBOLS)):
        times, places, hovers = zip(*points, strict=True)
        style: Part = {"symbol": symbol, "size": 8 if len(points) < 20 else 5, "stroke": 1}
        yield dots(
            map(_time, times), places, GREY, phase, meta=data(x=times), hovertext=hovers, **style
        )


def _mark(mark: _Run, scale: Scale, end: float) -> Part:
    x, y = [_time(mark.seconds), end], [scale.place(mark.cost)] * 2
    marker = {"symbol": mark.look.marker, "color": mark.look.colour, "size": [11, 0]}
    hover = f"{mark.label}: {scale.words(mark.cost)} after {text.number(mark.seconds, 2)} s"
    part = line(
        x, y, faded(mark.look.colour, 0.5), mark.label, width=1, marker=marker, hovertext=hover
    )
    return part | {"meta": data(x=[mark.seconds]), "showlegend": False}


def _in_margin(labels: list[_Label], low: float, high: float) -> Parts:
    """Write the labels in the right margin, each as near its line as the others allow."""
    below = -math.inf
    for index, label in enumerate(sorted(labels, key=lambda label: label.place)):
        share = (label.place - low) / (high - low)
        below = min(max(share, below + _LABEL_ROOM), 1 - _LABEL_ROOM * (len(labels) - index - 1))
        yield caption(
            1, below, label.words, label.colour, xanchor="left", yanchor="middle", xshift=4
        )
    yield layout(margin={"r": 20 + 7 * max(len(label.words) for label in labels)})


def _time(seconds: float) -> float:
    return max(seconds, _SHORTEST_SECONDS)


def _without_refuted_bounds(courses: Sequence[_Run], marks: Sequence[_Run]) -> list[_Run]:
    """Drop a run's bounds if another run's answer beats them. Runs check only their own."""
    costs = [each.history[-1].best for each in courses] + [mark.cost for mark in marks]
    least = min((cost for cost in costs if cost is not None), default=math.inf)
    return [
        course._replace(history=tuple(each._replace(bound=0) for each in course.history))
        if course.history[-1].bound > least
        else course
        for course in courses
    ]


def _labels(courses: Sequence[_Run], marks: Sequence[_Run], scale: Scale) -> list[_Label]:
    ends = [course.history[-1] for course in courses]
    best = min((each.best for each in ends if each.best is not None), default=None)
    bound = max(each.bound for each in ends)
    named = [("optimum", bound)] if best == bound else [("best", best), ("bound", bound)]
    wanted = [(name, cost, None) for name, cost in named if cost is not None]
    coloured = [(mark.label, mark.cost, mark.look.colour) for mark in marks]
    return [
        _Label(scale.place(cost), f"{name} {scale.words(cost)}", colour)
        for name, cost, colour in (*wanted, *coloured)
    ]
