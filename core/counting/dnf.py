"""#DNF: the table of methods, and the library function."""

from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from typing import Any

from core.counting import kernels
from core.counting.exact import exact_count
from core.counting.measures import MEASURES, report
from core.counting.models import SAMPLED_VALUES, sample_models
from core.counting.result import CountResult, exact_result
from core.counting.rules import OPTIONS, Settings
from core.counting.sampling import Sampler, estimate, without_sampling
from core.counting.terms import terms_of
from core.counting.universes import Universes, measure_universes, universes_of
from core.errors import InputError
from core.exact import Exact, simplified
from core.formula import Formula
from core.parameters import Parameter
from core.problem import Method, Problem, method_table
from core.run import Clock, Run, finish, stage

ASSIGNMENTS = Parameter(
    "assignments",
    "Models to sample",
    int,
    0,
    low=0,
    high=1_000_000,
    help="Also draw so many satisfying assignments of a DNF, uniformly.",
)


# What the methods that draw 64 at a time score; `auto` takes that of the smaller universe.
MODES = {"naive": kernels.ANY_TERM, "karp-luby": kernels.FIRST_TERM, "coverage": kernels.COVERAGE}


def sampler_of(formula: Formula, method: str) -> Sampler:
    return _sampler(universes_of(terms_of(formula)), method)


def _sampler(universes: Universes, method: str) -> Sampler:
    if method == "klm":
        return universes.klm_sampler()
    if method == "auto":
        limits = universes.largest, min(universes.pairs, universes.terms.everything)
        return universes.sampler(universes.smaller_mode, limits=limits)
    return universes.sampler(MODES[method], rule="chernoff")


def _sampled(formula: Formula, name: str, settings: Settings, clock: Clock) -> Run[CountResult]:
    universes = yield from stage(measure_universes(terms_of(formula), clock))
    if universes is None:
        return CountResult(method=name, count=None, timed_out=True)
    sampler = _sampler(universes, name)
    if sampler.limits and sampler.limits[0] == sampler.limits[1] and not formula.probabilities:
        return exact_result(name, sampler.limits[0], "inspection")
    return (yield from estimate(sampler, name, settings, clock))


def _bound(formula: Formula, name: str, settings: Settings, clock: Clock) -> Run[CountResult]:
    universes = yield from stage(measure_universes(terms_of(formula), clock))
    if universes is None:
        return CountResult(method=name, count=None, timed_out=True)
    return without_sampling(universes.pairs, universes.terms.m, name, settings.epsilon)


def _exact(formula: Formula, name: str, settings: Settings, clock: Clock) -> Run[CountResult]:
    found = yield from stage(exact_count(formula, clock))
    if found is not None:
        return exact_result(name, *found)
    if not clock.expired:
        raise InputError("this weighted formula is too large for an exact answer; use auto")
    return CountResult(method=name, count=None, timed_out=True)


METHODS = method_table(
    Method(
        "naive",
        "Naive sampling",
        "(ε, δ) after 3ξ/ε² · ln(2/δ) random assignments, where ξ can be exponential.",
        _sampled,
    ),
    Method(
        "karp-luby",
        "Karp–Luby",
        "(ε, δ) after 3m/ε² · ln(2/δ) draws, however rare the models are.",
        _sampled,
    ),
    Method(
        "coverage",
        "Coverage",
        "Karp–Luby's promise, with less variance.",
        _sampled,
    ),
    Method(
        "klm", "Karp–Luby–Madras", "(ε, δ) after 8(1+ε)m/ε² · ln(2/δ) tests of a term.", _sampled
    ),
    Method("bound", "No sampling", "Always within a factor √m.", _bound),
    Method(
        "auto", "Auto", "(ε, δ) from the smaller universe, stopping as soon as it can.", _sampled
    ),
    Method("exact", "Exact", "The true count, if time allows.", _exact),
)


def _halved(value: Exact, times: int) -> Exact:
    """value/2^times. Shifting out the common twos first spares a long division of huge numbers."""
    top = value.numerator
    twos = min(times, (top & -top).bit_length() - 1) if top else times
    return simplified(Fraction(top >> twos, value.denominator << (times - twos)))


def _of_formula(formula: Formula, result: CountResult) -> CountResult:
    """What a method calls its `count` is a probability if the formula is weighted."""
    count = probability = result.count
    if formula.probabilities:
        count = None
    elif count is not None:
        probability = _halved(count, formula.n)
    return replace(
        result,
        count=count,
        probability=probability,
        other_seeds=tuple(_of_formula(formula, other) for other in result.other_seeds),
        details=replace(result.details, formula=formula),
    )


def _counted(
    formula: Formula, method: Method, settings: Settings, clock: Clock
) -> Run[CountResult]:
    with closing(method.function(formula, method.name, settings, clock)) as run:
        while True:
            try:
                progress = next(run)
            except StopIteration as end:
                return _of_formula(formula, end.value)
            yield replace(
                progress, partial=progress.partial and _of_formula(formula, progress.partial)
            )


def _run(
    formula: Formula, method: Method, clock: Clock, assignments: int, **options: Any
) -> Run[CountResult]:
    SAMPLED_VALUES.check(assignments * formula.n)
    if formula.kind == "cnf":
        if assignments:
            raise InputError("satisfying assignments are sampled from a DNF, and this is a CNF")
        method = METHODS["exact"]
    settings = Settings(**options)
    result = yield from _counted(formula, method, settings, clock)
    if not assignments:
        return result
    sampling = sample_models(formula, assignments, settings.seed, clock)
    models = yield from stage(sampling, partial=result)
    cut_short = len(models) < assignments and clock.expired
    return replace(result, assignments=models, timed_out=result.timed_out or cut_short)


PROBLEM: Problem[CountResult] = Problem(
    name="count",
    label="DNF counting",
    function_name="count_models",
    kinds=("dnf", "cnf"),
    form="dnf",
    methods=METHODS,
    options=(*OPTIONS, ASSIGNMENTS),
    runner=_run,
    report=report,
    measures=MEASURES,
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

        formula = as_formula(formula, "dnf")
    run = PROBLEM.start(
        formula,
        method,
        epsilon=epsilon,
        delta=delta,
        rule=rule,
        combine=combine,
        samples=samples,
        max_samples=max_samples,
        seeds=seeds,
        assignments=assignments,
        workers=workers,
        seed=seed,
        time_limit=time_limit,
    )
    return finish(run)
