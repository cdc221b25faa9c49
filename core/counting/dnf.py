"""#DNF: the table of methods, and the library function."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from core.counting import kernels, theory
from core.counting.exact import exact_count
from core.counting.measures import MEASURES, counting_problem
from core.counting.method import CountMethod, Steps, settings_of
from core.counting.result import CountResult, exact_result
from core.counting.rules import OPTIONS
from core.counting.sampling import Sampler, estimate, without_sampling
from core.counting.terms import terms_of
from core.counting.universes import (
    SAMPLED_VALUES,
    Universes,
    measure_universes,
    sample_models,
    universes_of,
)
from core.errors import InputError
from core.exact import Exact, simplified
from core.formula import Formula
from core.parameters import TIME_LIMIT, Parameter
from core.problem import Options, Role, method_table
from core.reduction import OutOfTime
from core.run import Clock, Progress, Run, relay, stage

ASSIGNMENTS = Parameter(
    "assignments",
    "Models to sample",
    int,
    0,
    low=0,
    high=1_000_000,
    help="Also draw so many satisfying assignments of a DNF, uniformly.",
)


def _sample(
    choose: Callable[[Universes], Sampler],
    formula: Formula,
    method: CountMethod,
    clock: Clock,
    options: Options,
) -> Run[CountResult]:
    universes = yield from stage(measure_universes(terms_of(formula), clock))
    if universes is None:
        return CountResult(method=method.name, count=None, timed_out=True)
    sampler = choose(universes)
    if sampler.limits and sampler.limits[0] == sampler.limits[1] and not formula.probabilities:
        return exact_result(method.name, sampler.limits[0], "inspection")
    return (yield from estimate(sampler, method.name, settings_of(options), clock))


def _sampling_method(
    name: str, label: str, guarantee: str, choose: Callable[[Universes], Sampler], **rest: Any
) -> CountMethod:
    def sampler(formula: Formula, _: Options) -> Sampler:
        return choose(universes_of(terms_of(formula)))

    return CountMethod(name, label, partial(_sample, choose), guarantee, sampler=sampler, **rest)


def _smaller_sampler(universes: Universes) -> Sampler:
    limits = universes.largest, min(universes.pairs, universes.terms.everything)
    return universes.sampler(universes.smaller_mode, limits=limits)


def _bound(
    formula: Formula, method: CountMethod, clock: Clock, options: Options
) -> Run[CountResult]:
    universes = yield from stage(measure_universes(terms_of(formula), clock))
    if universes is None:
        return CountResult(method=method.name, count=None, timed_out=True)
    return without_sampling(universes.pairs, universes.terms.m, method.name, options["epsilon"])


def _exact(formula: Formula, method: CountMethod, clock: Clock, _: Options) -> Run[CountResult]:
    found = yield from stage(exact_count(formula, clock))
    if found is not None:
        return exact_result(method.name, *found)
    if not clock.expired:
        raise InputError("this weighted formula is too large for an exact answer; use auto")
    return CountResult(method=method.name, count=None, timed_out=True)


METHODS = method_table(
    _sampling_method(
        "naive",
        "Naive sampling",
        "(ε, δ) after 3ξ/ε² · ln(2/δ) random assignments, where ξ can be exponential.",
        lambda universes: universes.sampler(kernels.ANY_TERM, rule="chernoff"),
        universe="All assignments, 2ⁿ",
        trace=Steps.NAIVE,
        curves=theory.naive_curves,
        worst_cases=theory.NAIVE_WORST,
    ),
    _sampling_method(
        "karp-luby",
        "Karp–Luby",
        "(ε, δ) after 3m/ε² · ln(2/δ) draws, however rare the models are.",
        lambda universes: universes.sampler(kernels.FIRST_TERM, rule="chernoff"),
        universe="Karp–Luby's pairs, |U|",
        trace=Steps.KARP_LUBY,
        curves=theory.karp_luby_curves,
        worst_cases=theory.PAIRS_WORST,
    ),
    _sampling_method(
        "coverage",
        "Coverage",
        "Karp–Luby's guarantee, with less variance.",
        lambda universes: universes.sampler(kernels.COVERAGE, rule="chernoff"),
        trace=Steps.COVERAGE,
        worst_cases=theory.PAIRS_WORST,
    ),
    _sampling_method(
        "klm",
        "Karp–Luby–Madras",
        "(ε, δ) after 8(1+ε)m/ε² · ln(2/δ) tests of a term.",
        Universes.klm_sampler,
        own_budget=True,
        trace=Steps.KLM,
    ),
    CountMethod(
        "bound", "No sampling", _bound, "Always within a factor √m.", trace=Steps.CALCULATION
    ),
    _sampling_method(
        "auto",
        "Auto",
        "(ε, δ) from the smaller universe, stopping as soon as it can.",
        _smaller_sampler,
        trace=Steps.SMALLER_UNIVERSE,
        role=Role.AUTO,
        scales=True,
    ),
    CountMethod(
        "exact",
        "Exact",
        _exact,
        "The true count, if time allows.",
        trace=Steps.CALCULATION,
        role=Role.EXACT,
    ),
)


def _halved(value: Exact, times: int) -> Exact:
    """Return value/2^times. Shifting out common twos first spares a long division."""
    top = value.numerator
    twos = min(times, (top & -top).bit_length() - 1) if top else times
    return simplified(Fraction(top >> twos, value.denominator << (times - twos)))


def _of_formula(formula: Formula, result: CountResult) -> CountResult:
    """Fill in a result's probability, and clear its count if the formula is weighted."""
    count = probability = result.count
    if formula.probabilities:
        count = None
    elif count is not None:
        probability = _halved(count, formula.own_n)
    return replace(
        result,
        count=count,
        probability=probability,
        other_seeds=tuple(_of_formula(formula, other) for other in result.other_seeds),
        details=replace(result.details, formula=formula),
    )


