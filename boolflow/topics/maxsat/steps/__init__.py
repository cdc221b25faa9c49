"""A rounding step by step: variables fixed one at a time, by chance or by conditional expectation.

The values come from the kernels that the run itself uses; the expectations are worked out afresh.
"""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from boolflow.player.narrator import Narrator, too_large
from boolflow.player.trace import Check, Trace
from boolflow.topics.maxsat.figures.summary import Axis, label_of, look_of, promise_of, value_name
from boolflow.topics.maxsat.steps.board import RoundingBoard, WeightChart, chance_words
from boolflow.topics.maxsat.steps.questions import ask_better_value
from boolflow.topics.maxsat.steps.searching import SearchNarrator
from core.assignments import true_rows
from core.formula import Formula
from core.maxsat import METHODS, PROBLEM
from core.maxsat.methods import MaxSatMethod, Steps
from core.maxsat.relaxation import Relaxation, used_variables
from core.maxsat.result import Findings
from core.maxsat.rounding import RULES, Rounder, chances, derandomize, expected_units
from core.run import finish

_CHANCES = {"coin": "½", "lp": "x̂ᵢ", "damped": "x̂ᵢ/2 + ¼"}


class _Turn(NamedTuple):
    """The expectations in units: before the variable is fixed, and with it false or true."""

    variable: int
    before: Fraction
    if_false: Fraction
    if_true: Fraction


class _Pass(NamedTuple):
    rule: str
    values: NDArray[np.bool_]
    turns: list[_Turn]


def trace(formula: Formula, method: str, options: Mapping[str, Any]) -> Trace | str:
    if reason := too_large(variables=(formula.n, 120), clauses=(formula.m, 400)):
        return reason
    options = {**options, "roundings": 1, "keep_searching": False}
    findings = finish(PROBLEM.start(formula, method, **options)).details
    relaxation = findings.relaxation
    if relaxation.clauses.m == 0:
        return "No clause depends on the assignment, so there is nothing to round."
    if relaxation.bound is None:
        return (
            "The hard clauses cannot all be true, even fractionally, so there is nothing to round."
        )
    if METHODS[method].trace is not Steps.SEARCH:
        return _RoundingNarrator(formula, METHODS[method], findings, options["seed"]).narrate()
    rounded = None
    if not relaxation.clauses.has_hard:
        rounded = finish(PROBLEM.start(formula, "derandomized", **options)).details
    return SearchNarrator(formula, findings, rounded, options["seed"]).narrate()


def _record(relaxation: Relaxation, rule: str, is_steered: bool, seed: int) -> _Pass:
    clauses, chance = relaxation.clauses, chances(relaxation, rule)
    if is_steered:
        values = derandomize(clauses, chance)
    else:
        values = Rounder(relaxation, rule, seed).block(0, 1).values(0)
    turns = []
    for variable in used_variables(clauses).tolist():
        expectations = []
        for setting in (chance[variable], 0, 1):
            chance[variable] = setting
            expectations.append(expected_units(clauses, chance))
        chance[variable] = values[variable]
        turns.append(_Turn(variable, *expectations))
    return _Pass(rule, values, turns)


def _needs_lp(rules: tuple[str, ...]) -> bool:
    return any(RULES[rule][0] for rule in rules)


def _pseudocode(rules: tuple[str, ...], is_steered: bool) -> dict[str, str]:
    code = {"solve": "solve the LP for x̂"} if _needs_lp(rules) else {}
    if len(rules) == 1:
        code["start"], indent = f"pᵢ ← {_CHANCES[rules[0]]} for every i", ""
    else:
        code["start"], indent = "for p = ½, then for p = x̂:", "  "
    code["loop"] = f"{indent}for each variable xᵢ:"
    if is_steered:
        code["weigh"] = "    E₁ ← expected weight if xᵢ is true"
        code["weigh false"] = "    E₀ ← expected weight if xᵢ is false"
        code["fix"] = "    fix xᵢ to the side with more"
    else:
        code["fix"] = f"{indent}  xᵢ ← true with chance pᵢ"
    code["end"] = "return the assignment" if len(rules) == 1 else "keep the better assignment"
    return code


