"""Stepping through amplification: whole runs arrive, and their median settles."""

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from statistics import fmean, median
from typing import Any

import numpy as np

from boolflow.player.chart import Chart
from boolflow.player.narrator import Narrator
from boolflow.player.questions import Choose, Option
from boolflow.player.trace import Check, Shape, Trace
from boolflow.topics.counting.figures.subject import Subject
from boolflow.topics.counting.steps.draws import DRAWS, HEIGHT, SCENE_WIDTH, Sampling, closing
from boolflow.words import text
from core.counting.method import CountMethod
from core.counting.ratios import ratio
from core.counting.repeats import is_miss
from core.counting.result import answer
from core.counting.theory import amplification_runs

_MOST_RUNS, _MOST_DRAWS, _MOST_LISTED = 120, 5_000_000, 9
_ORDER_WIDTH = 250
_LEFT, _TOP, _BOTTOM = 58, 64, 350
_LEAVE = "Under *More options*, another rule shows single draws."


def is_amplified(method: CountMethod, options: Mapping[str, Any]) -> bool:
    has_rule = options["samples"] is None and method.sampler is not None and not method.own_budget
    return has_rule and options["rule"] == "amplified"


def amplification_trace(
    subject: Subject, instance: Any, method: str, options: Mapping[str, Any]
) -> Trace | str:
    runs = amplification_runs(options["delta"])
    if runs > _MOST_RUNS:
        return f"This δ takes {runs:,} runs, and the player shows up to {_MOST_RUNS}. {_LEAVE}"
    sampling = Sampling(subject, instance, method, options, _MOST_DRAWS)
    result = sampling.result
    if result.exact:
        return "The count can be read off this instance, so there are no runs to step through."
    if len(result.details.run_means) < runs:
        demanded = result.details.demanded or math.inf
        each = text.number(demanded / runs) if math.isfinite(demanded) else "over 10²⁵⁰"
        return (
            f"Amplifying takes {runs} runs of {each} draws here, and drawing stopped after "
            f"{result.samples:,} in all. A larger ε makes the runs shorter. {_LEAVE}"
        )
    return _RunsNarrator(sampling).narrate()


