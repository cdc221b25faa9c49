"""What the methods did: flow delivered over time, counts of work, and counts against bounds."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

import plotly.graph_objects as go

from boolflow.drawing.data import data
from boolflow.drawing.sketch import Part, Parts, axes, axis, bars, hatched, line, plot, rule
from boolflow.drawing.style import look
from boolflow.player.graphs import amount
from boolflow.topics.flow.figures.labels import bounded_counts, method_label
from boolflow.words import text
from core.exact import log10
from core.flow import PROBLEM, FlowResult


def _bars(result: FlowResult, x: Sequence[str], y: Sequence[float], **rest: Any) -> Part:
    own = look(PROBLEM.methods, result.method)
    marker = hatched(own.pattern, fgcolor="#ffffff", solidity=0.15)
    rest.setdefault("hovertemplate", "%{y:,}")
    return bars(x, y, own.colour, method_label(result), marker=marker, constraintext="both", **rest)


def delivery(results: Sequence[FlowResult]) -> Parts:
    """Draw the flow at the sink against arcs scanned, the unit of work that all methods share."""
    capacities = results[0].details.graph.capacities
    greatest = Fraction(max(result.value for result in results))
    # Plotly takes floats only, so a very large or small flow is drawn in a power of ten.
    power = math.floor(log10(greatest)) if greatest and abs(log10(greatest)) > 12 else 0
    unit = Fraction(10) ** power
    for result in results:
        history, own = result.details.history, look(PROBLEM.methods, result.method)
        assert history is not None
        last = len(history.delivered) - 1
        rows = [
            row
            for row, units in enumerate(history.delivered)
            if row in (0, last) or units != history.delivered[row - 1]
        ]
        values = [capacities.value(history.delivered[row]) for row in rows]
        yield line(
            history.scans[rows].clip(1),
            [float(value / unit) for value in values],
            own.colour,
            method_label(result),
            dash=own.dash,
            shape="hv",
            marker={"symbol": own.marker, "size": [0] * (len(rows) - 1) + [11], "opacity": 1},
            meta=data(x=history.scans[rows]),
            customdata=list(map(text.exact_number, values)),
            hovertemplate="%{customdata} after %{x:,} scans",
        )
    if any(result.verified for result in results):
        yield rule(
            f"maximum flow = {amount(greatest, 14)}", "y", float(greatest / unit), at_start=True
        )
    scans = [max(1, result.arc_scans) for result in results]
    x = axis("Arcs scanned", rangemode="tozero", zeroline=True)
    if max(scans) > 20 * min(scans):
        span = math.log10(min(scans)) - 1.5, math.log10(max(scans)) + 0.1
        x = axis("Arcs scanned, log scale", *span, type="log", dtick=1)
    top = float(greatest / unit) or 1.0
    title = "Flow at the sink" + (f" (× 10{text.superscript(power)})" if power else "")
    yield axes(x, axis(title, -0.04 * top, 1.12 * top, zeroline=True))


def _count_axis(title: str, counts: Sequence[int]) -> Part:
    most, least = max(counts, default=0), min(filter(None, counts), default=1)
    if most <= 100 * least:
        return axis(title, 0, 1.12 * max(1, most), zeroline=True)
    span = math.floor(math.log10(least) - 0.3), math.log10(most) + 0.4
    return axis(f"{title}, log scale", *span, type="log", dtick=1)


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
    parts = [
        _bars(result, list(counts), own, text=list(map(_short_count, own)))
        for result, own in zip(results, zip(*counts.values(), strict=True), strict=True)
    ]
    every_count = [count for row in counts.values() for count in row]
    return plot(parts, axis("Kind of work"), _count_axis("Count", every_count))


def bounds_figure(results: Sequence[FlowResult]) -> go.Figure:
    """Draw each count of work as a share of its proved bound."""
    parts, hover = rule("the bound", "y", 1), "%{customdata:,}: %{y:.3~%} of the bound"
    for result in results:
        rows = bounded_counts(result)
        names = [f"{row.label.replace(' ', '<br>')}<br>≤ {row.formula}" for row in rows]
        seen, shares = [row.seen for row in rows], [row.seen / max(1, row.bound) for row in rows]
        words = list(map(_short_count, seen)) if len(results) <= 2 else None
        parts.append(_bars(result, names, shares, text=words, customdata=seen, hovertemplate=hover))
    y = axis("Share of the bound", 0, 1.15, tickformat=".0%", zeroline=True)
    return plot(parts, axis("Count and its bound", tickangle=0), y, 300)


def switches_figure(runs: Mapping[str, Sequence[FlowResult]]) -> go.Figure:
    """Draw the steps taken. `runs` maps a setting of the switches to each rule's result."""
    parts = []
    for results in zip(*runs.values(), strict=False):
        counts = [result.pushes + result.relabels for result in results]
        labels = [
            ("≥ " if result.timed_out else "") + _short_count(count)
            for result, count in zip(results, counts, strict=True)
        ]
        parts.append(_bars(results[0], list(runs), counts, text=labels))
    steps = [result.pushes + result.relabels for row in runs.values() for result in row]
    return plot(parts, axis("Switches"), _count_axis("Pushes and relabels", steps), 300)
