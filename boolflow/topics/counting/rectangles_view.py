"""A union of rectangles, on the counting page."""

import streamlit as st

from boolflow.slides.lesson import Page
from boolflow.state.view import Fact, Preset
from boolflow.topics.counting import lesson
from boolflow.topics.counting.figures.subject import RECTANGLES
from boolflow.topics.counting.frame import counting_view
from boolflow.topics.counting.steps.rectangles import rectangles_trace
from boolflow.widgets.results import show_facts
from boolflow.words import text
from core.rectangles import Rectangles, parse_rectangles


def _show_instance(rectangles: Rectangles) -> None:
    sizes = [each.size for each in rectangles.members]
    show_facts(
        [
            Fact("Rectangles m", text.number(rectangles.m), "so ξ is at most that"),
            Fact("Largest", text.number(max(sizes)), "points; the union has no fewer"),
            Fact("Sum of sizes", text.number(sum(sizes)), "Karp–Luby's universe"),
            Fact("Bounding box", text.number(rectangles.box.size), "the naive universe"),
        ]
    )
    st.code(
        str(rectangles), language=None, line_numbers=True, height=min(400, 60 + 24 * len(sizes))
    )


VIEW = counting_view(
    RECTANGLES,
    key="rectangles",
    methods=("naive", "karp-luby"),
    stepped="karp-luby",
    presets={"03-a-pile.txt": Preset(("karp-luby", "coverage", "klm"), {"seeds": 2})},
    families={"rectangles": {}},
    typed_example="(0, 0) (39, 24)\n(25, 10) (59, 39)\n(10, 18) (32, 34)",
    typed_help="One rectangle a line: two opposite corners, in whole numbers. Its edges count.",
    trace=rectangles_trace,
    parse=parse_rectangles,
    write=str,
    show_instance=_show_instance,
)
PAGE = Page(
    VIEW,
    "Union of rectangles",
    "How many grid points do they cover? Karp–Luby needs no formula, only sets it can sample.",
    lesson.RECTANGLES_THEORY,
    name="Union",
)
