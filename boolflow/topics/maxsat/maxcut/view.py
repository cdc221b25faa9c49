"""What the max-cut page shows, and its lesson."""

from collections.abc import Sequence
from fractions import Fraction

from boolflow.drawing.sketch import sketch
from boolflow.slides.lesson import Picture, Try
from boolflow.state.answer import Answer
from boolflow.state.models import model_view
from boolflow.state.view import NO_PROMISE, Fact, Preset
from boolflow.topics.maxsat.maxcut.figures import SIDES, Cuts, best, bound, can_draw, sides_parts
from boolflow.topics.maxsat.view import VIEW as MAXSAT_VIEW
from boolflow.widgets.model_lesson import model_page
from boolflow.words import text
from core.exact import DOWN, UP
from core.graph import Graph
from core.models.maxcut import MODEL, MaxCutResult


def _facts(outcome: Cuts, base: Sequence[Fact]) -> list[Fact]:
    result, (most, is_reached) = best(outcome), bound(outcome)
    found = "none yet" if result.weight is None else text.stated(result.weight)
    promise = NO_PROMISE
    if any(each.details.solved.details.guarantee is not None for each in outcome.results.values()):
        # Each method's promise comes to ¾ of the clauses' weight, which is half of the edges'.
        half = text.stated(Fraction(result.total) / 2, DOWN)
        promise = Fact(NO_PROMISE.label, f"≥ {half}", "half of all edges, on average")
    return [
        Fact("Best cut", found, f"of {text.stated(result.total)} in all edges"),
        Fact("Heaviest cut", text.stated(most), "proved")
        if is_reached
        else Fact("Heaviest cut", f"≤ {text.stated(most, UP)}", "not proved"),
        promise,
        base[3],
    ]


def _reading(outcome: Cuts) -> str:
    result = best(outcome)
    if result.weight is None:
        return "There is no cut yet."
    verdict = ", the most possible" * (result.weight == bound(outcome)[0])
    return (
        f"The best cut weighs **{text.stated(result.weight)}**{verdict}. The LP cannot beat the "
        "coin: all vertices at ½ cut every edge, and rounding ½ is a toss."
    )


def _answers(graph: Graph, result: MaxCutResult) -> list[Answer]:
    if result.weight is None or result.side is None:
        return []
    side = set(result.side)
    return [
        Answer(
            name="sides",
            summary=f"cuts {text.stated(result.weight)}" + ", optimal" * result.optimal,
            columns=("vertex", "side"),
            rows=lambda: ((graph.name(v), 2 - (graph.node(v) in side)) for v in range(graph.n)),
            cost=-result.weight,
        )
    ]


VIEW = model_view(
    MODEL,
    MAXSAT_VIEW,
    plots=[SIDES],
    facts=_facts,
    reading=_reading,
    answers=_answers,
    methods=("coin", "lp", "auto"),
    defaults={"roundings": 20},
    presets={"03-two-camps.txt": Preset(("coin", "lp", "auto"), {"roundings": 2_000})},
    families={"random-graph": {}, "geometric-graph": {}, "complete-graph": {}},
    typed_example="a - b 3\nb - c 2\na - c 1\nc - d 4\nb - d 2\n",
    typed_help="An edge a line, with its weight if that is not 1: `a - b 3`.",
)


def _picture(result: MaxCutResult) -> Picture:
    assert result.weight is not None
    total, weight = text.stated(result.total), text.stated(result.weight)
    return Picture(
        sketch(sides_parts(result)),
        f"The edges weigh {total} and this cut {weight}, so the clauses that hold weigh "
        f"{total} + {weight} = **{text.stated(result.total + result.weight)}**.",
    )


PAGE = model_page(
    VIEW,
    "Max-cut",
    "Split the vertices in two, so that the edges between the sides weigh the most.",
    heading="Maximum cut",
    fits=can_draw,
    needs="it is small enough to draw",
    topic="Formula",
    method="coin",
    title="A cut is an assignment",
    text=r"""
        Let a vertex's variable say which side it is on. An edge $uv$ becomes the clauses
        $u \lor v$ and $\lnot u \lor \lnot v$, each with the edge's weight. One always holds, and
        both do just when the edge is cut. If all edges weigh $W$, an assignment satisfies $W$ plus
        the weight of its cut, so the best assignment is the heaviest cut.

        **The LP learns nothing.** With every variable at ½, each clause has ½ + ½ = 1, so the LP
        reaches $2W$ on any graph. Rounding ½ is the coin, which satisfies $\tfrac34 \cdot 2W$ on
        average and so cuts $W/2$. Goemans and Williamson reach 0.878 of the optimum with vectors
        in place of numbers.
        """,
    show=_picture,
    description="The graph with its two sides and the cut edges.",
    tries=[
        Try(
            "Two camps",
            "Nearly every edge can be cut. Does any rounding of the LP come close?",
            "03-two-camps.txt",
            plot="Roundings",
        )
    ],
    papers=[
        """M. X. Goemans and D. P. Williamson, “Improved approximation algorithms for maximum cut
        and satisfiability problems using semidefinite programming”, *Journal of the ACM* 42,
        1995."""
    ],
)
