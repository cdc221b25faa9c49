from typing import Any

from boolflow.state.routes import Command, Topic


def _views() -> Any:
    from boolflow.topics.walk import view

    return (view.VIEW,)


def _pages() -> Any:
    from boolflow.topics.walk.pages import PAGES

    return PAGES


def _output() -> Any:
    from boolflow.topics.walk.output import OUTPUT

    return OUTPUT


TOPIC = Topic(
    "walk",
    "3-SAT walk",
    "Follow Schöning's random walk to a solution.",
    _views,
    _pages,
    (Command("walk", "Search for a satisfying assignment by random walk.", _output),),
)
