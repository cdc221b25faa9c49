"""The methods. Each adds to the findings, and yields progress as it goes."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from core.formula import Formula
from core.maxsat import improving
from core.maxsat.improving import Stage
from core.maxsat.relaxation import FLOAT_NOISE, Relaxation, effort_for
from core.maxsat.result import Findings, Roundings
from core.maxsat.rounding import (
    LANES,
    Block,
    Rounder,
    chances,
    derandomize,
    expected_better_units,
    expected_units,
)
from core.maxsat.sharing import shared_relaxation
from core.maxsat.theory import Promise
from core.problem import Method
from core.run import Clock, Progress, relay

# From this total on, floats that steer a method can lose whole units.
_EXACT_TOTAL = 2**36
# The most that `auto` iterates on an LP with hard clauses. After a proof it is only for the report.
_STEPS, _STEPS_AFTER_PROOF = 1_000, 100


Steps = Enum("Steps", "ROUNDING EXPECTATIONS SEARCH")


@dataclass(frozen=True, eq=False, kw_only=True)
class MaxSatMethod(Method[Callable[[Findings, "Settings"], Stage]]):
    """A random method lists the `rules` by which it rounds, and keeps its promise in expectation.

    One that `searches` improves its answer and its bound over time, and solves the LP itself.
    """

    promise: Promise | None = None
    rules: tuple[str, ...] = ()
    searches: bool = False


@dataclass(frozen=True)
class Settings:
    formula: Formula
    method: MaxSatMethod
    clock: Clock
    seed: int
    roundings: int
    lp_gap: float | None
    keep_searching: bool


def rounding_method(
    name: str, label: str, guarantee: str, promise: Promise, *rules: str
) -> MaxSatMethod:
    return MaxSatMethod(
        name,
        label,
        _round,
        guarantee,
        promise=promise,
        rules=rules,
        trace=Steps.ROUNDING,
        curves=promise.curves,
        worst_cases={"optimum_ratio": promise.ratio},
    )


def derandomized(findings: Findings, _: Settings) -> Stage:
    relaxation = findings.relaxation
    for rule in ("coin", "lp"):
        findings.offer(derandomize(relaxation.clauses, chances(relaxation, rule)))
        yield Progress(status="Fixing the variables")


def auto(findings: Findings, settings: Settings) -> Stage:
    """Derandomize, then search. Hard clauses void the promise, so with them search first."""

    def round_once() -> Stage:
        if findings.relaxation.solver == "none":
            yield from solve_lp_and_promise(
                findings, settings, _STEPS_AFTER_PROOF if findings.settled else _STEPS
            )
            findings.note(settings.clock, "LP")
            yield from derandomized(findings, settings)
            findings.note(settings.clock, "rounding")

    if not findings.relaxation.clauses.has_hard:
        yield from round_once()
    findings.start = findings.units
    clock, endless = settings.clock, settings.keep_searching
    yield from improving.improve(findings, clock, settings.seed, endless, round_once)
    if not clock.expired:
        yield from round_once()


def exact(findings: Findings, settings: Settings) -> Stage:
    """Run `auto`, which often has a proof and answers if time runs out, and then the engines."""
    yield from auto(findings, replace(settings, keep_searching=False))
    if not findings.settled and findings.values is not None and not settings.clock.expired:
        yield from improving.prove(findings, settings.clock)
    findings.timed_out = not findings.settled and settings.clock.expired


def solve_lp_and_promise(findings: Findings, settings: Settings, brief: int | None = None) -> Stage:
    clauses = findings.relaxation.clauses
    effort = effort_for(clauses, settings.lp_gap, brief)

    def report(step: Progress[Relaxation]) -> Progress[Relaxation]:
        if step.partial is not None:
            findings.learn(step.partial)
            findings.note(settings.clock, "LP")
        return Progress(step.fraction, step.status)

    findings.learn((yield from relay(shared_relaxation(clauses, effort, settings.clock), report)))
    # Hard clauses void every guarantee.
    if (promise := settings.method.promise) and not clauses.has_hard:
        margin = 4 * FLOAT_NOISE if clauses.total >= _EXACT_TOTAL else 0
        findings.guarantee = promise.units(findings.relaxation) * (1 - margin)


def _round(findings: Findings, settings: Settings) -> Stage:
    """Make the roundings. Each tries every rule once, and counts as the best of them."""
    clauses, wanted, rules = findings.relaxation.clauses, settings.roundings, settings.method.rules
    rounders = {rule: Rounder(findings.relaxation, rule, settings.seed) for rule in rules}
    _expect(findings, list(rounders.values()))
    units = np.zeros(wanted, clauses.units.dtype)
    feasible = np.zeros(wanted, np.bool_)
    misses = {rule: rounder.misses for rule, rounder in rounders.items()}
    for index, first in enumerate(range(0, wanted, LANES)):
        done = min(first + LANES, wanted)
        for rounder in rounders.values():
            block = rounder.block(index, done - first)
            best, kept = units[first:done], feasible[first:done]
            # A solution beats a rounding that breaks a hard clause, whatever their weights.
            is_better = np.where(block.feasible == kept, block.units > best, block.feasible)
            best[is_better] = block.units[is_better]
            kept |= block.feasible
            _keep_best(findings, block)
        findings.roundings = Roundings(units[:done], feasible[:done], misses)
        if done < wanted and settings.clock.expired:
            findings.timed_out = True
            return
        yield Progress(done / wanted, "Rounding")


def _keep_best(findings: Findings, block: Block) -> None:
    top = int(np.argmax(np.where(block.feasible, block.units, -1)))
    if block.feasible[top] and (findings.units is None or findings.units < block.units[top]):
        findings.values, findings.units = block.values(top), int(block.units[top])


def _expect(findings: Findings, rounders: list[Rounder]) -> None:
    clauses = findings.relaxation.clauses
    highest = max(expected_units(clauses, rounder.chance) for rounder in rounders)
    if len(rounders) == 1:
        findings.expected = highest
    elif not clauses.has_hard:
        findings.expected = expected_better_units(clauses, *(each.chance for each in rounders))
        findings.expected_at_least = highest
