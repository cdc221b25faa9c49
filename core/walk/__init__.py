"""Searching for a satisfying assignment by random walk: Schöning's, WalkSAT and probSAT."""

from typing import Any

from core.exact import UP, rounded_text
from core.parameters import SEED, TIME_LIMIT, WORKERS, Parameter
from core.problem import Measure, Problem, method_table, reporting
from core.walk import rules
from core.walk.result import WalkResult
from core.walk.search import Steps, WalkMethod, search
from core.walk.theory import found_curves, tries_curves

__all__ = ["PROBLEM", "WalkResult", "random_walk"]

DELTA = Parameter(
    "delta",
    "Risk δ",
    float,
    0.001,
    low=1e-100,
    high=0.999,
    step=0.001,
    help="Give up once the chance of having missed a solution is under this.",
)
MAX_FLIPS = Parameter(
    "max_flips",
    "Most flips",
    int,
    None,
    low=0,
    high=10**15,
    help="Give up after this many flips, over all tries.",
)
RESTART = Parameter(
    "restart",
    "Restart after, × n",
    float,
    None,
    low=0.001,
    high=10**6,
    step=1.0,
    help="The flips in one try, as a multiple of the number of variables n. Unless it is given, "
    "Schöning's walk makes 3n and the others 10n².",
)
NOISE = Parameter(
    "noise",
    "WalkSAT's noise",
    float,
    rules.NOISE,
    low=0,
    high=1,
    step=0.05,
    help="The chance that WalkSAT flips any variable of the clause, when every flip does harm.",
)


def _report(result: WalkResult) -> dict[str, Any]:
    miss = result.miss_probability
    keys = reporting("found", "assignment", "flips", "tries")(result)
    return keys | {"miss_probability": None if miss is None else rounded_text(miss, towards=UP)}


METHODS = method_table(
    WalkMethod(
        "schoening",
        "Schöning",
        search,
        "Solves a satisfiable 3-CNF in poly(n)·(4/3)ⁿ tries of 3n flips, on average.",
        rule=rules.schoening,
        trace=Steps.UNIFORM,
        curves=tries_curves,
    ),
    WalkMethod(
        "walksat",
        "WalkSAT",
        search,
        "Prefers the flip that breaks fewest clauses. Often far faster, with no such bound.",
        rule=rules.walksat,
        trace=Steps.GREEDY,
    ),
    WalkMethod(
        "probsat",
        "probSAT",
        search,
        "Weighs each flip by the clauses it breaks. Often far faster, with no such bound.",
        rule=rules.probsat,
        trace=Steps.WEIGHTED,
        scales=True,
    ),
)


PROBLEM: Problem[WalkResult] = Problem(
    name="walk",
    label="3-SAT walk",
    answer_label="Solved",
    function_name="random_walk",
    kinds=("cnf",),
    form="cnf",
    methods=METHODS,
    default_method="schoening",
    options=(DELTA, MAX_FLIPS, RESTART, NOISE, SEED, WORKERS, TIME_LIMIT),
    report=_report,
    measures=(
        Measure("tries", "Tries", lambda r: r.tries, logarithmic=True),
        Measure("flips", "Flips", lambda r: r.flips, logarithmic=True),
        Measure("found", "Share solved", lambda r: float(r.found)),
        Measure("fewest_false", "Fewest false clauses", lambda r: r.details.fewest_false),
    ),
    curves=found_curves,
)


def random_walk(
    formula: Any,
    method: str = "schoening",
    *,
    delta: float = 0.001,
    max_flips: int | None = None,
    restart: float | None = None,
    noise: float = rules.NOISE,
    seed: int = 0,
    workers: int = 1,
    time_limit: float = 60.0,
) -> WalkResult:
    """Look for a model of a CNF. It may be a Formula, a clause list or a PySAT formula.

    >>> result = random_walk([[1, 2], [-1, 2], [-2, -3], [1, 3]])
    >>> result.found, result.assignment, result.verified
    (True, (1, 2, -3), True)
    """
    from core.formats.objects import as_formula

    return PROBLEM.solve(as_formula(formula, "cnf"), locals())
