"""The picture and the caption of each step of the lesson on MAX-SAT."""

from collections import Counter
from fractions import Fraction
from itertools import product

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.sketch import (
    NOWHERE,
    axis,
    bars,
    box,
    dots,
    line,
    note,
    paths,
    rule,
    sketch,
    ticks,
    ticks_at,
)
from boolflow.drawing.style import BLUE, GREEN, GREY, VERMILION, faded
from boolflow.player.formulas import row_text
from boolflow.slides.lesson import Basis, Control, Given, Picture, picks, slider
from boolflow.topics.maxsat.figures.summary import look_of, summarise
from boolflow.topics.maxsat.lesson.program import program_latex
from boolflow.words import text
from core.assignments import true_rows
from core.exact import Exact
from core.formula import Formula
from core.maxsat import theory
from core.maxsat.clauses import prepare
from core.maxsat.proof import Proof, fractional_units, without_unit_clauses

_MOST_VARIABLES, _MOST_CLAUSES, _MOST_WIDTH = 24, 48, 6
_MOST_LITERALS = 3_000
_EXAMPLE = "(a | b | c) & (~a | b) & (~b | c) & (~a | ~c) & (a | ~c) & (~b | ~c | d) & a & b & ~d"
_ALL_FOUR = Formula.from_rows("cnf", [[1, 2], [1, -2], [-1, 2], [-1, -2]])
_MOST_BARS = 16
_LONGEST = 7
_COIN, _LP, _BOTH = (look_of(name).colour for name in ("coin", "lp", "best-of-two"))
_HALVES = ticks_at({0: "0", 0.5: "½", 1: "1"})
_SQUARE = {"scaleanchor": "x", "constrain": "domain"}


def _if_short(given: Given) -> Given | None:
    formula = given.instance
    is_small = 0 < formula.n <= _MOST_VARIABLES and 0 < formula.m <= _MOST_CLAUSES
    return given if is_small and formula.widths.max() <= _MOST_WIDTH else None


def _solved(given: Given) -> Proof | None:
    formula = given.instance
    has_hard = formula.hard is not None and formula.hard.any()
    if has_hard or max(formula.n, formula.m, len(formula.literals)) > _MOST_LITERALS:
        return None
    return Proof.of(formula, summarise(given.outcome).optimum if given.outcome else None)


SHORT = Basis(
    _if_short,
    _EXAMPLE,
    f"it has 1 to {_MOST_CLAUSES} clauses of at most {_MOST_WIDTH} literals, on at most "
    f"{_MOST_VARIABLES} variables",
)
SOLVED = Basis(
    _solved,
    _EXAMPLE,
    f"it has clauses to round, none of them hard, with at most {_MOST_LITERALS:,} literals in all",
)


def _worth(proof: Proof, units: Exact) -> str:
    return text.number(proof.clauses.value(units))


def variables(given: Given) -> list[Control]:
    formula = given.instance
    names = {v: text.markdown(text.literal(formula, v)) for v in range(1, formula.n + 1)}
    return [picks("Choose the variables that are true", names, [])]


def your_assignment(given: Given, chosen: list[int]) -> Picture:
    formula = given.instance
    satisfied = true_rows(formula, np.isin(np.arange(1, formula.n + 1), chosen))
    weights = [1 if formula.weights is None else formula.weights[j] for j in range(formula.m)]
    hard = np.zeros(formula.m, np.bool_) if formula.hard is None else formula.hard
    tiles = []
    for j, row in enumerate(formula.rows()):
        words = text.markdown(row_text(formula, row))
        if formula.weights is not None:
            words += " · " + ("hard" if hard[j] else text.number(weights[j]))
        tiles.append(f":blue-badge[✓ {words}]" if satisfied[j] else f":orange-badge[✗ {words}]")
    won = sum(weight for weight, is_true in zip(weights, satisfied, strict=True) if is_true)
    broken = int((hard & ~satisfied).sum())
    score = f"You satisfy a weight of **{text.number(won)}** out of {text.number(sum(weights))}"
    but = f", but break {text.counted(broken, 'hard clause')}."
    return Picture(" ".join(tiles), score + (but if broken else ". Can you do better?"))


def program(given: Given, relaxed: int) -> Picture:
    formula, clauses = given.instance, prepare(given.instance)
    typeset = program_latex(formula, clauses, relaxed=bool(relaxed), narrow=given.narrow)
    left_out = (
        "Clauses that are always true count as a constant; empty and weightless ones are left out."
    )
    return Picture(f"$$\n{typeset}\n$$", left_out * (clauses.m < formula.m))


