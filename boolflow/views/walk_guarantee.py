"""The walk's Guarantee tab: three experiments on Schöning's theorem."""

from functools import partial

import numpy as np
import streamlit as st

from boolflow import text
from boolflow.figures.walk.common import WalkOutcome, known_solution
from boolflow.figures.walk.guarantee import arrival_times, success_by_distance, tries_against_n
from boolflow.widgets.chart import chart
from boolflow.widgets.live import watch
from core.generators import generate
from core.walk import theory
from core.walk.trials import FARTHEST_START, Arrivals, Growth, arrivals, growth, wilson_interval

_FAMILIES = {"single-solution-cnf": {}, "planted-cnf": {"ratio": 4.2}}
_STAND_IN = 16
_MOST_VARIABLES, _MOST_LITERALS = 300, 100_000
# Two dozen comparisons are made at once, so a fair one needs a wide margin.
_SIGMAS = 4


def distance_sentence(done: Arrivals) -> str:
    """The theorem, evaluated: no starting distance does clearly worse than the chain."""
    chain = theory.arrival_chances(done.n, done.width).sum(axis=1)
    tried = np.flatnonzero(done.tries[1:]) + 1
    held = sum(
        wilson_interval(done.counts[j].sum(), done.tries[j], _SIGMAS)[1] >= chain[j] - 1e-9
        for j in tried
    )
    return (
        f"{'✓' if held == len(tried) else '✗'} From **{held} of "
        f"{text.counted(len(tried), 'starting distance')}** the walk does at least as well as the "
        f"chain, within sampling error ({text.number(int(done.tries[tried].sum()))} tries)."
    )


def growth_sentence(curves: list[Growth]) -> str:
    points = [
        wilson_interval(finds, tries, _SIGMAS)[1] >= theory.try_chance(n)
        for curve in curves
        for n, tries, finds in zip(curve.sizes, curve.tries, curve.finds, strict=True)
    ]
    words = (
        f"{'✓' if all(points) else '✗'} **{sum(points)} of {text.counted(len(points), 'mean')}** "
        "at or under 1/P, within sampling error."
    )
    hard = curves[0]
    if len(hard.sizes) > 1:
        words += (
            " With a single solution, each further variable multiplies the tries by "
            f"**{theory.fitted_base(hard.sizes, hard.means):.3f}**; the theorem says 4/3 ≈ 1.333."
        )
    return words


def _draw_arrivals(distance: int, done: Arrivals, running: bool) -> None:
    left, right = st.columns(2)
    with left:
        chart(
            success_by_distance(done),
            "Success by starting distance",
            "The share of tries that succeed from each starting distance, on a log axis, beside "
            "the chain's exact value and the endless line's.",
        )
    with right:
        chart(
            arrival_times(done, distance),
            "First-arrival times",
            "The share of tries that first reach a solution at each flip, beside the chain's "
            "exact value and the formula for the endless line.",
        )
    if not running:
        st.markdown(distance_sentence(done))


def _draw_growth(curves: list[Growth], running: bool) -> None:
    chart(
        tries_against_n(curves),
        "Tries against n",
        "The mean tries needed on two families of formulas, on a log axis, beside the chain's "
        "bound, (4/3)ⁿ and 2ⁿ.",
    )
    if not running:
        st.markdown(growth_sentence(curves))


def show_guarantee(outcome: WalkOutcome) -> None:
    formula, seed = outcome.instance, outcome.options["seed"]
    solution = known_solution(outcome, "schoening")
    is_measurable = 0 < formula.n <= _MOST_VARIABLES and len(formula.literals) <= _MOST_LITERALS
    if solution is None or not is_measurable:
        reason = "has no known solution" if solution is None else "is too large or too small"
        st.info(
            f"This formula {reason} for measuring distances, so a single-solution formula with "
            f"{_STAND_IN} variables stands in."
        )
        formula = generate("single-solution-cnf", n=_STAND_IN, seed=seed)
        solution = formula.planted
    assert solution is not None

    words, control = st.columns([3, 1], vertical_alignment="center")
    words.markdown(
        "**One try of Schöning's walk,** begun j flips from a solution. The *chain* is its worst "
        "case, worked out exactly; the *endless line* has no wall at n and no limit of 3n flips. "
        "Further solutions only help. Whiskers are two standard errors."
    )
    farthest = min(formula.n, FARTHEST_START)
    distance = 1
    if farthest > 1:
        distance = control.slider(
            "Arrivals from distance j", 1, farthest, min(3, farthest), key=f"walk-from-{farthest}"
        )
    inputs, start = (formula, solution.tobytes(), seed), partial(arrivals, formula, solution, seed)
    watch("Tries by distance", inputs, start, partial(_draw_arrivals, distance))

    st.markdown(
        "**Tries against n.** A try solves a satisfiable 3-CNF with probability at least P, the "
        "chain's success averaged over the toss. Each point is 100 solutions on 20 formulas."
    )
    watch("Tries against n", seed, partial(growth, _FAMILIES, seed), _draw_growth)
