"""The topic's page: its view, with its title and its lesson."""

from boolflow.slides.lesson import Page
from boolflow.topics.cover import lesson, view

PAGES = (
    Page(
        view.VIEW,
        "Vertex cover",
        "Choose cheap vertices that touch every edge. One minimum cut pays at most double.",
        lesson.THEORY,
    ),
)
