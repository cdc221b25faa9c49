"""SAT and exact model counting by inclusion–exclusion over layers of independent clause sets."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any

from core.assignments import satisfies, signed_variables
from core.formula import Formula
from core.layers.brute_force import brute_force
from core.layers.count import count_layers, find_witness, forecast_layers
from core.layers.result import LayersResult
from core.layers.theory import BRUTE_FORCE_WORST, LAYERS_WORST, expected_curves, shared_curves
from core.parameters import SEED, TIME_LIMIT, WORKERS
from core.problem import Measure, Method, Options, Problem, Role, method_table, reporting
from core.run import Clock, Run, stage

__all__ = [
    "METHODS",
    "PROBLEM",
    "LayersResult",
    "count_layers",
    "forecast_layers",
    "sat_layers",
]

Steps = Enum("Steps", "LAYERS BRUTE_FORCE")
Work = Enum("Work", "SETS ASSIGNMENTS")


@dataclass(frozen=True, eq=False, kw_only=True)
class LayersMethod(Method[Callable[[Formula, "LayersMethod", Clock, Options], Run[LayersResult]]]):
    """`work` is what the method counts as it goes, and `phrase` names it within a sentence."""

    work: Work | None = None
    phrase: str = ""


def _count_then_witness(
    formula: Formula, _: Any, clock: Clock, options: Options
) -> Run[LayersResult]:
    result = yield from count_layers(formula, clock, options["seed"], options["workers"])
    if not result.models:
        return result
    search = find_witness(formula, clock, options["workers"])
    assignment = yield from stage(search, "Finding a satisfying assignment", result)
    if assignment is None:
        return replace(result, timed_out=True)
    return replace(
        result,
        assignment=signed_variables(assignment[: formula.own_n]),
        verified=satisfies(formula, assignment),
    )


METHODS = method_table(
    LayersMethod(
        "auto",
        "Inclusion–exclusion",
        _count_then_witness,
        "The exact number of models; if time runs out, a bracket around it.",
        work=Work.SETS,
        phrase="the layers",
        trace=Steps.LAYERS,
        curves=expected_curves,
        worst_cases=LAYERS_WORST,
        role=Role.AUTO,
        scales=True,
    ),
    LayersMethod(
        "brute-force",
        "Brute force",
        brute_force,
        "The same, by trying all 2ⁿ assignments.",
        work=Work.ASSIGNMENTS,
        phrase="brute force",
        trace=Steps.BRUTE_FORCE,
        worst_cases=BRUTE_FORCE_WORST,
    ),
)


def _of_layers(
    name: str, label: str, read: Callable[[tuple[int, ...]], int], logarithmic: bool = True
) -> Measure[LayersResult]:
    """Make a measure of the layers' sizes, which only a method that counts sets has."""

    def measured(result: LayersResult) -> int | None:
        return read(result.layer_sizes) if METHODS[result.method].work is Work.SETS else None

    return Measure(name, label, measured, logarithmic)


PROBLEM: Problem[LayersResult] = Problem(
    name="layers",
    label="SAT layers",
    answer_label="Models",
    function_name="sat_layers",
    kinds=("cnf",),
    form="cnf",
    methods=METHODS,
    options=(
        replace(SEED, help="Seeds the forecast. The count does not depend on it."),
        WORKERS,
        TIME_LIMIT,
    ),
    report=reporting(
        *("complete", "layer_sizes", "partial_sums*", "models*", "models_lower*", "models_upper*"),
        *("satisfiable", "assignment", "assignments_tried"),
    ),
    measures=(
        _of_layers("sets", "Independent sets", sum),
        _of_layers("largest_layer", "Largest layer", lambda sizes: max(sizes, default=0)),
        _of_layers("layers", "Layers", len, logarithmic=False),
        Measure(
            "satisfiable",
            "Share satisfiable",
            lambda r: None if r.satisfiable is None else float(r.satisfiable),
        ),
        Measure("work", "Work: sets or assignments", lambda r: r.work, logarithmic=True),
    ),
    curves=shared_curves,
)


def sat_layers(
    formula: Any,
    method: str = "auto",
    *,
    seed: int = 0,
    workers: int = 1,
    time_limit: float = 60.0,
) -> LayersResult:
    """Decide a CNF and count its models. It may be a Formula, a clause list or a PySAT formula.

    >>> result = sat_layers([[2, 3, -1], [3, -2], [1, -3], [1, 2, 4]])
    >>> result.layer_sizes, result.partial_sums, result.models, result.verified
    ((4, 1), (12, 11), 5, True)
    >>> sat_layers([[2, 3, -1], [3, -2], [1, -3], [1, 2, 4]], "brute-force").assignments_tried
    16
    """
    from core.formats.objects import as_formula

    return PROBLEM.solve(as_formula(formula, "cnf"), locals())
