"""The picture and the caption of each step of the lesson on the walk."""

import math
from collections.abc import Callable

import numpy as np

from boolflow.slides.lesson import Basis, Control, Given, Picture, slider
from boolflow.topics.walk.lesson import pictures
from boolflow.words import text
from core.assignments import true_rows
from core.walk import proof, theory
from core.walk.proof import LuckyTry

_MOST_VARIABLES, _MOST_CLAUSES = 30, 150
_SIZES, _SIZES_OF_LONG_TRIES = (6, 12, 20, 30, 45, 60, 90, 120), (10, 20, 30, 40, 60, 80)
DELTAS = (0.5, 0.1, 0.01, 1e-3, 1e-6)
_EXAMPLE = (
    "(a | b | c) & (a | b | ~c) & (a | ~b | d) & (a | ~b | ~d) & (~a | b | e) & (~a | b | ~e) & "
    "(~a | ~b | c) & (~b | ~c | d) & (~c | ~d | e) & (~a | ~e | f) & (~d | ~f | g) & (~b | ~g | h)"
)


def _lucky(given: Given) -> LuckyTry | None:
    formula = given.instance
    is_small = 0 < formula.n <= _MOST_VARIABLES and 0 < formula.m <= _MOST_CLAUSES
    if not is_small or formula.widths.max() > 3:
        return None
    return LuckyTry.of(formula, given.options["seed"])


LUCKY = Basis(
    _lucky,
    _EXAMPLE,
    f"it has at most {_MOST_VARIABLES} variables and {_MOST_CLAUSES} clauses of up to three "
    f"literals, and a flip solves it within {proof.MOST_FLIPS:,}",
)
SIZE = Basis(lambda given: given.instance.n)


def _size_slider(sizes: tuple[int, ...]) -> Callable[[int], Control]:
    """Return a maker of sliders for n, which start at the formula's n if that is in range."""

    def control(own: int) -> Control:
        start = own if sizes[0] <= own <= sizes[-1] else 20
        return slider("Variables n", sorted({*sizes, start}), start)

    return control


sizes, sizes_of_long_tries = _size_slider(_SIZES), _size_slider(_SIZES_OF_LONG_TRIES)


def _literal(lucky: LuckyTry, literal: int) -> str:
    return text.markdown(text.literal(lucky.formula, literal))


def _clause(lucky: LuckyTry, clause: int) -> str:
    return " ∨ ".join(_literal(lucky, each) for each in lucky.formula.row(clause))


def flips_made(lucky: LuckyTry) -> list[Control]:
    return [slider("Flips made", range(len(lucky.states)), 0)]


def one_try(lucky: LuckyTry, flip: int) -> Picture:
    values, is_over = lucky.states[flip], flip == len(lucky.clauses)
    variable, picked = (0, -1) if is_over else (lucky.flipped(flip), lucky.clauses[flip])
    assignment = " ".join(
        f":{'orange' if v == variable else 'blue' if value else 'gray'}-badge"
        f"[{_literal(lucky, v)} = {int(value)}]"
        for v, value in enumerate(values, 1)
    )
    false = np.flatnonzero(~true_rows(lucky.formula, values)).tolist()
    clauses = " ".join(
        f":orange-badge[▶ {_clause(lucky, j)}]"
        if j == picked
        else f":red-badge[{_clause(lucky, j)}]"
        for j in false
    )
    ending = "That is a solution."
    if not is_over:
        ending = f"It picks the one marked ▶ and flips {_literal(lucky, variable)}."
    return Picture(
        f"The assignment:\n\n{assignment}\n\nThe false clauses:\n\n"
        + (clauses or ":green-badge[✓ none]"),
        f"Try number {lucky.number:,} is the first to succeed. After {text.counted(flip, 'flip')} "
        f"it has **{text.counted(len(false), 'false clause')}**. {ending}",
    )


def next_flip(lucky: LuckyTry) -> list[Control]:
    flips = len(lucky.clauses)
    return [slider("Flips made", range(flips), flips // 2)]


def on_a_line(lucky: LuckyTry, flip: int) -> Picture:
    choices, distances = lucky.choices(flip), lucky.distances
    closer = [_literal(lucky, each) for each in choices if choices[each]]
    return Picture(
        pictures.number_line(distances, flip, len(closer), len(choices) - len(closer)),
        f"The distance is **{distances[flip]}**. The false clause is "
        f"{_clause(lucky, lucky.clauses[flip])}, and the solution makes {text.listed(closer)} "
        f"true. The walk flips {_literal(lucky, lucky.flipped(flip))} and gets to "
        f"**{distances[flip + 1]}**.",
    )


def tries(_: object, n: int) -> Picture:
    counts = {
        "Guessing": 2.0**n,
        "The theorem": 1 / proof.least_try_chance(n),
        "The chain": theory.expected_tries(n),
    }
    guess, bound, exact = (text.number(each, 3) for each in counts.values())
    return Picture(
        pictures.tries(counts, max(counts.values())),
        f"To find a lone solution, guessing takes **{guess}** tries on average. The theorem allows "
        f"the walk **{bound}**. Its worst case, the chain, takes **{exact}**.",
    )


def ballot(_: object, distance: int, away: int) -> Picture:
    steps, ways = distance + 2 * away, proof.path_counts(distance, away)
    return Picture(
        pictures.lattice(ways, proof.some_path(distance, away, seed=0)),
        f"Each point adds up the ways to it. Of all {math.comb(steps, away):,} orders of the "
        f"steps, **{ways[steps, 0]:,}** first touch 0 at the end: a share of {distance}/{steps}.",
    )


def one_term(_: object, distance: int) -> Picture:
    term = theory.line_arrival_chance(distance, 3 * distance)
    return Picture(
        pictures.terms(distance),
        f"All terms add up to 2⁻ʲ = **{text.number(theory.line_success_chance(distance), 3)}**. "
        f"This one is **{text.number(term, 3)}**, and the proof uses "
        f"**{text.lower(proof.least_term(distance), 3)}**.",
    )


def lucky_starts(_: object, n: int, logarithmic: int) -> Picture:
    start, success = theory.start_chances(n), theory.arrival_chances(n).sum(axis=1)
    both = start * success
    return Picture(
        pictures.lucky_starts(start, success, bool(logarithmic)),
        f"The likeliest start is j = **{start.argmax()}**, but the likeliest start of a successful "
        f"try is j = **{both.argmax()}**. The products add up to P = "
        f"**{text.number(float(both.sum()), 3)}**.",
    )


def restarts(_: object, n: int, delta: float) -> Picture:
    chance = theory.try_chance(n)
    return Picture(
        pictures.restarts(chance, delta, DELTAS[-1]),
        f"The chain has P = {text.number(chance, 3)}, so "
        f"**{text.counted(theory.tries_needed(chance, delta), 'try', 'tries')}** are enough.",
    )


def two_literals(_: object, n: int) -> Picture:
    by_width = {width: proof.success_within(n, width, n * n) for width in (2, 3)}
    return Picture(
        pictures.longer_tries(n, by_width),
        f"At k = 2 the chain succeeds with probability **{text.percent(by_width[2][3 * n])}** in "
        f"3n flips, and **{text.percent(by_width[2][-1])}** in n². At k = 3, n² flips still give "
        f"only **{text.percent(by_width[3][-1])}**.",
    )
