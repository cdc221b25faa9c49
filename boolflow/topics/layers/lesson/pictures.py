"""The pictures of the lesson on the layers."""

import math
from collections.abc import Collection, Mapping, Sequence

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.axes import exponent_axis
from boolflow.drawing.data import DECORATION
from boolflow.drawing.sketch import (
    Part,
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
    tiles,
)
from boolflow.drawing.style import BLUE, GREEN, GREY, ORANGE, VERMILION, VIOLET, faded
from boolflow.words import text
from core.formula import Formula
from core.layers import proof, theory
from core.layers.proof import Members

_CENTRES, _RADIUS = ((-0.58, 0.36), (0.58, 0.36), (0, -0.6)), 1.05
_REGIONS = {
    (0,): (-1.0, 0.62), (1,): (1.0, 0.62), (2,): (0, -1.12), (0, 1): (0, 0.8),
    (0, 2): (-0.64, -0.33), (1, 2): (0.64, -0.33), (0, 1, 2): (0, 0.03),
}  # fmt: skip
_NAME_PLACES = ((-1.5, 1.3), (1.5, 1.3), (1.05, -1.4))
_MODEL = "literal-cnf"


def _signed(amount: int) -> str:
    return "+" * (amount > 0) + text.number(amount)


def venn(sizes: Mapping[Members, int], clauses: Sequence[int], layers: int) -> go.Figure:
    parts = []
    for (x, y), place, clause, colour in zip(
        _CENTRES, _NAME_PLACES, clauses, (BLUE, ORANGE, VIOLET), strict=True
    ):
        across, up = (x - _RADIUS, x + _RADIUS), (y - _RADIUS, y + _RADIUS)
        parts.append(box(across, up, colour, 0.13, type="circle", line={"color": colour}))
        parts.append(note(*place, f"<b>C<sub>{clause + 1}</sub></b>", colour, size=16))
    times = {each: proof.times_counted(len(each), layers) for each in _REGIONS}
    for name, colour, some in (
        ("Counted once", GREEN, [each for each in times if times[each] == 1]),
        ("Miscounted", VERMILION, [each for each in times if times[each] != 1]),
    ):
        xs, ys = ([_REGIONS[each][way] - 0.11 * way for each in some] for way in (0, 1))
        words, font = [f"×{times[each]}" for each in some], {"color": "#ffffff", "size": 11}
        parts.append(
            dots(xs, ys, colour, name, size=22, text=words, textfont=font, hoverinfo="skip")
        )
    parts += [
        note(x, y + 0.15, f"<b>{text.number(sizes[each], 3)}</b>")
        for each, (x, y) in _REGIONS.items()
    ]
    return sketch(parts, hidden(-1.7, 1.7), hidden(-1.7, 1.5, scaleanchor="x"), 380)


def counted_once(falsified: int) -> go.Figure:
    """Draw a waterfall chart: each layer's bar starts where the one before ended."""
    layers = np.arange(1, falsified + 1)
    after = np.array([proof.times_counted(falsified, k) for k in range(falsified + 1)])
    changes, parts = np.diff(after), rule("once", "y", 1)
    for name, colour, some in (("Added", BLUE, changes > 0), ("Taken away", ORANGE, changes < 0)):
        look = {"base": after[:-1][some], "text": list(map(_signed, changes[some].tolist()))}
        parts.append(bars(layers[some], changes[some], colour, name, width=0.6, **look))
    joins = (((k + 0.3, after[k]), (k + 0.7, after[k])) for k in layers)
    room = 0.15 * (after.max() - after.min()) + 0.3
    x = axis("Layer k", 0.5, falsified + 1.2, **ticks(list(map(str, layers)), 1))
    y = axis("Times counted so far", after.min() - room, after.max() + room, tickformat="d")
    parts.append(paths(joins, GREY, width=1, meta=DECORATION))
    return sketch(parts, x, y | {"nticks": 6}, barmode="overlay")