def _fractions(proof: Proof, darts: NDArray[np.float64] | None = None) -> go.Figure:
    """Draw x̂ as bars, with the random number drawn for each variable if `darts` is given."""
    x = proof.relaxation.x[:_MOST_BARS]
    places = np.arange(len(x))
    names = [text.plotly(text.literal(proof.formula, v + 1, 6)) for v in range(len(x))]
    parts = [box((place - 0.36, place + 0.36), (0, 1), GREY, 0.12) for place in places]
    parts.append(bars(places, x, faded(_LP, 0.45), "The LP's value", width=0.72))
    if darts is not None:
        darts = darts[:_MOST_BARS]
        inside = darts < x
        parts += [
            dots(places[inside], darts[inside], _LP, "In the bar: true", size=12),
            dots(places[~inside], darts[~inside], GREY, "Above it: false", symbol="x", size=11),
        ]
    return sketch(parts, axis("", **ticks(names)), axis("", -0.04, 1.04, **_HALVES), 280)


def _first_only(proof: Proof) -> str:
    return f" The first {_MOST_BARS} variables are drawn." * (proof.formula.n > _MOST_BARS)


def rounding(proof: Proof, draw: int) -> Picture:
    darts, units = proof.rounding(draw)
    return Picture(
        _fractions(proof, darts),
        f"The LP is worth **{_worth(proof, proof.relaxation.value)}**. This rounding satisfies "
        f"**{_worth(proof, units)}**, and the average over all roundings is "
        f"**{_worth(proof, proof.expectations[1])}**.{_first_only(proof)}",
    )


def expectations(proof: Proof) -> Picture:
    lp_value = proof.relaxation.value
    whole = lp_value if proof.optimum is None else Fraction(proof.optimum)
    shares = [float(each / whole) for each in proof.expectations]
    guarantees = [0.5, float(theory.LP_RATIO), float(theory.THREE_QUARTERS)]
    name, reading = "optimum", f"The optimum is **{_worth(proof, whole)}**."
    if proof.optimum is None:
        name = "LP"
        reading = "The optimum is not known, so the LP's value stands in: it is no less."
    coin, lp, _ = (_worth(proof, each) for each in proof.expectations)
    names, colours = ["Fair coin", "LP rounding", "Their average"], [_COIN, _LP, _BOTH]
    words = [f"<b>{share:.1%}</b>" for share in shares]
    parts = [
        bars(names, shares, [faded(colour, 0.7) for colour in colours], text=words, width=0.6),
    ]
    for place, (least, label) in enumerate(zip(guarantees, ("½", "1 − 1/e", "¾"), strict=True)):
        parts += [
            box((place - 0.3, place + 0.3), (0, least), colours[place], 1, layer="above"),
            note(place, least, f"guaranteed:<br><b>{label}</b>", "#ffffff", yanchor="top"),
        ]
    y = axis(f"Expected weight ÷ {name}", 0, 1.1, tickformat=".0%", dtick=0.25)
    return Picture(
        sketch(parts, axis(""), y),
        f"{reading} The coin expects **{coin}** and LP rounding **{lp}**, both worked out exactly.",
    )


def two_literals(_: object, total: float, share: float) -> Picture:
    """Draw two tosses as a point in the unit square, where the clause fails in one corner."""
    first, second = total * share, total * (1 - share)
    even, fails = (first + second) / 2, (1 - first) * (1 - second)
    outline = {"line": {"color": VERMILION, "dash": "dash", "width": 2}}
    splits = np.linspace(0, first + second, 30)
    parts = [
        box((0, first), (0, 1), _LP, 0.25),
        box((first, 1), (0, second), _LP, 0.25),
        box((first, 1), (second, 1), VERMILION, 0.4),
        box((even, 1), (even, 1), VERMILION, 0, **outline),
        line(splits, splits[::-1], GREY, "Same sum", dash="dot", width=1.5),
        line(*NOWHERE, VERMILION, "Equal chances", dash="dash"),
        dots([first], [second], VERMILION, size=11),
        note(1, 1, f"fails:<br><b>{fails:.3g}</b>", xanchor="right", yanchor="top"),
    ]
    x = axis("Chance of the first literal", 0, 1, constrain="domain", showgrid=False, **_HALVES)
    y = axis("Chance of the second", 0, 1, showgrid=False, **_HALVES, **_SQUARE)
    return Picture(
        sketch(parts, x, y, 350),
        f"With chances {first:.3g} and {second:.3g} the clause fails with probability "
        f"**{fails:.3g}**, the red area. No split of this sum beats the "
        f"square, **{1 - theory.least_chance(2, total):.3g}**.",
    )


def widths(proof: Proof) -> list[Control]:
    present = proof.clauses.widths
    longer = present[present > 1]
    start = int(np.bincount(longer).argmax()) if len(longer) else 2
    return [slider("Literals in the clause, k", sorted({*range(1, 11), *present.tolist()}), start)]


