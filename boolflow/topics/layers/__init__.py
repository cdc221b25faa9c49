from typing import Any

from boolflow.state.routes import Topic


def _pages() -> Any:
    from boolflow.topics.layers import view

    return (view.PAGE,)


def _outputs() -> Any:
    from boolflow.topics.layers import output

    return (output.OUTPUT,)


TOPIC = Topic(
    "sat-layers",
    "SAT layers",
    "Decide and count by inclusion–exclusion.",
    _pages,
    _outputs,
    {"layers": "Decide and count a CNF by inclusion–exclusion."},
)
