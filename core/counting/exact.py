"""Exact counts of a DNF or CNF, by whichever of five ways suits the formula.

All of them count the assignments that make some term true; a CNF's terms are those of its negation.
"""

import math
from collections.abc import Generator
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from core.counting import truth_table
from core.counting.diagram import probability_by_diagram
from core.counting.frontier import probability_by_frontier
from core.counting.terms import Terms, terms_of
from core.engines import ganak
from core.engines.child import in_child
from core.exact import Exact, simplified
from core.formula import Formula
from core.run import Clock, Progress, Run, finish, stage

# Each of these is some hundredths of a second of work.
QUICK_LITERALS = 20_000
_QUICK_TABLE_VARIABLES = 24
_QUICK_FRONTIER_STEPS = 200_000
# About a second of work, after which a decision diagram or Ganak is the better bet.
_FEW_SETS = 1e8
# A decision diagram of an unweighted formula gets some tenths of a second, and more if it is long.
_DIAGRAM_STEPS, _DIAGRAM_STEPS_A_LITERAL = 1_000_000, 100
_MOST_GANAK_LITERALS = 5_000_000


class ExactCount(NamedTuple):
    """`value` is a count, or a weighted DNF's probability. `way` follows the words "found by"."""

    value: Exact
    way: str


_Search = Generator[Progress[Any], None, ExactCount | None]


def exact_count(formula: Formula, clock: Clock, use_layers: bool = True) -> Run[ExactCount | None]:
    """The number of models, or None if it is out of reach in the time.

    >>> finish(exact_count(Formula.from_rows("cnf", [[1, 2], [2, 3], [1, 3]]), Clock()))
    ExactCount(value=4, way='the truth table')
    """
    terms = terms_of(formula)
    found = yield from _directly(terms, clock, truth_table.MOST_VARIABLES)
    if found is None and terms.chances is None:
        found = yield from _through_negation(terms, clock, use_layers)
    elif found is None:
        found = yield from _by_diagram(terms, clock, math.inf)
        found = found or (yield from _by_frontier(terms, clock, math.inf))
    return _of_formula(formula, found)


def quick_count(formula: Formula) -> ExactCount | None:
    """The count if a small, fixed amount of work finds it."""
    if len(formula.literals) + formula.m > QUICK_LITERALS:
        return None
    found = finish(_directly(terms_of(formula), Clock(), _QUICK_TABLE_VARIABLES))
    return _of_formula(formula, found)


def _of_formula(formula: Formula, found: ExactCount | None) -> ExactCount | None:
    if found is None or formula.kind == "dnf":
        return found
    return found._replace(value=(1 << formula.n) - found.value)


def _directly(terms: Terms, clock: Clock, table_variables: int) -> _Search:
    if terms.m == 0 or terms.widths.min() == 0:
        return ExactCount(terms.everything if terms.m else 0, "inspection")
    found, is_plain = None, terms.chances is None
    if not is_plain or terms.used > _QUICK_TABLE_VARIABLES:
        found = yield from _by_frontier(terms, clock, _QUICK_FRONTIER_STEPS)
    if found is None and is_plain and terms.used <= table_variables:
        count = yield from stage(truth_table.count_by_table(terms, clock))
        return _with_free_variables(terms, count, "the truth table")
    return found


def _with_free_variables(terms: Terms, count: int | None, way: str) -> ExactCount | None:
    return None if count is None else ExactCount(count << (terms.n - terms.used), way)


def _by_probability(way: str, find: Any, terms: Terms, clock: Clock, budget: float) -> _Search:
    chance: Fraction | None = yield from stage(find(terms, clock, budget))
    return None if chance is None else ExactCount(simplified(chance * terms.everything), way)


_by_frontier = partial(_by_probability, "dynamic programming", probability_by_frontier)
_by_diagram = partial(_by_probability, "a decision diagram", probability_by_diagram)


def _through_negation(terms: Terms, clock: Clock, use_layers: bool) -> _Search:
    from core.layers import count_layers, forecast_layers

    variables = (terms.rows.codes >> 1).astype(np.int32) + 1
    literals = np.where(terms.rows.codes & 1, variables, -variables)
    negation = Formula("cnf", terms.used, literals, terms.rows.starts.view(np.int64))
    way, false = "Ganak", None
    forecast = (yield from stage(forecast_layers(negation, clock))) if use_layers else None
    if forecast is None or forecast.sets > _FEW_SETS:
        budget = _DIAGRAM_STEPS + _DIAGRAM_STEPS_A_LITERAL * len(literals)
        if found := (yield from _by_diagram(terms, clock, budget)):
            return found
        if ganak.installed() and len(literals) <= _MOST_GANAK_LITERALS and not clock.expired:
            cnf = terms.used, literals, negation.starts
            false = yield from stage(in_child(clock, "Asking Ganak", ganak.count_models, *cnf))
    if false is None and use_layers and not clock.expired:
        way, false = "inclusion–exclusion", (yield from stage(count_layers(negation, clock))).models
    return None if false is None else _with_free_variables(terms, (1 << terms.used) - false, way)
