"""Stepping through Karp–Luby–Madras on a DNF: each draw's tests, paid for from a budget."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from boolflow.player.formulas import row_text, setting_text
from boolflow.player.questions import yes_or_no
from boolflow.player.trace import Check, Panel, soft
from boolflow.topics.counting.steps.draws import NO_DRAWS_YET, DrawRows, DrawsNarrator, Sampling
from boolflow.topics.counting.steps.questions import LEFT_OUT
from boolflow.topics.counting.steps.table import term_text
from boolflow.words import text
from core.counting.universes import TestedDraw, Universes
from core.formula import Formula

_IN_SLOW_MOTION, _MOST_SLOW_TESTS, _MOST_GIVEN = 3, 8, 6
_ROWS, _BOXES, _MOST_VARIABLES = 11, 10, 12
_TOP, _PITCH, _LEFT, _BOX = 106, 26, 106, 27
_CODE = (
    "|U| ← sum of the terms' sizes |Hᵢ|",
    "pick term i with probability |Hᵢ|/|U|, and fix its literals",
    "test random terms until one is true, tossing a variable when it is first read",
)
_INVARIANTS = ("The picked term is true on its draw", "A draw's tests end at its first true term")


class _Test(NamedTuple):
    """A test of a term, which reads literals up to the first false one, `failing` (0 if none)."""

    term: int
    read: list[int]
    failing: int


class KlmNarrator(DrawsNarrator):
    def __init__(self, formula: Formula, universes: Universes, sampling: Sampling) -> None:
        super().__init__(sampling, "Draws and their tests", _CODE, _INVARIANTS)
        self.formula, self.universes = formula, universes
        self.terms, self.origins = universes.terms, universes.terms.origins.tolist()
        self.spent = [0, *accumulate(map(int, self.scores))]
        variables = sorted(self.terms.variables.tolist())
        self.scene = _TestsPicture(self.panel, formula, variables, sampling.colour)

    def opening(self) -> str:
        return (
            f"If c of the m = {self.terms.m} terms are true on a draw, finding one takes m/c "
            "tests on average. So tests ÷ m estimates the draw's share of a model, 1/c."
        )

    def _tests(self, drawn: TestedDraw) -> Iterator[_Test]:
        for term in drawn.tested:
            read = []
            for code in self.terms.row(term):
                read.append(int(self.terms.variables[code // 2]) * (-1 if code % 2 else 1))
                if read[-1] not in drawn.literals:
                    break
            failing = read[-1] if read and read[-1] not in drawn.literals else 0
            yield _Test(self.origins[term], read, failing)

    def _drawn(self, draw: int) -> tuple[int, set[int], list[_Test], list[Check]]:
        """Return the picked term, the true literals, the tests within budget, and the checks."""
        drawn = self.universes.klm_draw(self.sampling.seed, draw)
        picked, *true = (
            drawn.literals.issuperset(self.formula.row(self.origins[term]))
            for term in (drawn.picked, *drawn.tested)
        )
        checks: list[Check] = [picked, true == [False] * (int(self.scores[draw]) - 1) + [True]]
        paid = int(min(len(true), self.sampling.budget - self.spent[draw]))
        return self.origins[drawn.picked], drawn.literals, list(self._tests(drawn))[:paid], checks

    def show_batch(self, first: int, end: int) -> list[Check]:
        shown = []
        for draw in range(max(first, end - _ROWS), end):
            picked, literals, tests, checks = self._drawn(draw)
            self.scene.show(draw, picked, tests, literals)
            shown.append(checks)
        return list(map(all, zip(*shown, strict=True)))

    def show_draw(self, draw: int) -> tuple[str, list[Check]]:
        picked, literals, tests, checks = self._drawn(draw)

        def show(done: int) -> None:
            self.scene.show(draw, picked, tests[:done], literals)
            self.scene.rows.highlight(draw)
            self.trace.work = self.spent[draw] + done

        picks, done = f"Draw {draw + 1} picks term {picked + 1}", 0
        is_slow = draw < _IN_SLOW_MOTION
        if is_slow:
            show(0)
            words = f"{picks}, {term_text(self.formula, picked)}, and fixes its literals."
            self.step("draw", words, *checks)
            for done, test in enumerate(tests[:-1][:_MOST_SLOW_TESTS]):
                self._ask(f"Draw {draw + 1} now", test, literals)
                show(done + 1)
                self.step("score", f"Test {done + 1} {self._describe(test)}.", *checks)
        self._ask(f"{picks}, and", tests[-1 if is_slow else 0], literals)
        show(len(tests))
        count = text.counted(len(tests), "test")
        if tests[-1].failing:
            return f"The budget runs out after {count} of draw {draw + 1}.", checks
        if is_slow:
            return f"Test {len(tests)} {self._describe(tests[-1])}. The draw took {count}.", checks
        return f"{picks}. It takes {count} to find a true one, term {tests[-1].term + 1}.", checks

    def _describe(self, test: _Test) -> str:
        verdict = "it is true"
        if test.failing:
            verdict = f"{text.literal(self.formula, test.failing)} is false"
        return f"tries term {test.term + 1}, {term_text(self.formula, test.term)}: {verdict}"

    def _ask(self, opening: str, test: _Test, literals: set[int]) -> None:
        formula, shown = self.formula, test.read[-_MOST_GIVEN:]
        term = list(dict.fromkeys(formula.row(test.term)))
        if len(term) <= _MOST_GIVEN:
            shown = term
        known = (v for v in map(abs, shown) if v in literals or -v in literals)
        values = ", ".join(setting_text(formula, v, v in literals) for v in known)
        given = [f"Term {test.term + 1}: {row_text(formula, term, shown)}", values]
        given += [LEFT_OUT] * (len(shown) < len(term))
        reason = (
            f"The test {self._describe(test)}. Any true term ends the draw, and no false one does."
        )
        prompt = f"{opening} tests term {test.term + 1}. Does that end the draw?"
        question = yes_or_no(prompt, not test.failing, reason, given=list(filter(None, given)))
        self.trace.ask("goes on" if test.failing else "ends", "score", question)


class _TestsPicture:
    """The latest draw's variables, above a row of tests for each of the latest draws."""

    def __init__(self, panel: Panel, formula: Formula, variables: list[int], colour: str) -> None:
        self.formula, self.colour = formula, colour
        self._add_variables(panel, variables)
        self.rows = DrawRows(panel, _TOP, _PITCH, _ROWS)
        columns = ((44, "draw", "end"), (76, "picks", "middle"), (panel.width - 8, "tests", "end"))
        for x, title, anchor in (*columns, (_LEFT, "terms tested, in turn", "start")):
            panel.text(x, _TOP - 10, title, size=11, colour="muted", anchor=anchor)
        middles = self.rows.middles
        self.labels = [
            [panel.text(x, y, size=12, anchor=anchor) for x, _, anchor in columns] for y in middles
        ]
        self.boxes = [
            [
                panel.rect(_LEFT + at * _BOX, y - 10, _BOX - 3, 20, r=3, size=11, visible=False)
                for at in range(_BOXES)
            ]
            for y in middles
        ]
        panel.legend("rect", "false term", fill="paper", stroke="muted")
        panel.legend("rect", "true term", fill=colour, stroke=colour)
        panel.legend("rect", "fixed by the pick", fill=soft(colour), stroke=colour)
        panel.legend("text", "never read", text="?")
        panel.hint(NO_DRAWS_YET)

    def _add_variables(self, panel: Panel, variables: list[int]) -> None:
        shown, self.used = variables[:_MOST_VARIABLES], len(variables)
        self.caption = panel.text(8, 12, "Variables", size=11, colour="muted", anchor="start")
        self.cells = {}
        pitch = min(44, (panel.width - 12) / max(len(shown), 1))
        for place, variable in enumerate(shown):
            x, name = 8 + place * pitch, self.formula.name(variable)
            short = text.literal(self.formula, variable, 5)
            panel.text(x + pitch / 2 - 2, 33, short, size=12, tip=name)
            self.cells[variable] = panel.rect(x, 45, pitch - 4, 22, r=3, mono=True, text="?")

    def show(self, draw: int, picked: int, tests: list[_Test], literals: set[int]) -> None:
        self._write_row(draw, picked, tests)
        fixed = set(map(abs, self.formula.row(picked)))
        known = fixed.union(abs(literal) for test in tests for literal in test.read)
        rest = f"; the first {len(self.cells)} are shown" * (self.used > len(self.cells))
        self.caption.set(
            text=f"Draw {draw + 1:,} has set {len(known):,} of the {self.used:,} variables{rest}"
        )
        for variable, cell in self.cells.items():
            cell.set(
                text=f"{variable in literals:d}" if variable in known else "?",
                fill=soft(self.colour) if variable in fixed else "faint",
                stroke=self.colour if variable in fixed else "none",
                colour="auto" if variable in known else "muted",
            )

    def _write_row(self, draw: int, picked: int, tests: list[_Test]) -> None:
        row = draw % _ROWS
        for label, number in zip(self.labels[row], (draw + 1, picked + 1, len(tests)), strict=True):
            label.set(text=f"{number:,}")
        shown: list[_Test | None] = list(tests)
        if len(tests) > _BOXES:
            shown[_BOXES - 2 : -1] = [None]
        for at, box in enumerate(self.boxes[row]):
            box.set(visible=at < len(shown))
        for box, test in zip(self.boxes[row], shown, strict=False):
            if test is None:
                box.set(text="…", fill="none", stroke="none")
            elif test.failing:
                box.set(text=str(test.term + 1), fill="paper", stroke="muted")
            else:
                box.set(text=str(test.term + 1), fill=self.colour, stroke=self.colour)
