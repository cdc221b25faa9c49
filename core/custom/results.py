"""Running a user's function as its family runs its own methods, with the family's result."""

import math
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.assignments import satisfies, signed_variables, true_rows
from core.counting import theory as counting_theory
from core.counting.exact import quick_count
from core.counting.method import CountMethod
from core.counting.result import CountResult
from core.counting.result import Details as CountDetails
from core.counting.rules import Plan, Tally
from core.cover.methods import Attempt
from core.cover.result import CoverResult
from core.custom.calling import HANGS, Order, Step
from core.custom.contracts import CONTRACTS, Fault, Given, Refutation, gains, residual_tree
from core.custom.functions import UserFunction
from core.custom.running import answers_of, given_of, lp_of
from core.custom.worker import RECORDING_SECONDS
from core.errors import InputError, one_line
from core.exact import Amounts, rounded_text, simplified
from core.flow import FlowResult, checker, max_flow
from core.flow.capacities import infinite_path
from core.flow.result import Details as FlowDetails
from core.flow.solver import check_terminals
from core.formula import Formula
from core.graph import Graph
from core.layers.result import Details as LayersDetails
from core.layers.result import LayersResult, bracketed
from core.maxsat.methods import Settings
from core.maxsat.result import Findings, Roundings
from core.problem import Method, Options
from core.run import Clock, Progress, Run
from core.walk import theory as walk_theory
from core.walk.path import empty_path
from core.walk.result import Details as WalkDetails
from core.walk.result import WalkResult

# A run that has had no answer for this long when its time is up is said to be stuck.
_STUCK_SECONDS = 1.0
_ENDLESS = 10**15
_RECORDED_CALLS = {"count": 12, "walk": 20}


class _Calls:
    """The calls of one run. A crash is the run's error; a hang or a wrong answer is a warning."""

    def __init__(self, method: Method[Any], given: Given, clock: Clock) -> None:
        self.method, self.given, self.clock = method, given, clock
        self.timed_out = False
        self.warnings: tuple[str, ...] = ()

    def batches(
        self, seeds: range, calls: int = 1, **rest: bool
    ) -> Generator[list[Any], None, None]:
        order, heard = Order(self.given, seeds, calls, **rest), -math.inf
        with closing(answers_of(self.method.origin, order, self.clock)) as batches:
            for answers, fault, *_ in batches:
                if fault is not None and fault.kind != HANGS:
                    raise InputError(f"{self.method.label} failed: {fault.detail}")
                heard = self.clock.seconds if answers else heard
                self.timed_out = fault is not None
                if fault is not None and self.clock.seconds - heard > _STUCK_SECONDS:
                    self.warnings += (f"{self.method.label} ran out of time: {fault.detail}.",)
                yield answers

    def one(self, seed: int) -> Run[Any]:
        """Return the judged answer of one call, or None if time ran out."""
        answer = None
        with closing(self.batches(range(seed, seed + 1))) as batches:
            for answers in batches:
                answer = answers[0] if answers else answer
                yield Progress(status="Running your function")
        self.judge(answer)
        return answer

    def judge(self, answer: Any) -> None:
        if answer is not None:
            self.refute(CONTRACTS[self.method.origin.problem].judge(self.given, answer))

    def refute(self, fault: Fault | None) -> None:
        if fault is not None:
            words = f"The answer of {self.method.label} is {fault.kind}: {fault.detail}."
            self.warnings += (Refutation(one_line(words)),)

    @property
    def common(self) -> dict[str, Any]:
        return {"method": self.method.name, "timed_out": self.timed_out, "warnings": self.warnings}


def recorded_steps(
    user: UserFunction, instance: Any, options: Options
) -> tuple[Given, list[Step], Fault | None]:
    """Return the steps of the first calls of the run with these options, and what ended them."""
    if user.problem == "flow":
        check_terminals(instance)
    given = given_of(instance, user.problem, lp_of(user, instance, options.get("lp_gap")))
    seed, calls = options.get("seed", 0), _RECORDED_CALLS.get(user.problem, 1)
    order = Order(given, range(seed, seed + 1), calls, user.problem == "walk", records_steps=True)
    *_, last = answers_of(user, order, Clock(RECORDING_SECONDS))
    return given, last.steps or [], last.fault


def _values(literals: frozenset[int], n: int) -> NDArray[np.bool_]:
    values = np.zeros(n, np.bool_)
    values[[literal - 1 for literal in literals if literal > 0]] = True
    return values


