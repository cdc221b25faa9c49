"""Stepping through brute force: assignments one by one, then a row of the table at a time."""

import numpy as np

from boolflow.player.formulas import clause_verdict, row_text, setting_text
from boolflow.player.narrator import Narrator, too_large
from boolflow.player.questions import Choose, Option
from boolflow.player.trace import Check, Trace, soft
from boolflow.topics.layers.steps.scene import clause_name, fitted
from boolflow.words import text
from core.assignments import true_rows
from core.counting.exact import quick_count
from core.formula import Formula
from core.layers.brute_force import assignment_numbered, clause_tests, models_among

_SINGLY = 32
_MOST_CELL_BITS = 10
_HEIGHT, _GRID_WIDTH, _LIST_WIDTH = 392, 380, 300
_TOP, _ROW = 56, 21
_ROWS_IN_VIEW = (_HEIGHT - _TOP) // _ROW

_CODE = {
    "start": "models ← 0",
    "each": "for each of the 2ⁿ assignments:",
    "miss": "  if some clause is false: go on to the next",
    "count": "  else: models ← models + 1",
    "end": "answer models",
}
_INVARIANTS = (
    "An assignment shown counts exactly if no clause is false",
    "Found ≤ models ≤ found + untried",
)


def trace_brute_force(formula: Formula) -> Trace | str:
    m, n, size = formula.m, formula.n, len(formula.literals)
    reason = too_large(variables=(n, 24), clauses=(m, 200), literals=(size, 3000))
    return reason or _BruteForceNarrator(formula).narrate()


