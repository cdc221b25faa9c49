"""PySAT's RC2: core-guided search on a SAT solver, in integers of any size."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from pysat.examples.rc2 import RC2, RC2Stratified
from pysat.formula import WCNF

from core.engines.task import Claim, Report, Task, Values

# Takes note of some work, counted in propagations, and says whether the search may go on.
Spend = Callable[[int], bool]

# The SAT solver is paused after this much. It is fixed, because pauses change what it finds.
PIECE = 200_000
# What a call of the SAT solver costs in Python, in propagations: this, and 4 for each assumption.
_WORK_A_CALL = 200
# Learning a clause takes about as long as this many propagations, and one more for every so many
# clauses that have been learnt.
_WORK_A_CONFLICT, _CONFLICTS_TO_SLOW = 100, 500
# Grouping soft clauses that exclude each other takes quadratic time.
_MOST_TO_GROUP = 4_000
# It also lists every such pair, and a chain of clauses can imply far more than it has literals.
_MOST_IMPLIED_EXCLUSIONS = 1_000_000
# While clauses are loaded, the search asks after so many whether it may go on.
_CLAUSES_A_PAUSE = 5_000
# Minimising a core takes a call for each of its clauses.
_MOST_TO_MINIMISE = 1_000
_MOST_PROPAGATIONS_A_CORE = 200_000


class _OutOfWorkError(Exception):
    pass


class _TooManyExclusionsError(Exception):
    pass


def budget(work: int) -> Spend:
    def spend(amount: int) -> bool:
        nonlocal work
        work -= amount
        return work > 0

    return spend


class _Search(RC2Stratified):
    """RC2 that starts from a solution, reports each rise of its bound, and counts its work."""

    levl: Any
    # RC2's destructor reads these, even if the search was stopped before RC2 had set them.
    oracle: Any = None
    processor: Any = None

    def __init__(self, task: Task, start: Values, report: Report, spend: Spend | None) -> None:
        self._n, self._report, self._spend, self._reported = task.n, report, spend, 0
        self._work, self._may_give_up = 0, False
        self._most_exclusions = _MOST_IMPLIED_EXCLUSIONS + len(task.literals)
        # `WCNF.append` would take three times as long.
        formula = WCNF()
        formula.nv, formula.wght = task.n, task.weights[task.weights != 0].tolist()
        for row, weight in self._pausing(task.clauses()):
            (formula.soft if weight else formula.hard).append(row)
        adapt = spend is None or len(formula.soft) <= _MOST_TO_GROUP
        formula.hard = self._pausing(formula.hard) if formula.hard else []
        formula.soft = self._pausing(formula.soft)
        super().__init__(formula, solver="g4", adapt=adapt, exhaust=True, minz=True)
        # RC2 makes a clause hard once it outweighs the gap to this.
        self.ubnd = task.cost(start)

    def _charge(self, work: int) -> None:
        if self._spend and not self._spend(work):
            raise _OutOfWorkError

    def _pausing(self, clauses: Iterable[Any]) -> Iterator[Any]:
        for count, clause in enumerate(clauses, 1):
            if count % _CLAUSES_A_PAUSE == 0:
                self._charge(0)
            yield clause

    def adapt_am1(self) -> None:
        """Group the soft clauses that exclude each other, unless too many pairs do.

        RC2 finds all the pairs by propagation before it changes anything, so it can be cut short.
        """
        propagate, exclusions, work = self.oracle.propagate, 0, 0

        def counting(**arguments: Any) -> tuple[bool, list[int]]:
            nonlocal exclusions, work
            is_consistent, implied = propagate(**arguments)
            exclusions += sum(-literal in self.sels_set for literal in implied)
            work += 1 + len(implied)
            if work >= PIECE:
                self._charge(work)
                work = 0
            if exclusions > self._most_exclusions:
                raise _TooManyExclusionsError
            return is_consistent, implied

        self.oracle.propagate = counting
        try:
            super().adapt_am1()
        except _TooManyExclusionsError:
            self.adapt = False
        finally:
            del self.oracle.propagate

    def next_level(self) -> None:
        """Take in lighter weights until one outweighs all below it, or those are mostly alike.

        This is RC2's rule, which takes quadratic time there.
        """
        lighter = self.blop[self.levl + 1 :]
        count = sum(len(self.wstr[weight]) for weight in lighter)
        mass = sum(weight * len(self.wstr[weight]) for weight in lighter)
        for done, weight in enumerate(lighter):
            if self.blop[self.levl] > mass > 0 or count / (len(lighter) - done) > self.sdiv:
                break
            count -= len(self.wstr[weight])
            mass -= weight * len(self.wstr[weight])
            self.levl += 1
        if self.levl >= len(self.blop):
            self.levl = None

    def values(self) -> Values:
        model = np.array(self.oracle.get_model()[: self._n], np.int64)
        return np.pad(model > 0, (0, self._n - len(model)))

    def finish_level(self) -> None:
        self._report(Claim(self.cost, self.values()))
        super().finish_level()

    def minimize_core(self) -> None:
        if len(self.core) <= _MOST_TO_MINIMISE:
            self._may_give_up = True
            super().minimize_core()
            self._may_give_up = False

    def _call_oracle(self, assumptions: list[int], expect_interrupt: bool = False) -> bool | None:
        if self.cost > self._reported:
            self._reported = self.cost
            self._report(Claim(self.cost))
        while True:
            self.oracle.prop_budget(PIECE)
            answer = self.oracle.solve_limited(assumptions, expect_interrupt=True)
            counts = self.oracle.accum_stats()
            each = _WORK_A_CONFLICT + counts["conflicts"] // _CONFLICTS_TO_SLOW
            done = counts["propagations"] + each * counts["conflicts"] - self._work
            self._work += done
            # Elsewhere RC2 would take an unfinished call for "unsatisfiable", and raise its bound.
            self._charge(done + _WORK_A_CALL + 4 * len(assumptions))
            if answer is not None or self._may_give_up:
                return answer


def minimise(task: Task, start: Values, report: Report, spend: Spend | None = None) -> None:
    with suppress(_OutOfWorkError), _Search(task, start, report, spend) as search:
        if search.compute() is not None:
            report(Claim(search.cost, search.values()))


class Core(NamedTuple):
    """Soft clauses that cannot all be true, so that `weight` more is lost.

    That holds while each earlier core in `allowances`, by its index, loses no more members than it
    is allowed.
    """

    clauses: list[int]
    allowances: list[tuple[int, int]]
    weight: int


def cores_of(task: Task) -> Iterator[Core]:
    """Yield a small task's unsatisfiable cores, for showing: RC2 without its shortcuts.

    They end at the optimum, or at a core that is hard to find.

    >>> import numpy as np
    >>> task = Task(2, np.array([1, 2, -1, -2]), np.array([0, 2, 3, 4]), np.array([0, 3, 5]))
    >>> list(cores_of(task))
    [Core(clauses=[1, 2], allowances=[], weight=3)]
    """
    formula = WCNF()
    soft = [index for index, weight in enumerate(task.weights.tolist()) if weight]
    for row, weight in task.clauses():
        formula.append(row, weight=weight or None)
    with RC2(formula, solver="g4", minz=True) as search:
        # RC2 has added a negated selector to each soft clause that is not a unit.
        selectors = [row[0] if len(row) == 1 else -row[-1] for row in formula.soft]
        origins: dict[int, int] = {}
        for index in range(task.total):
            search.oracle.prop_budget(_MOST_PROPAGATIONS_A_CORE)
            if search.oracle.solve_limited(search.sels + search.sums) is not False:
                return
            search.get_core()
            if not search.core:
                return
            members = [j for j, each in zip(soft, selectors, strict=True) if each in search.core]
            allowances = [(origins[id(search.tobj[s])], search.bnds[s]) for s in search.core_sums]
            search.process_core()
            for counter in search.tobj.values():
                origins.setdefault(id(counter), index)
            yield Core(members, sorted(allowances), search.minw)
