"""Inclusion–exclusion beside Ganak: wide clauses, where it wins, and narrow ones, where it loses.

Our time is that of the whole `sat_layers` call, with its forecast and its satisfying assignment.
"""

import os
from collections.abc import Iterator
from functools import partial

from benchmarks.harness import Bench, Row, require_agreement
from core import generate, sat_layers
from core.engines import ganak

TITLE = "SAT layers: exact model count"

# Variables, clauses, width.
_WIDE = ((60, 100, 20), (60, 200, 20), (80, 120, 25), (50, 400, 25))
_NARROW = ((20, 60, 3), (40, 50, 6))
# Beyond Ganak's reach in a benchmark's time.
_ALONE = ((60, 4000, 25),)


def _row(bench: Bench, n: int, m: int, k: int, with_ganak: bool) -> Row:
    formula = generate("uniform-cnf", n=n, m=m, k=k, seed=1)
    solve = partial(sat_layers, formula, time_limit=600)
    seconds, result = bench.time(solve)
    all_cores, shared = bench.time(partial(solve, workers=min(64, os.cpu_count() or 1)))
    require_agreement(result.verified == bool(result.models), "the model fails its check")
    require_agreement(result.complete and shared.models == result.models, "one thread and several")
    peers = {}
    if with_ganak and bench.with_peers and ganak.installed():
        count = partial(ganak.count_models, n, formula.literals, formula.starts)
        peers["Ganak"], models = bench.time(count)
        require_agreement(models == result.models, f"Ganak counts {models}, we {result.models}")
    sets = sum(result.layer_sizes)
    note = f"{sets:,} sets, {sets / seconds / 1e6:.3g} million a second"
    return Row(f"n = {n}, m = {m:,}, width {k}", seconds, peers, all_cores, note)


def run(bench: Bench) -> Iterator[Row]:
    sat_layers([[1, 2], [2, 3]])
    for n, m, k in _WIDE:
        yield _row(bench, n, bench.sized(m), k, with_ganak=True)
    for n, m, k in _ALONE:
        yield _row(bench, n, bench.sized(m), k, with_ganak=False)
    # The layers of narrow clauses grow exponentially with m, so these are never scaled up.
    for n, m, k in _NARROW:
        yield _row(bench, n, min(m, bench.sized(m)), k, with_ganak=True)
