"""Knapsack fillings, on the counting page."""

import streamlit as st

from boolflow.slides.lesson import Page
from boolflow.state.view import Fact, Preset
from boolflow.topics.counting import lesson
from boolflow.topics.counting.figures.subject import KNAPSACK
from boolflow.topics.counting.frame import counting_view
from boolflow.topics.counting.steps.knapsack import knapsack_trace
from boolflow.widgets.results import show_facts
from boolflow.words import text
from core.knapsack import Knapsack, parse_knapsack


def _show_instance(knapsack: Knapsack) -> None:
    too_heavy = int((knapsack.weights.units > knapsack.room).sum())
    show_facts(
        [
            Fact("Items n", text.number(knapsack.n)),
            Fact("Capacity", text.number(knapsack.capacity)),
            Fact("Total weight", text.number(knapsack.weights.total)),
            Fact("Too heavy alone", text.number(too_heavy), "left out of Dyer's universe"),
        ]
    )
    st.code(str(knapsack), language=None, wrap_lines=True)


VIEW = counting_view(
    KNAPSACK,
    key="knapsack",
    methods=("naive", "dyer"),
    presets={"03-just-too-heavy.txt": Preset(options={"seeds": 2})},
    stepped="dyer",
    families={"knapsack": {}},
    typed_example="capacity 30\nweights 3 5 7 8 11 12 13 17 19 21 24 28",
    typed_help="`capacity` and a number, then `weights` and the weights of up to 200 items.",
    trace=knapsack_trace,
    parse=parse_knapsack,
    write=str,
    show_instance=_show_instance,
)
PAGE = Page(
    VIEW,
    "Knapsack fillings",
    "How many sets of items fit? Sample all sets, or only those that nearly fit.",
    lesson.KNAPSACK_THEORY,
    name="Knapsack",
)
