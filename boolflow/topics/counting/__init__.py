from typing import Any

from boolflow.state.routes import Command, Topic


def _views() -> Any:
    from boolflow.topics.counting import colouring_view, knapsack_view, rectangles_view, view
    from boolflow.topics.counting.risk.view import FAULT_TREE, RELIABILITY

    own = view.VIEW, knapsack_view.VIEW, colouring_view.VIEW, rectangles_view.VIEW
    return *own, FAULT_TREE, RELIABILITY


def _pages() -> Any:
    from boolflow.topics.counting.pages import PAGES

    return PAGES


def _outputs() -> Any:
    from boolflow.topics.counting import output

    return output


def _reliability() -> Any:
    from boolflow.topics.counting.risk.output import OUTPUT

    return OUTPUT


TOPIC = Topic(
    "dnf-counting",
    "DNF counting",
    "Count by sampling: naive against Karp–Luby.",
    _views,
    _pages,
    (
        Command("count", "Count a formula's satisfying assignments.", lambda: _outputs().OUTPUT),
        Command("knapsack", "Count the sets of items that fit.", lambda: _outputs().KNAPSACK),
        Command("colouring", "Count a graph's proper colourings.", lambda: _outputs().COLOURING),
        Command(
            "rectangles",
            "Count the points in a union of rectangles.",
            lambda: _outputs().RECTANGLES,
        ),
        Command(
            "reliability", "Find the chance that failing edges part two vertices.", _reliability
        ),
    ),
)
