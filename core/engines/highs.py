"""Linear programs by SciPy's HiGHS, as runs that can be stopped.

HiGHS works in floats, so it only proposes: callers prove their bounds from its duals. Its integer
solver is not used, because it reports wrong optima on ordinary models.

A small program gets one short try in this process. Whatever that does not finish starts afresh in
a child process, which can be killed. HiGHS is deterministic, so both ways give the same solution.

The child imports this module, so it must not load Numba.
"""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from core.engines.child import in_child

if TYPE_CHECKING:
    from core.run import Clock, Run

_QUICK_ENTRIES = 20_000
_QUICK_SECONDS = 0.25
_INTERIOR_POINT_ROWS = 2_000
# SciPy takes longer to convert a sparse matrix this small than HiGHS takes to solve it.
_DENSE_CELLS = 4_000

Status = Literal["optimal", "infeasible", "stopped"]
_STATUSES: dict[int, Status] = {0: "optimal", 2: "infeasible"}


@dataclass(frozen=True, eq=False)
class Program:
    """Minimise costs·x subject to A·x ≥ floors and 0 ≤ x ≤ 1, with at least one variable.

    Row j of A holds `entries[starts[j]:starts[j + 1]]`, in the `columns` at the same places.
    """

    costs: NDArray[np.float64]
    entries: NDArray[Any]
    columns: NDArray[Any]
    starts: NDArray[Any]
    floors: NDArray[Any]


@dataclass(frozen=True, eq=False)
class Solution:
    """An optimum comes with `values`, and with `duals`: one for each row, and not negative."""

    status: Status
    values: NDArray[np.float64] | None = None
    duals: NDArray[np.float64] | None = None


def solve(program: Program, clock: "Clock", status: str) -> "Run[Solution]":
    """Solve a linear program within the clock's time.

    >>> from core.run import Clock, finish
    >>> one_edge = Program(np.array([3.0, 2.0]), np.ones(2), np.arange(2), np.array([0, 2]),
    ...                    np.ones(1))
    >>> solution = finish(solve(one_edge, Clock(), "Solving"))
    >>> solution.status, (solution.values > 0.5).tolist()
    ('optimal', [False, True])
    """
    from core.run import stage

    solution = Solution("stopped")
    if len(program.entries) + len(program.costs) <= _QUICK_ENTRIES:
        # Loading SciPy, like compiling, is not solving time.
        clock.pause()
        import scipy.optimize  # noqa: F401

        clock.resume()
        solution = _call(program, min(_QUICK_SECONDS, clock.remaining))
    if solution.status != "stopped" or clock.expired:
        return solution
    return (yield from stage(in_child(clock, status, _call, program, math.inf))) or solution


def _call(program: Program, seconds: float) -> Solution:
    from scipy.optimize import linprog
    from scipy.sparse import csr_array

    rows = len(program.floors)
    entries, shape = -program.entries.astype(np.float64), (rows, len(program.costs))
    if math.prod(shape) <= _DENSE_CELLS:
        matrix = np.zeros(shape)
        matrix[np.repeat(np.arange(rows), np.diff(program.starts)), program.columns] = entries
    else:
        matrix = csr_array((entries, program.columns, program.starts), shape=shape)
    found = linprog(
        program.costs,
        A_ub=matrix,
        b_ub=-program.floors.astype(np.float64),
        bounds=(0, 1),
        method="highs-ipm" if rows > _INTERIOR_POINT_ROWS else "highs-ds",
        options={"time_limit": max(seconds, 1e-3)},
    )
    if found.status != 0:
        return Solution(_STATUSES.get(found.status, "stopped"))
    return Solution("optimal", found.x, np.maximum(0.0, -found.ineqlin.marginals))
