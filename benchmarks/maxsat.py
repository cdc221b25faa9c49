"""The LP to a proved 0.1% gap beside HiGHS's interior point, and `auto` on a million clauses."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_array

import core
from benchmarks.harness import Bench, Row, require_agreement
from core.formula import Formula
from core.maxsat.clauses import prepare
from core.maxsat.relaxation import program

TITLE = "MAX-SAT: LP to a proved 0.1% gap, and rounding"
GAP = 0.001
_NO_LIMIT = 10**6


def run(bench: Bench) -> Iterator[Row]:
    warm = core.generate("weighted-cnf", n=200, m=2_000)
    for method in ("lp", "auto"):
        _solve(warm, method)
    n, m = bench.sized(25_000), bench.sized(100_000)
    for family in ("mixed-cnf", "weighted-cnf"):
        formula = core.generate(family, n=n, m=m, min_k=1, max_k=3, seed=1)
        seconds, (bound, _) = bench.time(partial(_solve, formula, "lp"))
        peers = {}
        if bench.with_peers:
            peers["HiGHS interior point"], value = _by_highs(bench, formula)
            require_agreement(1 - 1e-6 <= bound / value <= 1 / (1 - GAP), f"the LP of {family}")
        yield Row(f"{family}, {m:,} clauses of width 1–3", seconds, peers)
    # These rows are at ten times the size already, so they only scale down.
    m = min(10 * m, 1_000_000)
    for family, parts in (("weighted-cnf", {}), ("partial-cnf", {"m": m - m // 5, "hard": m // 5})):
        formula = core.generate(family, seed=1, **{"n": max(3, m // 4), "m": m, **parts})
        seconds, (bound, weight) = bench.time(partial(_solve, formula, "auto", None), repeats=1)
        note = f"satisfies {weight / bound:.2%} of the LP bound"
        yield Row(f"auto on {family}, {m:,} clauses", seconds, note=note)


def _solve(formula: Formula, method: str, gap: float | None = GAP) -> tuple[float, float]:
    """Only numbers are returned: a result that lived on would lend its LP to the next repeat."""
    result = core.max_sat(formula, method, lp_gap=gap, time_limit=_NO_LIMIT)
    require_agreement(result.verified, "the checker refused an assignment")
    return float(result.lp_bound or 0), float(result.satisfied_weight or 0)


def _by_highs(bench: Bench, formula: Formula) -> tuple[float, float]:
    """Seconds, without building the matrix, and the LP's value. One run: it is long."""
    clauses = prepare(formula)
    lp = program(clauses)
    matrix = csr_array((-lp.entries.astype(np.float64), lp.columns, lp.starts))
    call = partial(linprog, lp.costs, matrix, -lp.floors, bounds=(0, 1), method="highs-ipm")
    seconds, found = bench.time(call, repeats=1)
    return seconds, clauses.attainable - found.fun
