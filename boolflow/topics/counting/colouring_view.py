"""Proper colourings of a graph, on the counting page."""

from boolflow.slides.lesson import Page
from boolflow.state.view import Preset
from boolflow.topics.counting import lesson
from boolflow.topics.counting.figures.subject import COLOURING
from boolflow.topics.counting.frame import counting_view
from boolflow.topics.counting.steps.colouring import colouring_trace

_BOTH = ("naive", "forest")

VIEW = counting_view(
    COLOURING,
    controls=("colours",),
    key="colouring",
    methods=_BOTH,
    stepped="forest",
    presets={
        "01-ring-with-chords.txt": Preset(_BOTH, {"colours": 3}),
        "02-petersen.txt": Preset(_BOTH, {"colours": 3}),
        "03-complete.txt": Preset(_BOTH, {"colours": 6}),
    },
    families={
        "random-graph": {"m": 20},
        "geometric-graph": {"degree": 2.0},
        "scale-free-graph": {},
        "complete-graph": {"n": 3},
    },
    typed_example="a - b\nb - c\nc - d\nd - e\ne - a\na - c",
    typed_help="One edge a line, as `a - b`. Directions, capacities and weights are ignored.",
    trace=colouring_trace,
)
PAGE = Page(
    VIEW,
    "Graph colourings",
    "In how many ways can k colours keep all neighbours apart? Sampling estimates it.",
    lesson.COLOURING_THEORY,
    name="Colouring",
)
