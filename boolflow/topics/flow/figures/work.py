"""What the methods did: flow delivered over time, counts of work, and counts against bounds."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction

import plotly.graph_objects as go

from boolflow.drawing.data import data
from boolflow.drawing.style import Look, framed, look, reference_line
from boolflow.topics.flow.figures.labels import amount, bounded_counts, method_label
from boolflow.words import text
from core.exact import log10
from core.flow import PROBLEM, FlowResult


def _look(result: FlowResult) -> Look:
    return look(PROBLEM.methods, result.method)


def _bar(result: FlowResult, **data: object) -> go.Bar:
    own = _look(result)
    hatching = {"shape": own.pattern, "fillmode": "overlay", "fgcolor": "#ffffff", "solidity": 0.15}
    marker = {"color": own.colour, "pattern": hatching}
    return go.Bar(
        name=method_label(result), marker=marker, textposition="outside", cliponaxis=False, **data
    )


def draw_delivery(
    figure: go.Figure, results: Sequence[FlowResult], axes: tuple[str, str] = ("x", "y")
) -> None:
    """Flow at the sink against arcs scanned, the one unit of work that all methods share."""
    capacities = results[0].details.graph.capacities
    greatest = Fraction(max(result.value for result in results))
    # Plotly takes floats only, so a very large or small flow is drawn in a power of ten.
    power = math.floor(log10(greatest)) if greatest and abs(log10(greatest)) > 12 else 0
    unit = Fraction(10) ** power
    for result in results:
        history = result.details.history
        assert history is not None
        last = len(history.delivered) - 1
        rows = [
            row
            for row, units in enumerate(history.delivered)
            if row in (0, last) or units != history.delivered[row - 1]
        ]
        values = [capacities.value(history.delivered[row]) for row in rows]
        figure.add_scatter(
            x=history.scans[rows].clip(1),
            meta=data(x=history.scans[rows]),
            y=[float(value / unit) for value in values],
            customdata=[text.exact_number(value) for value in values],
            hovertemplate="%{customdata} after %{x:,} scans",
            name=method_label(result),
            mode="lines+markers",
            line={**_look(result).line, "shape": "hv"},
            marker={
                "symbol": _look(result).marker,
                "size": [0] * (len(rows) - 1) + [11],
                "opacity": 1,
            },
            showlegend=True,
            xaxis=axes[0],
            yaxis=axes[1],
        )
    if any(result.verified for result in results):
        label = f"maximum flow = {amount(greatest, 14)}"
        reference_line(figure, label, y=float(greatest / unit), axes=axes, at_start=True)
    scans = [max(1, result.arc_scans) for result in results]
    x_axis: dict[str, object] = {"title": "Arcs scanned", "rangemode": "tozero"}
    if max(scans) > 20 * min(scans):
        span = [math.log10(min(scans)) - 1.5, math.log10(max(scans)) + 0.1]
        x_axis = {"title": "Arcs scanned, log scale", "type": "log", "range": span, "dtick": 1}
    top = float(greatest / unit) or 1.0
    title = "Flow at the sink" + (f" (× 10{text.superscript(power)})" if power else "")
    figure.update_layout(
        {
            f"xaxis{axes[0][1:]}": x_axis,
            f"yaxis{axes[1][1:]}": {"title": title, "range": [-0.04 * top, 1.12 * top]},
        }
    )


def _count_axis(title: str, counts: Sequence[int]) -> dict[str, object]:
    most, least = max(counts, default=0), min(filter(None, counts), default=1)
    if most <= 100 * least:
        return {"title": title, "range": [0, 1.12 * max(1, most)]}
    span = [math.floor(math.log10(least) - 0.3), math.log10(most) + 0.4]
    return {"title": f"{title}, log scale", "type": "log", "range": span, "dtick": 1}


def _short_count(count: int) -> str:
    for size, letter in ((10**9, "B"), (10**6, "M"), (10**3, "k")):
        if count >= 10 * size or count >= size > 10**3:
            return text.number(count / size, 3) + letter
    return f"{count:,}"


def work_figure(results: Sequence[FlowResult]) -> go.Figure:
    counts = {
        "Arcs scanned": [result.arc_scans for result in results],
        "Saturating pushes": [result.saturating_pushes for result in results],
        "Other pushes": [result.pushes - result.saturating_pushes for result in results],
        "Relabels": [result.relabels for result in results],
        "Breadth-first searches": [result.details.searches for result in results],
    }
    counts = {label: row for label, row in counts.items() if any(row) or label == "Arcs scanned"}
    every_count = [count for row in counts.values() for count in row]
    figure = framed(
        showlegend=True, xaxis_title="Kind of work", yaxis=_count_axis("Count", every_count)
    )
    for result, own in zip(results, zip(*counts.values(), strict=True), strict=True):
        labels = list(map(_short_count, own))
        figure.add_trace(_bar(result, x=list(counts), y=own, text=labels, hovertemplate="%{y:,}"))
    return figure


def bounds_figure(results: Sequence[FlowResult]) -> go.Figure:
    """Each count as a share of its bound."""
    figure = framed(
        height=300,
        showlegend=True,
        xaxis={"title": "Count and its bound", "tickangle": 0},
        yaxis={"title": "Share of the bound", "tickformat": ".0%", "range": [0, 1.15]},
    )
    for result in results:
        rows = bounded_counts(result)
        figure.add_trace(
            _bar(
                result,
                x=[f"{row.label.replace(' ', '<br>')}<br>≤ {row.formula}" for row in rows],
                y=[row.seen / max(1, row.bound) for row in rows],
                text=[_short_count(row.seen) for row in rows] if len(results) <= 2 else None,
                customdata=[row.seen for row in rows],
                hovertemplate="%{customdata:,}: %{y:.3~%} of the bound",
            )
        )
    reference_line(figure, "the bound", y=1)
    return figure


def switches_figure(runs: Mapping[str, Sequence[FlowResult]]) -> go.Figure:
    """`runs` maps a setting of the switches to a result for each selection rule."""
    steps = [result.pushes + result.relabels for row in runs.values() for result in row]
    y_axis = _count_axis("Pushes and relabels", steps)
    figure = framed(height=300, showlegend=True, xaxis_title="Switches", yaxis=y_axis)
    for results in zip(*runs.values(), strict=False):
        counts = [result.pushes + result.relabels for result in results]
        labels = [
            ("≥ " if result.timed_out else "") + _short_count(count)
            for result, count in zip(results, counts, strict=True)
        ]
        figure.add_trace(
            _bar(results[0], x=list(runs), y=counts, text=labels, hovertemplate="%{y:,}")
        )
    return figure
