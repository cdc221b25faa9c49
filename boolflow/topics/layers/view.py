"""The SAT layers page: its side runs, and its answers in full."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import streamlit as st
from numpy.typing import NDArray

from boolflow.export.competition import verdict_lines
from boolflow.player.trace import Trace
from boolflow.slides.lesson import Page
from boolflow.state.view import Preset, View
from boolflow.topics.layers import lesson
from boolflow.topics.layers.figures import PLOTS
from boolflow.topics.layers.figures.common import (
    LayersOutcome,
    best_of,
    work_of,
)
from boolflow.topics.layers.guarantee import show_guarantee
from boolflow.topics.layers.output import answers
from boolflow.topics.layers.steps import trace_layers
from boolflow.topics.layers.steps.brute_force import trace_brute_force
from boolflow.topics.layers.summary import facts, guarded, phrase, reading
from boolflow.topics.layers.worksheet import WORKSHEET
from boolflow.widgets.download import download_button
from boolflow.words import text
from core.assignments import satisfies, signed_variables
from core.counting.exact import exact_count
from core.engines import sat
from core.exact import exact_text
from core.formula import Formula
from core.layers import METHODS, PROBLEM, Steps, Work
from core.run import Clock, Run, stage

_MOST_LITERALS = 100
_MOST_COUNT_BITS = 1000
_TRACES: dict[object, Callable[[Formula], Trace | str]] = {
    Steps.LAYERS: trace_layers,
    Steps.BRUTE_FORCE: trace_brute_force,
}


@dataclass(frozen=True)
class SolverVerdict:
    satisfiable: bool
    assignment: NDArray[np.bool_] | None = None
    verified: bool = False


def _ask_solver(formula: Formula, clock: Clock) -> Run[SolverVerdict | None]:
    verdict = yield from stage(sat.decide(formula.n, formula.rows(), clock))
    if verdict.assignment is None:
        return None if verdict.satisfiable is None else SolverVerdict(False)
    return SolverVerdict(True, verdict.assignment, satisfies(formula, verdict.assignment))


def _download(label: str, file_name: str, lines: Callable[[], list[str]]) -> None:
    download_button(label, lambda: "\n".join(lines()) + "\n", file_name)


def _show_count(models: int) -> None:
    if models.bit_length() <= _MOST_COUNT_BITS:
        st.caption(f"Every digit of the count: {models:,}")
    else:
        _download("Download every digit of the count", "count.txt", lambda: [exact_text(models)])


def _show_model(formula: Formula, first: Callable[[int], Sequence[int]], how: str) -> None:
    """Show a model under the plot. `first(count)` gives so many of its literals."""
    n = formula.own_n
    shown = ", ".join(text.literal(formula, literal) for literal in first(min(n, _MOST_LITERALS)))
    is_cut = n > _MOST_LITERALS
    st.caption(f"A model, found {how}: {text.markdown(shown)}{', …' if is_cut else ''}")
    if is_cut:
        _download("Download the model", "model.txt", lambda: verdict_lines(True, first(n)))


def _show_in_full(outcome: LayersOutcome) -> None:
    result, formula = best_of(outcome), outcome.instance
    solver = outcome.references.get("solver")
    checked = {True: "(verified)", False: "(**it fails the check**)"}
    if result.models is not None and result.models >= 10**12:
        _show_count(result.models)
    if assignment := result.assignment:
        way = "fixing variables and recounting" if work_of(result) is Work.SETS else phrase(result)
        how = f"by {way} {checked[result.verified]}"
        _show_model(formula, lambda count: assignment[:count], how)
    elif solver is not None and solver.satisfiable and formula.n:
        how = f"by the SAT solver {checked[solver.verified]}"
        _show_model(formula, lambda count: signed_variables(solver.assignment[:count]), how)


VIEW = View(
    key="layers",
    problem=PROBLEM,
    methods=("auto",),
    presets={
        "04-worst-case.cnf": Preset(tuple(PROBLEM.methods)),
        "06-wide-clauses.cnf": Preset(tuple(PROBLEM.methods), {"time_limit": 2.0}),
    },
    families={
        "uniform-cnf": {"n": 14, "m": 30},
        "literal-cnf": {"n": 30, "m": 30, "p": 0.1},
        "variable-cnf": {"n": 30, "m": 60},
        "mixed-cnf": {"n": 14, "m": 24, "min_k": 2, "max_k": 6},
        "planted-cnf": {"n": 12, "m": 40},
    },
    typed_example="(x2 ∨ x3 ∨ ¬x1) ∧ (x3 ∨ ¬x2) ∧ (x1 ∨ ¬x3) ∧ (x1 ∨ x2 ∨ x4)",
    typed_help="A formula such as `(a | b) & atmost(1, a, b, c)`, lists such as `[[1, -2], [2]]`, "
    "or DIMACS.",
    references={"solver": _ask_solver, "count": partial(exact_count, use_layers=False)},
    warnings=lambda outcome: guarded(outcome).warnings,
    facts=facts,
    plots=PLOTS,
    reading=reading,
    answers=answers,
    trace=lambda formula, method, _: _TRACES[METHODS[method].trace](formula),
    worksheet=WORKSHEET,
    guarantee=show_guarantee,
    below_plot=_show_in_full,
)
PAGE = Page(
    VIEW,
    "SAT by layers",
    "Count the assignments that make some clause false. The rest are the models.",
    lesson.THEORY,
)