def _run(
    formula: Formula, method: CountMethod, clock: Clock, assignments: int, **options: Any
) -> Run[CountResult]:
    SAMPLED_VALUES.check(assignments * formula.n)
    if formula.kind == "cnf":
        if assignments:
            raise InputError("satisfying assignments are sampled from a DNF, and this is a CNF")
        method = METHODS["exact"]

    def report_step(step: Progress[CountResult]) -> Progress[CountResult]:
        return replace(step, partial=step.partial and _of_formula(formula, step.partial))

    counting = method.function(formula, method, clock, options)
    result = _of_formula(formula, (yield from relay(counting, report_step)))
    if not assignments:
        return result
    sampling = sample_models(formula, assignments, options["seed"], clock)
    models = yield from stage(sampling, partial=result)
    cut_short = len(models) < assignments and clock.expired
    return replace(result, assignments=models, timed_out=result.timed_out or cut_short)


PROBLEM = counting_problem(
    name="count",
    label="DNF counting",
    function_name="count_models",
    kinds=("dnf", "cnf"),
    form="dnf",
    methods=METHODS,
    options=(*OPTIONS, ASSIGNMENTS),
    runner=_run,
    measures=MEASURES,
    curves=theory.error_curves,
)


def count_models(
    formula: Any,
    method: str = "auto",
    *,
    epsilon: float = 0.1,
    delta: float = 0.05,
    rule: str = "default",
    combine: str = "median",
    samples: int | None = None,
    max_samples: int | None = None,
    seeds: int = 1,
    assignments: int = 0,
    workers: int = 1,
    seed: int = 0,
    time_limit: float = 60.0,
) -> CountResult:
    """Estimate the number of models of a DNF, or its probability if it is weighted.

    The formula may be a Formula, text, a path, lists of terms or a PySAT formula. A CNF is counted
    exactly, whatever the method. `rule` says when to stop drawing; `samples` replaces it and
    `max_samples` cuts it short. `seeds` adds runs with the following seeds, and `assignments` asks
    for so many uniform models as well.

    >>> terms = [[3, -4, -1], [1, 4], [4, -2], [3, 4, -2], [3, -2]]
    >>> count_models(terms, "exact").count
    9
    >>> result = count_models(terms, "karp-luby", epsilon=0.1, delta=0.05)
    >>> result.samples, result.guaranteed, abs(result.count - 9) < 0.9
    (5534, True, True)
    """
    if not isinstance(formula, Formula):
        from core.formats.objects import as_formula

        try:
            formula = as_formula(formula, "dnf", TIME_LIMIT.check(time_limit))
        except OutOfTime as end:
            return CountResult(method=method, count=None, timed_out=True, warnings=(end.what,))
    return PROBLEM.solve(formula, locals())
