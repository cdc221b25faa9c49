"""The best answer and the proved bound closing in over time, beside the textbook methods."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import plotly.graph_objects as go

from boolflow.drawing.axes import log_axis
from boolflow.drawing.data import DECORATION, data
from boolflow.drawing.style import GREY, Look, faded, framed
from boolflow.words import text
from core.engines.history import History, Moment
from core.exact import Exact

DESCRIPTION = (
    "The best answer and the proved bound against time, closing in on the optimum from either "
    "side, with a mark for each textbook method's answer."
)

_SHORTEST_SECONDS = 1e-4
_PHASE_SYMBOLS = ("circle-open", "diamond-open", "square-open", "triangle-up-open", "hexagon-open")
# Labels that are nearer than this share of the plot's height are moved apart.
_LABEL_ROOM = 0.062


class Course(NamedTuple):
    """A run that improves its answer as it goes, and has worked for `seconds`."""

    label: str
    look: Look
    history: History
    seconds: float


class Mark(NamedTuple):
    """A method with one answer."""

    label: str
    look: Look
    cost: Exact
    seconds: float


class Scale(NamedTuple):
    """How a cost is shown. To maximise, let `place` fall as the cost rises. `words` is exact."""

    title: str
    place: Callable[[Exact], float]
    words: Callable[[Exact], str]


class _Label(NamedTuple):
    place: float
    words: str
    colour: str | None


def closing_figure(courses: Sequence[Course], marks: Sequence[Mark], scale: Scale) -> go.Figure:
    """Some course must have a history."""
    courses = _without_refuted_bounds([each for each in courses if each.history], marks)
    moments = [moment for course in courses for moment in course.history]
    timed: list[Moment | Course | Mark] = [*moments, *courses, *marks]
    times = [_time(each.seconds) for each in timed]
    first, last = math.log10(min(times)), math.log10(max(times))
    span = max(last - first, 0.5)
    end = 10 ** (last + 0.06 * span)
    figure = framed()
    for course in courses:
        _draw_course(figure, course, scale, end)
    _draw_phases(figure, courses, scale)
    for mark in marks:
        _draw_mark(figure, mark, scale, end)
    costs = [cost for each in moments for cost in (each.best, each.bound) if cost is not None]
    places = [scale.place(cost) for cost in (*costs, *(mark.cost for mark in marks))]
    room = 0.07 * (max(places) - min(places)) or 1.0
    heights = [min(places) - room, max(places) + room]
    _draw_labels(figure, _labels(courses, marks, scale), heights)
    if max(places) - min(places) < 6 and all(place % 1 == 0 for place in places):
        figure.update_yaxes(dtick=1)
    return figure.update_layout(
        showlegend=True,
        hovermode="closest",
        legend={"traceorder": "normal"},
        xaxis=log_axis("Seconds, log scale", last - 1.04 * span, math.log10(end)),
        yaxis={"title": scale.title, "range": heights, "zeroline": False, "tickformat": ",~r"},
    )


def _time(seconds: float) -> float:
    return max(seconds, _SHORTEST_SECONDS)


def _without_refuted_bounds(courses: Sequence[Course], marks: Sequence[Mark]) -> list[Course]:
    """Each run has guarded its bounds against its own answers, but not against the others'."""
    costs = [each.history[-1].best for each in courses] + [mark.cost for mark in marks]
    least = min((cost for cost in costs if cost is not None), default=math.inf)
    return [
        course._replace(history=tuple(each._replace(bound=0) for each in course.history))
        if course.history[-1].bound > least
        else course
        for course in courses
    ]


def _draw_course(figure: go.Figure, course: Course, scale: Scale, end: float) -> None:
    """The shaded band is where the optimum may still lie."""
    colour = course.look.colour

    def steps(moments: Sequence[Moment], costs: Sequence[Exact], **style: object) -> None:
        style.setdefault("meta", data(x=[each.seconds for each in moments]))
        figure.add_scatter(
            x=[*(_time(each.seconds) for each in moments), end],
            y=[scale.place(cost) for cost in (*costs, costs[-1])],
            mode="lines",
            hoverinfo="skip",
            line_shape="hv",
            **style,
        )

    history = course.history
    dotted = {"color": colour, "dash": "3px,3px", "width": 2}
    steps(history, [each.bound for each in history], line=dotted, name=f"{course.label}: bound")
    if solved := [each for each in history if each.best is not None]:
        bounds = [each.bound for each in solved]
        steps(solved, bounds, line={"width": 0}, showlegend=False, meta=DECORATION)
        steps(
            solved,
            [each.best for each in solved if each.best is not None],
            line={"color": colour, "width": 2.4},
            fill="tonexty",
            fillcolor=faded(colour, 0.12),
            name=f"{course.label}: answer",
        )


def _draw_phases(figure: go.Figure, courses: Sequence[Course], scale: Scale) -> None:
    """A symbol at each step, which tells the phase that took it."""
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
    for index, (phase, points) in enumerate(steps.items()):
        times, places, hovers = zip(*points, strict=True)
        symbol = _PHASE_SYMBOLS[index % len(_PHASE_SYMBOLS)]
        figure.add_scatter(
            x=list(map(_time, times)),
            meta=data(x=times),
            y=places,
            mode="markers",
            marker={"symbol": symbol, "color": GREY, "size": 8 if len(points) < 20 else 5},
            name=phase,
            hovertext=hovers,
            hoverinfo="text",
        )


def _draw_mark(figure: go.Figure, mark: Mark, scale: Scale, end: float) -> None:
    figure.add_scatter(
        x=[_time(mark.seconds), end],
        meta=data(x=[mark.seconds]),
        y=[scale.place(mark.cost)] * 2,
        mode="lines+markers",
        line={"color": faded(mark.look.colour, 0.5), "width": 1},
        marker={"symbol": mark.look.marker, "color": mark.look.colour, "size": [11, 0]},
        name=mark.label,
        hovertext=f"{mark.label}: {scale.words(mark.cost)} after {text.number(mark.seconds, 2)} s",
        hoverinfo="text",
        showlegend=False,
    )


def _labels(courses: Sequence[Course], marks: Sequence[Mark], scale: Scale) -> list[_Label]:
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


def _draw_labels(figure: go.Figure, labels: list[_Label], heights: list[float]) -> None:
    """In the right margin, each as near its line as the others allow."""
    labels = sorted(labels, key=lambda label: label.place)
    below = -math.inf
    for index, label in enumerate(labels):
        share = (label.place - heights[0]) / (heights[1] - heights[0])
        below = min(max(share, below + _LABEL_ROOM), 1 - _LABEL_ROOM * (len(labels) - index - 1))
        figure.add_annotation(
            x=1,
            y=below,
            xref="paper",
            yref="paper",
            text=label.words,
            font={"color": label.colour},
            xanchor="left",
            yanchor="middle",
            xshift=4,
            showarrow=False,
        )
    figure.update_layout(margin={"r": 20 + 7 * max(len(label.words) for label in labels)})
