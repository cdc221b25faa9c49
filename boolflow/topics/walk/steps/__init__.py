"""A walk as a player trace. Its invariants are worked out afresh from each recorded assignment."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from boolflow.player.narrator import Narrator
from boolflow.player.trace import Check, Trace
from boolflow.topics.walk.figures.common import label_of, look_of
from boolflow.topics.walk.steps.questions import ask_clauses, ask_free_flip
from boolflow.topics.walk.steps.scene import (
    MOST_LITERALS,
    Bits,
    Choice,
    ClauseBoard,
    PathChart,
    Variables,
)
from boolflow.words import text
from core.assignments import true_rows
from core.formula import Formula
from core.walk import METHODS
from core.walk.path import Path
from core.walk.rules import GREEDY, UNIFORM, break_counts, flip_chances
from core.walk.search import Steps
from core.walk.story import Story, story

_MOST_SIZE = 200_000
_MOST_FLIPS, _LEAST_FLIPS = 500, 40
_LITERAL_CHECKS = 8_000_000

_CHOOSING: dict[object, dict[str, str]] = {
    Steps.UNIFORM: {"flip": "    flip a random variable of C"},
    Steps.GREEDY: {
        "breaks": "    b(x) ← clauses that flipping x breaks",
        "free": "    if some b(x) = 0: flip such an x",
        "noise": "    else, with chance {noise:g}: flip any x",
        "least": "    else: flip an x with least b(x)",
    },
    Steps.WEIGHTED: {
        "breaks": "    b(x) ← clauses that flipping x breaks",
        "flip": "    flip an x of C, likelier if b(x) is low",
    },
}
_INVARIANTS = (
    "The picked clause was false",
    "The solution makes one of its literals true",
    "A flip changes the distance by exactly 1",
    "The walk's count of false clauses is right",
)


def trace_walk(formula: Formula, method: str, options: Mapping[str, Any]) -> Trace | str:
    size = formula.n + len(formula.literals)
    if size > _MOST_SIZE:
        return f"Stepping needs a formula of at most {_MOST_SIZE:,} variables and literals in all."
    if not formula.widths.all():
        return "There is nothing to step through: no flip can make an empty clause true."
    flips = min(max(_LITERAL_CHECKS // (1 + size), _LEAST_FLIPS), _MOST_FLIPS)
    course = {name: options[name] for name in options.keys() - {"workers", "time_limit"}}
    return _WalkNarrator(formula, method, story(formula, method, flips, **course)).narrate()


class _WalkNarrator(Narrator):
    def __init__(self, formula: Formula, method: str, story: Story) -> None:
        self.formula, self.story, self.solution = formula, story, story.solution
        self.is_guided = story.rule.choice != UNIFORM
        n, length = formula.n, story.rule.length
        loop = {3 * n: "3n", 10 * n * n: "10n²"}.get(length, f"{length:,}")
        choosing = _CHOOSING[METHODS[method].trace]
        code = {
            "again": "repeat:",
            "toss": "  toss every variable",
            "loop": f"  up to {loop} times:",
            "pick": "    pick a random false clause C",
            **{key: line.format(noise=story.rule.noise) for key, line in choosing.items()},
            "solved": "  (stop as soon as no clause is false)",
        }
        super().__init__(label_of(method), code, _INVARIANTS, "Flips")
        self.variables = Variables(self.trace, formula, self.solution)
        self.board = ClauseBoard(self.trace, formula, self.solution is not None)
        paths = story.tries.values()
        longest = max(len(path.moments) - 1 for path in paths)
        if self.solution is None:
            title, top = "False clauses", max(int(path.moments["false"].max()) for path in paths)
        else:
            title, top = "Distance to the solution", formula.n
        span = max(longest, 3 * formula.n)
        self.chart = PathChart(self.trace, title, top, span, look_of(method).colour)
        self.count_agrees: Check = None

    def checks(self) -> list[Check]:
        return [self.count_agrees]

    def narrate(self) -> Trace:
        next_try = 0
        for index, path in self.story.tries.items():
            self._show_try(index, path, skipped=index - next_try)
            next_try = index + 1
        return self._conclude()

    def _show_try(self, index: int, path: Path, skipped: int) -> None:
        self.chart.restart(index + 1)
        self.trace.work = index * self.story.rule.length
        self.board.pick("No clause is picked yet.")
        self.flip_checks: list[Check] = []
        values = path.assignment(0, self.formula.n)
        is_true = self._show(values, 0, path.moments[0])
        opening = "" if index == 0 else "No solution: restart. "
        if skipped:
            opening = f"The try fails, as do {text.number(skipped)} more that are left out. "
        words = f"{opening}Try {index + 1:,} tosses every variable: {self._state(values, is_true)}."
        self.trace.tabulate({"Start": text.bits(values)})
        self.step("toss", words, big=True)
        for flip in range(1, len(path.moments)):
            after = path.assignment(flip, self.formula.n)
            is_true = self._show_flip(flip, path.moments[flip], values, is_true, after)
            values = after

    def _show_flip(self, flip: int, moment: Any, before: Bits, was_true: Bits, after: Bits) -> Bits:
        clause = int(self.story.clauses.origins[moment["clause"]])
        literals = list(dict.fromkeys(self.formula.row(clause)))
        choices = self._choices(literals, before)
        chosen = [abs(literal) for literal in literals].index(moment["literal"] // 2 + 1)
        # A wide clause shows only the stretch that holds the literal to be flipped.
        first = max(0, min(chosen // MOST_LITERALS * MOST_LITERALS, len(literals) - MOST_LITERALS))
        heading = f"Clause {clause + 1:,}"
        if len(literals) > MOST_LITERALS:
            heading += f": {MOST_LITERALS} of its {len(literals):,} literals"
        if not was_true[clause]:
            ask_clauses(self.trace, self.board, self.formula, before, was_true, clause)
        self.board.pick(heading, choices[first : first + MOST_LITERALS])
        self.board.point_at(clause)
        self.variables.point_at([abs(literal) for literal in literals])
        checks = self.flip_checks = [(not was_true[clause], f"clause {clause + 1:,}")]
        false = int(np.sum(~was_true))
        how = "is the only false one" if false == 1 else f"is picked from {false:,} false ones"
        words = f"Clause {clause + 1:,} {how}."
        if self.solution is not None:
            closer = [choice.chance for choice in choices if choice.closer]
            share = f"{len(closer)} of {text.counted(len(literals), 'literal')}"
            checks.append((len(closer) > 0, share))
            words += f" The solution makes {share} true; the flip moves closer"
            words += f" with probability {sum(closer):.0%}."
        self.step(("pick", "breaks") if self.is_guided else "pick", words, *checks)

        if self.story.rule.choice == GREEDY:
            ask_free_flip(self.trace, self.board, choices, chosen)
        self.trace.work += 1
        is_true = self._show(after, flip, moment)
        variable = abs(literals[chosen])
        self.board.point_at(clause, chosen - first)
        self.variables.point_at([variable])
        if self.solution is not None:
            old, new = self._distance(before), self._distance(after)
            checks.append((abs(new - old) == 1, f"{old:,} → {new:,}"))
        name, value = text.literal(self.formula, variable), int(after[variable - 1])
        words = (
            f"Flip {flip:,} sets {name} to {value}, "
            f"which mends {text.counted(int(np.sum(is_true & ~was_true)), 'clause')} and breaks "
            f"{np.sum(was_true & ~is_true):,}: {self._state(after, is_true)}."
        )
        cells = {"False clauses": (np.flatnonzero(~was_true) + 1).tolist(), "Clause": clause + 1}
        cells |= {"b(x)": [choice.breaks for choice in choices]} if self.is_guided else {}
        self.trace.tabulate(cells | {"Flip": name, "Assignment": text.bits(after)})
        self.step(self._flipping_lines(choices, chosen), words, *checks)
        return is_true

    def _flipping_lines(self, choices: list[Choice], chosen: int) -> tuple[str, ...]:
        """Return the lines that may have made a flip. Noise can pick a least break count too."""
        if self.story.rule.choice != GREEDY:
            return ("flip",)
        least = min(choice.breaks or 0 for choice in choices)
        if least == 0:
            return ("free",)
        return ("noise", "least") if choices[chosen].breaks == least else ("noise",)

    def _choices(self, literals: list[int], values: Bits) -> list[Choice]:
        breaks = np.zeros(len(literals), np.int64)
        if self.is_guided:
            breaks = break_counts(self.story.clauses, values)[np.abs(literals) - 1]
        solution = self.solution
        return [
            Choice(
                literal,
                text.literal(self.formula, literal),
                float(chance),
                int(count) if self.is_guided else None,
                None if solution is None else bool(solution[abs(literal) - 1] == (literal > 0)),
            )
            for literal, chance, count in zip(
                literals, flip_chances(self.story.rule, breaks), breaks, strict=True
            )
        ]

    def _show(self, values: Bits, flip: int, moment: Any) -> Bits:
        is_true = true_rows(self.formula, values)
        false = int(np.sum(~is_true))
        self.variables.show(values)
        self.board.show(is_true)
        self.chart.move(flip, false if self.solution is None else self._distance(values))
        kept = moment["false"]
        self.count_agrees = kept == false, f"it says {kept:,}, a recount {false:,}"
        return is_true

    def _distance(self, values: Bits) -> int:
        return int(np.sum(values != self.solution))

    def _state(self, values: Bits, is_true: Bits) -> str:
        false = text.counted(int(np.sum(~is_true)), "false clause")
        if self.solution is None:
            return false
        return f"distance {self._distance(values):,} from the solution, {false}"

    def _conclude(self) -> Trace:
        result, paths = self.story.result, self.story.tries
        last = paths[max(paths)]
        work = (
            f"{text.counted(result.flips, 'flip')} and {text.counted(result.tries, 'try', 'tries')}"
        )
        if result.found:
            check = "verified" if result.verified else "but fails the check"
            words = f"No clause is false: a solution is found, {check}, after {work}."
        elif result.miss_probability == 0:
            words = f"Not found in {work}. With one literal a clause, that proves there is none."
        elif self.story.shortened:
            words = f"After {work} nothing has been found yet. The run itself goes on."
        else:
            words = f"Not found in {work}. That does not prove the formula unsatisfiable."
        if sum(len(path.moments) - 1 for path in paths.values()) < result.flips:
            self.trace.note = "The run is long: this trace shows only some tries, or their starts."
        if result.found and last.moments["false"][-1]:
            flip = result.flips - (result.tries - 1) * self.story.rule.length
            end = result.details.path
            self._show(end.assignment(-1, self.formula.n), flip, end.moments[-1])
            self.flip_checks = []
        self.board.pick("Every clause is true." if result.found else "No solution was found.")
        self.trace.work = result.flips
        return self.finish("solved" if result.found else "again", words, *self.flip_checks)
