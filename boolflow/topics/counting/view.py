"""The DNF counting page."""

from collections import Counter

import numpy as np
import streamlit as st

from boolflow.slides.lesson import Page
from boolflow.state.view import Preset
from boolflow.topics.counting import lesson
from boolflow.topics.counting.figures.subject import DNF, Counted
from boolflow.topics.counting.frame import counting_view
from boolflow.topics.counting.steps.dnf import dnf_trace
from boolflow.topics.counting.worksheet import WORKSHEET
from boolflow.widgets.live import watch
from boolflow.words import text
from core.assignments import satisfies
from core.counting.exact import ExactCount, exact_count
from core.counting.universes import SAMPLED_VALUES, sample_models
from core.formula import Formula
from core.run import Clock, Run

# An exact count that takes longer would only hold up the estimates, which are the point.
_TRUTH_SECONDS = 2.0
_MODELS, _MOST_ROWS, _MOST_COLUMNS = 200, 12, 60


def _true_value(formula: Formula, clock: Clock) -> Run[ExactCount | None]:
    clock.limit = min(clock.limit, _TRUTH_SECONDS)
    return exact_count(formula, clock)


def _show_sampled_models(outcome: Counted) -> None:
    formula, seed = outcome.instance, outcome.options["seed"]
    asked = outcome.options["assignments"]
    box = st.expander("Sample satisfying assignments", key="sampled-models", on_change="rerun")
    if box.open:
        wanted = asked or max(1, min(_MODELS, SAMPLED_VALUES.most // (50 * max(formula.n, 1))))
        with box:
            watch(
                "Sampling models",
                (formula, wanted, seed),
                lambda clock: sample_models(formula, wanted, seed, clock),
                lambda models, _: _show_models(formula, models),
            )


def _show_models(formula: Formula, models: tuple[tuple[int, ...], ...]) -> None:
    if not models:
        st.info("No satisfying assignment was found.")
        return
    tally = Counter(models)
    rows = tally.most_common(_MOST_ROWS)
    true = sum(satisfies(formula, np.array(model) > 0) for model, _ in rows)
    how = "in proportion to their probability" if formula.probabilities else "uniformly"
    st.markdown(
        f"A sampler's hits are models drawn {how}: here {len(models):,}, of which {len(tally):,} "
        f"differ. Checked against the formula, {true} of the {len(rows)} below satisfy it."
    )
    shown = min(formula.n, _MOST_COLUMNS)
    names = f"{formula.name(1)} … {formula.name(shown)}" if shown else "no variables"
    lines = [f"drawn  {text.terminal(names)}"]
    lines += [
        f"{times:>4}×  " + "".join("01"[literal > 0] for literal in model[:shown])
        for model, times in rows
    ]
    st.code("\n".join(lines), language=None)


_SAMPLERS = ("naive", "karp-luby")

VIEW = counting_view(
    DNF,
    key="counting",
    kinds=("dnf",),
    methods=_SAMPLERS,
    stepped="karp-luby",
    presets={
        "01-rare-models.dnf": Preset(_SAMPLERS),
        "02-worked.txt": Preset((*_SAMPLERS, "bound")),
        "03-disjoint.dnf": Preset(_SAMPLERS),
        "04-heavy-overlap.dnf": Preset(("karp-luby", "coverage", "klm")),
        "05-reliability.dnf": Preset(_SAMPLERS),
        "06-ten-thousand.dnf": Preset((*_SAMPLERS, "auto"), {"seeds": 2, "max_samples": 500_000}),
        "07-median-of-runs.dnf": Preset(("karp-luby",), {"rule": "amplified"}),
    },
    families={"uniform-dnf": {}, "mixed-dnf": {}, "disjoint-dnf": {}, "stem-dnf": {}},
    typed_example="(a & b & ~c) | (b & d) | (~a & c & d)",
    typed_help="A formula with ~, &, | and `atleast(2, a, b, c)`, or DIMACS `p dnf`. A line "
    "`P(pump) = 0.1` gives a probability, and `dry := pump & spare` names a part.",
    references={"exact": _true_value},
    trace=dnf_trace,
    worksheet=WORKSHEET,
    below_plot=_show_sampled_models,
)
PAGE = Page(
    VIEW,
    "DNF counting",
    "How many assignments make a DNF true? A few thousand well-chosen samples estimate it.",
    lesson.DNF_THEORY,
    name="DNF",
)
