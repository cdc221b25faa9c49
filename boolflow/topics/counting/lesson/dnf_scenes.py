"""The picture and the caption of each step of the DNF lesson."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from boolflow.drawing.axes import exponent_axis
from boolflow.drawing.data import DECORATION, data
from boolflow.drawing.sketch import (
    HEIGHT,
    axis,
    bars,
    box,
    dots,
    hidden,
    line,
    note,
    paths,
    rule,
    sketch,
    strip,
    ticks,
    ticks_at,
)
from boolflow.drawing.style import BLUE, GREEN, GREY, ORANGE, VERMILION, faded
from boolflow.drawing.truth_grid import truth_grid
from boolflow.player.formulas import row_text
from boolflow.slides.lesson import Basis, Control, Given, Picture, picks
from boolflow.topics.counting.figures.subject import DNF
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
Table = NDArray[np.bool_]


class Small(NamedTuple):
    formula: Formula
    table: Table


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
    words = {term: text.markdown(row_text(formula, row)) for term, row in enumerate(formula.rows())}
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
    """Draw Chebyshev's and Chernoff's bounds on the chance of a miss, for ξ at most m."""
    enough = theory.chernoff_draws(m, epsilon, delta)
    draws = np.linspace(0, 1.5 * enough, 61)[1:]
    slow = np.log10([min(1, proof.chebyshev_bound(m, each, epsilon)) for each in draws])
    fast = np.log10(np.minimum(1, 2 * np.exp(-(epsilon**2) * draws / (3 * m))))
    parts = [
        line(draws, slow, ORANGE, "Chebyshev's bound", dash="dash", hoverinfo="skip"),
        line(draws, fast, BLUE, "Chernoff's bound", width=3, hoverinfo="skip"),
        dots([enough], [math.log10(delta)], BLUE, size=13, hoverinfo="skip"),
        *rule("δ", "y", math.log10(delta)),
    ]
    y = exponent_axis("Chance of a miss", fast[-1], 0.1)
    return Picture(
        sketch(parts, axis("Draws T", 0, draws[-1]), y),
        f"With m = {m:,}, Karp–Luby draws **{text.number(enough)}** times. For ξ = m the Estimator "
        f"theorem asks for only **{text.number(theory.chebyshev_draws(m, epsilon))}**, but its "
        f"risk is ¼, not {delta:g}.",
    )


def without_sampling(sizes: Sizes, power: float) -> Picture:
    """Draw how far off the answer |U| / s**power is, for each possible true count."""
    bound, own = max(2, sizes.instance.m), sizes.expansions[1]
    answer = bound**-power
    places = sorted({*np.linspace(0, 1, 41).tolist(), 1 - power})

    def worth(place: float) -> float:
        return proof.quality(answer, bound ** (place - 1))

    truth = 1 - math.log(own, bound)
    parts = [
        line(places, map(worth, places), BLUE, "Quality of the answer", width=3),
        dots([truth], [worth(truth)], GREEN, "This formula", size=13, symbol="diamond"),
        *rule("√s", "y", math.sqrt(bound)),
    ]
    ends = ticks_at({0: "|U|/s", 0.5: "|U|/√s", 1: "|U|"})
    x = axis("The true count, on a log axis", -0.03, 1.03, **ends)
    return Picture(
        sketch(parts, x, axis("Relative quality", 0.9, bound + 0.1)),
        f"In Karp–Luby's universe, s = {bound:,} will do. Answering |U|/{text.number(1 / answer)} "
        f"has quality **{text.number(max(worth(0), worth(1)))}** at worst, and "
        f"**{text.number(worth(truth))}** on this formula.",
    )


def _terms(table: Table) -> list[str]:
    return [f"H<sub>{term + 1}</sub>" for term in range(table.shape[1])]


def pairs(small: Small, share: float) -> Picture:
    """Draw a column of (model, term) pairs for each model. At `share` 0 the pairs coincide."""
    table, n, size = small.table, small.formula.n, int(small.table.sum())
    models, m = np.flatnonzero(table.any(axis=1)), table.shape[1]
    true, hits = table[models], proof.first_terms(table)[models]
    side = float(np.clip(260 / len(models), 5, 17))
    lowest = [share * (np.flatnonzero(row)[-1] + 1) for row in true]
    strings = [((x, 0), (x, end)) for x, end in enumerate(lowest)]
    parts = [paths(strings, faded(GREY, 0.5), width=1, dash="dot", meta=DECORATION)]
    for name, some, colour, symbol in (
        ("A later true term", true & ~hits, ORANGE, "square-open"),
        ("The first: a hit", hits, BLUE, "square"),
    ):
        columns, terms = np.nonzero(some)
        meta = data(y_axis="Term", y=terms + 1)
        parts.append(
            dots(columns, share * (terms + 1), colour, name, symbol=symbol, size=side, meta=meta)
        )
    labels = ticks([f"{model:0{n}b}" for model in models])
    x = axis("The models", -0.6, len(models) - 0.4, side="top", **labels)
    rows = ticks_at({share * row: term for row, term in enumerate(_terms(table), 1)} | {0: "S"})
    below = {"y": 0, "yanchor": "top", "orientation": "h"}
    return Picture(
        sketch(parts, x, axis("", m + 0.5, -0.5, **rows), HEIGHT + 30, legend=below),
        f"There are **{text.counted(size, 'pair')}** and **{text.counted(len(models), 'hit')}**, "
        f"one in each column. So ξ = **{text.number(size / len(models))}**, and m = "
        f"{small.formula.m}.",
    )


def uniform(small: Small, alike: int) -> Picture:
    """Draw each term as a column as wide as its chance, cut into its models: area is chance."""
    table = small.table
    chances, sizes = proof.term_chances(table, by_size=not alike), table.sum(axis=0)
    areas = chances[sizes > 0] / sizes[sizes > 0]
    cells = f"Every cell has the area 1/{table.sum()}."
    if not np.allclose(areas, areas[0]):
        cells = f"The cells' areas run from 1/{1 / areas.min():.0f} to 1/{1 / areas.max():.0f}."
    hits = proof.first_terms(table)
    middles, places = chances.cumsum() - chances / 2, table.cumsum(axis=0) - 1
    parts = []
    for name, some, colour in (
        ("A hit", hits, faded(BLUE, 0.7)),
        ("Not a hit", table & ~hits, faded(ORANGE, 0.35)),
    ):
        models, terms = np.nonzero(some)
        base = places[models, terms] / sizes[terms]
        heights, widths = 1 / sizes[terms] - 0.012, chances[terms] - 0.006
        meta = data(x_axis="Term", x=terms + 1, y_axis="Chance", y=chances[terms] / sizes[terms])
        look = {"base": base, "width": widths, "hoverinfo": "skip", "meta": meta}
        parts.append(bars(middles[terms], heights, colour, name, **look))
    labels = {"tickvals": middles[sizes > 0], "ticktext": np.array(_terms(table))[sizes > 0]}
    x = axis("First pick a column, then a cell in it", 0, 1, **labels)
    return Picture(
        sketch(parts, x, hidden(0, 1), barmode="overlay"),
        f"{cells} The answer is **{text.number(round(proof.mean_answer(table, chances), 9))}** on "
        f"average, and the true count is **{table.any(axis=1).sum()}**.",
    )


def majority(_: object, runs: int) -> Picture:
    counts, chances = np.arange(runs + 1), proof.bad_run_chances(runs)
    few, exact = 2 * counts < runs, chances[math.ceil(runs / 2) :].sum()
    parts = [
        strip("x", runs / 2 - 0.5, runs + 0.5, VERMILION, 0.1),
        note(0.75 * runs, 0.9, "Only here can<br>the median miss", yref="y domain"),
        bars(counts[few], chances[few], BLUE, "Under half"),
        bars(counts[~few], chances[~few], VERMILION, "Half or more"),
    ]
    x = axis("Runs that miss", -0.5, runs + 0.5)
    return Picture(
        sketch(parts, x, axis("Chance", tickformat=".0%"), barmode="overlay"),
        f"Half or more of {runs} runs miss with probability **{text.percent(exact)}**. "
        f"Hoeffding's bound is **{text.percent(proof.hoeffding_bound(runs))}**.",
    )


def wild(options: Mapping[str, Any], wrong: float) -> Picture:
    runs = theory.amplification_runs(_WILD_DELTA)
    answers = np.sort(proof.wild_runs(_WILD_EPSILON, runs, wrong, options["seed"]))
    order, missed = np.arange(1, runs + 1), proof.is_miss(answers, _WILD_EPSILON)
    ends = [0.5, runs + 0.5]
    parts = [
        box(ends, (1 - _WILD_EPSILON, 1 + _WILD_EPSILON), GREEN, 0.2),
        line(ends, [np.median(answers)] * 2, BLUE, "Median"),
        line(ends, [answers.mean()] * 2, ORANGE, "Mean", dash="dash"),
        dots(order[~missed], answers[~missed], GREEN, "Good run"),
        dots(order[missed], answers[missed], VERMILION, "Bad run", symbol="x"),
    ]
    return Picture(
        sketch(parts, axis("The runs, sorted", *ends), axis("Answer ÷ true count", -0.1, 4.1)),
        f"Of {runs} runs of a made-up scheme, the median is **{np.median(answers):.2f}** times the "
        f"truth and the mean **{answers.mean():.2f}**. The band is ε = {_WILD_EPSILON}.",
    )
