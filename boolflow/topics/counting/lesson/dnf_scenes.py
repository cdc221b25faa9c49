"""The picture and the caption of each step of the DNF lesson."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from boolflow.drawing.style import BLUE, GREY, ORANGE, faded
from boolflow.drawing.truth_grid import truth_grid
from boolflow.slides.lesson import Basis, Control, Given, Picture, picks
from boolflow.topics.counting.figures.subject import DNF
from boolflow.topics.counting.lesson import dnf_pictures, sampling_pictures
from boolflow.topics.counting.lesson.sampling import Sizes, roughly, sized
from boolflow.words import text
from core.assignments import truth_table
from core.counting import proof, theory
from core.formula import Formula

_MOST_VARIABLES, _MOST_TERMS = 6, 10
_WORKED = "(x3 & ~x4 & ~x1) | (x1 & x4) | (x4 & ~x2) | (x3 & x4 & ~x2) | (x3 & ~x2)"
# The picture of the wild runs has a fixed axis, so it keeps its own ε and δ.
_WILD_EPSILON, _WILD_DELTA = 0.1, 0.05

_SCHEMES = """
| Scheme | Within ε | Polynomial in |
|---|---|---|
| **PAS** | always | size |
| **FPAS** | always | size, 1/ε |
| **PRAS** | Pr ≥ ¾ | size |
| **FPRAS** | Pr ≥ ¾ | size, 1/ε |
| **(ε, δ)-FPRAS** | Pr ≥ 1−δ | size, 1/ε, log 1/δ |
"""


class Small(NamedTuple):
    formula: Formula
    table: dnf_pictures.Table


def _small(given: Given) -> Small | None:
    formula = given.instance
    is_small = 0 < formula.n <= _MOST_VARIABLES and 0 < formula.m <= _MOST_TERMS
    if not is_small or formula.probabilities:
        return None
    table = truth_table(formula)
    return Small(formula, table) if table.any() else None


SMALL = Basis(
    _small,
    _WORKED,
    f"it has a model, no weights, and at most {_MOST_VARIABLES} variables and {_MOST_TERMS} terms",
)
SIZED = sized(DNF, _WORKED)
TERM_COUNT = Basis(
    lambda given: given.instance.m if given.instance.m > 1 else None,
    _WORKED,
    "it has at least two terms",
)


def terms(small: Small) -> list[Control]:
    formula = small.formula
    rows = (dict.fromkeys(text.literal(formula, each) for each in row) for row in formula.rows())
    words = {term: text.markdown(" ∧ ".join(row) or "empty") for term, row in enumerate(rows)}
    return [picks("Terms", words, words)]


def overlaps(small: Small, chosen: list[int]) -> Picture:
    formula, table = small.formula, small.table[:, chosen]
    kinds = (("False", faded(GREY, 0.2)), ("One true term", BLUE), ("Several", ORANGE))
    models = int(table.any(axis=1).sum())
    return Picture(
        truth_grid(formula, table.sum(axis=1), kinds),
        f"Each cell is an assignment, with its number of true terms. These terms' sizes add up to "
        f"**{table.sum()}**, and they cover **{text.counted(models, 'model')}**.",
    )


def schemes(sizes: Sizes) -> Picture:
    rarity = sizes.expansions[0]
    return Picture(
        _SCHEMES,
        f"Models can be rare. In this formula, {'only ' * (rarity >= 10)}**one random assignment "
        f"in {roughly(rarity)}** is a model.",
    )


def sample_size(m: int, epsilon: float, delta: float) -> Picture:
    enough = theory.chernoff_draws(m, epsilon, delta)
    return Picture(
        sampling_pictures.risks(m, epsilon, delta, enough),
        f"With m = {m:,}, Karp–Luby draws **{text.number(enough)}** times. For ξ = m the Estimator "
        f"theorem asks for only **{text.number(theory.chebyshev_draws(m, epsilon))}**, but its "
        f"risk is ¼, not {delta:g}.",
    )


def without_sampling(sizes: Sizes, power: float) -> Picture:
    bound, own = max(2, sizes.instance.m), sizes.expansions[1]
    answer = bound**-power
    worst = max(proof.quality(answer, 1), proof.quality(answer, 1 / bound))
    return Picture(
        sampling_pictures.qualities(bound, power, own),
        f"In Karp–Luby's universe, s = {bound:,} will do. Answering |U|/{text.number(1 / answer)} "
        f"has quality **{text.number(worst)}** at worst, and "
        f"**{text.number(proof.quality(answer, 1 / own))}** on this formula.",
    )


def pairs(small: Small, share: float) -> Picture:
    table = small.table
    universe, models = int(table.sum()), int(table.any(axis=1).sum())
    return Picture(
        dnf_pictures.pulled_apart(table, small.formula.n, share),
        f"There are **{text.counted(universe, 'pair')}** and **{text.counted(models, 'hit')}**, "
        f"one in each column. So ξ = **{text.number(universe / models)}**, and m = "
        f"{small.formula.m}.",
    )


def uniform(small: Small, alike: int) -> Picture:
    table = small.table
    chances, sizes = proof.term_chances(table, by_size=not alike), table.sum(axis=0)
    areas = chances[sizes > 0] / sizes[sizes > 0]
    cells = f"Every cell has the area 1/{table.sum()}."
    if not np.allclose(areas, areas[0]):
        cells = f"The cells' areas run from 1/{1 / areas.min():.0f} to 1/{1 / areas.max():.0f}."
    return Picture(
        dnf_pictures.mosaic(table, chances),
        f"{cells} The answer is **{text.number(round(proof.mean_answer(table, chances), 9))}** on "
        f"average, and the true count is **{table.any(axis=1).sum()}**.",
    )


def majority(_: object, runs: int) -> Picture:
    exact = proof.bad_run_chances(runs)[math.ceil(runs / 2) :].sum()
    return Picture(
        sampling_pictures.bad_runs(runs),
        f"Half or more of {runs} runs miss with probability **{text.percent(exact)}**. "
        f"Hoeffding's bound is **{text.percent(proof.hoeffding_bound(runs))}**.",
    )


def wild(options: Mapping[str, Any], wrong: float) -> Picture:
    runs = theory.amplification_runs(_WILD_DELTA)
    answers = proof.wild_runs(_WILD_EPSILON, runs, wrong, options["seed"])
    return Picture(
        sampling_pictures.median_and_mean(answers, _WILD_EPSILON),
        f"Of {runs} runs of a made-up scheme, the median is **{np.median(answers):.2f}** times the "
        f"truth and the mean **{answers.mean():.2f}**. The band is ε = {_WILD_EPSILON}.",
    )
