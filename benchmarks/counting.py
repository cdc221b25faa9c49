"""#DNF by `auto`, beside two scalar C++ counters and pepin."""

import os
import re
import shutil
import statistics
import subprocess
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import core
from benchmarks.harness import Bench, Row, require_agreement

EPSILON, DELTA = 0.1, 0.05
TITLE = f"#DNF: `auto` at ε = {EPSILON}, δ = {DELTA}"

# Variables, terms, width, and the number and length of the parts that terms have in common.
SHAPES = (
    (1_000, 1_000, 13, 0, 0),
    (1_000, 10_000, 23, 0, 0),
    (10_000, 3_000, 43, 0, 0),
    (10_000, 10_000, 23, 0, 0),
    (100_000, 1_000, 43, 0, 0),
    (100_000, 30_000, 43, 0, 0),
    (1_000, 3_000, 43, 1, 30),
    (10_000, 10_000, 43, 16, 30),
)
# The two slower peers run once, and only on formulas of at most so many terms.
_MOST_TERMS_FOR_SLOW_PEERS = 10_000
# Two answers that are each within 1±ε nearly always differ by less than this factor.
_AGREEMENT = 1 + 3 * EPSILON

# A peer gives the probability that the formula is true, and its own figure for its solving time.
Peer = Callable[[Path, int], tuple[float, float]]


def _output(*command: object) -> str:
    return subprocess.run(
        list(map(str, command)), capture_output=True, text=True, check=True
    ).stdout


def _scalar(program: Path, method: str, file: Path, seed: int) -> tuple[float, float]:
    probability, seconds = _output(program, method, file, EPSILON, DELTA, seed).split()
    return float(probability), float(seconds)


def _pepin(program: Path, file: Path, seed: int) -> tuple[float, float]:
    """It counts while it reads, so its time includes reading."""
    output = _output(program, "--epsilon", EPSILON, "--delta", DELTA, "--seed", seed, file)
    figures = re.search(r"weighted no\. solutions: (\S+).*finished T: (\S+)", output, re.DOTALL)
    if figures is None:
        raise SystemExit("pepin printed no answer")
    return float(figures[1]), float(figures[2])


def _peers(bench: Bench) -> dict[str, Peer]:
    peers: dict[str, Peer] = {}
    if compiler := shutil.which("g++") or shutil.which("clang++"):
        source, program = Path(__file__).with_name("dnf_scalar.cpp"), bench.scratch / "dnf_scalar"
        _output(compiler, "-O3", "-march=native", "-o", program, source)
        peers = {method: partial(_scalar, program, method) for method in ("adaptive", "klm")}
    if "pepin" in bench.programs:
        peers["pepin"] = partial(_pepin, bench.programs["pepin"])
    return peers


def run(bench: Bench) -> Iterator[Row]:
    peers = _peers(bench) if bench.with_peers else {}
    file = bench.scratch / "formula.dnf"
    for variables, terms, k, stems, common in SHAPES:
        n, m = max(bench.sized(variables), k + stems * common), bench.sized(terms)
        name = f"n = {n:,}, m = {m:,}, width {k}"
        if stems:
            formula = core.generate("stem-dnf", n=n, m=m, k=k, stems=stems, common=common, seed=1)
            name += f", {stems} common × {common}"
        else:
            formula = core.generate("uniform-dnf", n=n, m=m, k=k, seed=1)
        count = partial(core.count_models, formula, epsilon=EPSILON, delta=DELTA, seed=1)
        count()
        seconds, result = bench.time(count)
        all_cores, _ = bench.time(partial(count, workers=os.cpu_count() or 1))
        assert result.probability is not None

        times = {}
        if peers:
            file.write_text(core.write(formula))
        for peer, solve in peers.items():
            if peer != "adaptive" and m > _MOST_TERMS_FOR_SLOW_PEERS:
                continue
            runs = [
                solve(file, 1 + seed) for seed in range(bench.repeats if peer == "adaptive" else 1)
            ]
            probability, times[peer] = map(statistics.median, zip(*runs, strict=True))
            agree = 1 / _AGREEMENT < probability / result.probability < _AGREEMENT
            require_agreement(agree, f"{peer} on {name}")
        yield Row(name, seconds, times, all_cores, f"{result.samples:,} samples")
