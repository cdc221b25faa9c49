"""The topic's page: its view, with its title and its lesson."""

from boolflow.slides.lesson import Page
from boolflow.topics.cover import lesson, view

PAGES = (
    Page(
        view.VIEW,
        "Vertex cover",
        "Touch every edge with light vertices: one minimum cut gets within a factor of 2.",
        lesson.THEORY,
    ),
)
