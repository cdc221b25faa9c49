"""What the fault-tree and reliability pages show, and their lessons."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from boolflow.drawing.sketch import sketch
from boolflow.slides.lesson import Control, Picture, Try, slider
from boolflow.state.answer import Answer
from boolflow.state.models import Modelled, model_view, reduction_of, some
from boolflow.state.view import Fact
from boolflow.topics.counting.risk.figures import MOST_BARS, NETWORK, TREE, can_draw, marked
from boolflow.topics.counting.view import VIEW as DNF_VIEW
from boolflow.widgets.instance_panel import show_instance
from boolflow.widgets.model_lesson import model_page
from boolflow.words import text
from core.errors import InputError
from core.fault_tree import FaultTree
from core.models import fault_trees, reliability
from core.models.risk import RiskResult, cut_set
from core.run import Clock, finish

_MOST_TEXT = 20_000
_SECONDS_FOR_THE_TAB = 0.5


def _facts(label: str, _: Modelled, base: Sequence[Fact]) -> list[Fact]:
    comma, qualifier = base[0].label.partition(",")[1:]
    return [replace(base[0], label=label + comma + qualifier), *base[1:]]


def _reading(event: str, noun: str, outcome: Modelled) -> str:
    formula = reduction_of(outcome)
    if formula.m == 0 or formula.widths[0] == 0:
        return f"{event} **{'always' if formula.m else 'never'}**, whatever fails."
    events, chance = cut_set(formula, 0)
    names = text.markdown(some([text.shortened(name) for name in events], 5, " ∧ "))
    words = (
        f"{event} just when all of some minimal {noun} fails: a DNF of "
        f"{text.counted(formula.m, 'term')}. The likeliest is **{names}**, at "
        f"{text.number(chance, 3)}."
    )
    methods = DNF_VIEW.problem.methods
    for name, result in outcome.results.items():
        if outcome.ended and result.samples and result.probability == 0 and chance:
            samples = text.counted(result.samples, "sample")
            return f"{words} **{methods[name].label}** saw no failure in {samples}."
    return words


def _answers(_: Any, result: RiskResult) -> list[Answer]:
    _, formula, solved = result.details
    sets = Answer(
        name="cut-sets",
        summary=f"{text.counted(formula.m, 'cut set')}, the likeliest first",
        columns=("events", "probability"),
        rows=lambda: (
            (" & ".join(events), chance)
            for events, chance in map(partial(cut_set, formula), range(formula.m))
        ),
        cost=3,
    )
    return [*DNF_VIEW.answers(formula, solved), sets]


def _show_tree(tree: FaultTree) -> None:
    st.code(fault_trees.fault_tree_text(tree)[:_MOST_TEXT], language=None, height=220)
    reduction = fault_trees.MODEL.reduction(tree, {})
    try:
        formula = finish(reduction.wait(Clock(_SECONDS_FOR_THE_TAB)))
    except InputError as error:
        waiting = "The cut sets of this tree have not all been found yet."
        st.caption(waiting if reduction.is_pending else text.markdown(text.error(error)))
    else:
        show_instance(formula, None)


_view = partial(
    model_view, base=DNF_VIEW, methods=("naive", "auto"), stepped="auto", answers=_answers
)

FAULT_TREE = _view(
    fault_trees.MODEL,
    plots=[TREE],
    facts=partial(_facts, "Top event"),
    reading=partial(_reading, "The top event occurs", "cut set"),
    typed_example="dry := pump & spare\nno_water := dry | power\n\n"
    "P(pump) = 0.1\nP(spare) = 0.2\nP(power) = 0.01\n",
    typed_help="A gate a line, with `&`, `|` and `atleast(2, a, b, c)`, and `P(name) = 0.1` for "
    "each basic event. Upload takes Open-PSA XML too.",
    parse=fault_trees.parse_fault_tree,
    write=fault_trees.fault_tree_text,
    suits=lambda tree: any(gate.name for gate in tree.gates),
    show_instance=_show_tree,
)
RELIABILITY = _view(
    reliability.MODEL,
    plots=[NETWORK],
    facts=partial(_facts, "Separation"),
    reading=partial(_reading, "Source and sink are separated", "cut"),
    typed_example="s - a 0.1\ns - b 0.1\na - b 0.3\na - t 0.1\nb - t 0.05\n",
    typed_help="An edge a line, with its chance of failing: `a - b 0.01`, or `a -> b 0.01` for "
    "one way only. The ends are `s` and `t`, unless you choose others.",
    suits=reliability.has_chances,
)


def _which(result: RiskResult) -> list[Control]:
    terms = range(min(result.cut_sets, 3 * MOST_BARS))
    return [slider("Cut set, the likeliest first", terms, 0, lambda term: str(term + 1))]


def _picture(result: RiskResult, term: int) -> Picture:
    events, chance = cut_set(result.details.reduction, term)
    names = text.markdown(some(events, 8, " ∧ "))
    return Picture(
        sketch(marked(result, term)),
        f"Term {term + 1} of {result.cut_sets:,} is **{names}**, with probability "
        f"{text.number(chance, 3)}. Mend any one of them, and all works again.",
    )


_page = partial(
    model_page,
    fits=lambda result: result.cut_sets > 0 and can_draw(result),
    topic="DNF",
    show=_picture,
    controls=_which,
)
_KARP_LUBY = """R. M. Karp and M. Luby, “Monte-Carlo algorithms for enumeration and reliability
    problems”, *24th Symposium on Foundations of Computer Science*, 1983."""

_FAULT_TREE_PAGE = _page(
    FAULT_TREE,
    "Fault tree",
    "How likely is the failure at the top, and which causes together matter most?",
    needs="it has a cut set",
    title="A fault tree is a DNF",
    text="""
        A **cut set** is a set of basic events that causes the top event. It is **minimal** if no
        smaller part of it does.

        With only *and*, *or* and *at least* gates, a further failure never mends anything. So if
        all of a minimal cut set occurs, so does the top event. And if the top event occurs, mend
        events while it still does: what is left is a minimal cut set.

        The top event is therefore the DNF with a term for each. The terms overlap, so their sum
        is only an upper bound. Karp–Luby corrects for just that.
        """,
    description="The fault tree with one minimal cut set, and the gates that it causes, in red.",
    tries=[
        Try(
            "A rare top event",
            "Naive sampling waits for a failure. Why does Karp–Luby never have to?",
            "02-shutdown.txt",
            ("naive", "karp-luby"),
            plot="Estimate by samples",
        )
    ],
    papers=[
        _KARP_LUBY,
        """A. Rauzy, “New algorithms for fault trees analysis”, *Reliability Engineering and System
        Safety* 40, 1993.""",
    ],
)
_RELIABILITY_PAGE = _page(
    RELIABILITY,
    "Reliability",
    "Links fail by chance. How likely is it that no path is left, however rare that is?",
    needs="it is small enough to draw",
    title="Separation is a DNF",
    text="""
        Let a variable be true when its edge fails. If every edge of a cut fails, no path is left.

        Conversely, if no path is left, the failed edges separate the two ends. Mend them one by one
        while they still do, and a **minimal cut** remains.

        So separation is the DNF with a term for each minimal cut. Its estimate is within a
        *factor* 1 ± ε, however rare separation is. An estimate of the chance that the network
        *works*, which is nearly 1, would say nothing about so small a number.
        """,
    description="The network with the edges of one minimal cut broken.",
    tries=[
        Try(
            "Edges that hardly ever fail",
            "Give each edge a still lower chance. Does Auto need more samples, or fewer?",
            "03-grid.txt",
            plot="Estimate by samples",
        )
    ],
    papers=[
        _KARP_LUBY,
        """J. S. Provan and D. R. Shier, “A paradigm for listing (s, t)-cuts in graphs”,
        *Algorithmica* 15, 1996.""",
    ],
)

PAGES = _FAULT_TREE_PAGE, _RELIABILITY_PAGE
