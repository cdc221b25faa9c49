"""The Instance tab: what was understood."""

from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st

from boolflow.drawing.instance import degree_histogram, graph_figure, width_histogram
from boolflow.drawing.layout import drawable
from boolflow.state.view import Fact
from boolflow.widgets.chart import chart
from boolflow.widgets.instance_editor import show_editor
from boolflow.widgets.live import remembered
from boolflow.widgets.results import show_facts
from boolflow.words import latex, text
from boolflow.words.names import vertex_name
from core.formats import FORMATS
from core.formula import Formula
from core.graph import Graph

_MOST_ROWS = 36
_MOST_LISTED = 12


def show_instance(instance: Formula | Graph, on_edit: Callable[[str], None] | None) -> None:
    """Show the Instance tab. `on_edit` gets the text of a graph that was changed in its tables."""
    show_facts([*remembered(("sizes", instance), partial(_sizes, instance)), _reading(instance)])
    for warning in instance.warnings:
        st.warning(text.markdown(text.warning(warning)), icon=":material/warning:")
    if isinstance(instance, Formula):
        _show_formula(instance)
    else:
        _show_graph(instance, on_edit)


def _reading(instance: Formula | Graph) -> Fact:
    if isinstance(instance, Formula):
        kind = {"cnf": "CNF", "wcnf": "Weighted CNF", "dnf": "DNF"}[instance.kind]
    else:
        kind = "Flow network" if instance.kind == "flow" else "Graph"
    return Fact("Read as", kind, FORMATS.get(instance.format or "", "Generated"))


def _sizes(instance: Formula | Graph) -> list[Fact]:
    return _formula_sizes(instance) if isinstance(instance, Formula) else _graph_sizes(instance)


def _formula_sizes(formula: Formula) -> list[Fact]:
    row = "term" if formula.kind == "dnf" else "clause"
    unused = formula.n - np.count_nonzero(np.bincount(np.abs(formula.literals)))
    about_rows = f"{text.number(formula.m / formula.n, 3)} for each variable" if formula.n else ""
    if formula.weights is not None and formula.hard is not None:
        soft_weight = text.number(formula.weights.total)
        about_rows = f"{formula.hard.sum():,} hard; the soft ones weigh {soft_weight}"
    about_variables = f"{unused:,} in no {row}" if unused else "All used"
    if formula.helpers:
        about_variables = f"and {text.counted(formula.helpers, 'helper')} to encode it"
    about_literals = ""
    if formula.m:
        least, greatest = formula.widths.min(), formula.widths.max()
        about_literals = f"{least:,}{f' to {greatest:,}' * int(least < greatest)} in a {row}"
    return [
        Fact("Variables n", f"{formula.own_n:,}", about_variables),
        Fact(f"{row.title()}s m", f"{formula.m:,}", about_rows),
        Fact("Literals", f"{len(formula.literals):,}", about_literals),
    ]


def _graph_sizes(graph: Graph) -> list[Fact]:
    ends = np.concatenate((graph.tails, graph.heads))
    lone = graph.n - np.count_nonzero(np.bincount(ends))
    loops = int(np.count_nonzero(graph.tails == graph.heads))
    oddities = [f"{len(graph.tails):,} listed"] * (len(graph.tails) > graph.m)
    oddities += [text.counted(loops, "loop")] * (loops > 0)
    sizes = [
        Fact("Vertices n", f"{graph.n:,}", f"{lone:,} on no edge" if lone else "None isolated"),
        Fact("Edges m", f"{graph.m:,}", ", ".join(oddities) or "No repeats or loops"),
    ]
    if graph.source is None or graph.sink is None:
        return [*sizes, Fact("Total weight", text.number(graph.weights.total), "Of the vertices")]
    names = (vertex_name(graph, end, 9) for end in (graph.source, graph.sink))
    unlimited = int(graph.infinite.sum())
    total = f"Capacities total {text.number(graph.capacities.total)}"
    total += f", and {unlimited:,} of ∞" * (unlimited > 0)
    return [*sizes, Fact("Source and sink", " → ".join(names), total)]


def _show_formula(formula: Formula) -> None:
    row = "term" if formula.kind == "dnf" else "clause"
    typeset, spread = st.columns([5, 2], gap="medium") if formula.m else (st.container(), None)
    with typeset:
        st.latex(latex.formula(formula, _MOST_ROWS))
        st.caption(" ".join(_formula_notes(formula, row)))
    if spread:
        with spread:
            description = f"How many {row}s have each number of literals."
            chart(width_histogram(formula), f"{row.title()} widths", description)


def _formula_notes(formula: Formula, row: str) -> list[str]:
    notes = ["∧ is and, ∨ is or, ¬ is not."]
    if formula.m == 0 or not formula.widths[:_MOST_ROWS].all():
        notes.append("⊤ is true and ⊥ is false.")
    if formula.kind == "wcnf":
        notes.append("A clause's subscript is its weight; ∞ marks a hard clause.")
    if formula.m > _MOST_ROWS:
        notes.append(f"These are the first {_MOST_ROWS} of {formula.m:,} {row}s.")
    if formula.probabilities:
        chances = [
            f"${latex.literal(formula, variable)}$: {text.exact_number(chance, 12)}"
            for variable, chance in formula.probabilities[:_MOST_LISTED]
        ]
        chances += ["…"] * (len(formula.probabilities) > _MOST_LISTED)
        notes.append(f"A variable is true with probability ½, except {', '.join(chances)}.")
    return notes


def _show_graph(graph: Graph, on_edit: Callable[[str], None] | None) -> None:
    if graph.n and drawable(graph):
        drawing, spread = st.columns([5, 2], gap="medium", vertical_alignment="center")
        with drawing:
            chart(graph_figure(graph), "The graph as read", "The graph's vertices and edges.")
    else:
        spread = st.container()
    if graph.n:
        with spread:
            histogram = remembered(("degrees", graph), partial(degree_histogram, graph))
            chart(histogram, "Degrees", "How many vertices have each number of neighbours.")
    if not drawable(graph):
        st.caption("This graph is too large to draw or to edit as a table.")
    elif on_edit is not None:
        show_editor(graph, on_edit)
