"""A sweep as one of the visitor's jobs."""

from contextlib import closing

from boolflow.state.setup import MOST_THREADS
from core.experiments.pools import local_pool
from core.experiments.rows import Row
from core.experiments.running import run_sweep
from core.experiments.sweep import Sweep
from core.limits import local_cores
from core.run import Progress, Run


def shared_rows(earlier: tuple[Sweep, list[Row]] | None, sweep: Sweep) -> list[Row]:
    """Return the rows of an earlier sweep that are runs of this one too."""
    if earlier is None or earlier[0].conditions != sweep.conditions:
        return []
    return [row for row in earlier[1] if sweep.holds(row.case)]


def fill(sweep: Sweep, known: list[Row]) -> Run[list[Row]]:
    """Collect the known rows and, one after another, those of the sweep's other runs."""
    rows, skip = list(known), {row.case for row in known}
    with (
        local_pool(min(local_cores(), MOST_THREADS)) as pool,
        closing(run_sweep(sweep, pool, skip)) as batches,
    ):
        for batch in batches:
            rows += batch
            yield Progress(len(rows) / sweep.size, f"{len(rows):,} of {sweep.size:,} runs", rows)
    return rows
