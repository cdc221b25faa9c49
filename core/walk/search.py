"""A whole run: tries until one succeeds, a miss is unlikely enough, or the budget is spent."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from enum import Enum

from core.assignments import satisfies, signed_variables
from core.clauses import ClauseIndex, index_clauses
from core.formula import Formula
from core.problem import Method, Options
from core.run import Clock, Progress, Run
from core.walk import theory
from core.walk.path import empty_path
from core.walk.result import Details, WalkResult
from core.walk.rules import NOISE, UNIFORM, Rule, try_length
from core.walk.walker import MARKED_TRIES, NO_LIMIT, Walker

_FIRST_SLICE_VISITS = 200_000

Steps = Enum("Steps", "UNIFORM GREEDY WEIGHTED")


@dataclass(frozen=True, eq=False, kw_only=True)
class WalkMethod(Method[Callable[[Formula, "WalkMethod", Clock, Options], Run[WalkResult]]]):
    """A method that flips by a `rule` has `search` as its function, and can be replayed."""

    rule: Callable[[ClauseIndex], Rule] | None = None

    def rule_for(self, clauses: ClauseIndex, options: Options) -> Rule:
        """Return the method's rule, with the restart length and noise that the options ask for."""
        assert self.rule is not None
        rule = self.rule(clauses)._replace(noise=options.get("noise", NOISE))
        restart = options.get("restart")
        return rule if restart is None else rule._replace(length=try_length(clauses.n, restart))


def search(formula: Formula, method: WalkMethod, clock: Clock, options: Options) -> Run[WalkResult]:
    clauses = index_clauses(formula)
    rule = method.rule_for(clauses, options)
    details = Details(empty_path(formula.n, 0), clauses.width, rule.length)
    if clauses.has_empty:
        details = replace(details, has_empty_clause=True)
        return WalkResult(method=method.name, miss_probability=0.0, details=details)

    limit = NO_LIMIT if options["max_flips"] is None else options["max_flips"]
    if (chance := _least_chance(clauses, rule)) is not None:
        needed = theory.tries_needed(chance, options["delta"])
        details = replace(details, chance=chance, tries_needed=needed)
        limit = min(limit, needed * rule.length)
    blank = WalkResult(method=method.name, details=details)
    walkers = _walkers(clauses, rule, options["seed"], limit, options["workers"])

    with ThreadPoolExecutor(len(walkers)) as pool:
        share_out = map if len(walkers) == 1 else pool.map
        for work in clock.slices(1 + _FIRST_SLICE_VISITS // clauses.flip_cost):
            list(share_out(Walker.advance, walkers, [work] * len(walkers)))
            winner = _winner(walkers)
            if winner is not None:
                # Earlier tries go on, so that the first success counts whoever is quickest.
                for walker in walkers:
                    walker.course["limit"] = winner.course["index"] * rule.length
            if all(walker.ended for walker in walkers):
                return _result(formula, blank, walkers)
            so_far = _not_found(blank, walkers)
            status = f"try {so_far.tries:,}, {so_far.flips:,} flips"
            yield Progress(
                max(so_far.flips / max(1, limit), clock.seconds / clock.limit), status, so_far
            )
    return replace(_result(formula, blank, walkers), timed_out=True)


def _least_chance(clauses: ClauseIndex, rule: Rule) -> float | None:
    """Bound a try's chance of success. For a guided walk, only a lucky toss has a proof."""
    if clauses.n > theory.MOST_VARIABLES:
        return None
    if rule.choice != UNIFORM:
        return 0.5**clauses.n
    return theory.try_chance(clauses.n, clauses.width, rule.length)


def _walkers(clauses: ClauseIndex, rule: Rule, seed: int, limit: int, workers: int) -> list[Walker]:
    count = max(1, min(workers, -(-limit // max(1, rule.length))))
    # Noted states thin out as the run goes on, and from the start where each is large.
    fineness = min(max(2**22 // max(1, clauses.n), 2), 512)
    rows = 24 * fineness + 2 * MARKED_TRIES
    return [
        Walker(
            clauses, rule, seed, limit=limit, rows=rows, first=at, stride=count, fineness=fineness
        )
        for at in range(count)
    ]


def _winner(walkers: list[Walker]) -> Walker | None:
    successful = (walker for walker in walkers if walker.course["found"])
    return min(successful, key=lambda walker: walker.course["index"], default=None)


def _result(formula: Formula, blank: WalkResult, walkers: list[Walker]) -> WalkResult:
    winner = _winner(walkers)
    if winner is None:
        return _not_found(blank, walkers)
    path = winner.path
    assignment = path.assignment(-1, formula.n)
    return replace(
        blank,
        found=True,
        assignment=signed_variables(assignment[: formula.own_n]),
        verified=satisfies(formula, assignment),
        flips=int(path.moments["flips"][-1]),
        tries=int(winner.course["index"]) + 1,
        details=replace(blank.details, path=path, fewest_false=0),
    )


def _not_found(blank: WalkResult, walkers: list[Walker]) -> WalkResult:
    flips, tries, failed = (
        sum(int(walker.course[name]) for walker in walkers) for name in ("flips", "tries", "failed")
    )
    chance = blank.details.chance
    fewest = min((each.fewest_false for each in walkers if each.course["tries"]), default=None)
    return replace(
        blank,
        flips=flips,
        tries=tries,
        miss_probability=None if chance is None else theory.miss_probability(chance, failed),
        details=replace(blank.details, path=walkers[0].path, fewest_false=fewest),
    )
