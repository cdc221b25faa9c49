"""The MAX-SAT page's Guarantee tab."""

from fractions import Fraction

import streamlit as st

from boolflow.topics.maxsat.figures.guarantee import (
    MOST_POINTS,
    ClauseRates,
    clauses_figure,
    widths_figure,
)
from boolflow.topics.maxsat.figures.summary import Axis, MaxSatOutcome, label_of, summarise
from boolflow.widgets.chart import chart
from boolflow.widgets.live import watch
from boolflow.words import text
from core.maxsat import PROBLEM, MaxSatResult

# Expectations and the LP's value are sums of floats.
_NEARLY = 1 - Fraction(1, 10**9)


def show_guarantee(outcome: MaxSatOutcome) -> None:
    summary = summarise(outcome)
    clauses = summary.axis.clauses
    if clauses.m == 0 or summary.relaxation.bound is None:
        why = "No clause depends on the assignment" if clauses.m == 0 else "The LP has no solution"
        st.info(f"{why}, so there is nothing to round.")
        return
    watch(
        "Clause by clause",
        (outcome.instance, tuple(outcome.options.items())),
        lambda _: PROBLEM.start(outcome.instance, "best-of-two", **outcome.options),
        _show_lemmas,
        time_limit=outcome.options["time_limit"],
    )
    if clauses.has_hard:
        st.info("These chances hold for each clause, but with hard clauses no guarantee holds.")
    elif rows := [row for each in outcome.results.values() if (row := check(each, summary.axis))]:
        st.table(rows, hide_index=True)
        st.caption(
            "A check holds if the expectation reaches the guarantee and the sampled mean agrees "
            "with it. Chance alone exceeds the ± margin less than once in 10,000 runs."
        )


def check(result: MaxSatResult, axis: Axis) -> dict[str, str] | None:
    """Return a row that holds a method's expectation, or its one answer, against its guarantee.

    The expectation is a formula, so the roundings that were really drawn must bear it out.
    """
    findings = result.details
    roundings, is_known = findings.roundings, findings.expected is not None
    exact: Fraction | int | None = findings.units
    found, mean, faults = "finds", "no sampling", []
    if roundings is not None:
        exact = findings.expected if is_known else findings.expected_at_least
        found = "expects" if is_known else "expects at least"
    if findings.guarantee is None or exact is None:
        return None
    if exact < _NEARLY * findings.guarantee:
        faults.append("below the guarantee")
    if roundings is not None:
        margin, excess = roundings.margin(axis.clauses), roundings.mean_units - exact
        mean = f"{axis.words(roundings.mean_units, 5)} ± {axis.upper(margin, 2)}"
        if excess < -margin or (is_known and excess > margin):
            faults.append("the sampled mean disagrees")
    is_floor = roundings is not None and not is_known
    return {
        "Method": label_of(result.method),
        "Guarantee": axis.guarantee_words(result, 5),
        "On this instance": f"{found} {(axis.lower if is_floor else axis.words)(exact, 5)}",
        "Sampled mean": mean,
        "Check": f"✗ fails: {' and '.join(faults)}" if faults else "✓ holds",
    }


def _show_lemmas(result: MaxSatResult, _running: bool) -> None:
    relaxation, roundings = result.details.relaxation, result.details.roundings
    if roundings is None:
        return
    rates, made = ClauseRates.of(relaxation, roundings), len(roundings.units)
    by_width, by_clause = st.columns(2)
    with by_width:
        chart(
            widths_figure(rates),
            "Chance by clause width",
            "The coin's and LP rounding's guarantees against clause width, with measured values.",
        )
        st.markdown(
            "The coin is weak on short clauses and the LP on long ones, but their average never "
            f"falls below ¾. Lines are the guarantees; marks are measured over "
            f"{text.counted(made, 'rounding')}."
        )
    with by_clause:
        chart(
            clauses_figure(rates),
            "Each clause against its guarantee",
            "How often LP rounding satisfied each clause, against the least chance guaranteed.",
        )
        st.markdown(
            f"The exact chance is at least $\\beta_k \\hat z$ for **{rates.clauses_above_floor:,} "
            f"of {text.counted(relaxation.clauses.m, 'clause')}**. Sampling can put a mark about "
            f"{text.number(made**-0.5, 1)} below its exact chance."
            + " Only some of the clauses are drawn."
            * (relaxation.clauses.m > MOST_POINTS)
        )
