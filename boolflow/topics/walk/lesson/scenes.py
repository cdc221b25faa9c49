"""The picture and the caption of each step of the lesson on the walk."""

import math
from collections.abc import Sequence

import numpy as np

from boolflow.drawing.axes import exponent_axis
from boolflow.drawing.sketch import (
    Part,
    arrow,
    axis,
    bars,
    dots,
    hidden,
    line,
    note,
    paths,
    rule,
    sketch,
    strip,
)
from boolflow.drawing.style import BLUE, GREEN, GREY, ORANGE, VERMILION, faded
from boolflow.player.formulas import row_text
from boolflow.slides.lesson import Basis, Control, Given, Picture, slider
from boolflow.words import text
from core.assignments import true_rows
from core.walk import proof, theory
from core.walk.proof import LuckyTry

_MOST_VARIABLES, _MOST_CLAUSES = 30, 150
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


def sizes(own: int, stops: Sequence[int] = (6, 12, 20, 30, 45, 60, 90, 120)) -> Control:
    """Return a slider for n, which starts at the formula's n if that is in range."""
    start = own if stops[0] <= own <= stops[-1] else 20
    return slider("Variables n", sorted({*stops, start}), start)


def _literal(lucky: LuckyTry, literal: int) -> str:
    return text.markdown(text.literal(lucky.formula, literal))


def _clause(lucky: LuckyTry, clause: int) -> str:
    return text.markdown(row_text(lucky.formula, lucky.formula.row(clause)))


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