class _Draws:
    """One seed's draws, as multiples of `unit`, since a count may not fit a float."""

    def __init__(self, wanted: int, unit: int, now: float) -> None:
        self.tally = Tally(Plan("samples", wanted, promises=False), None, 0.0)
        self._unit, self._began, self._squares, self._greatest = unit, now, 0.0, 0.0

    def add(self, draws: list[Any], now: float) -> int:
        """Take as many as this seed still needs, and say how many that was."""
        wanted = draws[: int(self.tally.last_draw) - self.tally.draws]
        try:
            scores = np.array([float(Fraction(draw) / self._unit) for draw in wanted])
            self._squares += math.fsum(score**2 for score in scores.tolist())
        except OverflowError:
            raise InputError("a draw is over 10¹⁵⁰ times the terms' sizes together") from None
        self._greatest = max(self._greatest, float(scores.max()))
        return self.tally.add(scores, max(now - self._began, 0.0))

    def result(self, common: dict[str, Any]) -> CountResult:
        """The greatest draw stands in for the size of the universe, which we cannot know."""
        tally, top = self.tally, self._greatest or 1.0
        mean = max(tally.mean(), Fraction(0))
        course = tally.course(float(mean))
        spread = self._squares * tally.draws / tally.total**2 - 1 if tally.total**2 else None
        details = CountDetails(
            universe=simplified(self._unit * Fraction(top)),
            course=course._replace(means=np.maximum(course.means, 0) / top),
            relative_variance=spread and max(spread, 0.0),
        )
        count = simplified(self._unit * mean)
        return CountResult(
            **common, count=count, samples=tally.draws, rule="samples", details=details
        )


def count(
    formula: Formula, method: CountMethod, clock: Clock, options: Options
) -> Run[CountResult]:
    """Take the mean of as many draws as Karp–Luby makes, unless `samples` says otherwise."""
    if formula.probabilities:
        raise InputError(f"{method.label} is given no probabilities, so it needs an unweighted DNF")
    usual = counting_theory.chernoff_draws(max(formula.m, 1), options["epsilon"], options["delta"])
    wanted = int(min(options["samples"] or usual, options["max_samples"] or _ENDLESS))
    calls = _Calls(method, given_of(formula, "count"), clock)
    unit = 1 << formula.n - min((len(set(map(abs, row))) for row in calls.given.rows), default=0)
    finished: list[CountResult] = []
    latest, seeds = _Draws(wanted, unit, clock.seconds), options["seeds"]

    def so_far() -> CountResult:
        begun = [*finished, latest.result(calls.common)] if latest.tally.draws else finished
        first = begun[0] if begun else CountResult(method=method.name, count=None)
        return replace(first, **calls.common, other_seeds=tuple(begun[1:]))

    with closing(calls.batches(range(options["seed"], options["seed"] + seeds), wanted)) as batches:
        for draws in batches:
            while draws:
                draws = draws[latest.add(draws, clock.seconds) :]
                if latest.tally.ended:
                    finished.append(latest.result({"method": method.name}))
                    latest = _Draws(wanted, unit, clock.seconds)
            done = (len(finished) + latest.tally.share_done) / seeds
            yield Progress(done, "Sampling", so_far() if done else None)
    return so_far()


def layers(
    formula: Formula, method: Method[Any], clock: Clock, options: Options
) -> Run[LayersResult]:
    calls = _Calls(method, given_of(formula, "layers"), clock)
    models = yield from calls.one(options["seed"])
    clock.pause()
    if models is not None and (truth := quick_count(formula)) and truth.value != models:
        calls.refute(Fault("wrong", f"the count is {rounded_text(truth.value)}, by {truth.way}"))
    bounds = (0, 1 << formula.n) if models is None else (models, models)
    details = LayersDetails(formula.n)
    return bracketed(*bounds, complete=models is not None, **calls.common, details=details)


def maxsat(findings: Findings, settings: Settings) -> Iterator[Progress[Any]]:
    """Make a call for each rounding."""
    formula, clauses, seed = settings.formula, findings.relaxation.clauses, settings.seed
    given = given_of(formula, "maxsat", findings.relaxation.x)
    calls = _Calls(settings.method, given, settings.clock)
    units = np.zeros(settings.roundings, clauses.units.dtype)
    feasible, done = np.zeros(settings.roundings, np.bool_), 0
    misses = np.zeros(clauses.m, np.int64)
    with closing(calls.batches(range(seed, seed + 1), settings.roundings)) as batches:
        for answers in batches:
            for literals in answers:
                values = _values(literals, formula.n)
                is_false = ~true_rows(formula, values)[clauses.origins]
                units[done] = clauses.attainable - int(clauses.units[is_false].sum())
                feasible[done] = not (clauses.has_empty_hard or clauses.hard[is_false].any())
                if feasible[done] and (findings.units is None or units[done] > findings.units):
                    findings.offer(values)
                misses += is_false
                done += 1
            if done:
                findings.roundings = Roundings(units[:done], feasible[:done], {"own": misses})
            yield Progress(done / settings.roundings, "Rounding")
    findings.timed_out, findings.warnings = calls.timed_out, findings.warnings + calls.warnings


