"""The topic's page: its view, with its title and its lesson."""

from boolflow.slides.lesson import Page
from boolflow.topics.walk import lesson, view

PAGES = (
    Page(
        view.VIEW,
        "3-SAT by random walk",
        "Pick a false clause, flip one of its variables, and start again if that takes too long.",
        lesson.THEORY,
    ),
)