class _RoundingNarrator(Narrator):
    def __init__(
        self, formula: Formula, method: MaxSatMethod, findings: Findings, seed: int
    ) -> None:
        self._formula, self._findings = formula, findings
        self._recount: Check = None
        self._relaxation, self._clauses = findings.relaxation, findings.relaxation.clauses
        self._axis = Axis.of(self._clauses, formula.kind == "wcnf")
        self._is_steered = method.trace is Steps.EXPECTATIONS
        self._slack = Fraction(self._clauses.total, 10**9)
        rules = ("coin", "lp") if self._is_steered else method.rules
        self._passes = [_record(self._relaxation, rule, self._is_steered, seed) for rule in rules]
        claimed = "The expectation" if len(rules) == 1 else "The mean of the two expectations"
        claimed = "The answer" if self._is_steered else f"{claimed} at the start"
        invariants = [
            "With every variable fixed, the expectation is the weight of the true clauses",
            f"{claimed} reaches the guarantee",
        ]
        if self._is_steered:
            invariants.append("The expectation never falls")
        counts = "After the LP, variables fixed" if _needs_lp(rules) else "Variables fixed"
        super().__init__(method.label, _pseudocode(rules, self._is_steered), invariants, counts)
        value = self._relaxation.value
        levels = [(value, f"{value_name(self._relaxation)} {self._axis.words(value)}")]
        if findings.guarantee is not None:
            floor = self._axis.lower(findings.guarantee)
            words = f"{promise_of(method.name, self._relaxation)} = {floor}"
            levels.append((findings.guarantee, words))
        shown = [units for each in self._passes for turn in each.turns for units in turn[1:]]
        self._length, title = len(self._passes[0].turns), "Expected weight as variables are fixed"
        self._board = RoundingBoard(self.trace, formula, self._axis)
        self._chart = WeightChart(self.trace, title, self._axis, self._length, shown, levels)

    def narrate(self) -> Trace:
        for rounding in self._passes:
            self._show_pass(rounding)
        return self._show_end()

    def _show_pass(self, rounding: _Pass) -> None:
        board, words = self._board, self._axis.words
        chance = chances(self._relaxation, rounding.rule)
        is_fixed = np.zeros(self._clauses.n, np.bool_)
        self._recount = None
        dash = "dashed" if rounding.rule == "coin" else "solid"
        curve = self._chart.start_curve(
            label_of(rounding.rule), look_of(rounding.rule).colour, dash
        )
        self._chart.plot(curve, 0, rounding.turns[0].before)
        board.show_chances(chance, is_fixed)
        self.step(
            "start",
            f"Each variable will be true with chance {_CHANCES[rounding.rule]}, "
            f"so the expected weight is {words(rounding.turns[0].before)}.",
            *self._checks(),
            big=True,
        )
        for done, turn in enumerate(rounding.turns, start=1):
            name, value = board.name(turn.variable), bool(rounding.values[turn.variable])
            p, after = float(chance[turn.variable]), turn.if_true if value else turn.if_false
            taken = value if self._is_steered else None
            ask_better_value(self.trace, board, self._axis, chance, turn.variable, taken)
            if self._is_steered:
                board.light(turn.variable)
                sides = (
                    f"{words(turn.if_true)} if it is true and {words(turn.if_false)} if it is false"
                )
                sentence = f"Weigh {name}: the expected weight is {sides}."
                self.step(("weigh", "weigh false"), sentence, *self._checks())
            chance[turn.variable], is_fixed[turn.variable] = value, True
            board.show_chances(chance, is_fixed)
            board.light(turn.variable)
            self._chart.plot(curve, done, after)
            self.trace.work += 1
            if done == len(rounding.turns):
                self._recount = self._count_again(rounding.values, after)
            sentence = f"{self._fixing(name, value, p)} {self._movement(turn.before, after)}"
            cells = {"Variable": name, "p": p, "Value": int(value), "Expected weight": after}
            if self._is_steered:
                both = {"E₁": turn.if_true, "E₀": turn.if_false}
                cells = {"Variable": name, "p": p, **both, "Value": int(value)}
            self.trace.tabulate(cells)
            self.step("fix", sentence, *self._checks(turn, after))

    def _fixing(self, name: str, value: bool, p: float) -> str:
        truth = "true" if value else "false"
        if not self._is_steered:
            return f"{name} is true with chance {chance_words(p)}, and comes up {truth}."
        return f"Fix {name} to {truth}{', hard clauses counting first' * self._clauses.has_hard}."

    def _movement(self, before: Fraction, after: Fraction) -> str:
        words = self._axis.words
        if abs(after - before) <= self._slack:
            return f"The expectation stays at {words(after)}."
        verb = "rises" if after > before else "falls"
        return f"The expectation {verb} from {words(before)} to {words(after)}."

    def _show_end(self) -> Trace:
        words = self._axis.words
        scores = [self._clauses.satisfied_units(each.values) for each in self._passes]
        outcomes = (
            f"{label_of(each.rule)} "
            + ("breaks a hard clause" if units is None else f"satisfies {words(units)}")
            for each, units in zip(self._passes, scores, strict=True)
        )
        best = max(range(len(scores)), key=lambda at: (scores[at] is not None, scores[at] or 0))
        sentence, kept = "; ".join(outcomes) + ".", scores[best]
        if kept is None:
            sentence += " That is no solution."
        else:
            self._board.assign(self._passes[best].values)
            self._chart.point_at(self._length, kept)
            sentence += f" Keep {words(kept)}." * (len(scores) > 1)
        return self.finish("end", sentence, *self._checks(answer=kept))

    def _count_again(self, values: NDArray[np.bool_], expected: Fraction) -> Check:
        """Check the expectation against the weight of the true clauses of the formula as given."""
        is_true, weights = true_rows(self._formula, values), self._formula.weights
        units = int(is_true.sum() if weights is None else weights.units[is_true].sum())
        words = f"{self._axis.words(expected)} expected, {self._axis.words(units)} counted"
        return abs(expected - units) <= self._slack, words

    def _checks(
        self, turn: _Turn | None = None, after: Fraction | None = None, answer: int | None = None
    ) -> list[Check]:
        guarantee = self._findings.guarantee
        if not self._is_steered:
            first = sum(each.turns[0].before for each in self._passes) / Fraction(len(self._passes))
            return [self._recount, self._at_least(first, guarantee)]
        before = None if turn is None or self._clauses.has_hard else turn.before
        return [self._recount, self._at_least(answer, guarantee), self._at_least(after, before)]

    def _at_least(self, units: Fraction | int | None, floor: Fraction | None) -> Check:
        if units is None or floor is None:
            return None
        words = f"{self._axis.words(units)} ≥ {self._axis.lower(floor)}"
        return units >= floor - self._slack, words
