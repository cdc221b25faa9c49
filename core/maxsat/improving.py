"""Closing the gap: local search lowers the cost, and the engines raise the bound."""

import math
from collections.abc import Callable, Generator
from contextlib import ExitStack, closing
from typing import Any

from core.assignments import signed_variables
from core.engines import optimum, sat
from core.exact import Exact
from core.guard import NO_SOLUTION, Bound
from core.maxsat.propagation import reduce
from core.maxsat.result import Findings
from core.maxsat.search import Search
from core.run import Clock, Progress

Stage = Generator[Progress[Any], None, None]

SEARCH, CORES, RULES = "local search", "cores", "reduction"
_PHASES = {optimum.RC2: CORES, optimum.CP_SAT: optimum.CP_SAT}

# The local search's budget: this much for each literal, up to about three seconds' worth.
_WORK_A_LITERAL, _LEAST_WORK, _MOST_WORK = 60_000, 2_000_000, 900_000_000
# It is halved at each of these sizes: the one is a classroom's, the other overflows the caches.
_FEW_LITERALS, _SLOW_LITERALS = 800, 350_000
# A propagation in the SAT solver takes about as long as this much local search.
_WORK_A_PROPAGATION = 30
# The SAT solver and the LP each join in once the search has taken about as long as they will need
# to start.
_WORK_TO_LOAD_A_LITERAL, _WORK_FOR_THE_LP_A_LITERAL = 120, 2_000
# Loading more into RC2 would outlast the budget, and without a budget take gigabytes.
_MOST_LITERALS_FOR_CORES, _MOST_LITERALS_IF_ENDLESS = 500_000, 5_000_000


def budget(literals: int) -> int:
    return _LEAST_WORK + min(
        _WORK_A_LITERAL * literals**2 // (_FEW_LITERALS + literals),
        _MOST_WORK * _SLOW_LITERALS // (_SLOW_LITERALS + literals),
    )


def improve(
    findings: Findings, clock: Clock, seed: int, endless: bool, solve_lp: Callable[[], Stage]
) -> Stage:
    """Run rounds of local search, each followed by as much work for the SAT solver.

    The budget runs from the first solution. `solve_lp` must do nothing when it is called again.
    """
    clauses = findings.relaxation.clauses
    search, literals = Search(clauses, seed), len(clauses.codes)
    allowed = math.inf if endless else budget(literals)
    is_light = literals <= (_MOST_LITERALS_IF_ENDLESS if endless else _MOST_LITERALS_FOR_CORES)
    most_work, matched = allowed, 0
    with ExitStack() as stack:
        link, cores, is_far = None, None, False

        def is_due(work_a_literal: int) -> bool:
            is_over = findings.settled or clock.expired
            return not is_over and search.work >= min(most_work, work_a_literal * literals)

        while not (findings.settled or clock.expired) and search.work < most_work:
            yield from _search(findings, clock, search, most_work)
            if findings.values is None and is_due(_WORK_TO_LOAD_A_LITERAL):
                most_work = search.work + allowed
                yield from _repair(findings, clock, search)
            if findings.values is not None and is_light and is_due(_WORK_TO_LOAD_A_LITERAL):
                link = link or ProofLink(findings, clock)
                if link.proof is not None:
                    cores = cores or stack.enter_context(optimum.Cores(link.proof))
                    work = (search.work - matched) // _WORK_A_PROPAGATION // (8 if is_far else 1)
                    before, matched = findings.guarded.cost, search.work
                    turn = cores.advance(work, clock, "Looking for cores")
                    yield from link.follow(turn, _share(search, most_work))
                    is_far = _is_far_from_proof(findings, before)
            if is_due(_WORK_FOR_THE_LP_A_LITERAL):
                yield from solve_lp()
    findings.timed_out = not findings.settled and clock.expired


def _is_far_from_proof(findings: Findings, bound_before: Exact | float) -> bool:
    """Say whether the gap is worth many clauses, and the last turn closed little of it."""
    clauses, bound = findings.relaxation.clauses, findings.guarded.cost
    gap = (findings.cost or 0) - bound
    return gap / 2**clauses.shift > 30 * clauses.mean_weight and 10 * (bound - bound_before) < gap


def _share(search: Search, most_work: float) -> float | None:
    return None if most_work == math.inf else min(1.0, search.work / most_work)


def prove(findings: Findings, clock: Clock) -> Stage:
    link = ProofLink(findings, clock)
    if link.proof is not None:
        yield from link.follow(optimum.race(link.proof, clock, "Proving the optimum"))


def _search(findings: Findings, clock: Clock, search: Search, most_work: float) -> Stage:
    unit = 2**findings.relaxation.clauses.shift
    search.enough = findings.guarded.cost / unit
    if findings.values is not None and findings.cost is not None:
        search.hear_of(findings.values, findings.cost / unit)
    for record in search.round(most_work):
        findings.flips = search.flips
        if record is not None:
            findings.offer(record)
            findings.note(clock, SEARCH)
        if findings.settled or clock.expired:
            return
        yield Progress(_share(search, most_work), "Searching nearby")


def _repair(findings: Findings, clock: Clock, search: Search) -> Stage:
    """Have a SAT solver keep the hard clauses, starting where the search stands.

    It starts afresh each time, so it gets as much work as the search has had in all.
    """
    clauses, near = findings.relaxation.clauses, search.latest
    work = search.work // _WORK_A_PROPAGATION
    rows, slices = clauses.signed_rows(clauses.hard), 1 + work // sat.PROPAGATIONS_A_SLICE
    verdict = yield from sat.decide(clauses.n, rows, clock, signed_variables(near), slices)
    if verdict.assignment is not None:
        findings.offer(verdict.assignment)
        findings.note(clock, "SAT solver")
    elif verdict.satisfiable is not None:
        findings.claim(Bound(sat.NAME, NO_SOLUTION))


class ProofLink:
    """Carries solutions and bounds between the findings and a proof on the reduced formula.

    There is no `proof` if the rules alone settle the optimum.
    """

    def __init__(self, findings: Findings, clock: Clock) -> None:
        assert findings.values is not None and findings.cost is not None
        self._findings, self._clock = findings, clock
        self._reduced = reduced = reduce(
            findings.relaxation.clauses, findings.values, findings.cost
        )
        start = findings.values[reduced.kept]
        findings.offer(reduced.whole(start))
        findings.claim(Bound("the reduction rules", reduced.lost))
        findings.note(clock, RULES)
        self.proof = None
        if reduced.task is not None and not findings.settled:
            known = (Bound(source, cost - reduced.lost) for source, cost in findings.claims)
            self.proof = optimum.Proof.starting_from(reduced.task, start, known)

    def follow(self, steps: Stage, share: float | None = None) -> Stage:
        assert self.proof is not None and self._findings.values is not None
        self.proof.offer(self._findings.values[self._reduced.kept])
        with closing(steps):
            for step in steps:
                self._copy_to_findings(self.proof)
                if self._findings.settled:
                    break
                yield Progress(share, step.status)
        self._copy_to_findings(self.proof)

    def _copy_to_findings(self, proof: optimum.Proof) -> None:
        findings, lost = self._findings, self._reduced.lost
        for source, cost in proof.bounds:
            findings.claim(Bound(source, cost + lost))
        findings.warnings = tuple(proof.warnings)
        if findings.cost is None or proof.cost + lost < findings.cost:
            findings.offer(self._reduced.whole(proof.values))
        findings.note(self._clock, _PHASES.get(proof.finder, CORES))
