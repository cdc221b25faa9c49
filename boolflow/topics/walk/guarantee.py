"""The walk's Guarantee tab: three experiments on Schöning's theorem."""

from functools import partial

import numpy as np
import streamlit as st
from numpy.typing import NDArray

from boolflow.topics.walk.figures.common import WalkOutcome, known_solution
from boolflow.topics.walk.figures.guarantee import (
    arrival_times,
    success_by_distance,
    tries_against_n,
)
from boolflow.widgets.chart import chart
from boolflow.widgets.live import watch
from boolflow.words import text
from core.formula import Formula
from core.generators import generate
from core.walk import theory
from core.walk.trials import (
    FARTHEST_START,
    FINDS_A_SIZE,
    Arrivals,
    Growth,
    arrivals,
    growth,
    wilson_interval,
)

_FAMILIES: dict[str, dict[str, float]] = {"single-solution-cnf": {}, "planted-cnf": {"ratio": 4.2}}
_HARD_SIZE = 14
_TIME_LIMIT = 30.0
_MOST_VARIABLES, _MOST_LITERALS = 300, 100_000
# Two dozen comparisons are made at once, so a fair one needs a wide margin.
_SIGMAS = 4


def distance_sentence(done: Arrivals) -> str:
    """Say whether any starting distance does clearly worse than the chain."""
    chain = theory.arrival_chances(done.n, done.width).sum(axis=1)
    # Where even no success at all would pass, the comparison tests nothing.
    tried = [
        j
        for j in np.flatnonzero(done.tries[1:]) + 1
        if wilson_interval(0, done.tries[j], _SIGMAS)[1] < chain[j]
    ]
    if not tried:
        return "No starting distance has enough tries to test the chain's value."
    untested = np.count_nonzero(done.tries[1:]) - len(tried)
    held = sum(
        wilson_interval(done.counts[j].sum(), done.tries[j], _SIGMAS)[1] >= chain[j] - 1e-9
        for j in tried
    )
    return (
        f"{'✓' if held == len(tried) else '✗'} From **{held} of "
        f"{text.counted(len(tried), 'starting distance')}** the walk does at least as well as the "
        f"chain, within sampling error ({text.number(int(done.tries[tried].sum()))} tries)."
    ) + f" From {untested} more, a success is too rare to test." * bool(untested)


def growth_sentence(curves: list[Growth]) -> str:
    points = [
        wilson_interval(finds, tries, _SIGMAS)[1] >= theory.try_chance(n)
        for curve in curves
        for n, tries, finds in zip(curve.sizes, curve.tries, curve.finds, strict=True)
    ]
    if not points:
        return "No mean has been measured."
    words = (
        f"{'✓' if all(points) else '✗'} **{sum(points)} of {text.counted(len(points), 'mean')}** "
        "at or under 1/P, within sampling error."
    )
    hard = curves[0]
    if len(hard.sizes) > 1:
        base = theory.fitted_base(hard.sizes, hard.means)
        margin = 2 * base * theory.fitted_base_error(hard.sizes, hard.finds)
        # The theorem bounds the means and not their slope, so the tick must not seem to cover this.
        words += (
            "\n\nWith a single solution, each further variable multiplied the tries by "
            f"**{base:.3f} ± {margin:.3f}** (two standard errors). The theorem bounds the tries, "
            "not this fit, which may fall on either side of 4/3."
        )
    return words


def _draw_arrivals(distance: int, done: Arrivals, running: bool) -> None:
    left, right = st.columns(2)
    with left:
        chart(
            success_by_distance(done),
            "Success by starting distance",
            "The share of tries that succeed from each starting distance, on a log axis, beside "
            "the chain's exact value and the unbounded line's.",
        )
    with right:
        chart(
            arrival_times(done, distance),
            "First-arrival times",
            "The share of tries that first reach a solution at each flip, beside the chain's "
            "exact value and the formula for the unbounded line.",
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


def _subject(outcome: WalkOutcome, seed: int) -> tuple[Formula, NDArray[np.bool_]]:
    """Return the formula to measure and its solution: the visitor's own, or a hard one."""
    formula, solution = outcome.instance, known_solution(outcome, "schoening")
    is_measurable = 0 < formula.n <= _MOST_VARIABLES and len(formula.literals) <= _MOST_LITERALS
    if solution is not None and is_measurable:
        words = f"Use a hard formula instead: a single solution, n = {_HARD_SIZE}"
        if not st.toggle(words, key="walk-hard", persist_state="session"):
            return formula, solution
    else:
        need = f"1 to {_MOST_VARIABLES} variables and at most {_MOST_LITERALS:,} literals"
        st.caption(
            f"This needs {'a known solution' if solution is None else need}, so a hard formula "
            f"stands in: a single solution, n = {_HARD_SIZE}."
        )
    hard = generate("single-solution-cnf", n=_HARD_SIZE, seed=seed)
    return hard, hard.planted


def show_guarantee(outcome: WalkOutcome) -> None:
    seed = outcome.options["seed"]
    st.markdown(
        "**One try of Schöning's walk,** begun j flips from a solution. The *chain* is its worst "
        "case, worked out exactly; the *unbounded line* has no wall at n and no limit of 3n flips. "
        "Further solutions only help. Whiskers are two standard errors."
    )
    left, right = st.columns(2, vertical_alignment="center")
    with left:
        formula, solution = _subject(outcome, seed)
    distance, farthest = 1, min(formula.n, FARTHEST_START)
    if farthest > 1:
        words, key = "Show arrivals from distance j", f"walk-from-{farthest}"
        distance = right.slider(words, 1, farthest, min(3, farthest), key=key)
    inputs, start = (formula, solution.tobytes(), seed), partial(arrivals, formula, solution, seed)
    draw = partial(_draw_arrivals, distance)
    watch("Tries by distance", inputs, start, draw, time_limit=_TIME_LIMIT)

    st.markdown(
        "**Tries against n.** A try solves a satisfiable 3-CNF with probability at least P, the "
        f"chain's success averaged over all random starts. Each point is the mean number of tries "
        f"over {FINDS_A_SIZE} solutions found."
    )
    start_growth = partial(growth, _FAMILIES, seed)
    watch("Tries against n", seed, start_growth, _draw_growth, time_limit=_TIME_LIMIT)
