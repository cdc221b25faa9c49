from typing import Any

from boolflow.state.routes import Topic


def _pages() -> Any:
    from boolflow.topics.walk import view

    return (view.PAGE,)


def _outputs() -> Any:
    from boolflow.topics.walk import output

    return (output.OUTPUT,)


TOPIC = Topic(
    "walk",
    "3-SAT walk",
    "Follow Schöning's random walk to a solution.",
    _pages,
    _outputs,
    {"walk": "Search for a satisfying assignment by random walk."},
)
