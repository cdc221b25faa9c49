from typing import Any

from boolflow.state.routes import Topic


def _pages() -> Any:
    from boolflow.topics.maxsat import view
    from boolflow.topics.maxsat.maxcut import view as maxcut

    return view.PAGE, maxcut.PAGE


def _outputs() -> Any:
    from boolflow.topics.maxsat import output
    from boolflow.topics.maxsat.maxcut import output as maxcut

    return output.OUTPUT, maxcut.OUTPUT


TOPIC = Topic(
    "max-sat",
    "MAX-SAT",
    "Round a linear program, beside its guarantee.",
    _pages,
    _outputs,
    {
        "maxsat": "Satisfy as much clause weight as possible.",
        "maxcut": "Split a graph so that the most weight crosses.",
    },
)
