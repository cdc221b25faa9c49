"""The steps on sampling itself, whatever is counted."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from boolflow.drawing.axes import exponent_axis
from boolflow.drawing.data import data
from boolflow.drawing.sketch import axis, bars, box, dots, hidden, line, note, rule, sketch, strip
from boolflow.drawing.style import BLUE, GREEN, GREY, ORANGE, VERMILION, faded
from boolflow.slides.lesson import Basis, Control, Fold, Given, Picture, Step, choice, slider
from boolflow.state.outcome import Outcome
from boolflow.topics.counting.figures.subject import Subject
from boolflow.topics.counting.lesson import proofs
from boolflow.words import text
from core.counting import proof, theory
from core.counting.ratios import ratio

_DRAWS = (10, 20, 50, 100, 200, 500, 1_000, 2_000, 5_000, 10_000)
_EPSILONS = (0.025, 0.05, 0.1, 0.2, 0.4)
_GREATEST_EXPANSION = 1e100
# The proof's picture adds up exact chances, over a number of draws that grows with ξ.
_GREATEST_PLOTTED = 20

KARP_LUBY = """R. M. Karp and M. Luby, “Monte-Carlo algorithms for enumeration and reliability
problems”, *24th Symposium on Foundations of Computer Science*, 1983."""
KARP_LUBY_MADRAS = """R. M. Karp, M. Luby and N. Madras, “Monte-Carlo approximation algorithms for
enumeration problems”, *Journal of Algorithms* 10, 1989."""

PULL_APART = slider("Pull apart", (0, 0.25, 0.5, 0.75, 1), 1, "{:.0%}".format)

OTHER_SCORES = """
**Coverage** scores each draw by one over the number of sets that hold it: the same mean, with less
variance. **Karp–Luby–Madras** estimates that number by testing random sets, which saves a factor
$m$ in time.
"""
RULES = r"""
We rarely know ξ, so the rules that fix $T$ beforehand use an upper bound on it. **Chernoff's**
bound gives (ε, δ) at once, after $3\xi\ln(2/\delta)/\varepsilon^2$ draws. The **stopping rule** and
**fixed successes** need no bound: they draw until they have seen enough hits. Choose among them
under *More options*.
"""
_WIDEST_ANSWER = 2


@dataclass(frozen=True)
class Sizes:
    """The name, colour and true expansion of each universe. The obvious universe comes first."""

    names: tuple[str, ...]
    colours: tuple[str, ...]
    expansions: tuple[float, ...]
    epsilon: float
    instance: Any


def _sizes(subject: Subject, given: Given) -> Sizes | None:
    outcome = given.outcome or Outcome(given.instance, {}, given.options, {})
    truth = subject.truth(outcome)
    if truth is None or not truth.value:
        return None
    universes = subject.universes(outcome)
    expansions = tuple(max(1.0, ratio(each.size, truth.value)) for each in universes)
    if max(expansions) > _GREATEST_EXPANSION:
        return None
    names = tuple(each.label.partition(",")[0] for each in universes)
    colours = tuple(subject.look(each.method).colour for each in universes)
    return Sizes(names, colours, expansions, given.options["epsilon"], given.instance)


def sized(subject: Subject, example: str) -> Basis:
    needs = "its true count is known, is not 0, and is over 10⁻¹⁰⁰ of each universe"
    return Basis(partial(_sizes, subject), example, needs)


def roughly(expansion: float) -> str:
    """Return an expansion in words that a newcomer can read.

    >>> roughly(2**30 / 14), roughly(16 / 9), roughly(2**30)
    ('77 million', '1.78', '1.1 billion')
    """
    for name, unit in (("million", 1e6), ("billion", 1e9)):
        if unit <= expansion < 1000 * unit:
            return f"{text.number(expansion / unit, 2)} {name}"
    return text.number(expansion, 3)


def _darts(options: Mapping[str, Any], expansion: int, draws: int) -> Picture:
    points, inside = proof.darts(expansion, draws, options["seed"])
    found = int(inside.sum())
    radius, size = (math.pi * expansion) ** -0.5, 8 if len(points) <= 200 else 5
    across, (x, y) = (0.5 - radius, 0.5 + radius), points.T.round(3)
    hits, misses = (data(x=x[some], y=y[some]) for some in (inside, ~inside))
    parts = [
        box((0, 1), (0, 1), GREY, 0.12),
        box(across, across, BLUE, 0.25, type="circle", line={"color": BLUE, "width": 1.5}),
        dots(x[inside], y[inside], BLUE, "Hit: in S", size=size, meta=hits),
        dots(
            x[~inside], y[~inside], GREY, "In U only", symbol="x-thin", size=size - 2, meta=misses
        ),
    ]
    return Picture(
        sketch(parts, hidden(-0.02, 1.02), hidden(-0.02, 1.02, scaleanchor="x")),
        f"**{found:,}** of {draws:,} draws hit, so we answer that S is "
        f"**{text.percent(found / draws)}** of U. It is {text.percent(1 / expansion)}.",
    )


FRAME = Step(
    "Idea",
    "Throw darts",
    r"""
    Call the set to be counted $S$. Put it inside a *universe* $U$ whose size we know, and from
    which we can draw *uniformly*: each member as likely as any other.

    Draw $T$ times. A draw that lands in $S$ is a *hit*. Answer

    $$
    A=|U|\cdot\frac{\text{hits}}{T}.
    $$

    If only one member of $U$ in a thousand is in $S$, one draw in a thousand hits. That number,
    $|U|/|S|$, is the *expansion*, and is written $\xi$ (“xi”).

    On average the answer is exactly right. But how far does it stray?
    """,
    _darts,
    "Random points in a square, the universe. Those in a disc, the set to count, are hits.",
    controls=lambda _: [
        slider("Expansion ξ", (2, 3, 5, 10, 30, 100, 1_000), 3),
        slider("Draws T", _DRAWS[:7], 100),
    ],
    folds=(proofs.UNBIASED,),
)


def _spread(sizes: Sizes, draws: int, universe: int) -> Picture:
    expansion, epsilon = sizes.expansions[universe], sizes.epsilon
    risk = proof.miss_chance(expansion, draws, epsilon)
    chance = f"{risk:.1%}" if risk >= 0.0005 else "under 0.05%"
    answers, chances = proof.answers_by_hits(expansion, draws), proof.hit_chances(expansion, draws)
    shown = (answers <= _WIDEST_ANSWER) & (chances > 1e-4 * chances.max())
    missed, step = proof.is_miss(answers, epsilon), expansion / draws
    # Bars thinner than a pixel would fade, so the narrowest overlap.
    width = min(max(0.8 * step, 0.006), 0.06)
    parts = [strip("x", 1 - epsilon, 1 + epsilon, GREEN)]
    for name, some, fill in (
        ("Within ε", ~missed, sizes.colours[universe]),
        ("A miss", missed, VERMILION),
    ):
        parts.append(bars(answers[shown & some], chances[shown & some], fill, name, width=width))
        parts[-1]["marker"]["line"] = {"width": 0}
    if (beyond := chances[answers > _WIDEST_ANSWER].sum()) >= 0.001:
        words = f"{beyond:.1%} further<br>to the right"
        parts.append(note(_WIDEST_ANSWER, 1, words, yref="y domain", xanchor="right"))
    x = axis("Answer ÷ true count", -0.05, _WIDEST_ANSWER + 0.05, dtick=0.5)
    return Picture(
        sketch(parts, x, axis("Chance", tickformat=".1~%"), barmode="overlay"),
        f"Here one draw in {roughly(expansion)} hits: ξ = **{text.number(expansion)}**. "
        f"A run of {draws:,} draws is off by over "
        f"{text.percent(epsilon)} with probability **{chance}**. The theorem asks for "
        f"T = **{text.number(theory.chebyshev_draws(expansion, epsilon))}**.",
    )


def estimator(basis: Basis) -> Step:
    return Step(
        "Theorem",
        "The Estimator theorem",
        r"""
        A run *misses* if its answer is off by more than a share $\varepsilon$ of $|S|$. A method
        *gives (ε, δ)* if it misses with probability at most $\delta$.

        **Estimator theorem.** Sampling gives (ε, ¼) after

        $$
        T=\left\lceil\frac{4(\xi-1)}{\varepsilon^2}\right\rceil
        $$

        draws, and at least one. The size of $U$ does not appear: only $\xi$ matters.

        The picture has every answer that a run can give, with its exact chance. Raise $T$ and
        watch them crowd into the band. A later step builds the second universe on offer.
        """,
        _spread,
        "The chance of each possible answer, beside the band within ε of the truth.",
        basis,
        lambda sizes: [slider("Draws T", _DRAWS, 200), choice("Universe", *sizes.names, start=1)],
    )


def _epsilons(_: object) -> list[Control]:
    return [slider("Error ε", _EPSILONS, 0.1)]


def _chebyshev(sizes: Sizes, epsilon: float) -> Picture:
    own = min(sizes.expansions)
    expansion = own if 1.05 <= own <= _GREATEST_PLOTTED else 2.0
    enough = int(theory.chebyshev_draws(expansion, epsilon))
    whose = "that of the smaller universe" if expansion == own else "for example"
    draws = np.unique(np.linspace(0, 2 * enough, 41)[1:].round().astype(int).clip(1)).tolist()
    bounds = [proof.chebyshev_bound(expansion, each, epsilon) for each in draws]
    exact = [proof.miss_chance(expansion, each, epsilon) for each in draws]
    parts = [
        line(draws, bounds, ORANGE, "Chebyshev's bound", dash="dash"),
        line(draws, exact, BLUE, "Exact", fill="tozeroy", fillcolor=faded(BLUE, 0.15)),
        dots([enough], [proof.chebyshev_bound(expansion, enough, epsilon)], ORANGE, size=12),
        *rule("¼", "y", 0.25),
    ]
    y = axis("Chance of a miss", 0, 1.02, tickformat=".0%", dtick=0.25)
    return Picture(
        sketch(parts, axis("Draws T", 0, 2 * enough), y),
        f"With ξ = {text.number(expansion)}, {whose}, the bound reaches ¼ at T = **{enough:,}**. "
        f"The true chance there is **{proof.miss_chance(expansion, enough, epsilon):.1%}**.",
    )


def chebyshev(basis: Basis, *more: Fold) -> Step:
    return Step(
        "Proof",
        "By Chebyshev's inequality",
        r"""
        The *variance* is the mean squared distance from the mean. One draw hits with probability
        $p=1/\xi$, and has variance ${p(1-p)}$. Averaging $T$ independent draws divides that by $T$.
        So $A/|S|$ has mean 1 and variance $(\xi-1)/T$.

        Every miss has a squared distance above $\varepsilon^2$, so misses cannot be common unless
        the variance is large. That is *Chebyshev's inequality*:

        $$
        \Pr[\text{miss}]\le\frac{\text{variance}}{\varepsilon^2}=\frac{\xi-1}{T\varepsilon^2}.
        $$

        At the theorem's $T$ this is at most ¼. ∎
        """,
        _chebyshev,
        "The exact chance of a miss as the draws grow, under Chebyshev's bound on it.",
        basis,
        _epsilons,
        folds=(proofs.CHEBYSHEV, *more),
    )


def _costs(sizes: Sizes, epsilon: float) -> Picture:
    draws = [theory.chebyshev_draws(each, epsilon) for each in sizes.expansions]
    rows = zip(sizes.names, sizes.expansions, draws, strict=True)
    exponents = [math.log10(each) for each in draws]
    words = [f"<b>{text.number(each, 3)}</b>" for each in draws]
    # The axis stays put while ε moves the bars, or four times the draws would look the same.
    top = 4 * math.ceil(max(exponents) / 4 + 0.25)
    part = bars(
        sizes.names, exponents, list(sizes.colours), text=words, width=0.5, hoverinfo="skip"
    )
    return Picture(
        sketch([part], axis(""), exponent_axis("Draws needed", 0, top), 280),
        " ".join(
            f"{name}: one draw in {roughly(expansion)} hits, so T = **{text.number(count)}**."
            for name, expansion, count in rows
        ),
    )


def costs(basis: Basis, title: str, words: str) -> Step:
    description = "The draws that the Estimator theorem asks for in each universe, on a log axis."
    return Step("Trap", title, words, _costs, description, basis, _epsilons)