class _RunsNarrator(Narrator):
    """Compares runs by their mean scores. `scale` times a mean is its ratio to the true value."""

    def __init__(self, sampling: Sampling) -> None:
        self.sampling, self.details = sampling, sampling.result.details
        self.name = name = "median" if self.details.by_median else "mean"
        self.combine: Callable[[Sequence[float]], float] = median if name == "median" else fmean
        self.means = self.details.run_means
        self.length = sampling.result.samples // len(self.means)
        centre = sampling.truth or answer(sampling.result) or self.details.universe
        self.scale = ratio(self.details.universe, centre)
        code = {
            "start": "T ← ⌈4(ξ−1)/ε²⌉, so that a run misses by over ε with probability ≤ ¼",
            "loop": "repeat 8⌈ln(1/δ)⌉ times:",
            "run": "  make T new draws, and note |U| × their mean score",
            "answer": f"answer the {name} of the runs",
        }
        invariants = [f"The method's answer is the {name} of these runs"]
        self.checks_majority = name == "median" and bool(sampling.truth)
        invariants += ["If over half of the runs are within ±ε, so is the median"] * (
            self.checks_majority
        )
        super().__init__(f"{sampling.label}, amplified", code, invariants, DRAWS)
        self.arrived = 0
        shares = [self.scale * mean for mean in self.means]
        self.scene = _RunsPicture(self.trace, sampling, shares, name)

    def _value(self, mean: float, digits: int = 4) -> str:
        return text.number(self.details.universe * Fraction(mean), digits)

    def _is_within(self, mean: float) -> bool:
        return not is_miss(np.array(self.scale * mean), self.sampling.epsilon)

    def checks(self) -> list[Check]:
        count, so_far = self.arrived, self.means[: self.arrived]
        within = sum(map(self._is_within, so_far))
        holds = self._is_within(self.combine(so_far)) if 2 * within > count else None
        majority: Check = (holds, f"{within} of {count}" if count else "")
        return [majority] * self.checks_majority

    def narrate(self) -> Trace:
        runs = len(self.means)
        opening = (
            f"A run of {text.counted(self.length, 'draw')} may miss by over "
            f"{text.percent(self.sampling.epsilon)} as often as one time in four. "
        ) + (
            f"The median of {runs} misses only if half of them do."
            if self.name == "median"
            else f"The mean of {runs} follows every one of them, however far off."
        )
        self.step("start", opening)
        for count in range(1, runs + 1):
            self._arrive(count)
        combined = self.combine(self.means)
        agrees = math.isclose(combined, self.details.course.means[-1], rel_tol=1e-9)
        value = answer(self.sampling.result) or 0
        words = closing(self.sampling)
        if not math.isclose(ratio(value, self.details.universe), combined, rel_tol=1e-9):
            words = f"The {self.name} is beyond what the terms' sizes allow. {words}"
        return self.finish("answer", words, agrees)

    def _arrive(self, count: int) -> None:
        so_far, new = self.means[:count], self.means[count - 1]
        now, missed = self.combine(so_far), bool(self.sampling.truth) and not self._is_within(new)
        self.scene.add_run(count, self._value(new), missed)
        if count > 2:
            self._ask(so_far)
        self.scene.combine(count, self.scale * now, self._value(now))
        self.arrived, self.trace.work = count, count * self.length
        verdict = ", which is outside the band" if missed else ""
        sentence = f"Run {count} answers {self._value(new)}{verdict}."
        if count > 1:
            sentence += f" The {self.name} of {count} runs is {self._value(now)}."
        self.step("run", sentence, big=missed or count == 1)

    def _ask(self, so_far: Sequence[float]) -> None:
        count = len(so_far)
        before, now = self.combine(so_far[:-1]), self.combine(so_far)
        if self.name == "median" and count % 2 and count <= _MOST_LISTED:
            options = [
                Option(
                    f"Run {run + 1}",
                    mean == now,
                    f"Run {run + 1} has {sum(other < mean for other in so_far)} below it and "
                    f"{sum(other > mean for other in so_far)} above. The median has at most "
                    f"{count // 2} on each side.",
                    [self.scene.dots[run]],
                )
                for run, mean in enumerate(so_far)
            ]
            given = [f"Run {run}: {self._value(mean, 6)}" for run, mean in enumerate(so_far, 1)]
            prompt = f"Run {count} has arrived. Which run is the median now?"
            self.trace.ask("which", "answer", Choose(prompt, options, given))
            return
        move = "Stays" if math.isclose(now, before) else "Rises" if now > before else "Falls"
        reason = f"The {self.name} goes from {self._value(before, 6)} to {self._value(now, 6)}."
        given = [f"the {self.name} so far: {self._value(before, 6)}"]
        if self.name == "median":
            reason += " It follows the side that the run falls on, and not how far off that is."
            middle = sorted(so_far[:-1])[count // 2 - 1 - (count + 1) % 2 : (count + 1) // 2 + 1]
            given.append(f"the middle runs: {', '.join(self._value(one, 6) for one in middle)}")
        options = [Option(each, each == move, reason) for each in ("Rises", "Stays", "Falls")]
        prompt = f"Run {count} answers {self._value(so_far[-1], 6)}. What does the {self.name} do?"
        self.trace.ask(move, "answer", Choose(prompt, options, given))


class _RunsPicture:
    """The runs as they arrive, and beside them, at the same heights, the same runs in order."""

    def __init__(self, trace: Trace, sampling: Sampling, shares: list[float], name: str) -> None:
        self.shares, self.colour, self.name = shares, sampling.colour, name
        reach = max(1.4 * sampling.epsilon, *(1.08 * abs(share - 1) for share in shares))
        self.radius = min(5.0, 1.2 + 90 / len(shares))
        arriving = trace.panel("Runs as they arrive", SCENE_WIDTH, HEIGHT)
        ordered = trace.panel("The same runs, in order", _ORDER_WIDTH, HEIGHT)
        xs, ys = (0.5, len(shares) + 0.5), (1 - reach, 1 + reach)
        self.chart = Chart(arriving, _LEFT, _TOP, SCENE_WIDTH - 14, _BOTTOM, xs, ys)
        self._draw_axes(Chart(ordered, 14, _TOP, _ORDER_WIDTH - 14, _BOTTOM, xs, ys), sampling)
        self.line = arriving.polyline(stroke="ink", thickness=2)
        self.level = ordered.line(14, 0, _ORDER_WIDTH - 14, 0, stroke="ink", visible=False)
        self.value = ordered.text(
            _ORDER_WIDTH / 2, 20, "no runs yet", size=22, bold=True, name="estimate"
        )
        self.how = ordered.text(_ORDER_WIDTH / 2, 44, "", size=12, colour="muted")
        self.ordered = ordered
        self.dots: list[Shape] = []
        self.ranked: list[Shape] = []
        self.looks: list[dict[str, Any]] = []
        arriving.legend("circle", "a run", fill=self.colour, stroke="none")
        if sampling.truth:
            arriving.legend("circle", "off by over ε", fill="paper", stroke="vermilion")
        arriving.legend("line", f"the {name} so far", stroke="ink", thickness=2)
        if name == "median":
            ordered.legend("circle", "in the middle", fill=self.colour, stroke="ink", thickness=2.5)

    def _draw_axes(self, in_order: Chart, sampling: Sampling) -> None:
        chart, runs, epsilon, truth = self.chart, len(self.shares), sampling.epsilon, sampling.truth
        for each in (chart, in_order):
            if truth:
                each.band(1 - epsilon, 1 + epsilon)
            each.level(1, dash="dashed")
        ticks = (1, *range(runs // 4, runs + 1, runs // 4))
        chart.draw_x_axis("Run", {run: str(run) for run in ticks})
        in_order.draw_x_axis("Least to greatest", {})
        chart.label_y(1, "true" if truth else "answer")
        if chart.y(1) - chart.y(1 + epsilon) > 12:
            chart.label_y(1 + epsilon, f"+{text.percent(epsilon)}")
            chart.label_y(1 - epsilon, f"−{text.percent(epsilon)}")
        about = "no true value is known" if truth is None else f"true value {text.number(truth)}"
        chart.panel.text(_LEFT, 44, about, size=12, anchor="start", colour="muted")

    def add_run(self, run: int, value: str, missed: bool) -> None:
        look: dict[str, Any] = {"fill": self.colour, "stroke": "none", "tip": f"Run {run}: {value}"}
        if missed:
            look |= {"fill": "paper", "stroke": "vermilion", "thickness": 2}
        y = self.chart.y(self.shares[run - 1])
        self.dots.append(self.chart.panel.circle(self.chart.x(run), y, self.radius, **look))
        self.ranked.append(self.ordered.circle(_ORDER_WIDTH / 2, y, self.radius, **look))
        self.ranked[-1].set(visible=False)
        self.looks.append(look)

    def combine(self, count: int, share: float, value: str) -> None:
        y = self.chart.y(share)
        self.line.add(self.chart.x(count), y)
        self.level.set(y=y, y2=y, visible=True)
        self.value.set(text=value)
        self.how.set(text=f"the {self.name} of {text.counted(count, 'run')}")
        self.dots[-1].flash(r=self.radius + 2.5)
        pitch = min(22, (_ORDER_WIDTH - 28) / count)
        for rank, run in enumerate(sorted(range(count), key=self.shares.__getitem__)):
            offset = rank - (count - 1) / 2
            self.ranked[run].set(x=_ORDER_WIDTH / 2 + pitch * offset, visible=True)
            self.ranked[run].set(**self.looks[run])
            if self.name == "median" and abs(offset) < 1:
                self.ranked[run].set(stroke="ink", thickness=2.5)
