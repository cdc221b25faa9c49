from typing import Any

from boolflow.state.routes import Topic


def _pages() -> Any:
    from boolflow.topics.cover import view

    return (view.PAGE,)


def _outputs() -> Any:
    from boolflow.topics.cover import output

    return (output.OUTPUT,)


TOPIC = Topic(
    "vertex-cover",
    "Vertex cover",
    "Cover every edge through a minimum cut.",
    _pages,
    _outputs,
    {"cover": "Find a light vertex cover and a lower bound."},
)