def walk(formula: Formula, method: Method[Any], clock: Clock, options: Options) -> Run[WalkResult]:
    """Make as many tries as Schöning's walk is given. Each counts as 3n of the `max_flips`."""
    n, width = formula.n, int(formula.widths.max(initial=1))
    details = WalkDetails(empty_path(n, 0), width, 3 * n)
    if not formula.widths.all():
        details = replace(details, has_empty_clause=True)
        return WalkResult(method=method.name, miss_probability=0.0, details=details)
    seed, max_flips = options["seed"], options["max_flips"]
    most = _ENDLESS if max_flips is None else -(-max_flips // max(3 * n, 1))
    if n <= walk_theory.MOST_VARIABLES:
        chance = min(walk_theory.try_chance(n, max(width, 3)), 0.01)
        most = min(most, walk_theory.tries_needed(chance, options["delta"]))
    calls, tries, literals = _Calls(method, given_of(formula, "walk"), clock), 0, None
    with closing(calls.batches(range(seed, seed + 1), most, until_answer=True)) as batches:
        for answers in batches:
            tries, literals = tries + len(answers), answers[-1] if answers else literals
            so_far = WalkResult(method=method.name, tries=tries, details=details)
            yield Progress(tries / max(most, 1), f"try {tries:,}", so_far)
    calls.judge(literals)
    result = WalkResult(**calls.common, tries=tries, details=details)
    if literals is None or not satisfies(formula, values := _values(literals, n)):
        return result
    details = replace(details, fewest_false=0)
    return replace(
        result,
        found=True,
        assignment=signed_variables(values[: formula.own_n]),
        verified=True,
        details=details,
    )


def flow(graph: Graph, method: Method[Any], clock: Clock, options: Options) -> Run[FlowResult]:
    if infinite_path(graph):
        return replace(max_flow(graph), method=method.name)
    calls = _Calls(method, given_of(graph, "flow"), clock)
    amounts = yield from calls.one(options["seed"])
    graph, units = _on_edges(graph, calls.given, amounts or {})
    value = checker.flow_value(graph, units)
    if amounts is None or value is None or value != gains(amounts)[calls.given.sink]:
        return FlowResult(**calls.common, value=0, details=FlowDetails(graph))
    reached = residual_tree(calls.given, amounts)
    side = np.array([node in reached for node in calls.given.nodes])
    if checker.cut_capacity(graph, side) != value or calls.warnings:
        return FlowResult(
            **calls.common, value=max(value, 0), details=FlowDetails(graph, None, units)
        )
    details = FlowDetails(graph, flow_units=units, on_source_side=side, cut_capacity=value)
    return FlowResult(**calls.common, value=value, verified=True, details=details)


def shared_out(graph: Graph, given: Given, amounts: dict[Any, Any]) -> list[Any]:
    """Share each arc's amount among the edges that make it up. The last takes any excess."""
    left = dict(amounts)
    flows: list[Any] = [0] * len(given.rows)
    for is_excess in (False, True):
        for edge, (u, v) in enumerate(given.rows):
            for arc, sign in (((u, v), 1), ((v, u), -1))[: 1 + bool(graph.undirected[edge])]:
                taken = (
                    left.get(arc, 0) if is_excess else min(left.get(arc, 0), graph.capacity(edge))
                )
                flows[edge], left[arc] = flows[edge] + sign * taken, left.get(arc, 0) - taken
    return flows


def _on_edges(graph: Graph, given: Given, amounts: dict[Any, Any]) -> tuple[Graph, NDArray[Any]]:
    """Return each edge's flow in whole units, and the graph with units as fine as that takes."""
    flows, scale = shared_out(graph, given, amounts), graph.capacities.scale
    finer = math.lcm(scale, *{amount.denominator for amount in flows})
    if finer != scale:
        capacities = Amounts(graph.capacities.units.astype(object) * (finer // scale), finer)
        graph = replace(graph, capacities=capacities)
    units = [int(amount * finer) for amount in flows]
    return graph, np.array(units, np.int64 if sum(map(abs, units)) < 2**62 else object)


def cover(attempt: Attempt) -> Run[CoverResult]:
    """If time runs out, the answer is every vertex, so that none of ours passes for the user's."""
    yield from attempt.labels()
    calls = _Calls(attempt.method, given_of(attempt.graph, "cover"), attempt.clock)
    places = yield from calls.one(attempt.seed)
    chosen = np.full(attempt.graph.n, places is None)
    chosen[list(places or ())] = True
    return attempt.result(chosen, warnings=calls.warnings, timed_out=calls.timed_out)
