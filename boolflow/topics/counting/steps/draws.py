"""The part that all sampling traces share: draws singly, then in batches, beside the estimate."""

import math
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from boolflow.drawing.axes import power_text
from boolflow.player.chart import Chart
from boolflow.player.narrator import Narrator
from boolflow.player.trace import Check, Panel, Trace, soft
from boolflow.state.outcome import Outcome
from boolflow.topics.counting.figures.subject import Subject
from boolflow.words import text
from core.counting.method import Steps
from core.counting.ratios import ratio
from core.counting.result import CountResult, answer
from core.counting.sampling import first_scores
from core.counting.theory import klm_tests
from core.exact import Exact
from core.run import finish

SCENE_WIDTH, HEIGHT = 430, 400
DRAWS = "Draws"
NO_DRAWS_YET = "Press play: each draw will appear here as a row."

_MOST_DRAWS, _SINGLY, _BATCH = 20_000, 30, 100
_WIDTH = 250
_LEFT, _RIGHT, _TOP, _BOTTOM = 14, 236, 110, 350


class Sampling:
    """The run that a trace replays: the page's first seed, cut off if it is very long.

    Karp–Luby–Madras tests each draw against `sets` sets, and makes `budget` tests in all. For the
    other methods `sets` is 0.
    """

    def __init__(
        self,
        subject: Subject,
        instance: Any,
        method: str,
        options: Mapping[str, Any],
        most: int = _MOST_DRAWS,
    ) -> None:
        changed = {**options, "seeds": 1, "max_samples": min(options["max_samples"] or most, most)}
        if "assignments" in changed:
            changed["assignments"] = 0
        self.result = result = finish(subject.problem.start(instance, method, **changed))
        truth = subject.truth(Outcome(instance, {method: result}, options))
        self.truth, self.colour = truth.value if truth else None, subject.look(method).colour
        record = subject.methods[method]
        self.label, self.steps = record.label, record.trace
        self.seed, self.epsilon = options["seed"], options["epsilon"]
        self.make_sampler = partial(record.sampler_for, instance, options)
        self.was_cut = result.samples == most and not result.guaranteed
        self.sets = int(result.details.expansion) if record.own_budget and result.samples else 0
        budget = klm_tests(self.sets, self.epsilon, options["delta"])
        self.budget = budget if result.rule == "budget" else math.inf


class _Gauge:
    """The estimate against the draws on a log axis, with the true value halfway up."""

    def __init__(self, trace: Trace, sampling: Sampling) -> None:
        self.universe, truth = sampling.result.details.universe, sampling.truth
        self.centre = truth or answer(sampling.result) or self.universe
        decades = math.log10(max(sampling.result.samples, 10))
        panel = trace.panel("Estimate", _WIDTH, HEIGHT)
        self.chart = chart = Chart(panel, _LEFT, _TOP, _RIGHT, _BOTTOM, (0, decades), (0, 2))
        middle = _WIDTH / 2
        self.value = panel.text(middle, 26, "no draws yet", size=22, bold=True, name="estimate")
        self.sum = panel.text(middle, 54, "", size=12)
        self.sets, self.budget = sampling.sets, sampling.budget
        how = "universe × tests ÷ (m × draws)" if self.sets else "universe × score ÷ draws"
        self.how = panel.text(middle, 72, how, size=11, colour="muted")
        if self.budget < math.inf:
            panel.rect(_LEFT, 84, _RIGHT - _LEFT, 16, r=3)
            self.spent = panel.rect(_LEFT, 84, 0, 16, r=3, fill=soft(sampling.colour))
            self.left = panel.text(middle, 92, f"a budget of {self.budget:,} tests", size=11)
        if truth:
            high = min(1 + sampling.epsilon, 2)
            chart.band(1 - sampling.epsilon, high)
            chart.level(1, dash="dashed")
            y, words = max(chart.y(high) - 10, _TOP), f"true value {text.number(truth)}"
            panel.text(_RIGHT, y, words, size=11, anchor="end")
        ticks = {float(power): power_text(power) for power in range(int(decades) + 1)}
        last = chart.draw_x_axis("Draws, log scale", ticks)[-1]
        last.set(anchor="end" if last.get("x") > _RIGHT - 8 else "middle")
        self.line = panel.polyline(stroke=sampling.colour, thickness=2)
        self.dot = panel.circle(_LEFT, _BOTTOM, 4, fill=sampling.colour, stroke="none")
        self.dot.set(visible=False)

    def show(self, draws: int, total: float) -> str:
        if total > self.budget:
            # The draw that overruns the budget is not a finished one.
            draws, total = max(1, draws - 1), self.budget
        if self.budget < math.inf:
            self.spent.set(width=(_RIGHT - _LEFT) * total / self.budget)
            self.left.set(text=f"{total:,.0f} of {self.budget:,} tests spent")
        divisor = f"({self.sets} × {draws:,})" if self.sets else f"{draws:,}"
        self.sum.set(text=f"{text.number(self.universe)} × {text.number(total)} ÷ {divisor}")
        return self._point_at(draws, self.universe * Fraction(total) / (draws * (self.sets or 1)))

    def _point_at(self, draws: int, estimate: Exact) -> str:
        x, y = self.chart.x(math.log10(draws)), self.chart.y(min(ratio(estimate, self.centre), 2))
        self.line.add(x, y)
        self.dot.set(x=x, y=y, visible=True)
        self.value.set(text=(words := text.number(estimate)))
        return words

    def settle(self, result: CountResult) -> None:
        """Show the answer, which under some rules differs from the running mean."""
        value, mean = answer(result) or 0, float(result.details.course.means[-1])
        self._point_at(result.samples, value)
        universe = text.number(self.universe)
        if not math.isclose(ratio(value, self.universe), mean, rel_tol=1e-12):
            self.sum.set(text=f"not {text.number(self.universe * Fraction(mean))}")
            self.how.set(text="kept within what the terms' sizes allow")
        elif result.rule == "stopping" and result.guaranteed:
            self.sum.set(
                text=f"{universe} × {text.number(mean * result.samples)} ÷ {result.samples:,}"
            )
            self.how.set(text="universe × the target score ÷ draws")


