"""The walk's page: its facts and its reading of a result."""

import streamlit as st

from boolflow.slides.lesson import Page
from boolflow.state.view import NO_PROMISE, Fact, Preset, View
from boolflow.topics.walk import lesson
from boolflow.topics.walk.figures import PLOTS, thumbnail
from boolflow.topics.walk.figures.common import WalkOutcome, label_of
from boolflow.topics.walk.guarantee import show_guarantee
from boolflow.topics.walk.output import answers, counts_flips
from boolflow.topics.walk.steps import trace_walk
from boolflow.topics.walk.worksheet import WORKSHEET
from boolflow.words import text
from core.assignments import satisfies
from core.engines import sat
from core.engines.sat import Verdict, decide
from core.formula import Formula
from core.guard import NO_SOLUTION, Bound, Guarded, guard
from core.run import Clock, Run
from core.walk import PROBLEM, WalkResult, theory
from core.walk.rules import try_length

_MOST_LITERALS = 36
_SOLVER_SECONDS = 3.0
_NEARLY_CERTAIN = 0.99
_ALL = tuple(PROBLEM.methods)
# A second or two for each method, so that a formula with no solution does not hold up the page.
_BUDGET = {"max_flips": 10_000_000}


def _ask_solver(formula: Formula, clock: Clock) -> Run[Verdict]:
    if formula.planted is not None and satisfies(formula, formula.planted):
        return Verdict(True, formula.planted)
    clock.limit = min(clock.limit, _SOLVER_SECONDS)
    return (yield from decide(formula.n, formula.rows(), clock))


def _best(outcome: WalkOutcome) -> WalkResult:
    """Return the find that took fewest flips, or else the run that promises most."""
    results = outcome.results.values()
    if finds := [result for result in results if result.found]:
        return min(
            finds, key=lambda result: (not result.verified, not counts_flips(result), result.flips)
        )
    return min(
        results, key=lambda each: 1 if each.miss_probability is None else each.miss_probability
    )


def _short(count: int) -> str:
    return text.number(count) if count < 10**9 else f"{count / 10**9:.4g}×10⁹"


def _answer(outcome: WalkOutcome) -> Fact:
    best = _best(outcome)
    if best.found:
        if not best.verified:
            return Fact("Answer", "Not known", "the assignment FAILS the check")
        return Fact("Answer", "Satisfiable", "assignment verified")
    fewest = [r.details.fewest_false for r in outcome.results.values() if r.details.fewest_false]
    note = f"at best {text.counted(min(fewest), 'false clause')}" if fewest else "no try was made"
    note = f"in {text.counted(best.tries, 'try', 'tries')}" if best.tries and not fewest else note
    return Fact(
        "Answer",
        "Searching…" if outcome.running else "Stopped" if outcome.stopped else "Not found",
        note,
    )


def _guarded(outcome: WalkOutcome) -> Guarded:
    verdict = outcome.references.get("solver")
    denies = verdict is not None and verdict.satisfiable is False
    is_solved = any(result.verified for result in outcome.results.values())
    return guard([Bound(sat.NAME, NO_SOLUTION)] * denies, 0 if is_solved else None)


def _true_value(outcome: WalkOutcome) -> Fact:
    verdict = outcome.references.get("solver")
    if verdict is None or verdict.satisfiable is None or _guarded(outcome).refuted:
        if _best(outcome).verified:
            return Fact("True value", "Satisfiable", "the walk's assignment proves it")
        return Fact("True value", "Not known", "the SAT solver has no answer")
    how = "by the SAT solver" if outcome.instance.planted is None else "a solution was planted"
    return Fact("True value", "Satisfiable" if verdict.satisfiable else "Unsatisfiable", how)


def _promise(outcome: WalkOutcome) -> Fact:
    best = _best(outcome)
    if not PROBLEM.methods[best.method].guarantee:
        return NO_PROMISE
    if best.details.has_empty_clause:
        return Fact("Guarantee", "Nothing missed", "an empty clause is never true")
    if best.miss_probability == 0:
        return Fact("Guarantee", "Nothing missed", "no try fails on single literals")
    if best.details.chance is None:
        return Fact("Guarantee", "None", f"no useful bound past n = {theory.MOST_VARIABLES:,}")
    if best.miss_probability is None:
        n = outcome.instance.n
        flips = try_length(n, outcome.options.get("restart") or 3)
        chance = theory.try_chance(n, best.details.width, flips)
        if chance > _NEARLY_CERTAIN:
            return Fact("Guarantee: one try succeeds", f"≥ {_NEARLY_CERTAIN}", "nearly always")
        odds = f"Schöning: at least one in {text.upper(1 / chance, 2)}"
        return Fact("Guarantee: one try succeeds", f"≥ {text.lower(chance, 3)}", odds)
    if best.details.tries_needed is None or best.miss_probability < theory.HOPELESS_MISS:
        miss = text.upper(best.miss_probability, 3)
        return Fact("Guarantee: chance of a miss", f"≤ {miss}", "if there is a solution")
    needed = text.number(best.details.tries_needed, 2)
    return Fact("Guarantee", "None so far", f"risk δ needs {needed} tries")


