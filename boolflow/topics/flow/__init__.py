from typing import Any

from boolflow.state.routes import Topic


def _pages() -> Any:
    from boolflow.topics.flow import view
    from boolflow.topics.flow.image import view as image
    from boolflow.topics.flow.matching import view as matching

    return view.PAGE, matching.PAGE, image.PAGE


def _outputs() -> Any:
    from boolflow.topics.flow import output
    from boolflow.topics.flow.matching import output as matching

    return output.OUTPUT, matching.OUTPUT


TOPIC = Topic(
    "max-flow",
    "Max flow",
    "Watch vertices rise and flow run downhill.",
    _pages,
    _outputs,
    {
        "flow": "Find a maximum flow and a minimum cut.",
        "matching": "Pair up as many as possible from two columns.",
    },
)