class _BruteForceNarrator(Narrator):
    def __init__(self, formula: Formula) -> None:
        super().__init__("Brute force", _CODE, _INVARIANTS, "Assignments tried")
        self.formula, self.tests = formula, clause_tests(formula)
        self.everything, self.tried, self.found = 1 << formula.n, 0, 0
        self.truth = quick_count(formula)
        self.grid, self.clauses = _Grid(self.trace, formula.n), _ClauseList(self.trace, formula)

    def narrate(self) -> Trace:
        each = text.counted(self.grid.per_cell, "assignment")
        opening = f"The table has all {text.number(self.everything)} assignments, {each} to a cell."
        self.step("start", opening)
        while self.tried < min(_SINGLY, self.everything):
            self._try_one()
        while self.tried < self.everything:
            self._try_row()
        words = (
            f"All {text.number(self.everything)} are tried, and that leaves "
            f"{text.counted(self.found, 'model')}: the formula is "
            f"{'satisfiable' if self.found else 'unsatisfiable'}."
        )
        return self.finish("end", words)

    def checks(self) -> list[Check]:
        if self.truth is None:
            return [None]
        chain = (self.found, self.truth.value, self.found + self.everything - self.tried)
        return [(chain[0] <= chain[1] <= chain[2], " ≤ ".join(map(text.number, chain)))]

    def _try_until(self, end: int) -> tuple[int, int]:
        """Return the number of models up to `end`, and the first or else the last assignment."""
        before, shown = self.found, -1
        while self.tried < end:
            cell = self.tried // self.grid.per_cell
            until = min(end, (cell + 1) * self.grid.per_cell)
            models, earliest = models_among(self.tests, self.tried, until)
            self.tried, self.found = until, self.found + models
            self.grid.add(cell, models)
            shown = earliest if shown < 0 else shown
        self.grid.count(self.tried, self.found)
        self.trace.work = self.tried
        return self.found - before, shown if shown >= 0 else end - 1

    def _show(self, number: int) -> int | None:
        """Show an assignment, and return the first clause that it makes false."""
        self.grid.point_at(number)
        return self.clauses.show(number)

    def _ask(self, number: int) -> None:
        formula = self.formula
        values = assignment_numbered(number, formula.n)
        is_true = true_rows(formula, values)
        kind = "model" if is_true.all() else "no model"
        if not formula.m or not self.trace.wants(kind):
            return
        # Of a long list, only the page that has the first false clause.
        first = int(is_true.argmin()) // _ROWS_IN_VIEW * _ROWS_IN_VIEW
        offered = range(first, min(first + _ROWS_IN_VIEW, formula.m))
        options = []
        for clause in offered:
            name = clause_name(clause)
            reason = f"{name} {clause_verdict(formula, formula.row(clause), values)}."
            options.append(Option(name, not is_true[clause], reason, [self.clauses.rows[clause]]))
        false = next((option.reason for option in options if option.allowed), "")
        label, asked = "A model", f"Is assignment {number + 1} a model?"
        if len(offered) < formula.m:
            span = " to ".join(dict.fromkeys(map(clause_name, (first, offered[-1]))))
            label, asked = "All true", f"Does assignment {number + 1} make {span} true?"
        options.insert(0, Option(label, not false, false or "Each clause has a true literal."))
        prompt = f"{asked} If not, pick a clause that it makes false."
        given = [setting_text(formula, *each) for each in enumerate(values, 1)]
        self.grid.point_at(number)
        given += filter(None, self.clauses.cut_short[first : offered.stop])
        self.clauses.turn_to(first)
        self.trace.ask(kind, "each", Choose(prompt, options, given))

    def _try_one(self) -> None:
        self._ask(self.tried)
        models, number = self._try_until(self.tried + 1)
        false = self._show(number)
        words = f"Assignment {number + 1} makes every clause true: model number {self.found}."
        if false is not None:
            words = f"Assignment {number + 1} makes {clause_name(false)} false, so it is no model."
        self.step("count" if models else "miss", words, models == (false is None), big=number == 0)

    def _try_row(self) -> None:
        first, row = self.tried, self.grid.per_cell * self.grid.columns
        models, number = self._try_until((first // row + 1) * row)
        agrees = bool(models) == (self._show(number) is None)
        words = (
            f"Assignments {first + 1:,} to {self.tried:,} hold "
            f"{text.counted(models, 'model') if models else 'no model'}; "
            f"{'the first' if models else 'the last assignment'} is shown."
        )
        lines = ("miss", "count") if models else "miss"
        self.step(lines, words, agrees, big=first == _SINGLY)


class _Grid:
    """The assignments in order, row by row. Beyond 1,024 of them, a cell holds several."""

    def __init__(self, trace: Trace, n: int) -> None:
        bits = min(n, _MOST_CELL_BITS)
        self.per_cell, self.columns = 1 << (n - bits), 1 << (bits + 1) // 2
        panel = trace.panel("All assignments", _GRID_WIDTH, _HEIGHT)
        self._counter = panel.text(_GRID_WIDTH / 2, 16, size=15, bold=True, name="found")
        side = min(80, (_HEIGHT - 40) / self.columns)
        left, gap = (_GRID_WIDTH - side * self.columns) / 2, min(4, side / 8)
        self._cells = [
            panel.rect(
                left + side * (cell % self.columns),
                36 + side * (cell // self.columns),
                side - gap,
                side - gap,
                r=gap,
                size=12,
                mono=True,
                text=f"{cell:0{n}b}"[::-1] if 0 < n <= 5 else "",
                name=f"cell {cell}",
            )
            for cell in range(1 << bits)
        ]
        self._models = [0] * len(self._cells)
        self.count(0, 0)
        panel.legend("rect", "untried")
        panel.legend("rect", "no model", fill=soft("vermilion"))
        panel.legend("rect", "model" if self.per_cell == 1 else "has a model", fill="green")

    def count(self, tried: int, found: int) -> None:
        self._counter.set(text=f"{text.counted(found, 'model')} among {tried:,} tried")

    def add(self, cell: int, models: int) -> None:
        self._models[cell] += models
        self._cells[cell].set(fill="green" if self._models[cell] else soft("vermilion"))
        if self.per_cell > 1:
            self._cells[cell].set(tip=text.counted(self._models[cell], "model"))

    def point_at(self, number: int) -> None:
        self._cells[number // self.per_cell].flash(stroke="ink", thickness=2.5)


class _ClauseList:
    """An assignment, and the clauses tested on it in order. It scrolls to the first false one."""

    def __init__(self, trace: Trace, formula: Formula) -> None:
        self._formula = formula
        panel = trace.panel("Clauses on one assignment", _LIST_WIDTH, _HEIGHT)
        names = [text.literal(formula, variable) for variable in range(1, formula.n + 1)]
        heading = " ".join(names) if len("".join(names)) <= 20 else f"{names[0]} … {names[-1]}"
        panel.text(8, 12, heading, size=12, anchor="start", colour="muted")
        self._values = panel.text(8, 33, size=17, anchor="start", mono=True, bold=True)
        self._sheet = panel.window(0, _TOP, _LIST_WIDTH, _HEIGHT - _TOP).group()
        self._cursor = self._sheet.rect(
            0, 0, _LIST_WIDTH, _ROW, r=3, fill=soft("vermilion"), visible=False
        )
        self._marks, self.rows = [], []
        self.cut_short: list[str] = []
        for clause, row in enumerate(formula.rows()):
            words, y = f"{clause_name(clause)} = {row_text(formula, row)}", (clause + 0.5) * _ROW
            shown = fitted(words, _LIST_WIDTH - 60)
            tip = "" if shown == words else words
            self.rows.append(self._sheet.text(26, y, shown, anchor="start", tip=tip))
            self.cut_short.append(tip)
            self._marks.append(self._sheet.text(12, y, bold=True))

    def turn_to(self, clause: int) -> None:
        self._sheet.flash(y=-_ROW * clause)

    def show(self, number: int) -> int | None:
        values = assignment_numbered(number, self._formula.n)
        false = next(iter(np.flatnonzero(~true_rows(self._formula, values)).tolist()), None)
        self._values.flash(text="".join("01"[value] for value in values.tolist()))
        for mark in self._marks[:false]:
            mark.flash(text="✓", colour="green")
        if false is not None:
            self._marks[false].flash(text="✗", colour="vermilion")
            self._cursor.set(y=false * _ROW)
            self._cursor.flash(visible=True)
        self._sheet.set(y=-_ROW * max(0, (false or 0) + 1 - _ROWS_IN_VIEW))
        return false
