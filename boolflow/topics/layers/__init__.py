from typing import Any

from boolflow.state.routes import Command, Topic


def _views() -> Any:
    from boolflow.topics.layers import view

    return (view.VIEW,)


def _pages() -> Any:
    from boolflow.topics.layers.pages import PAGES

    return PAGES


def _output() -> Any:
    from boolflow.topics.layers.output import OUTPUT

    return OUTPUT


TOPIC = Topic(
    "sat-layers",
    "SAT layers",
    "Decide and count by inclusion–exclusion.",
    _views,
    _pages,
    (Command("layers", "Decide and count a CNF by inclusion–exclusion.", _output),),
)