def _facts(outcome: WalkOutcome) -> list[Fact]:
    best = _best(outcome)
    tries = text.counted(best.tries, "try", "tries")
    work = Fact("Work: flips", _short(best.flips), f"{label_of(best.method)}, in {tries}")
    if not counts_flips(best):
        work = Fact("Work: tries", _short(best.tries), label_of(best.method))
    return [_answer(outcome), _true_value(outcome), _promise(outcome), work]


def _account(result: WalkResult, running: bool) -> str:
    label = text.markdown(label_of(result.method))
    tries = text.counted(result.tries, "try", "tries")
    flips = text.counted(result.flips, "flip") if counts_flips(result) else tries
    if result.found:
        return f"{label} needed **{flips}**" + f" in {tries}" * counts_flips(result)
    if result.timed_out:
        return f"{label} ran out of time after {flips}"
    return f"{label} {'has ' * running}found nothing in {flips}"


def _reading(outcome: WalkOutcome) -> str:
    best = _best(outcome)
    if best.details.has_empty_clause:
        return "The formula has an empty clause, which no flip can make true, so no try was made."
    words = "; ".join(_account(each, outcome.running) for each in outcome.results.values()) + "."
    if best.found or outcome.running:
        return words
    if best.miss_probability == 0:
        return words + " **There is no solution:** with one literal a clause, a try would find it."
    words += " **That does not prove that there is no solution"
    miss = best.miss_probability
    if miss is None or miss >= theory.HOPELESS_MISS:
        return words + ".** Allow more flips or time to search further."
    tries = text.counted(best.tries, "try", "tries")
    return words + f":** {tries} would miss one with probability at most {text.upper(miss, 3)}."


def _show_assignment(outcome: WalkOutcome) -> None:
    best = _best(outcome)
    assignment = best.assignment
    if not assignment:
        return
    shown = [text.literal(outcome.instance, literal) for literal in assignment[:_MOST_LITERALS]]
    is_cut = len(assignment) > len(shown)
    listed = text.markdown(", ".join(shown)) + ", …" * is_cut
    st.caption(f"{label_of(best.method)}'s assignment: {listed}")


VIEW = View(
    key="walk",
    problem=PROBLEM,
    methods=_ALL,
    controls=("delta", "max_flips", "seed", "time_limit"),
    defaults=_BUDGET,
    presets={
        "01-random.cnf": Preset(_ALL, _BUDGET),
        "02-small.cnf": Preset(("schoening",), _BUDGET),
        "03-single-solution.cnf": Preset(("schoening",), _BUDGET),
        "04-two-literals.cnf": Preset(("schoening",), _BUDGET),
        "05-unsatisfiable.cnf": Preset(("schoening",), _BUDGET),
        "06-threshold.cnf": Preset(_ALL, {"max_flips": 1_000_000}),
    },
    families={
        "planted-cnf": {"n": 30, "ratio": 4.2},
        "single-solution-cnf": {},
        "uniform-cnf": {"n": 30, "ratio": 4.0},
        "mixed-cnf": {"n": 20, "m": 60, "min_k": 2, "max_k": 5},
    },
    typed_example="(a ∨ b ∨ c) ∧ (¬a ∨ b ∨ d) ∧ (¬b ∨ c ∨ ¬d) ∧ (a ∨ ¬c ∨ d) ∧ (¬a ∨ ¬c ∨ ¬d)",
    typed_help="A formula such as `(a | b) & atmost(1, a, b, c)`, lists such as `[[1, -2], [2]]`, "
    "or DIMACS.",
    references={"solver": _ask_solver},
    warnings=lambda outcome: _guarded(outcome).warnings,
    facts=_facts,
    plots=PLOTS,
    reading=_reading,
    answers=answers,
    thumbnail=thumbnail,
    trace=trace_walk,
    worksheet=WORKSHEET,
    guarantee=show_guarantee,
    below_plot=_show_assignment,
)
PAGE = Page(
    VIEW,
    "3-SAT by random walk",
    "Pick a false clause, flip one of its variables, and start again if that takes too long.",
    lesson.THEORY,
)
