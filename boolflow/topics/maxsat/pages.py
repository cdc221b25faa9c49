"""The topic's pages: each view with its title and its lesson."""

from boolflow.slides.lesson import Page
from boolflow.topics.maxsat import lesson, view
from boolflow.topics.maxsat.maxcut import view as maxcut

PAGES = (
    Page(
        view.VIEW,
        "MAX-SAT",
        "Satisfy as much weight as possible by rounding a fractional solution at random.",
        lesson.THEORY,
        name="Formula",
    ),
    maxcut.PAGE,
)
