"""The topic's page: its view, with its title and its lesson."""

from boolflow.slides.lesson import Page
from boolflow.topics.layers import lesson, view

PAGES = (
    Page(
        view.VIEW,
        "SAT by layers",
        "Count the assignments that make some clause false. The rest are the models.",
        lesson.THEORY,
    ),
)