def on_a_line(lucky: LuckyTry, flip: int) -> Picture:
    """Draw the walker on a line of distances, with its choices above and its past flips below."""
    choices, distances = lucky.choices(flip), lucky.distances
    closer = [_literal(lucky, each) for each in choices if choices[each]]
    here, farthest = distances[flip], max(distances) + 1
    hop, depth = max(1.0, farthest / 7), -np.linspace(1.5, 0, flip + 1) * min(1, flip / 8)
    parts = [
        line([0, farthest], [0, 0], GREY),
        line(distances[: flip + 1], depth, faded(BLUE, 0.6), "The flips so far" * (flip > 0)),
        dots(range(1, farthest + 1), [0] * farthest, GREY, size=7),
        dots([0], [0], GREEN, "The solution", symbol="star", size=22),
        dots([here], [0], BLUE, "Now", size=20),
    ]
    for count, way, colour, words in (
        (len(closer), -1, GREEN, "closer"),
        (len(choices) - len(closer), 1, VERMILION, "away"),
    ):
        if count:
            parts.append(arrow((here, 0.3), (here + way * hop, 0.3), colour, 1.5 + count))
            label = f"<b>{count} of {len(choices)}</b><br>{words}"
            side = "left" if way > 0 else "right"
            parts.append(
                note(here, 0.42, label, colour, yanchor="bottom", xanchor=side, xshift=8 * way)
            )
    x = axis("Distance from the solution", -0.8, farthest + hop, dtick=1 + farthest // 16)
    return Picture(
        sketch(parts, x, hidden(-1.6, 1.1), 300),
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
    words = [f"<b>{each}</b>" for each in (guess, bound, exact)]
    exponents, colours = map(math.log10, counts.values()), [GREY, faded(BLUE, 0.5), BLUE]
    part = bars(counts, exponents, colours, text=words, width=0.55, hoverinfo="skip")
    return Picture(
        sketch(
            [part],
            axis(""),
            exponent_axis("Mean tries", 0, 1.12 * math.log10(max(counts.values()))),
        ),
        f"To find a lone solution, guessing takes **{guess}** tries on average. The theorem allows "
        f"the walk **{bound}**. Its worst case, the chain, takes **{exact}**.",
    )


def ballot(_: object, distance: int, away: int) -> Picture:
    steps, ways = distance + 2 * away, proof.path_counts(distance, away)
    chosen = proof.some_path(distance, away, seed=0)
    joins = [
        ((step, height), (step + 1, height + move))
        for step, height in ways
        for move in (-1, 1)
        if (step + 1, height + move) in ways
    ]
    *inner, end = ways
    look: Part = {"size": 22, "textfont": {"color": "#ffffff", "size": 11}}
    parts = [
        paths(joins, faded(GREY, 0.6), width=1.3),
        line(range(len(chosen)), chosen, ORANGE, "One of the paths", width=5),
    ]
    for places, colour in ((inner, BLUE), ([end], GREEN)):
        x, y = ([place[way] for place in places] for way in (0, 1))
        parts.append(dots(x, y, colour, text=[str(ways[place]) for place in places], **look))
    top = max(height for _, height in ways)
    x_axis = axis("Flips", -0.5, end[0] + 0.5, dtick=1, showgrid=False)
    return Picture(
        sketch(parts, x_axis, axis("Distance", -0.5, top + 0.5, dtick=1)),
        f"Each point adds up the ways to it. Of all {math.comb(steps, away):,} orders of the "
        f"steps, **{ways[steps, 0]:,}** first touch 0 at the end: a share of {distance}/{steps}.",
    )


def one_term(_: object, distance: int) -> Picture:
    """Draw each term of the sum for the chance of success, as a multiple of 2⁻ʲ."""
    term = theory.line_arrival_chance(distance, 3 * distance)
    others = [away for away in range(2 * distance + 8) if away != distance]

    def scaled(away: int) -> float:
        return theory.line_arrival_chance(distance, distance + 2 * away) * 2.0**distance

    parts = [
        bars(others, map(scaled, others), faded(GREY, 0.55), "Other terms"),
        bars([distance], [scaled(distance)], BLUE, "i = j"),
        *rule("1/(9j + 3)", "y", proof.least_term(distance) * 2**distance),
    ]
    y = axis("Chance, as a share of 2⁻ʲ", tickformat=".0%")
    return Picture(
        sketch(parts, axis("Steps away, i"), y, barmode="overlay"),
        f"All terms add up to 2⁻ʲ = **{text.number(theory.line_success_chance(distance), 3)}**. "
        f"This one is **{text.number(term, 3)}**, and the proof uses "
        f"**{text.lower(proof.least_term(distance), 3)}**.",
    )


def lucky_starts(_: object, n: int, logarithmic: int) -> Picture:
    start, success = theory.start_chances(n), theory.arrival_chances(n).sum(axis=1)
    both = start * success
    parts = [*rule("n/3", "x", n / 3, xanchor="right"), *rule("n/2", "x", n / 2)]
    for name, chances, colour, dash in (
        ("Q(j)", start, ORANGE, "dash"),
        ("P(j)", success, GREEN, "dot"),
        ("Q(j)·P(j)", both, BLUE, "solid"),
    ):
        heights = np.log10(chances) if logarithmic else chances / chances.max()
        filled: Part = {"fill": "tozeroy", "fillcolor": faded(colour, 0.2)}
        look = filled if colour == BLUE and not logarithmic else {}
        hover = [f"{name} = {text.number(each, 3)}" for each in chances.tolist()]
        parts.append(line(range(n + 1), heights, colour, name, dash=dash, hovertext=hover, **look))
    y = axis("Share of its own peak", 0, 1.15, tickformat=".0%", dtick=0.25)
    if logarithmic:
        y = exponent_axis("Chance", -0.32 * n, 0.03 * n)
    return Picture(
        sketch(parts, axis("Distance at the start, j", 0, n), y),
        f"The likeliest start is j = **{start.argmax()}**, but the likeliest start of a successful "
        f"try is j = **{both.argmax()}**. The products add up to P = "
        f"**{text.number(float(both.sum()), 3)}**.",
    )


def restarts(_: object, n: int, delta: float) -> Picture:
    chance = theory.try_chance(n)
    needed, most = (theory.tries_needed(chance, each) for each in (delta, DELTAS[-1]))
    counts = np.linspace(0, 1.1 * most, 60)

    def exponent(count: float) -> float:
        return count * math.log1p(-chance) / math.log(10)

    parts = [
        line(counts, map(exponent, counts), BLUE, "(1 − P)ʳ", width=3, hoverinfo="skip"),
        dots([needed], [exponent(needed)], BLUE, size=13),
        *rule("δ", "y", math.log10(delta)),
    ]
    y = exponent_axis("Chance that all of them fail", 1.15 * math.log10(DELTAS[-1]), 0.2)
    return Picture(
        sketch(parts, axis("Tries r", 0, 1.1 * most), y),
        f"The chain has P = {text.number(chance, 3)}, so "
        f"**{text.counted(needed, 'try', 'tries')}** are enough.",
    )


def two_literals(_: object, n: int) -> Picture:
    by_width = {width: proof.success_within(n, width, n * n) for width in (2, 3)}
    flips = np.unique(np.linspace(0, n * n, 120).astype(int))
    parts = [strip("x", 0, 3 * n, GREY), *rule("3n", "x", 3 * n)]
    for (width, chances), colour in zip(by_width.items(), (BLUE, ORANGE), strict=True):
        dash = "solid" if width == 2 else "dash"
        parts.append(line(flips, chances[flips], colour, f"k = {width}", width=3, dash=dash))
    y = axis("Chance of success", -0.02, 1, tickformat=".0%")
    return Picture(
        sketch(parts, axis("Flips in one try, up to n²", 0, n * n), y),
        f"At k = 2 the chain succeeds with probability **{text.percent(by_width[2][3 * n])}** in "
        f"3n flips, and **{text.percent(by_width[2][-1])}** in n². At k = 3, n² flips still give "
        f"only **{text.percent(by_width[3][-1])}**.",
    )
