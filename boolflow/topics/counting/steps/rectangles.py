"""Stepping through a sampler of rectangles: its real draws, landing on the picture."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from boolflow.player.narrator import too_large
from boolflow.player.questions import Number, Question, yes_or_no
from boolflow.player.trace import Check, Panel, Trace, soft
from boolflow.topics.counting.figures.subject import RECTANGLES
from boolflow.topics.counting.steps.draws import HEIGHT, SCENE_WIDTH, DrawsNarrator, Sampling
from boolflow.topics.counting.steps.questions import hit_or_miss
from boolflow.words import text
from core.counting.frame import Draw, first_draws
from core.counting.method import Steps
from core.rectangles import Point, Rectangle, Rectangles

_MOST_DOTS, _MOST_LISTED, _MARGIN = 600, 6, 10
_PAIRS = (
    "|U| ← sum of the rectangles' sizes |Hᵢ|",
    "pick rectangle i with probability |Hᵢ|/|U|, then any of its points",
)
_CODE: dict[object, tuple[str, ...]] = {
    Steps.NAIVE: ("U ← the bounding box", "pick any point of U", "score 1 if a rectangle holds it"),
    Steps.KARP_LUBY: (*_PAIRS, "score 1 if no earlier rectangle holds it"),
    Steps.COVERAGE: (*_PAIRS, "score 1/(number of rectangles that hold it)"),
    Steps.KLM: (*_PAIRS, "test random rectangles until one holds it"),
}


def rectangles_trace(union: Rectangles, method: str, options: Mapping[str, Any]) -> Trace | str:
    if reason := too_large(rectangles=(union.m, 50)):
        return reason
    return _RectanglesNarrator(union, Sampling(RECTANGLES, union, method, options)).narrate()


class _RectanglesNarrator(DrawsNarrator):
    def __init__(self, union: Rectangles, sampling: Sampling) -> None:
        steps = sampling.steps
        assert isinstance(steps, Steps)
        invariant = "Each draw scores what the picture says"
        if steps is Steps.KLM:
            invariant = "A draw's tests end at the first rectangle that holds it"
        super().__init__(sampling, "Rectangles and draws", _CODE[steps], [invariant])
        self.steps, self.size = steps, text.number(self.sampler.size)
        self.draws = first_draws(self.sampler, sampling.seed, len(self.scores))
        self.picture = _Picture(self.panel, union, sampling.colour, steps)

    def opening(self) -> str:
        if self.steps is Steps.NAIVE:
            return f"The universe is the {self.size} points of the bounding box."
        return (
            f"The universe is the {self.size} pairs of a rectangle and a point in it: an overlap "
            "is there once for each of its rectangles."
        )

    def show_draw(self, draw: int) -> tuple[str, list[Check]]:
        drawn, picture = self.draws[draw], self.picture
        origin = "" if drawn.picked is None else f"rectangle {drawn.picked + 1} and "
        picks = f"Draw {draw + 1} picks {origin}the point {drawn.item}."
        picture.point_at(drawn)
        score, verdict = _judge(self.steps, drawn, picture.holders(drawn.item))
        kind, question = self._question(picks, drawn, bool(score), f"{verdict}.")
        self.trace.ask(kind, "score", question)
        picture.point_at(drawn)
        picture.show_tests(drawn)
        return f"{picks} {verdict}.", self.show_batch(draw, draw + 1)

    def show_batch(self, first: int, end: int) -> list[Check]:
        agrees = True
        for number, drawn in enumerate(self.draws[first:end], first):
            self.picture.add_dot(number, drawn)
            score, _ = _judge(self.steps, drawn, self.picture.holders(drawn.item))
            agrees &= bool(score == self.scores[number])
        return [agrees]

    def _question(self, picks: str, draw: Draw, is_hit: bool, reason: str) -> tuple[str, Question]:
        """Return a question and its kind. It gives corners, since a point may lie on an edge."""
        members, holders = self.picture.members, self.picture.holders(draw.item)
        listed = draw.tested[:1] or (range(len(members)) if len(members) <= 8 else holders)
        given = [f"Rectangle {index + 1}: {_corners(members[index])}" for index in listed]
        if self.steps is Steps.KLM:
            first = draw.tested[0]
            ends = first in holders
            reason = f"Rectangle {first + 1} {'holds' if ends else 'does not hold'} {draw.item}."
            prompt = f"{picks} It tests rectangle {first + 1}. Does that end the draw?"
            return "ends" if ends else "goes on", yes_or_no(prompt, ends, reason, given=given)
        if self.steps is Steps.COVERAGE:
            share, prompt = Fraction(1, len(holders)), f"{picks} What does it score?"
            return str(share), Number(prompt, share, reason, given, rounded=text.number(share, 2))
        return "hit" if is_hit else "miss", hit_or_miss(picks, is_hit, reason, given)


def _judge(steps: Steps, draw: Draw, holders: list[int]) -> tuple[float, str]:
    """Return what a draw should score, and why."""
    if not holders:
        return 0, "No rectangle holds it: a miss"
    if steps is Steps.NAIVE:
        return 1, f"Rectangle {holders[0] + 1} holds it: a hit"
    if steps is Steps.KLM:
        tests = next((at for at, one in enumerate(draw.tested, 1) if one in holders), 0)
        failed = [str(one + 1) for one in draw.tested[:-1]]
        verdict = f"The first test finds it in rectangle {draw.tested[-1] + 1}"
        if failed:
            where = ", ".join(failed[:_MOST_LISTED] + ["…"] * (len(failed) > _MOST_LISTED))
            verdict = f"It is not in {where}; test {tests} finds it in {draw.tested[-1] + 1}"
        return tests, verdict
    if steps is Steps.COVERAGE:
        share = f"1/{len(holders)}" if len(holders) > 1 else "1"
        where = text.counted(len(holders), "rectangle")
        return 1 / len(holders), f"It lies in {where}, so it scores {share}"
    if holders[0] == draw.picked:
        return 1, "No earlier rectangle holds it: a hit"
    return 0, f"Rectangle {holders[0] + 1} holds it too and comes first: a miss"


def _corners(rectangle: Rectangle) -> str:
    return "({}, {}) to ({}, {})".format(*rectangle)


class _Picture:
    def __init__(self, panel: Panel, union: Rectangles, colour: str, steps: Steps) -> None:
        self.members, self.box, self.colour = union.members, union.box, colour
        self.is_graded = steps is Steps.COVERAGE
        if steps is Steps.NAIVE:
            panel.rect(*self._placed(self.box), fill="none", stroke=colour, dash="dashed")
        places = [self._placed(each) for each in self.members]
        for place in places:
            panel.rect(*place, fill="grey", opacity=min(0.16, 0.35 / union.m**0.75))
        self.outlines = [
            panel.rect(*place, fill="none", stroke="muted", thickness=1) for place in places
        ]
        self.dots = panel.group()
        self.labels = []
        for index, (x, y, _, _) in enumerate(places):
            label = panel.rect(min(x, SCENE_WIDTH - 20), min(y, HEIGHT - 17), 19, 16, r=3, size=11)
            label.set(text=str(index + 1), tip=_corners(self.members[index]))
            label.set(fill="paper", stroke="muted", thickness=1)
            self.labels.append(label)
        self.ring = panel.circle(0, 0, 8, fill="none", stroke="ink", thickness=2.5, visible=False)
        dot = {Steps.COVERAGE: "area: its score", Steps.KLM: "a draw"}.get(steps, "hit")
        panel.legend("circle", dot, fill=colour, stroke="none")
        if dot == "hit":
            panel.legend("circle", "miss", fill="none", stroke="vermilion")
        if steps is not Steps.NAIVE:
            panel.legend("rect", "picked", fill=soft(colour), stroke=colour)
        if steps is Steps.KLM:
            panel.legend("line", "tested in vain", stroke="vermilion", dash="dashed", thickness=2)
            panel.legend("line", "ends the draw", stroke="ink", thickness=3)

    def _at(self, x: float, y: float) -> tuple[float, float]:
        left, bottom, right, top = self.box
        across, down = (x - left + 0.5) / (right - left + 1), (top + 0.5 - y) / (top - bottom + 1)
        width, height = SCENE_WIDTH - 2 * _MARGIN, HEIGHT - 2 * _MARGIN
        return _MARGIN + across * width, _MARGIN + down * height

    def _placed(self, rectangle: Rectangle) -> tuple[float, float, float, float]:
        x, y = self._at(rectangle.left - 0.5, rectangle.top + 0.5)
        far_x, far_y = self._at(rectangle.right + 0.5, rectangle.bottom - 0.5)
        return x, y, max(far_x - x, 1), max(far_y - y, 1)

    def holders(self, point: Point) -> list[int]:
        return [
            index
            for index, (left, bottom, right, top) in enumerate(self.members)
            if point[0] in range(left, right + 1) and point[1] in range(bottom, top + 1)
        ]

    def add_dot(self, number: int, draw: Draw) -> None:
        """Draw a dot for each of the first draws only, since more would bury the picture."""
        if number < _MOST_DOTS:
            look: dict[str, Any] = {"fill": self.colour, "stroke": "none"}
            if not draw.score:
                look = {"fill": "none", "stroke": "vermilion"}
            radius = 4 * draw.score**0.5 if self.is_graded else 2.6
            self.dots.circle(*self._at(*draw.item), radius, thickness=1, **look)

    def show_tests(self, draw: Draw) -> None:
        for index in draw.tested[:-1]:
            self.outlines[index].flash(stroke="vermilion", dash="dashed", thickness=2)
        for index in draw.tested[-1:]:
            self.outlines[index].flash(stroke="ink", thickness=3)

    def point_at(self, draw: Draw) -> None:
        x, y = self._at(*draw.item)
        self.ring.set(x=x, y=y)
        self.ring.flash(visible=True)
        if draw.picked is not None:
            self.outlines[draw.picked].flash(stroke=self.colour, thickness=3.5)
            self.labels[draw.picked].flash(fill=soft(self.colour), stroke=self.colour, bold=True)
