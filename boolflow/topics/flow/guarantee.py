"""The max-flow page's Guarantee tab."""

import math

import streamlit as st

from boolflow.player.graphs import amount
from boolflow.topics.flow.figures import FlowOutcome
from boolflow.topics.flow.figures.labels import bounded_counts, method_label
from boolflow.topics.flow.figures.work import bounds_figure, switches_figure
from boolflow.widgets.chart import chart
from boolflow.widgets.live import watch
from boolflow.words import text
from core.flow import FlowResult
from core.flow.switches import compare_switches


def _checks(result: FlowResult) -> dict[str, str]:
    value, capacity = amount(result.value, 20), result.details.cut_capacity
    if capacity is None:
        equality = f"time ran out at {value}" if result.timed_out else f"✗ no cut proves {value}"
    elif result.verified:
        equality = f"✓ {value} = {amount(capacity, 20)}"
    else:
        equality = "✗ the check failed"
    bounds = {
        row.label: ("✓ {} ≤ {}" if row.holds else "✗ {} > {}").format(
            text.number(row.seen), text.upper(row.bound)
        )
        for row in bounded_counts(result)
    }
    return {"Method": method_label(result), "Flow = cut": equality, **bounds}


def show_guarantee(outcome: FlowOutcome) -> None:
    results, graph = list(outcome.results.values()), outcome.instance
    if results[0].value == math.inf:
        verdict = "✓ Verified" if results[0].verified else "✗ Not confirmed"
        st.markdown(f"{verdict}: a path of infinite arcs joins the source to the sink.")
        return
    st.markdown(
        "A separate checker confirms that each flow keeps every capacity, that inflow equals "
        "outflow, and that the cut has the same capacity. No flow exceeds any cut, so both are "
        f"optimal. Here n = {graph.n:,} and m = {len(graph.tails):,}."
    )
    if any(result.details.scaling_phases > 1 for result in results):
        st.markdown(
            "These capacities have too many digits for machine numbers, so each method ran in "
            "phases: first on the leading digits, then on the residual network with more. Counts "
            "are totals, with bounds multiplied by the phases. Heights start afresh in each."
        )
    st.markdown(text.table(list(map(_checks, results))))
    left, right = st.columns(2)
    with left:
        st.markdown("**Counts against their bounds**")
        description = "Each count as a share of the bound that theory gives for it."
        if bounded := list(filter(bounded_counts, results)):
            chart(bounds_figure(bounded), "Counts against bounds", description)
    with right:
        st.markdown("**What the two switches save on this network**")
        watch(
            "Switches",
            graph,
            lambda clock: compare_switches(graph, clock),
            lambda runs, _: chart(
                switches_figure(runs),
                "Switches",
                "Pushes and relabels of each rule, with and without the two switches.",
            ),
        )
