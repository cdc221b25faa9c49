"""MAX-SAT by rounding: plain, weighted and partial."""

from contextlib import closing
from fractions import Fraction
from typing import Any

from core.formula import Formula
from core.maxsat import methods
from core.maxsat.methods import MaxSatMethod, Steps, rounding_method
from core.maxsat.optimum import optimum_ratio
from core.maxsat.relaxation import unsolved
from core.maxsat.result import Findings, MaxSatResult, final_result, interim_result
from core.maxsat.sharing import shared_clauses
from core.maxsat.theory import ALWAYS_WORST, BETA_OF_LP, OF_TOTAL, THREE_QUARTERS_OF_LP
from core.parameters import KEEP_SEARCHING, SEED, TIME_LIMIT, Parameter
from core.problem import Measure, Problem, Role, method_table, reporting
from core.run import SLICE_SECONDS, Clock, Progress, Run

__all__ = ["PROBLEM", "MaxSatResult", "max_sat"]

METHODS = method_table(
    rounding_method(
        "coin", "Fair coin", "Expects ½ of the total weight; ⅞ at width 3", OF_TOTAL, "coin"
    ),
    rounding_method("lp", "LP rounding", "Expects 1 − 1/e of the value of x̂", BETA_OF_LP, "lp"),
    rounding_method(
        "best-of-two",
        "Best of two",
        "Expects ¾ of the value of x̂",
        THREE_QUARTERS_OF_LP,
        "coin",
        "lp",
    ),
    rounding_method(
        "damped", "Damped LP", "Expects ¾ of the value of x̂", THREE_QUARTERS_OF_LP, "damped"
    ),
    MaxSatMethod(
        "derandomized",
        "Derandomized",
        methods.derandomized,
        "¾ of the value of x̂, always",
        promise=THREE_QUARTERS_OF_LP,
        trace=Steps.EXPECTATIONS,
        curves=THREE_QUARTERS_OF_LP.curves,
        worst_cases=ALWAYS_WORST,
    ),
    MaxSatMethod(
        "auto",
        "Local search",
        methods.auto,
        "No worse than derandomized; often proved",
        promise=THREE_QUARTERS_OF_LP,
        searches=True,
        trace=Steps.SEARCH,
        curves=THREE_QUARTERS_OF_LP.curves,
        worst_cases=ALWAYS_WORST,
        role=Role.AUTO,
        scales=True,
    ),
    MaxSatMethod(
        "exact",
        "Exact",
        methods.exact,
        "The optimum, if time allows",
        searches=True,
        trace="Exact begins as Local search does, then calls other solvers. Choose that for steps.",
        curves=THREE_QUARTERS_OF_LP.curves,
        worst_cases=ALWAYS_WORST,
        role=Role.EXACT,
    ),
)

ROUNDINGS = Parameter(
    "roundings",
    "Roundings",
    int,
    16,
    low=1,
    high=1_000_000,
    help="How often a random method rounds. Its answer is the best of them.",
)
LP_GAP = Parameter(
    "lp_gap",
    "LP gap",
    float,
    None,
    low=0,
    high=0.5,
    step=0.001,
    help="0 solves the LP with HiGHS. A positive value iterates until the LP's bounds are within "
    "this share of each other. Unset, large instances without hard clauses iterate to 0.001.",
)


def _run(formula: Formula, method: MaxSatMethod, clock: Clock, **options: Any) -> Run[MaxSatResult]:
    findings = Findings(unsolved(shared_clauses(formula)))
    findings.learn(findings.relaxation)
    settings = methods.Settings(formula, method, clock, **options)
    stages = (
        [method.function] if method.searches else [methods.solve_lp_and_promise, method.function]
    )
    next_report = SLICE_SECONDS
    for stage in stages:
        with closing(stage(findings, settings)) as steps:
            for step in steps:
                # A method may yield after every small piece of work; the watcher hears less often.
                if clock.seconds >= next_report:
                    has_news = findings.relaxation.solver != "none" or findings.units is not None
                    partial = interim_result(method.name, findings) if has_news else None
                    yield Progress(step.fraction, step.status, partial)
                    next_report = clock.seconds + SLICE_SECONDS / 2
    return final_result(method.name, findings, formula)


def _share(units: Any, whole: Any) -> Fraction | None:
    return None if units is None or not whole else Fraction(units) / whole


def _mean_ratio(result: MaxSatResult) -> Fraction | None:
    found = result.details
    mean = found.units if found.roundings is None else found.roundings.mean_solution_units
    return _share(mean, found.relaxation.bound)


PROBLEM: Problem[MaxSatResult] = Problem(
    name="maxsat",
    label="MAX-SAT",
    answer_label="Satisfied weight",
    function_name="max_sat",
    kinds=("cnf", "wcnf"),
    form="cnf",
    methods=METHODS,
    options=(ROUNDINGS, LP_GAP, SEED, TIME_LIMIT, KEEP_SEARCHING),
    runner=_run,
    report=reporting(
        "lp_bound", "satisfied_weight*", "cost*", "assignment", "optimal", "unsatisfiable"
    ),
    measures=(
        Measure("mean_ratio", "Mean weight / LP bound", _mean_ratio, more_is_better=True),
        Measure(
            "ratio",
            "Best weight / LP bound",
            lambda result: _share(result.details.units, result.details.relaxation.bound),
            more_is_better=True,
        ),
        Measure(
            "satisfied_share",
            "Best weight / total weight",
            lambda result: _share(result.details.units, result.details.relaxation.clauses.total),
            more_is_better=True,
        ),
        Measure("optimum_ratio", "Expected weight / optimum", optimum_ratio, more_is_better=True),
    ),
)


def max_sat(
    formula: Any,
    method: str = "auto",
    *,
    roundings: int = ROUNDINGS.default,
    lp_gap: float | None = None,
    seed: int = SEED.default,
    time_limit: float = TIME_LIMIT.default,
    keep_searching: bool = False,
) -> MaxSatResult:
    """Find an assignment that keeps the hard clauses and satisfies much of the soft weight.

    `formula` is a `Formula`, a list of clauses, or a PySAT `CNF` or `WCNF`. The methods are `coin`,
    `lp`, `best-of-two`, `damped`, `derandomized`, `auto` and `exact`.

    >>> result = max_sat([[1, 2], [1, -2], [-1, 2], [-1, -2]], "exact")
    >>> result.satisfied_weight, result.lp_bound, result.optimal
    (3, 4.0, True)
    """
    from core.formats.objects import as_formula

    return PROBLEM.solve(as_formula(formula, "cnf"), locals())
