"""Verdicts from a complete SAT solver (PySAT's Glucose), as a run that can be stopped."""

from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.typing import NDArray
from pysat.solvers import Glucose42

from core.engines.turns import Turns
from core.run import SLICE_SECONDS, Clock, Progress, Run, stage

NAME = "the SAT solver"
# Fixed, not tuned to the clock: where the solver is paused changes which model it finds.
PROPAGATIONS_A_SLICE = 300_000
_CLAUSES_A_TURN = 4_096
_MOST_VARIABLES_AT_ONCE = 500_000


@dataclass(frozen=True)
class Verdict:
    """The solver's answer, which is None if time ran out. `assignment[v - 1]` is v's value."""

    satisfiable: bool | None
    assignment: NDArray[np.bool_] | None = None


def decide(
    n: int,
    clauses: Iterable[list[int]],
    clock: Clock,
    phases: Sequence[int] = (),
    most_slices: int | None = None,
) -> Run[Verdict]:
    """Decide whether the clauses are satisfiable.

    `phases` are the literals to try first; a variable in no clause keeps its phase.

    `most_slices` is a budget in work, so giving up at it does not depend on the machine.
    """
    verdicts: list[Verdict] = []
    status = "Loading the SAT solver"

    def solve() -> None:
        nonlocal status
        with Glucose42() as solver:
            numbers = _Numbers(n)
            for index, clause in enumerate(clauses, 1):
                if not clause or not solver.add_clause(numbers.inward(clause), no_return=False):
                    return verdicts.append(Verdict(False))
                if index % _CLAUSES_A_TURN == 0 and not turns.give():
                    return None
            solver.set_phases(numbers.among_known(phases))
            status = "Asking the SAT solver"
            for _ in count() if most_slices is None else range(most_slices):
                if not turns.give():
                    return None
                solver.prop_budget(PROPAGATIONS_A_SLICE)
                # This flag makes PySAT release the interpreter's lock.
                satisfiable = solver.solve_limited(expect_interrupt=True)
                if satisfiable:
                    assignment = np.zeros(n, dtype=np.bool_)
                    for chosen in (np.array(phases, np.int64), numbers.outward(solver.get_model())):
                        assignment[np.abs(chosen) - 1] = chosen > 0
                    return verdicts.append(Verdict(True, assignment))
                if satisfiable is not None:
                    return verdicts.append(Verdict(False))
        return None

    # Glucose looks at its budget only when it restarts, and it can go seconds without a restart.
    with closing(Turns(solve)) as turns:
        next_report = clock.seconds + SLICE_SECONDS
        while not (turns.take(SLICE_SECONDS) and turns.ended) and not clock.expired:
            if clock.seconds >= next_report:
                yield Progress(status=status)
                next_report = clock.seconds + SLICE_SECONDS / 2
    return verdicts[0] if verdicts else Verdict(None)


class _Numbers:
    """The solver's numbers for the variables: their own, or in order of appearance if n is large.

    A literal makes the solver set up every variable below it, in one call that cannot be paused.
    """

    def __init__(self, n: int) -> None:
        self._renumbers = n > _MOST_VARIABLES_AT_ONCE
        self._of: dict[int, int] = {}

    def inward(self, literals: list[int]) -> list[int]:
        if not self._renumbers:
            return literals
        of = self._of
        return [of.setdefault(abs(x), len(of) + 1) * (1 if x > 0 else -1) for x in literals]

    def among_known(self, literals: Sequence[int]) -> list[int]:
        return self.inward([x for x in literals if not self._renumbers or abs(x) in self._of])

    def outward(self, model: list[int]) -> NDArray[np.int64]:
        literals = np.array(model, np.int64)
        if not self._renumbers:
            return literals
        return np.sign(literals) * np.fromiter(self._of, np.int64)[np.abs(literals) - 1]


def units_conflict(n: int, clauses: Iterable[list[int]], clock: Clock) -> Run[bool]:
    """Say whether unit propagation refutes the clauses in time. Just then their LP has no point."""
    verdict = yield from stage(decide(n, clauses, clock, most_slices=0))
    return verdict.satisfiable is False
