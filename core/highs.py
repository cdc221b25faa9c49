"""Linear and integer programs by SciPy's HiGHS, as runs that can be stopped.

A small program gets one short try in this process. Whatever that does not finish starts afresh in
a child process, which can be killed. HiGHS is deterministic, so both ways give the same solution.

The child imports this module, so it must not load Numba.
"""

import math
import time
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from core.child import in_child

if TYPE_CHECKING:
    from core.run import Clock, Run

# HiGHS works in floats, to tolerances near 10⁻⁷. It tells whole costs one unit apart only while
# they add up to less than this; beyond it, its "optimal" is no proof.
TRUSTED_TOTAL = 2**24

_QUICK_ENTRIES = 20_000
_QUICK_SECONDS = 0.25
# Time for a child that has reached its limit to hand over the best solution it has.
_HANDOVER_SECONDS = 1.0
_INTERIOR_POINT_ROWS = 2_000

Status = Literal["optimal", "infeasible", "stopped"]
_STATUSES: dict[int, Status] = {0: "optimal", 2: "infeasible"}


@dataclass(frozen=True, eq=False)
class Program:
    """Minimise costs·x subject to A·x ≥ floors and 0 ≤ x ≤ 1, with at least one variable.

    Row j of A holds `entries[starts[j]:starts[j + 1]]`, in the `columns` at the same places.
    If `integer`, every variable is 0 or 1.
    """

    costs: NDArray[np.float64]
    entries: NDArray[Any]
    columns: NDArray[Any]
    starts: NDArray[Any]
    floors: NDArray[Any]
    integer: bool = False


@dataclass(frozen=True, eq=False)
class Solution:
    """`values` is the best point found, and no point costs less than `bound`.

    `duals`, one for each row and not negative, come with the optimum of a linear program.
    """

    status: Status
    values: NDArray[np.float64] | None = None
    bound: float = -math.inf
    duals: NDArray[np.float64] | None = None

    @property
    def whole_bound(self) -> int:
        """`bound` for an integer program whose costs are whole and total under TRUSTED_TOTAL."""
        return math.ceil(max(0.0, self.bound) - 0.01)


def solve(program: Program, clock: "Clock", status: str) -> "Run[Solution]":
    """
    >>> from core.run import Clock, finish
    >>> one_edge = Program(np.array([3.0, 2.0]), np.ones(2), np.arange(2), np.array([0, 2]),
    ...                    np.ones(1), integer=True)
    >>> solution = finish(solve(one_edge, Clock(), "Solving"))
    >>> solution.status, (solution.values > 0.5).tolist(), solution.whole_bound
    ('optimal', [False, True], 2)
    """
    from core.run import stage

    solution = Solution("stopped")
    if len(program.entries) + len(program.costs) <= _QUICK_ENTRIES:
        # Loading SciPy, like compiling, is not solving time.
        clock.pause()
        import_module("scipy.optimize")
        clock.resume()
        solution = _call(program, time.time() + min(_QUICK_SECONDS, clock.remaining))
    if solution.status != "stopped" or clock.expired:
        return solution
    deadline = time.time() + clock.remaining
    child = in_child(clock, status, _call, program, deadline, grace=_HANDOVER_SECONDS)
    longer = yield from stage(child)
    if longer is None or (longer.status == "stopped" and longer.values is None):
        return solution
    return longer


def _call(program: Program, deadline: float) -> Solution:
    from scipy.optimize import Bounds, LinearConstraint, linprog, milp
    from scipy.sparse import csr_array

    rows = len(program.floors)
    matrix = csr_array(
        (program.entries.astype(np.float64), program.columns, program.starts),
        shape=(rows, len(program.costs)),
    )
    options = {"time_limit": max(deadline - time.time(), 1e-3)}
    if program.integer:
        found = milp(
            program.costs,
            integrality=1,
            bounds=Bounds(0, 1),
            constraints=LinearConstraint(matrix, lb=program.floors),
            # By default, a solution within 0.01% of the optimum counts as optimal.
            options={**options, "mip_rel_gap": 0},
        )
        bound = -math.inf if found.mip_dual_bound is None else found.mip_dual_bound
        return Solution(_STATUSES.get(found.status, "stopped"), found.x, bound)
    found = linprog(
        program.costs,
        A_ub=-matrix,
        b_ub=-program.floors.astype(np.float64),
        bounds=(0, 1),
        method="highs-ipm" if rows > _INTERIOR_POINT_ROWS else "highs-ds",
        options=options,
    )
    if found.status != 0:
        return Solution(_STATUSES.get(found.status, "stopped"))
    return Solution("optimal", found.x, found.fun, np.maximum(0.0, -found.ineqlin.marginals))
