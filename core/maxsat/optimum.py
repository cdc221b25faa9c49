"""Proving the optimum: by HiGHS where floats hold the weights safely, else by PySAT's RC2."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from core import highs
from core.child import in_child
from core.maxsat.clauses import Clauses
from core.maxsat.relaxation import program, used_variables
from core.run import Clock, Run, stage

_STATUS = "Solving the integer program"


@dataclass(frozen=True, eq=False)
class Proof:
    """No assignment that keeps the hard clauses satisfies more than `bound` units."""

    bound: int
    values: NDArray[np.bool_] | None = None


def prove(clauses: Clauses, clock: Clock) -> Run[Proof]:
    """The hard clauses must be satisfiable. If time runs out, the proof has what is known."""
    if clauses.attainable - clauses.always < highs.TRUSTED_TOTAL:
        solution = yield from stage(highs.solve(program(clauses, integer=True), clock, _STATUS))
        bound = clauses.attainable - solution.whole_bound
        if solution.values is None:
            return Proof(bound)
        used = used_variables(clauses)
        values = _values(clauses.n, used[solution.values[: len(used)] > 0.5])
        # An "optimum" that does not add up in integers came from HiGHS's tolerances.
        if solution.status != "optimal" or clauses.satisfied_units(values) == bound:
            return Proof(bound, values)
    answer = yield from stage(in_child(clock, _STATUS, _solve_by_cores, clauses))
    if answer is None:
        return Proof(clauses.attainable)
    cost, true_variables = answer
    return Proof(clauses.attainable - cost, _values(clauses.n, np.array(true_variables, np.int64)))


def _values(n: int, true_variables: NDArray[np.int64]) -> NDArray[np.bool_]:
    values = np.zeros(n, np.bool_)
    values[true_variables] = True
    return values


def _solve_by_cores(clauses: Clauses) -> tuple[int, list[int]]:
    """The least cost in units, and the variables that are true in an assignment with it."""
    from pysat.examples.rc2 import RC2Stratified
    from pysat.formula import WCNF

    formula = WCNF()
    for row, units in zip(clauses.signed_rows(), clauses.units.tolist(), strict=True):
        # Hard clauses are the only ones that weigh 0.
        formula.append(row, weight=units or None)
    with RC2Stratified(formula, solver="g4", exhaust=True, minz=True) as solver:
        model = solver.compute()
        return solver.cost, [literal - 1 for literal in model if literal > 0]
