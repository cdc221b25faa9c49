"""The topic's page: its view, with its title and its lesson."""

from boolflow.slides.lesson import Page
from boolflow.topics.flow import lesson, view

PAGES = (
    Page(
        view.VIEW,
        "Maximum flow",
        "Vertices rise and flow runs downhill, until a cut proves that no more gets through.",
        lesson.THEORY,
    ),
)
