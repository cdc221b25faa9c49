from typing import Any

from boolflow.state.routes import Command, Topic


def _views() -> Any:
    from boolflow.topics.maxsat import view
    from boolflow.topics.maxsat.maxcut import view as maxcut

    return view.VIEW, maxcut.VIEW


def _pages() -> Any:
    from boolflow.topics.maxsat.pages import PAGES

    return PAGES


def _output() -> Any:
    from boolflow.topics.maxsat.output import OUTPUT

    return OUTPUT


def _maxcut() -> Any:
    from boolflow.topics.maxsat.maxcut.output import OUTPUT

    return OUTPUT


TOPIC = Topic(
    "max-sat",
    "MAX-SAT",
    "Round a linear program, beside its guarantee.",
    _views,
    _pages,
    (
        Command("maxsat", "Satisfy as much clause weight as possible.", _output),
        Command("maxcut", "Split a graph so that the most weight crosses.", _maxcut),
    ),
)
