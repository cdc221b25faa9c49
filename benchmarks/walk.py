"""Flips a second beside probSAT, on random 3-CNFs too dense to have a solution."""

import os
import re
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median

import core
from benchmarks.harness import Bench, Row, require_agreement

TITLE = "Walk: time for the same number of flips"

_FLIPS = 5_000_000
_UNSATISFIABLE_RATIO, _EASY_RATIO = 4.6, 3.0
_FOUND = 10


def _probsat(program: Path, formula: core.Formula, scratch: Path) -> tuple[bool, float]:
    """Whether it found a solution, and the CPU seconds it reports for flipping alone."""
    file = scratch / "walk.cnf"
    file.write_text(core.write(formula))
    command = [str(program), "--runs", "1", "--maxflips", str(_FLIPS), str(file), "1"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    reported = re.search(r"CPU Time *: *([\d.]+)", done.stdout)
    if reported is None:
        raise SystemExit(f"probSAT gave no time: {done.stderr or done.stdout}")
    return done.returncode == _FOUND, float(reported[1])


def run(bench: Bench) -> Iterator[Row]:
    program = bench.programs.get("probsat") if bench.with_peers else None
    for n in (bench.sized(250), bench.sized(10_000)):
        easy = core.generate("uniform-cnf", n=n, ratio=_EASY_RATIO, seed=1)
        dense = core.generate("uniform-cnf", n=n, ratio=_UNSATISFIABLE_RATIO, seed=1)
        require_agreement(core.random_walk(easy, "probsat").verified, f"no model found at n = {n}")
        peers = {}
        if program is not None:
            require_agreement(_probsat(program, easy, bench.scratch)[0], "probSAT found no model")
            runs = [_probsat(program, dense, bench.scratch) for _ in range(bench.repeats)]
            require_agreement(not runs[0][0], f"probSAT solved the dense formula at n = {n}")
            peers["probSAT"] = median(seconds for _, seconds in runs)
        for method in ("schoening", "walksat", "probsat"):
            walk = partial(core.random_walk, dense, method, max_flips=_FLIPS)
            seconds, result = bench.time(walk)
            require_agreement(result.flips == _FLIPS, f"{method} stopped early at n = {n}")
            # Threads share tries, so a run of one long try has nothing to share.
            cores = min(os.cpu_count() or 1, 64)
            all_cores = bench.time(partial(walk, workers=cores))[0] if result.tries > 1 else None
            note = f"{_FLIPS / seconds / 1e6:.1f} million flips a second"
            yield Row(f"`{method}`, n = {n:,}", seconds, peers, all_cores, note)