def _pseudocode(sampling: Sampling, universe: str, draw: str, score: str) -> dict[str, str]:
    result, mean = sampling.result, "total score ÷ draws"
    if sampling.sets:
        mean = "tests ÷ (m × finished draws)"
    elif result.rule == "stopping" and result.guaranteed:
        mean = "the target score ÷ draws"
    until = (
        "8(1+ε)m/ε² · ln(2/δ) tests are spent"
        if result.rule == "budget"
        else "there are enough draws"
    )
    clamp = ", kept from max|Hᵢ| to min(Σ|Hᵢ|, 2ⁿ)" * (sampling.steps is Steps.SMALLER_UNIVERSE)
    return {
        "start": universe,
        "loop": f"repeat until {until}:",
        "draw": f"  {draw}",
        "score": f"  {score}",
        "answer": f"answer |U| × {mean}{clamp}",
    }


class DrawRows:
    """A panel with a row for each of the latest draws. A stripe marks the newest."""

    def __init__(self, panel: Panel, top: float, pitch: float, count: int) -> None:
        self.count, self._top, self._pitch = count, top, pitch
        self.middles = [top + (row + 0.5) * pitch for row in range(count)]
        self._stripe = panel.rect(0, top, SCENE_WIDTH, pitch, r=4, fill=soft("grey"), visible=False)

    def highlight(self, draw: int) -> None:
        self._stripe.set(y=self._top + draw % self.count * self._pitch)
        self._stripe.flash(visible=True)


class DrawsNarrator(Narrator):
    """Shows the first draws one by one and the rest in batches. A subclass draws the scene.

    `code` is the three lines of pseudocode that give the universe, a draw and its score. The
    scene goes in `panel`, which has this `title`.
    """

    def __init__(
        self, sampling: Sampling, title: str, code: Sequence[str], invariants: Sequence[str]
    ) -> None:
        counts = "Tests" if sampling.sets else DRAWS
        super().__init__(sampling.label, _pseudocode(sampling, *code), invariants, counts)
        self.sampling, self.sampler = sampling, sampling.make_sampler()
        self.scores = first_scores(self.sampler, sampling.seed, sampling.result.samples)
        self.panel = self.trace.panel(title, SCENE_WIDTH, HEIGHT)

    @abstractmethod
    def opening(self) -> str:
        """Return the first step's sentence, which describes the universe."""

    @abstractmethod
    def show_draw(self, draw: int) -> tuple[str, Sequence[Check]]:
        """Show one draw, perhaps with steps of its own first. Return its sentence and checks."""

    @abstractmethod
    def show_batch(self, first: int, end: int) -> Sequence[Check]:
        """Show the draws from `first` up to `end`, and return their checks."""

    def narrate(self) -> Trace:
        sampling, scores = self.sampling, self.scores
        gauge, totals = _Gauge(self.trace, sampling), np.cumsum(scores)
        work = totals.clip(max=sampling.budget) if sampling.sets else np.arange(len(scores)) + 1
        checks: Sequence[Check] = ()
        self.step("start", self.opening())
        for draw in range(min(_SINGLY, len(scores))):
            sentence, checks = self.show_draw(draw)
            self.trace.work = int(work[draw])
            gauge.show(draw + 1, float(totals[draw]))
            self.step("score", sentence, *checks, big=draw == 0)
        done = _SINGLY
        while done < len(scores):
            end = min(len(scores), (done // _BATCH + 1) * _BATCH)
            checks = self.show_batch(done, end)
            self.trace.work = int(work[end - 1])
            estimate = gauge.show(end, float(totals[end - 1]))
            scored = f"score {text.number(float(scores[done:end].sum()))}"
            if sampling.sets:
                scored = f"make {text.counted(int(work[end - 1] - work[done - 1]), 'test')}"
            sentence = f"Draws {done + 1:,} to {end:,} {scored}. The estimate is now {estimate}."
            self.step(("draw", "score"), sentence, *checks, big=end in (100, 1000, 10_000))
            done = end
        gauge.settle(sampling.result)
        return self.finish("answer", closing(sampling), *checks)


def closing(sampling: Sampling) -> str:
    result = sampling.result
    value, draws = text.number(answer(result) or 0), text.counted(result.samples, "draw")
    if sampling.was_cut:
        return f"The player stops after {draws}, at {value}. The guarantee needs more."
    verdict = "enough" if result.guaranteed else "too few"
    return f"After {draws} the answer is {value}. That is {verdict} for the guarantee."
