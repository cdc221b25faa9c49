"""The SAT layers page: its facts, its reading of a result, and the model it shows."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from boolflow import text
from boolflow.cli.competition import verdict_lines
from boolflow.figures.layers import PLOTS, thumbnail
from boolflow.figures.layers.common import LayersOutcome, duration, result_of, roughly
from boolflow.traces.layers import literal_text, trace_layers
from boolflow.views.layers_guarantee import show_guarantee
from boolflow.views.view import Fact, View
from core.assignments import satisfies, signed_variables
from core.counting.exact import exact_count
from core.formula import Formula
from core.layers import PROBLEM, LayersResult
from core.run import Clock, Run, stage
from core.sat import decide

_MOST_LITERALS = 100


@dataclass(frozen=True)
class SolverVerdict:
    satisfiable: bool
    assignment: tuple[int, ...] | None
    verified: bool


def _ask_solver(formula: Formula, clock: Clock) -> Run[SolverVerdict | None]:
    verdict = yield from stage(decide(formula.n, formula.rows(), clock))
    if verdict.assignment is None:
        return None if verdict.satisfiable is None else SolverVerdict(False, None, False)
    model = verdict.assignment
    return SolverVerdict(True, signed_variables(model), satisfies(formula, model))


def _short(count: int) -> str:
    """Billions are rounded, to fit a fact."""
    words = text.number(count)
    return words if len(words) <= 11 else f"{count / 10**9:.4g}×10⁹" if count < 10**12 else words


def _models(outcome: LayersOutcome) -> Fact:
    result = result_of(outcome)
    if result.models is not None:
        layers = text.counted(len(result.layer_sizes), "layer")
        return Fact("Models", _short(result.models), f"exact, from {layers}")
    bracket = f"from {_short(result.models_lower)} to {_short(result.models_upper)}"
    return Fact("Models", "Counting…" if outcome.running else "Bracket only", bracket)


def _true_value(outcome: LayersOutcome) -> Fact:
    found, models = outcome.references.get("count"), result_of(outcome).models
    if found is None:
        return Fact("True value", "Not known", "no other counter has an answer")
    agreement = "" if models is None else "; agrees" if models == found.value else "; DISAGREES"
    return Fact("True value", _short(found.value), f"by {found.way}{agreement}")


def _verdict(outcome: LayersOutcome) -> Fact:
    result, solver = result_of(outcome), outcome.references.get("solver")
    words = {True: "Satisfiable", False: "Unsatisfiable"}
    if result.satisfiable is not None:
        how = "by the layers" if result.complete else "by the bracket"
        checked = "; model verified" if result.verified else ""
        return Fact("Verdict", words[result.satisfiable], how + checked)
    if solver is not None:
        return Fact("Verdict", words[solver.satisfiable], "by the SAT solver, not the layers")
    return Fact("Verdict", "Open", "neither layers nor solver can tell")


def _facts(outcome: LayersOutcome) -> list[Fact]:
    result, n = result_of(outcome), outcome.instance.n
    sets = sum(result.layer_sizes) + sum(result.details.growing)
    brute_force = f"2{text.superscript(n)}" + (f" = {text.number(2**n)}" if n <= 29 else "")
    work = Fact("Work: independent sets", _short(sets), f"brute force tries {brute_force}")
    return [_models(outcome), _true_value(outcome), _verdict(outcome), work]


def _finished_reading(result: LayersResult, models: int) -> str:
    n, layers = result.details.n, len(result.layer_sizes)
    everything = text.number(1 << n) if n <= 39 else f"2{text.superscript(n)}"
    if layers == 0:
        return f"No clause can be false, so every assignment is a model: **{everything}** in all."
    falsifying = text.number(result.partial_sums[-1])
    ending = f"**{text.counted(models, 'model')}**" if models else "no model: **unsatisfiable**"
    return (
        f"Layer {layers + 1} is empty, so the sum after layer {layers} is exact: {falsifying} of "
        f"the {everything} assignments falsify some clause, which leaves {ending}."
    )


def _unfinished_reading(result: LayersResult) -> str:
    lower, upper = result.models_lower, result.models_upper
    finished = text.counted(len(result.layer_sizes), "finished layer")
    if (lower, upper) == (0, 1 << result.details.n):
        words = f"After {finished} the sums **tell nothing yet** about the number of models."
    else:
        bracket = f"**{text.number(lower)} to {text.number(upper)}**"
        words = f"After {finished} the formula is known to have {bracket} models."
    forecast, times = result.details.forecast, result.details.forecast_seconds
    if forecast.sizes:
        about = "over" if forecast.cut_off else "about"
        time = f", or {about} {duration(times[-1])} at this pace" if times else ""
        words += f" The forecast for the whole run is {about} {roughly(forecast.sets)} sets{time}."
    return words


def _reading(outcome: LayersOutcome) -> str:
    result = result_of(outcome)
    if result.models is None:
        words = ("Time ran out. " if result.timed_out else "") + _unfinished_reading(result)
    else:
        words = _finished_reading(result, result.models)
    if tautologies := result.details.tautologies:
        are = "is a tautology" if tautologies == 1 else "are tautologies"
        words += f" Of the clauses, {text.number(tautologies)} {are} and in no layer."
    return words


def _show_model(outcome: LayersOutcome) -> None:
    result, formula = result_of(outcome), outcome.instance
    by_layers = result.assignment is not None
    found = result if by_layers else outcome.references.get("solver")
    if found is None or not found.assignment:
        return
    assignment = found.assignment
    how = "by fixing variables and recounting" if by_layers else "by the SAT solver"
    checked = "verified" if found.verified else "**it fails the check**"
    shown = ", ".join(literal_text(formula, literal) for literal in assignment[:_MOST_LITERALS])
    is_cut = len(assignment) > _MOST_LITERALS
    st.caption(f"A model, found {how} ({checked}): {text.markdown(shown)}{', …' * is_cut}")
    if is_cut:
        st.download_button(
            "Download the whole model",
            lambda: "\n".join(verdict_lines(True, assignment)) + "\n",
            file_name="model.txt",
            on_click="ignore",
        )


VIEW = View(
    key="layers",
    problem=PROBLEM,
    methods=("auto",),
    families={
        "uniform-cnf": {"n": 14, "m": 30},
        "literal-cnf": {"n": 30, "m": 30, "p": 0.1},
        "variable-cnf": {"n": 30, "m": 60},
        "mixed-cnf": {"n": 14, "m": 24, "min_k": 2, "max_k": 6},
        "planted-cnf": {"n": 12, "m": 40},
    },
    typed_example="(x2 ∨ x3 ∨ ¬x1) ∧ (x3 ∨ ¬x2) ∧ (x1 ∨ ¬x3) ∧ (x1 ∨ x2 ∨ x4)",
    typed_help="A formula such as `(a | b) & (~a | c)`, lists such as `[[1, -2], [2]]`, or DIMACS.",
    references={"solver": _ask_solver, "count": partial(exact_count, use_layers=False)},
    facts=_facts,
    plots=PLOTS,
    reading=_reading,
    thumbnail=thumbnail,
    trace=lambda formula, _method, _options: trace_layers(formula),
    guarantee=show_guarantee,
    below_plot=_show_model,
)
