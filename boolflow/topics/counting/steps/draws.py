"""What sampling traces share: draws singly, then by the hundred, beside the moving estimate."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from boolflow.drawing.axes import power_text
from boolflow.player.trace import Trace, soft
from boolflow.state.outcome import Outcome
from boolflow.topics.counting.figures.subject import Subject
from boolflow.words import text
from core.counting.method import Steps
from core.counting.ratios import ratio
from core.counting.result import CountResult, answer
from core.counting.theory import klm_tests
from core.exact import Exact
from core.run import finish

SCENE_WIDTH, HEIGHT = 430, 400
DRAWS, TESTS = "Draws", "Tests"

_MOST_DRAWS, _SINGLY, _BATCH = 20_000, 30, 100
_WIDTH = 250
_LEFT, _RIGHT, _TOP, _BOTTOM = 14, 236, 110, 350

Checks = list[Any]


@dataclass(frozen=True)
class Sampling:
    """The run that a trace replays: the page's first seed, cut off if it is very long.

    Karp–Luby–Madras scores a draw by its tests `among` so many sets, and makes `budget` in all.
    """

    result: CountResult
    truth: Exact | None
    colour: str
    seed: int
    epsilon: float
    was_cut: bool
    is_clamped: bool = False
    among: int = 0
    budget: float = math.inf


def sampling_of(
    subject: Subject,
    instance: Any,
    method: str,
    options: Mapping[str, Any],
    most: int = _MOST_DRAWS,
) -> Sampling:
    changed = {**options, "seeds": 1, "max_samples": min(options["max_samples"] or most, most)}
    if "assignments" in changed:
        changed["assignments"] = 0
    result = finish(subject.problem.start(instance, method, **changed))
    truth = subject.truth(Outcome(instance, {method: result}, options))
    among = (
        int(result.details.expansion)
        if subject.methods[method].own_budget and result.samples
        else 0
    )
    budget = klm_tests(among, options["epsilon"], options["delta"])
    return Sampling(
        result,
        truth.value if truth else None,
        subject.look(method).colour,
        options["seed"],
        options["epsilon"],
        was_cut=result.samples == most and not result.guaranteed,
        is_clamped=subject.methods[method].trace is Steps.SMALLER_UNIVERSE,
        among=among,
        budget=budget if result.rule == "budget" else math.inf,
    )


class _Gauge:
    """The estimate against the draws on a log axis, with the true value halfway up."""

    def __init__(self, trace: Trace, sampling: Sampling) -> None:
        self.universe, truth = sampling.result.details.universe, sampling.truth
        self.centre = truth or answer(sampling.result) or self.universe
        self.decades = math.log10(max(sampling.result.samples, 10))
        panel = trace.panel("Estimate", _WIDTH, HEIGHT)
        middle = _WIDTH / 2
        self.value = panel.text(
            middle, 26, "no draws yet", size=22, bold=True, anchor="middle", name="estimate"
        )
        self.sum = panel.text(middle, 54, "", size=12, anchor="middle")
        self.among, self.budget = sampling.among, sampling.budget
        how = "universe × tests ÷ (m × draws)" if self.among else "universe × score ÷ draws"
        self.how = panel.text(middle, 72, how, size=11, anchor="middle", colour="muted")
        if self.budget < math.inf:
            panel.rect(_LEFT, 84, _RIGHT - _LEFT, 16, r=3)
            self.spent = panel.rect(_LEFT, 84, 0, 16, r=3, fill=soft(sampling.colour))
            self.left = panel.text(middle, 92, f"a budget of {self.budget:,} tests", size=11)
        if truth:
            top, bottom = self._y(1 + sampling.epsilon), self._y(1 - sampling.epsilon)
            panel.rect(_LEFT, top, _RIGHT - _LEFT, bottom - top, fill=soft("grey"), stroke="none")
            panel.line(_LEFT, self._y(1), _RIGHT, self._y(1), stroke="muted", dash="dashed")
            panel.text(
                _RIGHT,
                max(top - 10, _TOP),
                f"true value {text.number(truth)}",
                size=11,
                anchor="end",
            )
        panel.line(_LEFT, _BOTTOM, _RIGHT, _BOTTOM, stroke="muted")
        for exponent in range(int(self.decades) + 1):
            x = self._x(10**exponent)
            panel.line(x, _BOTTOM, x, _BOTTOM + 4, stroke="muted")
            anchor = "end" if x > _RIGHT - 8 else "middle"
            panel.text(
                x, _BOTTOM + 14, power_text(exponent), size=11, anchor=anchor, colour="muted"
            )
        panel.text(
            middle, _BOTTOM + 34, "Draws, log scale", size=12, anchor="middle", colour="muted"
        )
        self.line = panel.polyline(stroke=sampling.colour, thickness=2)
        self.dot = panel.circle(
            _LEFT, _BOTTOM, 4, fill=sampling.colour, stroke="none", visible=False
        )

    def _x(self, draws: int) -> float:
        return _LEFT + (_RIGHT - _LEFT) * math.log10(draws) / self.decades

    def _y(self, share: float) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * min(share / 2, 1)

    def show(self, draws: int, total: float) -> str:
        if total > self.budget:
            # The draw that overruns the budget is not a finished one.
            draws, total = max(1, draws - 1), self.budget
        if self.budget < math.inf:
            self.spent.set(width=(_RIGHT - _LEFT) * total / self.budget)
            self.left.set(text=f"{total:,.0f} of {self.budget:,} tests spent")
        divisor = f"({self.among} × {draws:,})" if self.among else f"{draws:,}"
        self.sum.set(text=f"{text.number(self.universe)} × {text.number(total)} ÷ {divisor}")
        return self._point_at(draws, self.universe * Fraction(total) / (draws * (self.among or 1)))

    def _point_at(self, draws: int, estimate: Exact) -> str:
        x, y = self._x(draws), self._y(ratio(estimate, self.centre))
        self.line.add(x, y)
        self.dot.set(x=x, y=y, visible=True)
        self.value.set(text=(words := text.number(estimate)))
        return words

    def settle(self, result: CountResult) -> None:
        """End on the answer, which not every rule takes to be the running mean."""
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
            self.how.set(text="universe × the rule's target Υ ÷ draws")


def pseudocode(sampling: Sampling, universe: str, draw: str, score: str) -> dict[str, str]:
    result, mean = sampling.result, "total score ÷ draws"
    if sampling.among:
        mean = "tests ÷ (m × finished draws)"
    elif result.rule == "stopping" and result.guaranteed:
        mean = "the rule's target Υ ÷ draws"
    until = "8(1+ε)m/ε² · ln(2/δ) tests are spent" if result.rule == "budget" else "the rule is met"
    clamp = ", kept from max|Hᵢ| to min(Σ|Hᵢ|, 2ⁿ)" * sampling.is_clamped
    return {
        "start": universe,
        "loop": f"repeat until {until}:",
        "draw": f"  {draw}",
        "score": f"  {score}",
        "answer": f"answer |U| × {mean}{clamp}",
    }


def explain_empty_list(panel: Any) -> None:
    """These words show in the first step only."""
    words = "Press play: each draw will appear here as a row."
    panel.text(SCENE_WIDTH / 2, HEIGHT / 2, words, colour="muted", visible=False).flash(
        visible=True
    )


def play(
    trace: Trace,
    sampling: Sampling,
    scores: NDArray[np.float64],
    opening: str,
    show_one: Callable[[int], tuple[str, Checks]],
    show_many: Callable[[int, int], Checks],
) -> Trace:
    """Record the steps of a trace whose code is a `pseudocode`.

    `show_one(draw)` may record steps of its own first, and returns its sentence and checks.
    `show_many(first, end)` shows a batch, which may be empty.
    """
    gauge, totals = _Gauge(trace, sampling), np.cumsum(scores)
    work = totals.clip(max=sampling.budget) if sampling.among else np.arange(len(scores)) + 1
    checks = show_many(0, 0)
    trace.step("start", opening, checks)
    for draw in range(min(_SINGLY, len(scores))):
        sentence, checks = show_one(draw)
        trace.work = int(work[draw])
        gauge.show(draw + 1, float(totals[draw]))
        trace.step("score", sentence, checks, big=draw == 0)
    done = _SINGLY
    while done < len(scores):
        end = min(len(scores), (done // _BATCH + 1) * _BATCH)
        checks = show_many(done, end)
        trace.work = int(work[end - 1])
        estimate = gauge.show(end, float(totals[end - 1]))
        scored = f"score {text.number(float(scores[done:end].sum()))}"
        if sampling.among:
            scored = f"make {text.counted(int(work[end - 1] - work[done - 1]), 'test')}"
        sentence = f"Draws {done + 1:,} to {end:,} {scored}. The estimate is now {estimate}."
        trace.step(("draw", "score"), sentence, checks, big=end in (100, 1000, 10_000))
        done = end
    gauge.settle(sampling.result)
    trace.finish("answer", closing(sampling), checks)
    return trace


def closing(sampling: Sampling) -> str:
    result = sampling.result
    value, draws = text.number(answer(result) or 0), text.counted(result.samples, "draw")
    if sampling.was_cut:
        return f"The player stops after {draws}, at {value}. The promise needs more."
    promise = "The promise is reached." if result.guaranteed else "The promise is not reached."
    return f"After {draws} the answer is {value}. {promise}"
