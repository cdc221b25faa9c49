"""A ready lecture for each topic. It is cut from the topic's lesson, and so follows its changes."""

from dataclasses import dataclass, field
from functools import cache
from typing import Any

from boolflow.lectures.lecture import Item, Lecture
from boolflow.sharing.state import state_of
from boolflow.slides.lesson import Try
from boolflow.state.routes import Topic
from boolflow.state.setup import Setup


@dataclass(frozen=True)
class _Outline:
    """`example` is small enough for `method` to be followed step by step in a lecture hall.

    The player comes `after` the step of this title, by which all that it shows has been explained.
    """

    example: str
    method: str
    after: str
    summary: tuple[str, ...]
    options: dict[str, Any] = field(default_factory=dict)


_OUTLINES = {
    "dnf-counting": _Outline(
        "02-worked.txt",
        "karp-luby",
        "The draw is uniform",
        (
            "Sampling all assignments fails when models are rare: almost no draw hits.",
            "Karp and Luby sample pairs of a term and one of its models, and count each model "
            "only with its first term.",
            r"With $m$ terms at least one draw in $m$ hits, so $O(m \log(1/\delta) / "
            r"\varepsilon^2)$ draws are enough.",
        ),
        {"max_samples": 20},
    ),
    "sat-layers": _Outline(
        "02-worked.cnf",
        "auto",
        "The sum by layers",
        (
            "Count the assignments that falsify some clause. The rest are the models.",
            "Clauses that clash are never false together, so only sets without a clash count.",
            "The sum is an upper bound after an odd layer, and a lower bound after an even one.",
            "It is fast when most clauses clash, and exponential when few do.",
        ),
    ),
    "max-sat": _Outline(
        "01-mixed-widths.cnf",
        "lp",
        "Read each fraction as a chance",
        (
            r"A fair coin satisfies a clause of $k$ literals with probability $1 - 2^{-k}$, "
            "which is good for long clauses.",
            r"LP rounding expects at least $1 - 1/e$ of the LP's value, and is best on short ones.",
            r"The better of the two expects at least $\frac34$ of the optimum.",
        ),
    ),
    "walk": _Outline(
        "02-small.cnf",
        "schoening",
        "A walk on a line",
        (
            "In a false clause of three literals, a random flip moves towards a given solution "
            r"with probability at least $\frac13$.",
            "Long walks drift away, so the walk starts again after $3n$ flips.",
            "About $(4/3)^n$ tries, times a polynomial, find a solution if there is one.",
            "Finding nothing does not prove that there is none.",
        ),
    ),
    "max-flow": _Outline(
        "01-six-vertices.txt",
        "relabel-to-front",
        "A maximum flow in O(n³)",
        (
            "No flow exceeds any cut, so a flow and a cut of equal value are both optimal.",
            "Excess is pushed one level down. A vertex that cannot push is raised.",
            "Valid heights leave no residual path from the source to the sink.",
            "No height passes $2n - 1$, and relabel-to-front takes $O(n^3)$ time.",
        ),
    ),
    "vertex-cover": _Outline(
        "01-three-labels.txt",
        "cut",
        "From a labelling back to a cover",
        (
            "Doubling the graph makes it bipartite, and there a minimum cut is a lightest cover.",
            "That takes each vertex wholly, by half or not at all, and gives a lower bound.",
            "Rounding the halves up gives a cover of at most twice the optimum.",
        ),
    ),
}


@cache
def ready_lecture(topic: Topic) -> Lecture:
    """Return the lesson with the player in it, and a real run and an exercise before its end."""
    page, outline = topic.load_pages()[0], _OUTLINES[topic.path]
    opening, steps = state_of(Setup.opening(page.view)), page.theory.steps
    small = state_of(
        Try("", "", outline.example, (outline.method,), outline.options).setup(page.view)
    )
    places: list[dict[str, Any]] = [{"lesson": {"title": step.title}} for step in steps]
    lesson = [Item.of_page("lesson", opening | place) for place in places]
    theory = 1 + [step.title for step in steps].index(outline.after)
    items = (
        Item("text", page.title, page.sentence),
        *lesson[:theory],
        Item.of_page("player", small),
        *lesson[theory:-1],
        Item.of_page("plot", opening, "A whole run"),
        Item.of_page("exercise", small),
        lesson[-1],
        Item("text", "What to remember", "".join(f"- {line}\n" for line in outline.summary)),
    )
    return Lecture(page.title, items)
