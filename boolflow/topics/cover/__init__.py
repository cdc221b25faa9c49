from typing import Any

from boolflow.state.routes import Command, Topic


def _views() -> Any:
    from boolflow.topics.cover import view

    return (view.VIEW,)


def _pages() -> Any:
    from boolflow.topics.cover.pages import PAGES

    return PAGES


def _output() -> Any:
    from boolflow.topics.cover.output import OUTPUT

    return OUTPUT


TOPIC = Topic(
    "vertex-cover",
    "Vertex cover",
    "Cover every edge through a minimum cut.",
    _views,
    _pages,
    (Command("cover", "Find a light vertex cover and a lower bound.", _output),),
)