def concave(proof: Proof, width: int) -> Picture:
    own = proof.clauses.widths == width
    reading = "This formula has no clause of that length."
    if count := int(own.sum()):
        reading = (
            f"The dots are this formula's **{text.counted(count, 'clause')}** of that length, at "
            "their exact chances. A larger dot holds several."
        )
    z, beta = np.linspace(0, 1, 41), theory.beta(width)
    curve = [theory.least_chance(width, each) for each in z]
    spots = Counter(
        zip(proof.relaxation.z[own].round(3), proof.lp_chances[own].round(3), strict=True)
    )
    parts = [
        line([0, 1], [0, beta], GREY, "Chord", dash="dash"),
        line(z, curve, _LP, "Curve", width=3, fill="tonexty", fillcolor=faded(_LP, 0.15)),
        note(1, beta, f"β<sub>{width}</sub> = {beta:.3g}", xanchor="left", xshift=10),
        dots(
            [spot[0] for spot in spots],
            [spot[1] for spot in spots],
            GREEN,
            f"Clauses with k = {width}",
            size=[min(22, 7 + 3 * count**0.5) for count in spots.values()],
            hovertext=[text.counted(count, "clause") for count in spots.values()],
        ),
    ]
    x = axis("The clause's value ẑ in the LP", -0.02, 1.02, dtick=0.25)
    y = axis("Chance that it is satisfied", -0.02, 1.04, dtick=0.25)
    return Picture(sketch(parts, x, y, margin={"r": 76}), reading)


def both_guarantees(proof: Proof) -> Picture:
    """Draw both guarantees for each clause length, with their average halfway between them."""
    short = int((proof.clauses.widths <= 2).sum())
    widths = range(1, _LONGEST + 1)
    coin, lp = ([chance(k) for k in widths] for chance in (theory.coin_chance, theory.beta))
    rods = [((k, coin[k - 1]), (k, lp[k - 1])) for k in widths]
    parts = [
        paths(rods, faded(GREY, 0.6), width=3),
        dots(widths, coin, _COIN, "Fair coin", symbol="square", size=15),
        dots(widths, lp, _LP, "LP rounding", size=14),
        dots(
            widths, map(theory.average_chance, widths), _BOTH, "Average", symbol="diamond", size=12
        ),
        *rule("¾", "y", 0.75),
    ]
    counts = np.bincount(proof.clauses.widths, minlength=_LONGEST + 1)
    under = ticks([f"{k}<br>({counts[k]:,})" for k in widths], 1)
    x = axis("Literals k (clauses of that length)", 0.5, _LONGEST + 0.7, **under)
    return Picture(
        sketch(parts, x, axis("Guaranteed chance", 0.45, 1.04, tickformat=".0%")),
        f"The average touches ¾ for **{short:,}** of this formula's "
        f"{text.counted(proof.clauses.m, 'clause')}. The Guarantee tab checks them one by one.",
    )


def gap(_: object, first: float, second: float) -> Picture:
    """Draw the LP's objective over the two variables of the tight example."""
    clauses, point = prepare(_ALL_FOUR), (first, second)

    def worth(x: float, y: float) -> Fraction:
        return fractional_units(clauses, np.array([x, y]))

    grid = np.linspace(0, 1, 21)
    heights = {
        "type": "contour",
        "x": grid,
        "y": grid,
        "z": [[round(float(worth(x, y)), 9) for x in grid] for y in grid],
        "colorscale": [[0, faded(BLUE, 0.1)], [1, faded(BLUE, 0.35)]],
        "contours": {"start": 3.199, "end": 4, "size": 0.2},
        "line": {"color": faded(BLUE, 0.6), "width": 1, "smoothing": 0},
        "showscale": False,
        "hovertemplate": "%{z:.3g} at (%{x}, %{y})<extra></extra>",
    }
    parts = [
        heights,
        dots([0, 0, 1, 1], [0, 1, 0, 1], GREEN, "Assignments", symbol="square", size=13),
        dots([point[0]], [point[1]], VERMILION, "Your point", size=14),
    ]
    for x, y in (*product((0, 1), repeat=2), point):
        words = f"<b>{text.number(worth(x, y), 3)}</b>"
        parts.append(note(x, y, words, size=15, xshift=20 if x > 0.4 else -20))
    x_axis = axis("x₁", -0.15, 1.15, constrain="domain", showgrid=False, **_HALVES)
    return Picture(
        sketch(parts, x_axis, axis("x₂", -0.07, 1.07, showgrid=False, **_HALVES, **_SQUARE), 360),
        f"The LP gives your point **{text.number(worth(*point), 3)}**. Its value is a pyramid: 4 "
        "at the top, and 3 all round the edge. The real assignments are the corners.",
    )


def unit_clauses(proof: Proof, dropped: int) -> Picture:
    units = int((proof.clauses.widths == 1).sum())
    shown = Proof.of(without_unit_clauses(proof)) if dropped and units else proof
    if shown is None:
        return Picture("Every clause of this formula is a unit clause, so nothing is left.")
    return Picture(
        _fractions(shown),
        f"With {text.counted(0 if dropped else units, 'unit clause')}, the LP is worth "
        f"**{_worth(shown, shown.relaxation.value)}** of a total weight of "
        f"**{_worth(shown, shown.clauses.total)}**.{_first_only(shown)}",
    )
