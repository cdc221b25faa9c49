"""`auto` step by step: unit propagation, the first flips of its first walk, and then cores.

The start and the flips come from the run's own kernels; their effects are counted afresh.
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from boolflow.player.narrator import Narrator
from boolflow.player.questions import Choose, Option
from boolflow.player.trace import Check, Trace
from boolflow.topics.maxsat.figures.summary import Axis, label_of, promise_of
from boolflow.topics.maxsat.steps.board import SearchBoard, WeightChart
from boolflow.words import text
from core.engines.rc2 import Core, cores_of
from core.formula import Formula
from core.maxsat.clauses import Clauses, by_literal
from core.maxsat.propagation import FREE
from core.maxsat.result import Findings
from core.maxsat.search import Outset, Search
from core.maxsat.walk import FLIPS, STYLES, WORK, search

_LEAST_FLIPS, _MOST_FLIPS, _MOST_CORES = 15, 60, 40
_MOST_OPTIONS = 4

_CODE = {
    "round": "best ← the derandomized rounding",
    "open": "while some variable is open:",
    "unit": "  satisfy a unit clause, hard ones first",
    "free": "  if there is none, set any variable",
    "walk": "repeat, keeping the best solution:",
    "shed": "  make a flip that sheds most penalty",
    "raise": "  if none sheds any, raise penalties",
    "escape": "    and mend a false clause anyway",
    "core": "lower the bound for each core",
    "end": "return best",
}
_INVARIANTS = (
    "A flip sheds just the penalty that its score predicted",
    "The best solution reaches the guarantee",
    "No solution beats the bound from cores",
)


class _State(NamedTuple):
    """The walk after a flip of `variable`, or at its start."""

    variable: int
    values: NDArray[np.bool_]
    penalties: NDArray[np.int64]
    scores: NDArray[np.int64]


def _states(outset: Outset) -> Iterator[_State]:
    walk, variable, flips = outset.walk, FREE, 0
    while walk.counts[FLIPS] == flips:
        yield _State(
            variable, walk.values.copy(), walk.clauses["penalty"].copy(), walk.scores.copy()
        )
        search(walk, outset.rules, walk.counts[WORK] + 1, -1.0)
        variable, flips = int(walk.flipped_at.argmax()), flips + 1


def _is_false(clauses: Clauses, values: NDArray[np.bool_], flip: int = -1) -> NDArray[np.bool_]:
    """Return which clauses are false, after flipping a variable if one is given."""
    flipped = values ^ (np.arange(clauses.n) == flip)
    return ~clauses.over_literals(np.logical_or, by_literal(flipped))


class SearchNarrator(Narrator):
    """Narrates a run from its `findings`, and from those of the rounding that it began with."""

    def __init__(
        self, formula: Formula, findings: Findings, rounded: Findings | None, seed: int
    ) -> None:
        self._findings, self._rounded = findings, rounded
        self._clauses = clauses = findings.relaxation.clauses
        self._axis = axis = Axis.of(clauses, formula.kind == "wcnf")
        self._best = None if rounded is None else rounded.units
        self._bound: int | None = None
        self._done = 0
        self._record(seed)
        super().__init__(label_of("auto"), _CODE, _INVARIANTS, "Steps of work")
        lp, floor = findings.relaxation.bound, findings.guarantee
        levels = [] if lp is None else [(lp, f"LP bound {axis.upper(lp)}")]
        if floor is not None:
            levels.append(
                (floor, f"{promise_of('auto', findings.relaxation)} = {axis.lower(floor)}")
            )
        shown = [self._satisfied(state) for state in self._states]
        shown += [self._best or shown[0], findings.units or shown[0]]
        shown += [clauses.attainable] * bool(self._cores)
        length = max(1, len(self._states) + len(self._cores))
        self._board = SearchBoard(self.trace, formula, axis)
        title = "Satisfied weight, flip by flip and then core by core"
        self._chart = chart = WeightChart(self.trace, title, axis, length, shown, levels)
        now = chart.start_curve("this assignment", "grey", "solid", 1.2)
        bound = chart.start_curve("bound from cores", "vermilion", "dashed")
        self._curves = now, chart.start_curve("best solution", "blue", "solid"), bound

    def _plot(self, now: int | None = None, bound: int | None = None) -> None:
        for curve, units in zip(self._curves, (now, self._best, bound), strict=True):
            if units is not None:
                self._chart.plot(curve, self._done, units)

    def _record(self, seed: int) -> None:
        clauses, findings, rounded = self._clauses, self._findings, self._rounded
        searching = Search(clauses, seed)
        if rounded is not None and rounded.values is not None:
            searching.hear_of(rounded.values, 0)
        self._outset = searching.outset(STYLES[0])
        self._states: list[_State] = []
        has_arrived = self._best == findings.units
        for state in islice(_states(self._outset), _MOST_FLIPS + 1):
            self._states.append(state)
            has_arrived |= clauses.satisfied_units(state.values) == findings.units
            if has_arrived and len(self._states) > _LEAST_FLIPS:
                break
        lp = findings.relaxation.bound
        self._lp_proves = findings.units is not None and lp is not None and lp < findings.units + 1
        needs_cores = findings.units is not None and not self._lp_proves
        self._cores = list(islice(cores_of(clauses.task()), _MOST_CORES)) if needs_cores else []

    def _satisfied(self, state: _State) -> int:
        clauses = self._clauses
        return clauses.attainable - int(clauses.units[_is_false(clauses, state.values)].sum())

    def narrate(self) -> Trace:
        self._show_rounding()
        if self._findings.flips or self._rounded is None:
            self._show_propagation()
            for before, after in zip(self._states, self._states[1:], strict=False):
                self._show_flip(before, after)
        return self._show_ending()

    def _show_rounding(self) -> None:
        rounded, nothing = self._rounded, np.zeros(self._clauses.n, np.bool_)
        if rounded is None or rounded.values is None or rounded.units is None:
            self._board.assign(nothing, nothing)
            sentence = "With hard clauses a rounding guarantees nothing, so the search goes first."
        else:
            self._board.assign(rounded.values)
            self._plot()
            sentence = (
                f"The derandomized rounding satisfies {self._axis.words(rounded.units)}. "
                "That keeps the guarantee; the rest can only improve on it."
            )
        self.step("round", sentence, big=True)

    def _show_propagation(self) -> None:
        board, start = self._board, self._outset.start
        is_set = np.zeros(self._clauses.n, np.bool_)
        for code, reason in zip(start.order.tolist(), start.reasons.tolist(), strict=True):
            if (variable := code >> 1) not in board.cells:
                continue
            is_first, is_set[variable] = not is_set.any(), True
            board.assign(start.values, is_set)
            board.outline([variable + 1], [] if reason == FREE else [reason])
            setting = f"{board.name(variable)} to {'false' if code & 1 else 'true'}"
            if reason == FREE:
                why = "by a coin" if self._rounded is None else "as the rounding did"
                sentence = f"No clause is down to one open literal. Set {setting}, {why}."
            else:
                sentence = f"{board.clause_words[reason]} has one open literal left. Set {setting}."
            self.trace.work += 1
            line = "free" if reason == FREE else "unit"
            self.step(line, "Start afresh. " * is_first + sentence, big=is_first)
        sentence = "A false clause costs a penalty, at first its weight. Flips try to shed it."
        news = self._arrive(self._states[0])
        self.step("walk", f"{sentence} {news}", big=True)

    def _show_flip(self, before: _State, after: _State) -> None:
        board, variable = self._board, after.variable
        name, score = board.name(variable), -int(after.scores[variable])
        was_false = _is_false(self._clauses, before.values)
        is_stuck = before.scores.max() <= 0
        if is_stuck:
            self._show_penalties(before, after, was_false)
            change = f"{'sheds' if score > 0 else 'adds'} {board.penalty_words(abs(score))}"
            sentence = f"Flip {name}, which is in a false clause. That {change}."
        else:
            self._ask_best_flip(before, variable)
            sentence = f"Flip {name}, which sheds {board.penalty_words(score)}."
        is_false = _is_false(self._clauses, after.values)
        shed = int(after.penalties[was_false].sum() - after.penalties[is_false].sum())
        said, counted = map(board.penalty_words, (score, shed))
        check = shed == score, f"{said} predicted, {counted} counted"
        self._done += 1
        self.trace.work += 1
        best, news = self._best, self._arrive(after)
        board.outline([variable + 1], np.flatnonzero(was_false != is_false).tolist())
        line = "escape" if is_stuck else "shed"
        self.step(line, f"{sentence} {news}", check, big=self._best != best)

    def _show_penalties(self, before: _State, after: _State, is_false: NDArray[np.bool_]) -> None:
        clauses, changes = self._clauses, after.penalties - before.penalties
        scores = np.zeros_like(before.scores)
        for variable in self._board.cells:
            remaining = after.penalties[_is_false(clauses, before.values, variable)].sum()
            scores[variable] = after.penalties[is_false].sum() - remaining
        self._board.show_walk(before.values, after.penalties, scores)
        self._board.outline([], changed := np.flatnonzero(changes).tolist())
        kind = "false hard clause" if clauses.hard[is_false].any() else "false clause"
        if changes.max() > 0:
            action = f"Raise the penalty of {text.counted(len(changed), kind)}."
        elif changed:
            action = "This time, as now and then, the penalties of true clauses fall instead."
        else:
            action = "The penalties stay as they are."
        self.step("raise", f"No flip sheds any penalty. {action}")

    def _ask_best_flip(self, state: _State, taken: int) -> None:
        """Ask for the best flip, unless the walk took a lesser one, as it does now and then."""
        board, scores, top = self._board, state.scores, state.scores.max()
        if scores[taken] != top or not board.is_written or not self.trace.wants("flip"):
            return
        was_false, options = _is_false(self._clauses, state.values), []
        ranked = sorted(board.cells, key=lambda each: (each != taken, -scores[each]))
        for variable in sorted(ranked[:_MOST_OPTIONS]):
            is_false = _is_false(self._clauses, state.values, variable)
            mended, broken = (
                board.penalty_words(state.penalties[which].sum())
                for which in (was_false & ~is_false, is_false & ~was_false)
            )
            name = board.name(variable)
            is_best = board.penalty_words(scores[variable]) == board.penalty_words(top)
            reason = f"Flipping {name} mends a penalty of {mended} and breaks one of {broken}."
            options.append(Option(name, is_best, reason, [board.cells[variable]]))
        board.hide_scores()
        prompt = "Which of these flips sheds most penalty?"
        self.trace.ask("flip", "shed", Choose(prompt, options, taken=board.name(taken)))

    def _arrive(self, state: _State) -> str:
        units, words = self._clauses.satisfied_units(state.values), self._axis.words
        if units is None:
            broken = int(self._clauses.hard[_is_false(self._clauses, state.values)].sum())
            news = f"No solution: it breaks {text.counted(broken, 'hard clause')}."
        elif self._best is None or units > self._best:
            self._best, news = units, f"A new best: {words(units)}."
        else:
            news = f"This satisfies {words(units)}."
        self._board.show_walk(state.values, state.penalties, state.scores)
        self._plot(now=self._satisfied(state))
        return news

    def _show_ending(self) -> Trace:
        findings, board, words = self._findings, self._board, self._axis.words
        if findings.values is None or findings.units is None:
            why = "A SAT solver shows that no assignment keeps the hard clauses."
            late = "No assignment that keeps the hard clauses was found in time."
            return self.finish("end", why if findings.bound is None else late)
        board.assign(findings.values)
        self._done, self._best = self._done + 1, findings.units
        if self._cores:
            self._bound = self._clauses.attainable
            self._plot(bound=self._bound)
            sentence = (
                f"The whole run, with {text.counted(findings.flips, 'flip')}, reaches "
                f"{words(findings.units)}. Could more be satisfied? A SAT solver looks for cores: "
                "soft clauses that cannot all be true."
            )
            self.step("core", sentence, big=True)
        for index, core in enumerate(self._cores):
            self._show_core(index, core)
        self._plot()
        return self.finish("end", self._verdict(findings.units))

    def _show_core(self, index: int, core: Core) -> None:
        assert self._bound is not None
        self._bound, self._done = self._bound - core.weight, self._done + 1
        self.trace.work += 1
        self._plot(bound=self._bound)
        self._board.show_core(core.clauses, sorted(self._earlier_clauses(core)))
        count, words = len(core.clauses), self._axis.words
        limits = " and ".join(f"core {at + 1} loses at most {most}" for at, most in core.allowances)
        which = f"these {count} clauses cannot all" if count > 1 else "this clause cannot"
        if not count:
            claim = f"it cannot be that {limits}"
        else:
            claim = f"{which} be true" + f" while {limits}" * bool(limits)
        sentence = f"Core {index + 1}: {claim}. The bound falls by {words(core.weight)}"
        self.step("core", f"{sentence} to {words(self._bound)}.")

    def _earlier_clauses(self, core: Core) -> set[int]:
        """Return the clauses of the earlier cores that this core rests on."""
        waiting, seen = {at for at, _ in core.allowances}, set[int]()
        while waiting:
            seen.add(at := waiting.pop())
            waiting |= {each for each, _ in self._cores[at].allowances} - seen
        return {j for at in seen for j in self._cores[at].clauses}

    def _verdict(self, units: int) -> str:
        findings, reached = self._findings, self._axis.words(units)
        if self._lp_proves:
            return f"The run ends with {reached}. The LP allows no more, so that is the optimum."
        if self._bound == units:
            return f"The bound has met the best solution, so {reached} is the optimum."
        if findings.settled:
            return f"The run finds further cores, which prove that {reached} is the optimum."
        bound = self._axis.words(min(findings.bound or 0, self._bound or self._clauses.total))
        return f"The run ends with {reached}, and the optimum is at most {bound}."

    def checks(self) -> list[Check]:
        best, floor, bound, axis = self._best, self._findings.guarantee, self._bound, self._axis
        if best is None:
            return [None, None]
        return [
            None if floor is None else (best >= floor, f"{axis.words(best)} ≥ {axis.lower(floor)}"),
            None if bound is None else (best <= bound, f"{axis.words(best)} ≤ {axis.words(bound)}"),
        ]
