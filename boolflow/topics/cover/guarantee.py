"""The vertex-cover page's Guarantee tab."""

from collections.abc import Iterable
from functools import partial

import streamlit as st

from boolflow.topics.cover.figures.standing import CoverOutcome, Standing
from boolflow.topics.cover.figures.weights import ratios_figure
from boolflow.widgets.chart import chart
from boolflow.widgets.live import watch
from boolflow.words import text
from core.cover import METHODS, CoverResult, trials
from core.cover.result import ratio
from core.cover.theory import TWICE
from core.exact import DOWN, Exact
from core.problem import Role


def promise(result: CoverResult, rivals: Iterable[CoverResult] = ()) -> Exact | None:
    """Return the most that this cover was promised to weigh. An optimum must also beat rivals."""
    method = METHODS[result.method]
    if method.promise is None:
        return None
    most = method.promise.factor(result) * result.details.cut_bound
    if method.role is Role.EXACT and not result.timed_out:
        return min([most, *(rival.weight for rival in rivals if rival is not result)])
    return most


def _mark(holds: bool) -> str:
    return "✓" if holds else "✗"


def promise_table(outcome: CoverOutcome) -> str:
    standing = Standing.of(outcome)

    def times(weight: Exact, base: Exact | None) -> str:
        share = None if base is None else ratio(weight, base)
        return "unknown" if share is None else text.number(share)

    def row(result: CoverResult) -> dict[str, str]:
        most, weight = promise(result, outcome.results.values()), text.stated(result.weight)
        return {
            "Method": METHODS[result.method].label + " (out of time)" * result.timed_out,
            "Vertices": text.number(result.details.size),
            "Weight": weight,
            "÷ bound": times(result.weight, standing.bound),
            "÷ optimum": times(result.weight, standing.optimum),
            "Guarantee": "has none"
            if most is None
            else f"{_mark(result.weight <= most)} {weight} ≤ {text.upper(most, 7)}",
            "Every edge covered": _mark(result.verified),
        }

    numbers = ("Vertices", "Weight", "÷ bound", "÷ optimum")
    return text.table(list(map(row, outcome.results.values())), right=numbers)


def show_guarantee(outcome: CoverOutcome) -> None:
    graph, standing = outcome.instance, Standing.of(outcome)
    st.markdown(promise_table(outcome))

    def show_certificate(proved: Exact, _running: bool) -> None:
        holds = proved >= standing.bound
        st.markdown(
            f"{_mark(holds)} **The lower bound, checked.** Half the flow through an edge's two "
            "arcs is its price. "
            + (
                "No vertex weighs less than the prices of its edges, so every cover weighs at "
                "least all the prices and loops together: "
                f"{text.exact_number(proved, towards=DOWN)}."
                if holds
                else "These prices do not prove the bound."
            )
        )

    def show_ratios(ratios: dict[str, list[float]], _running: bool) -> None:
        where = (
            "this graph"
            if trials.can_reweight(graph)
            else f"a random graph of {trials.STAND_IN_VERTICES} vertices and similar density"
        )
        worst = {METHODS[name]: max(found) for name, found in ratios.items()}
        promised = [share for method, share in worst.items() if method.promise is TWICE]
        others = "".join(
            f"; {method.label.lower()}'s was {text.number(share)}"
            for method, share in worst.items()
            if method.promise is not TWICE
        )
        done = min(map(len, ratios.values()))
        st.markdown(
            f"{_mark(max(promised) <= 2)} **The factor 2, tested.** Each dot is {where} with "
            f"random weights from 1 to {trials.GREATEST_WEIGHT}. In "
            f"{text.counted(done, 'trial')}, the worst ratio among the {len(promised)} methods "
            f"with this guarantee was {text.number(max(promised))}{others}."
        )
        description = "Each method's weight over the lower bound under many random weightings."
        chart(ratios_figure(outcome, ratios), "Random weights", description)

    limit = outcome.options["time_limit"]
    certify = partial(trials.certified_bound, standing.bounded.details)
    watch("Certificate", graph, certify, show_certificate, time_limit=limit)
    watch("Random weights", graph, partial(trials.random_ratios, graph), show_ratios)
