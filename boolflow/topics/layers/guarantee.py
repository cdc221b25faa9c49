"""The Guarantee tab of the SAT layers: this run's bounds, then the average-case theorem."""

import math
from functools import partial

import streamlit as st

from boolflow.topics.layers.figures.average import mean_sizes, sweep_map
from boolflow.topics.layers.figures.common import LayersOutcome, result_of
from boolflow.widgets.chart import chart
from boolflow.widgets.live import watch
from boolflow.words import text
from core.generators import family_named
from core.layers.average import Average, averages, sweep_settings
from core.layers.theory import MODELS, expected_sets, tautology_share

_FORMULAS = 200
_FORMULAS_A_CELL = 8


def bounds_sentence(outcome: LayersOutcome) -> str:
    """Say whether the partial sums keep Bonferroni's inequalities, by an independent count."""
    sums, found = result_of(outcome).partial_sums, outcome.references.get("count")
    if found is None or not sums:
        return "For this formula there is no partial sum with an independent count to check it by."
    falsifying = (1 << outcome.instance.n) - found.value
    held = sum(total >= falsifying for total in sums[0::2])
    held += sum(total <= falsifying for total in sums[1::2])
    return (
        f"{'✓' if held == len(sums) else '✗'} **{held} of {text.counted(len(sums), 'partial sum')}"
        f"** {'is' if len(sums) == 1 else 'are'} on the right side of the truth. This formula has "
        f"{text.counted(falsifying, 'falsifying assignment')}, counted by {found.way}. The sum "
        "must be at least that after an odd layer, and at most that after an even one."
    )


def average_sentence(average: Average) -> str:
    n, m, p = average.n, average.m, average.p
    measured = text.number(float(average.means.sum()), 3)
    expected = text.number(expected_sets(average.model, n, m, p), 3)
    words = f"Sets in all layers: mean **{measured}**, expectation **{expected}**. "
    if not average.counted:
        words += "That is too many to count for every formula, so each was forecast. "
    if average.model != "literal-cnf":
        return words + "No clause is a tautology here, and the bound does not apply."
    is_covered = n * p * p >= math.log(m)
    sides = f"np² = {n * p * p:.3g} {'≥' if is_covered else '<'} ln m = {math.log(m):.3g}"
    promise = f"guarantees at most m = {m} on average" if is_covered else "says nothing"
    return (
        f"{words}As {sides}, the theorem {promise}. "
        f"A clause is a tautology with probability {tautology_share(n, p):.1%}."
    )


def _draw_means(done: tuple[Average, ...], _running: bool) -> None:
    for column, average in zip(st.columns(2), done, strict=False):
        label = family_named(average.model).label
        with column:
            st.markdown(f"**{label}.** {family_named(average.model).description}")
            chart(
                mean_sizes(average),
                f"Mean layer sizes: {label}",
                "The mean size of each layer over random formulas, beside its exact expectation "
                "and the theorem's bound.",
            )
            st.caption(average_sentence(average))


def _draw_sweep(n: int, done: tuple[Average, ...], _running: bool) -> None:
    for column, model in zip(st.columns(2), MODELS, strict=True):
        label = family_named(model).label
        with column:
            st.markdown(f"**{label}**")
            chart(
                sweep_map(model, n, done),
                f"Sweep over p and m: {label}",
                "A table of the mean number of independent sets by literal probability and number "
                "of clauses, crossed by the curve np² = ln m.",
            )


def show_guarantee(outcome: LayersOutcome) -> None:
    seed = outcome.options["seed"]
    st.markdown(bounds_sentence(outcome))
    st.markdown(
        f"**The average case.** Mean layer sizes of {_FORMULAS} random formulas, with whiskers of "
        "two standard errors, beside the exact expectation and the bound $\\binom mk(1-p^2)^{kn}$."
    )
    left, middle, right = st.columns(3)
    n = left.slider("Variables n", 20, 200, 30, 10, key="layers-n", persist_state="session")
    m = middle.slider("Clauses m", 2, 60, 20, key="layers-m", persist_state="session")
    p = right.slider(
        "Literal probability p", 0.01, 0.5, 0.12, 0.01, key="layers-p", persist_state="session"
    )
    both_models = [(model, n, m, p) for model in MODELS]
    start = partial(averages, both_models, _FORMULAS, seed)
    watch("Mean layer sizes", (n, m, p, seed), start, _draw_means)

    st.markdown(
        f"**Across the threshold.** Each cell is the mean number of independent sets in "
        f"{_FORMULAS_A_CELL} formulas on {n} variables, green where that is at most m. In the "
        "first model the theorem guarantees green, on average, to the right of the curve. The "
        "largest figures are forecasts; hover for the expectation."
    )
    start = partial(averages, sweep_settings(n), _FORMULAS_A_CELL, seed)
    watch("Sweep over p and m", (n, seed), start, partial(_draw_sweep, n))
