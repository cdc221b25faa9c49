from typing import Any

from boolflow.state.routes import Command, Topic


def _views() -> Any:
    from boolflow.topics.flow import view
    from boolflow.topics.flow.image import view as image
    from boolflow.topics.flow.matching import view as matching

    return view.VIEW, matching.VIEW, image.VIEW


def _pages() -> Any:
    from boolflow.topics.flow.pages import PAGES

    return PAGES


def _output() -> Any:
    from boolflow.topics.flow.output import OUTPUT

    return OUTPUT


def _matching() -> Any:
    from boolflow.topics.flow.matching.output import OUTPUT

    return OUTPUT


TOPIC = Topic(
    "max-flow",
    "Max flow",
    "Watch vertices rise and flow run downhill.",
    _views,
    _pages,
    (
        Command("flow", "Find a maximum flow and a minimum cut.", _output),
        Command("matching", "Pair up as many as possible from two columns.", _matching),
    ),
)