def brackets(ends: Sequence[tuple[float, float]], shown: int, truth: float) -> go.Figure:
    """Draw the interval that the number of models is known to lie in after each layer."""
    rows = [((low, k), (high, k)) for k, (low, high) in enumerate(ends[:shown], 1)]
    caps: Part = {"marker": {"symbol": "line-ns-open", "size": 16}}
    parts = [
        paths(rows[:-1], faded(BLUE, 0.45), width=7, **caps),
        paths(rows[-1:], BLUE, width=7, **caps),
        *rule("True count", "x", truth, y=1, yanchor="bottom", xanchor="center"),
    ]
    x = axis("Models, as a share of all assignments", -0.03, 1.03, tickformat=".0%")
    return sketch(parts, x, axis("After layer", len(ends) + 0.6, 0.4, dtick=1), margin={"t": 26})


def shortcut(
    formula: Formula, layers: Sequence[Sequence[Members]], kept: Collection[Members], wrong: int
) -> go.Figure:
    """Draw a tile for each independent set. `wrong` is the number of models by the shortcut."""
    places = {
        members: (place - (len(layer) - 1) / 2, row)
        for row, layer in enumerate(layers)
        for place, members in enumerate(layer)
    }
    half, bottom = max(3, *map(len, layers)) / 2, len(layers) + 0.1
    right = proof.models_by(formula, layers)
    answers = ((-half / 2, "Every set", right, GREEN), (half / 2, "Shortcut", wrong, VERMILION))
    parts = [
        note(x, bottom, f"{name}:<br><b>{text.counted(models, 'model')}</b>", colour, size=16)
        for x, name, models, colour in answers
    ]
    for name, colour, is_kept in (("Kept", BLUE, True), ("Skipped", VERMILION, False)):
        some = [members for members in places if (members in kept) == is_kept]
        x, y = ([places[members][way] for members in some] for way in (0, 1))
        words = [
            f"{{{','.join(str(clause + 1) for clause in members)}}}<br>"
            f"<b>{_signed(proof.signed_share(formula, members))}</b>"
            for members in some
        ]
        parts.append(tiles(x, y, colour, name, text=words))
    rows = ticks([f"N<sub>{k + 1}</sub>" for k in range(len(layers))])
    y_axis = axis("", bottom + 0.5, -0.5, showgrid=False, **rows)
    return sketch(parts, hidden(-half, half), y_axis, barmode="overlay")


def harmless(p: float) -> go.Figure:
    sizes = range(1, 13)
    parts = [
        line(sizes, [(1 - p * p) ** k for k in sizes], ORANGE, "(1 − p²)ᵏ", dash="dash"),
        bars(sizes, [proof.harmless_chance(p, k) for k in sizes], faded(BLUE, 0.7), "Exact"),
    ]
    y = axis("Chance that a variable is harmless", 0, 1.03, tickformat=".0%")
    return sketch(parts, axis("Clauses in the set, k", dtick=1), y)


def threshold(n: int, m: int, p: float, greatest: float) -> go.Figure:
    def exponent(sets: float) -> float:
        return math.log10(max(sets, 1e-300))

    chances, line_at = np.linspace(0, greatest, 50), theory.threshold_probability(n, m)
    exact = [exponent(theory.expected_sets(_MODEL, n, m, each)) for each in chances]
    bound = [exponent(theory.size_bounds(n, m, each).sum()) for each in chances]
    parts = [
        strip("x", line_at, greatest, GREEN, 0.12),
        line(chances, bound, ORANGE, "The bound", dash="dash", hoverinfo="skip"),
        line(chances, exact, BLUE, "Exact mean", hoverinfo="skip"),
        dots([p], [exponent(theory.expected_sets(_MODEL, n, m, p))], BLUE, size=13),
        *rule("np² = ln m", "x", line_at),
        *rule("m", "y", math.log10(m)),
    ]
    y = exponent_axis("Sets in all layers", min(exact) - 0.3, max(bound) + 0.3)
    return sketch(parts, axis("Literal probability p", 0, greatest), y)


def fragile(power: float, greatest: int) -> go.Figure:
    sizes = range(1, greatest + 1)
    parts = [
        line(sizes, [math.log10(proof.fragile_mean(n, each)) for n in sizes], colour, name, **look)
        for name, each, colour, look in (
            ("Mean of T", 1, GREY, {"dash": "dot"}),
            ("Mean of T²", 2, VERMILION, {"dash": "dash"}),
            ("Mean of (T²)ᵃ", 2 * power, BLUE, {"width": 3}),
        )
    ]
    quiet = [part | {"hoverinfo": "skip"} for part in parts]
    return sketch(quiet, axis("Size n"), exponent_axis("", 0, greatest * math.log10(2)))
