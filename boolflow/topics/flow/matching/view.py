"""What the matching page shows, and its lesson."""

from collections.abc import Sequence
from itertools import chain
from random import Random
from typing import Any

import numpy as np

from boolflow.drawing.sketch import sketch
from boolflow.slides.lesson import Picture, Try, choice
from boolflow.state.answer import Answer
from boolflow.state.models import Modelled, model_view, some
from boolflow.state.view import Fact, Preset
from boolflow.topics.flow.matching.figures import PAIRS, best, can_draw, matching_parts, sides
from boolflow.topics.flow.view import VIEW as FLOW_VIEW
from boolflow.widgets.model_lesson import model_page
from boolflow.words import text
from core.errors import InputError
from core.graph import Graph
from core.models.matching import MODEL, MatchingResult, columns, has_two_columns


def _facts(outcome: Modelled, base: Sequence[Fact]) -> list[Fact]:
    result = best(outcome)
    if result.pairs is None:
        found = [Fact("Pairs", f"≥ {result.size:,}", base[0].note), Fact("Smallest cover", "–")]
    else:
        cover = len(result.cover_left + result.cover_right)
        check = "verified to touch every allowed pair" if result.verified else "CHECK FAILED"
        found = [
            Fact("Pairs", f"{result.size:,}", "from sides of {:,} and {:,}".format(*sides(result))),
            Fact("Smallest cover", f"{cover:,}", check),
        ]
    return [*found, *base[2:]]


def _names(members: Sequence[Any]) -> str:
    return text.markdown(some([text.shortened(str(name)) for name in members], 6))


def _reading(outcome: Modelled) -> str:
    result = best(outcome)
    pairs = f"**{text.counted(result.size, 'pair')}**"
    if result.pairs is None:
        return f"At least {pairs} can be made; the run has not reached its end."
    if not result.verified:
        return f"**The check failed**, so {pairs} may not be the most."
    if not result.group:
        return f"With {pairs}, everyone on the left has a partner."
    partners = f"only {len(result.partners):,} between them ({_names(result.partners)})"
    return (
        f"{pairs}, and no more: {len(result.group):,} on the left ({_names(result.group)}) have "
        f"{partners if result.partners else 'nobody'}, so "
        f"{len(result.group) - len(result.partners):,} must go without."
    )


def _answers(_: Any, result: MatchingResult) -> list[Answer]:
    if not result.verified:
        return []
    cover = [(name, "left") for name in result.cover_left]
    cover += [(name, "right") for name in result.cover_right]
    return [
        Answer(
            name="pairs",
            summary=text.counted(result.size, "pair"),
            columns=("left", "right"),
            rows=lambda: result.pairs or (),
        ),
        Answer(
            name="cover",
            summary=f"a cover of {result.size:,}",
            columns=("member", "side"),
            rows=lambda: cover,
            cost=1,
        ),
    ]


def _with_other_pairs(graph: Graph, random: Random) -> Graph:
    """Keep the members, and how many partners each on the left may have, but draw these anew."""
    try:
        tails, heads = columns(graph)
    except InputError:
        return graph
    rights, (lefts, degrees) = np.unique(heads).tolist(), np.unique(tails, return_counts=True)
    drawn = [random.sample(rights, min(degree, len(rights))) for degree in degrees.tolist()]
    chosen = list(chain.from_iterable(drawn))
    # One whom nobody drew would count as left, so each gets a partner.
    unchosen = sorted({*rights} - {*chosen})
    tails = np.repeat(lefts, list(map(len, drawn)))
    tails = np.append(tails, random.choices(lefts.tolist(), k=len(unchosen)))
    return Graph.from_arrays(graph.n, tails, chosen + unchosen, names=graph.names)


VIEW = model_view(
    MODEL,
    FLOW_VIEW,
    plots=[PAIRS],
    facts=_facts,
    reading=_reading,
    answers=_answers,
    methods=("dinic",),
    presets={"03-shifts.txt": Preset(("highest", "dinic"))},
    typed_example="Ann: Sets, Graphs\nBo: Sets\nCy: Sets\nDee: Graphs, Logic, Games\n",
    typed_help="Who may go with what: `Ann: Sets, Graphs`, or a table of two columns with a row "
    "for each allowed pair.",
    suits=has_two_columns,
    vary=_with_other_pairs,
)


def _picture(result: MatchingResult, with_proof: int) -> Picture:
    cover = _names(result.cover_left + result.cover_right)
    words = (
        f"Every allowed pair touches one of these {result.size:,}: {cover}."
        if with_proof
        else f"The flow of {result.size:,} runs along {text.counted(result.size, 'pair')}."
    )
    return Picture(sketch(matching_parts(result, bool(with_proof))), words)


PAGE = model_page(
    VIEW,
    "Matching",
    "Who goes with what? A flow makes the most pairs, and its cut shows why there are no more.",
    fits=can_draw,
    needs="it is small enough to draw",
    topic="Flow",
    title="A matching is a flow",
    text="""
        Give each member an arc of capacity 1, from the source or to the sink, and each allowed pair
        an arc with no limit. A flow in whole numbers then passes each member at most once, so it
        is a matching, and every matching is such a flow. Our methods only ever move whole numbers.

        A minimum cut has only members' arcs. Those members touch every allowed pair, or a path
        would be left. Each pair of any matching needs one of them to itself, so none is larger:
        that is **König's theorem**.

        Those on the left that the source still reaches have all their partners on its side too,
        and these are too few: **Hall's condition** fails for them.
        """,
    show=_picture,
    controls=lambda _: [choice("Show", "The flow", "The cut", start=1)],
    description="The network of the two sides, with the matched pairs and the cover.",
    tries=[
        Try(
            "First come, first served",
            "Which pair does the second path undo, and why must it?",
            "02-second-thoughts.txt",
            ("edmonds-karp",),
        )
    ],
    papers=[
        "D. Kőnig, “Gráfok és mátrixok”, *Matematikai és Fizikai Lapok* 38, 1931.",
        """P. Hall, “On representatives of subsets”, *Journal of the London Mathematical Society*
        10, 1935.""",
    ],
)
