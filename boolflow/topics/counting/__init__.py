from typing import Any

from boolflow.state.routes import Topic


def _pages() -> Any:
    from boolflow.topics.counting import colouring_view, knapsack_view, rectangles_view, view
    from boolflow.topics.counting.risk import view as risk

    return view.PAGE, knapsack_view.PAGE, colouring_view.PAGE, rectangles_view.PAGE, *risk.PAGES


def _outputs() -> Any:
    from boolflow.topics.counting import output
    from boolflow.topics.counting.risk import output as risk

    return output.OUTPUT, output.KNAPSACK, output.COLOURING, output.RECTANGLES, risk.OUTPUT


TOPIC = Topic(
    "dnf-counting",
    "DNF counting",
    "Count by sampling: naive against Karp–Luby.",
    _pages,
    _outputs,
    {
        "count": "Count a formula's satisfying assignments.",
        "knapsack": "Count the sets of items that fit.",
        "colouring": "Count a graph's proper colourings.",
        "rectangles": "Count the points in a union of rectangles.",
        "reliability": "Find the chance that failing edges part two vertices.",
    },
)
