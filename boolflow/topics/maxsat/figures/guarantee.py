"""The two lemmas behind the ¾ guarantee, with a `best-of-two` run's measurements on top."""

from dataclasses import dataclass

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.sketch import Part, axis, box, dots, line, note, plot, rule
from boolflow.drawing.style import BLUE, GREY
from boolflow.topics.maxsat.figures.summary import look_of
from boolflow.words import text
from core.maxsat import theory
from core.maxsat.relaxation import Relaxation
from core.maxsat.result import Roundings
from core.maxsat.rounding import miss_chances

_HEIGHT = 360
MOST_POINTS = 1_200
_MOST_WIDTHS = 40
_MARKERS = ("circle-open", "square-open", "triangle-up-open", "cross-thin-open")


@dataclass(frozen=True, eq=False)
class ClauseRates:
    """How often each rounding satisfied each clause is kept here, beside the exact chance."""

    relaxation: Relaxation
    coin: NDArray[np.float64]
    lp: NDArray[np.float64]
    lp_chances: NDArray[np.float64]
    floors: NDArray[np.float64]

    @classmethod
    def of(cls, relaxation: Relaxation, roundings: Roundings) -> "ClauseRates":
        clauses = relaxation.clauses
        coin, lp = (1 - roundings.misses[rule] / len(roundings.units) for rule in ("coin", "lp"))
        chances = 1 - miss_chances(clauses, relaxation.x)
        widths, places = np.unique(clauses.widths, return_inverse=True)
        betas = np.array([theory.beta(int(width)) for width in widths])
        return cls(relaxation, coin, lp, chances, betas[places] * relaxation.z)

    @property
    def clauses_above_floor(self) -> int:
        return int((self.lp_chances >= self.floors - 1e-9).sum())


def widths_figure(rates: ClauseRates) -> go.Figure:
    widths, z = rates.relaxation.clauses.widths, rates.relaxation.z
    counts, z_sums = np.bincount(widths), np.bincount(widths, z)
    present = np.flatnonzero(z_sums > 1e-9)
    present = present[:: -(-len(present) // _MOST_WIDTHS) or 1]
    coin = np.bincount(widths, rates.coin)[present] / counts[present]
    lp = np.bincount(widths, rates.lp)[present] / z_sums[present]
    widest = max(7, int(widths.max()))
    ks = sorted({*range(1, 8), *np.geomspace(1, widest, 40).round().astype(int).tolist()})
    sizes = [text.counted(int(count), "clause") for count in counts[present]]
    parts, hover = [], "k = %{x}: %{y:.4f}"
    for method, name, curve, measured in (
        ("coin", "Coin: 1 − 2<sup>−k</sup>", theory.coin_chance, coin),
        ("lp", "LP: β<sub>k</sub>", theory.beta, lp),
        ("best-of-two", "Their average", theory.average_chance, (coin + lp) / 2),
    ):
        look, group = look_of(method), {"legendgroup": method}
        proved = line(ks, map(curve, ks), look.colour, name, dash=look.dash, hovertemplate=hover)
        style: Part = {
            "symbol": f"{look.marker}-open",
            "size": 11,
            "hovertemplate": hover + " over %{text}",
        }
        seen = dots(present, measured, look.colour, text=sizes, mode="markers", **style)
        parts += [proved | group, seen | group | {"name": f"{name}, measured"}]
    for words, level in (("¾", theory.THREE_QUARTERS), ("1 − 1/e", theory.LP_RATIO)):
        parts += rule(words, "y", float(level), dash="dot", xanchor="left", yanchor="middle")
    x = axis("Literals in the clause, k", dtick=1 if widest <= 12 else None)
    return plot(
        parts, x, axis("Chance of being true (LP: per unit of ẑ)"), _HEIGHT, margin={"r": 56}
    )


def clauses_figure(rates: ClauseRates) -> go.Figure:
    clauses = rates.relaxation.clauses
    shown = np.arange(0, clauses.m, -(-clauses.m // MOST_POINTS))
    parts = [
        box((0, 1), (0, 1), GREY, 0.12, type="path", path="M0,0 L1,1 L1,0 Z"),
        box((0, 1), (0, 1), GREY, type="line", line={"color": GREY, "width": 1.5}),
        note(0.7, 0.25, "below the guarantee"),
    ]
    hover = (
        "Clause %{customdata[0]:,}: true in %{y:.2%} of roundings<br>"
        "exact chance %{customdata[1]:.2%}, guarantee %{x:.2%}<extra></extra>"
    )
    for width, symbol in enumerate(_MARKERS, start=1):
        if len(at := shown[np.minimum(clauses.widths[shown], len(_MARKERS)) == width]):
            name = f"k {'≥' if width == len(_MARKERS) else '='} {width}"
            facts = np.column_stack((clauses.origins[at] + 1, rates.lp_chances[at]))
            style: Part = {
                "symbol": symbol,
                "stroke": 1.5,
                "customdata": facts,
                "hovertemplate": hover,
            }
            parts.append(dots(rates.floors[at], rates.lp[at], BLUE, name, **style))
    x = axis("The clause's guarantee, β<sub>k</sub> · ẑ", -0.04, 1.04)
    return plot(parts, x, axis("Share of LP roundings that satisfy it", -0.04, 1.04), _HEIGHT)
