"""The topic's pages, each a view with its title and its lesson."""

from boolflow.slides.lesson import Page
from boolflow.topics.counting import colouring_view, knapsack_view, lesson, rectangles_view, view
from boolflow.topics.counting.risk import view as risk

PAGES = (
    Page(
        view.VIEW,
        "DNF counting",
        "How many assignments make a DNF true? A few thousand well-chosen samples estimate it.",
        lesson.DNF_THEORY,
        name="DNF",
    ),
    Page(
        knapsack_view.VIEW,
        "Knapsack fillings",
        "How many sets of items fit? Sample all sets, or only those that nearly fit.",
        lesson.KNAPSACK_THEORY,
        name="Knapsack",
    ),
    Page(
        colouring_view.VIEW,
        "Graph colourings",
        "In how many ways can k colours keep all neighbours apart? Sampling estimates it.",
        lesson.COLOURING_THEORY,
        name="Colouring",
    ),
    Page(
        rectangles_view.VIEW,
        "Union of rectangles",
        "How many grid points do they cover? Karp–Luby needs no formula, only sets it can sample.",
        lesson.RECTANGLES_THEORY,
        name="Union",
    ),
    *risk.PAGES,
)
