"""The topic's page: its view, with its title and its lesson."""

from boolflow.slides.lesson import Page
from boolflow.topics.layers import lesson, view

PAGES = (
    Page(
        view.VIEW,
        "SAT by layers",
        "Add and subtract the assignments that falsify clauses; whatever is left is a model.",
        lesson.THEORY,
    ),
)
