"""The topic's pages: each view with its title and its lesson."""

from boolflow.slides.lesson import Page
from boolflow.topics.flow import lesson, view
from boolflow.topics.flow.image import view as image
from boolflow.topics.flow.matching import view as matching

PAGES = (
    Page(
        view.VIEW,
        "Maximum flow",
        "Vertices rise and flow runs downhill, until a cut proves that no more gets through.",
        lesson.THEORY,
        name="Flow",
    ),
    matching.PAGE,
    image.PAGE,
)
