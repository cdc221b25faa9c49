"""The picture and the caption of each step of the lesson on the layers."""

import math
from itertools import combinations, pairwise

import numpy as np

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
from boolflow.drawing.truth_grid import truth_grid
from boolflow.player.formulas import row_text
from boolflow.slides.lesson import Basis, Control, Given, Picture, choice, picks, slider
from boolflow.topics.layers.figures.common import run_over
from boolflow.words import text
from core.assignments import truth_table
from core.formula import Formula
from core.layers import LayersResult, Work, proof, sat_layers, theory
from core.layers.proof import Members
from core.layers.sums import model_bracket

_GRID_VARIABLES, _MOST_VARIABLES, _MOST_CLAUSES, _MOST_WIDTH = 6, 24, 16, 6
_MOST_TRIPLES, _MOST_TILED, _MOST_LAYERS = 12, 4, 16
_MOST_AVERAGED = 500
_LONGEST_TIME = 40
_EXAMPLE = "(a | b) & (b | c) & (c | ~d) & (a | e) & (~b | d | e) & (~a | ~c)"
_CENTRES, _RADIUS = ((-0.58, 0.36), (0.58, 0.36), (0, -0.6)), 1.05
_REGIONS = {
    (0,): (-1.0, 0.62), (1,): (1.0, 0.62), (2,): (0, -1.12), (0, 1): (0, 0.8),
    (0, 2): (-0.64, -0.33), (1, 2): (0.64, -0.33), (0, 1, 2): (0, 0.03),
}  # fmt: skip
_NAME_PLACES = ((-1.5, 1.3), (1.5, 1.3), (1.05, -1.4))
_MODEL = "literal-cnf"


def _if_short(given: Given, variables: int) -> Formula | None:
    formula = given.instance
    is_small = 0 < formula.n <= variables and 3 <= formula.m <= _MOST_CLAUSES
    return formula if is_small and formula.widths.max() <= _MOST_WIDTH else None


def _short(variables: int) -> Basis:
    return Basis(
        lambda given: _if_short(given, variables),
        _EXAMPLE,
        f"it has 3 to {_MOST_CLAUSES} clauses of at most {_MOST_WIDTH} literals, on at most "
        f"{variables} variables",
    )


def _counted(given: Given) -> LayersResult | None:
    result = run_over(given.outcome, Work.SETS) if given.outcome else None
    if result is None and _if_short(given, _MOST_VARIABLES):
        result = sat_layers(given.instance)
    is_fit = result is not None and result.complete and 0 < len(result.layer_sizes) <= _MOST_LAYERS
    return result if is_fit else None


def _if_skipping(given: Given) -> Formula | None:
    formula = given.instance
    if formula.m > _MOST_TILED or _if_short(given, _MOST_VARIABLES) is None:
        return None
    return formula if proof.layers_of(formula) != proof.layers_of(formula, shortcut=True) else None


def _sizes(given: Given) -> tuple[int, int] | None:
    n, m = given.instance.n, given.instance.m
    return (n, m) if 2 <= m <= _MOST_AVERAGED and n >= 2 * math.log(m) else None


TINY, SHORT = _short(_GRID_VARIABLES), _short(_MOST_VARIABLES)
COUNTED = Basis(_counted, _EXAMPLE, f"its run finishes, with 1 to {_MOST_LAYERS} layers")
SKIPPING = Basis(
    _if_skipping,
    "(x1 | x2) & (x2 | x3) & (x1 | x3)",
    f"it has 3 or {_MOST_TILED} short clauses, and the shortcut skips a set",
)
SIZES = Basis(_sizes, _EXAMPLE, f"it has 2 to {_MOST_AVERAGED} clauses, and n ≥ 2 ln m")


def _signed(amount: int) -> str:
    return "+" * (amount > 0) + text.number(amount)


def _clause(formula: Formula, clause: int) -> str:
    return text.markdown(row_text(formula, formula.row(clause)))


def _named(formula: Formula, clauses: Members) -> str:
    return ", ".join(f"{text.subscripted(f'C{j + 1}')} = {_clause(formula, j)}" for j in clauses)


def clause_picks(formula: Formula, label: str, start: Members) -> list[Control]:
    return [picks(label, {j: _clause(formula, j) for j in range(formula.m)}, start)]


def falsified(formula: Formula, chosen: list[int]) -> Picture:
    table = truth_table(formula)
    counts = (~table[:, chosen]).sum(axis=1)
    kinds = (("Falsifies none", GREEN), ("One", GREY), ("Several", ORANGE))
    models = text.counted(int(table.all(axis=1).sum()), "model")
    left = f"That leaves **{models}**."
    if len(chosen) < formula.m:
        left = (
            f"That leaves {(counts == 0).sum()}, for {len(chosen)} of the {formula.m} clauses. "
            f"With all of them, the formula has **{models}**."
        )
    return Picture(
        truth_grid(formula, counts, kinds),
        f"Each cell is an assignment. Clause by clause we count **{counts.sum()}** that fail, but "
        f"they are only **{(counts > 0).sum()}** different ones. {left}",
    )


def _triples(formula: Formula) -> list[Members]:
    """Return some triples of clauses, those with the most overlapping pairs first."""
    pairs = combinations(range(formula.m), 2)
    meeting = {pair for pair in pairs if proof.falsifying_all(formula, pair)}
    triples = combinations(range(formula.m), 3)
    ranked = sorted(triples, key=lambda each: -len(meeting.intersection(combinations(each, 2))))
    return list(ranked[:_MOST_TRIPLES])


def venn_controls(formula: Formula) -> list[Control]:
    triples = _triples(formula)
    return [
        choice("So far", "+ circles", "− pairs", "+ all three"),
        slider("Clauses", triples, triples[0], lambda each: "·".join(str(j + 1) for j in each)),
    ]


def venn(formula: Formula, stage: int, clauses: Members) -> Picture:
    sizes = proof.regions(formula, clauses)
    sums = [
        sum(proof.falsifying_all(formula, each) for each in combinations(clauses, k + 1))
        for k in range(stage + 1)
    ]
    total = sum((-1) ** k * each for k, each in enumerate(sums))
    steps = " ".join(f"{'+−'[k % 2]} {each:,}" for k, each in enumerate(sums)).removeprefix("+ ")
    parts = []
    for (x, y), place, clause, colour in zip(
        _CENTRES, _NAME_PLACES, clauses, (BLUE, ORANGE, VIOLET), strict=True
    ):
        across, up = (x - _RADIUS, x + _RADIUS), (y - _RADIUS, y + _RADIUS)
        parts.append(box(across, up, colour, 0.13, type="circle", line={"color": colour}))
        parts.append(note(*place, f"<b>C<sub>{clause + 1}</sub></b>", colour, size=16))
    times = {each: proof.times_counted(len(each), stage + 1) for each in _REGIONS}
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
    return Picture(
        sketch(parts, hidden(-1.7, 1.7), hidden(-1.7, 1.5, scaleanchor="x"), 380),
        f"{_named(formula, clauses)}. The sum so far is {f'{steps} = ' * (stage > 0)}**{total:,}**,"
        f" and the circles hold **{2**formula.n - sizes[()]:,}** assignments.",
    )


def a_set(formula: Formula) -> list[Control]:
    return clause_picks(formula, "The clauses of S", _triples(formula)[0][:2])


def independent(formula: Formula, chosen: list[int]) -> Picture:
    literals = proof.literals_of(formula, chosen)
    looks = {
        (False, False): ":gray-badge[{} free]",
        (True, False): ":blue-badge[{} = 0]",
        (False, True): ":blue-badge[{} = 1]",
        (True, True): ":red-badge[✗ {} = 0 and 1]",
    }
    tiles = " ".join(
        looks[v in literals, -v in literals].format(text.markdown(text.literal(formula, v)))
        for v in range(1, formula.n + 1)
    )
    reading = "These clauses clash, so **0** assignments falsify them all."
    if count := proof.falsifying_all(formula, chosen):
        power = f"2{text.superscript(formula.n - len(literals))}"
        reading = f"This set is independent. The free variables give {power} = **{count:,}** ways."
    return Picture(f"To falsify all of S:\n\n{tiles}", reading)


def layer_table(result: LayersResult) -> Picture:
    sums, everything = (0, *result.partial_sums), 1 << result.details.n
    rows = (
        f"| {k} | {size:,} | {_signed(after - before)} | {text.number(after)} |"
        for k, (size, (before, after)) in enumerate(
            zip(result.layer_sizes, pairwise(sums), strict=True), 1
        )
    )
    return Picture(
        "\n".join(("| Layer | Sets | They add | Sum so far |", "|-:|-:|-:|-:|", *rows)),
        f"So {text.number(everything)} − {text.number(sums[-1])} = "
        f"**{text.number(everything - sums[-1])}** assignments are models.",
    )


def counted_once(_: object, falsified: int) -> Picture:
    """Draw a waterfall chart: each layer's bar starts where the one before ended."""
    terms = " ".join(f"{'−+'[k % 2]} {math.comb(falsified, k)}" for k in range(1, falsified + 1))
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
    return Picture(
        sketch(parts, x, y | {"nticks": 6}, barmode="overlay"),
        f"{terms.removeprefix('+ ')} = **{proof.times_counted(falsified, falsified)}**.",
    )


def last_layer(result: LayersResult) -> list[Control]:
    layers = len(result.layer_sizes)
    return [slider("Stop after layer", range(1, layers + 1), max(1, layers - 1))]


def bracket(result: LayersResult, layer: int) -> Picture:
    """Draw the interval that the number of models is known to lie in after each layer."""
    n, sums = result.details.n, result.partial_sums
    truth = result.models_lower / 2**n
    ends = [model_bracket(n, sums[:k]) for k in range(1, len(sums))]
    # The layer after the last is empty, so the last sum is a bound from both sides.
    ends.append(model_bracket(n, (*sums, sums[-1])))
    low, high = ends[layer - 1]
    reading = f"There are from **{text.lower(low)}** to **{text.upper(high)}** models. "
    reading += "So the formula is satisfiable." if low else "It may have none." if high else ""
    if layer == len(sums):
        reading = f"No layer is left, so the bracket closes on **{text.counted(low, 'model')}**."
    rows = [[(end / 2**n, k) for end in both] for k, both in enumerate(ends[:layer], 1)]
    caps: Part = {"marker": {"symbol": "line-ns-open", "size": 16}}
    parts = [
        paths(rows[:-1], faded(BLUE, 0.45), width=7, **caps),
        paths(rows[-1:], BLUE, width=7, **caps),
        *rule("True count", "x", truth, y=1, yanchor="bottom", xanchor="center"),
    ]
    x = axis("Models, as a share of all assignments", -0.03, 1.03, tickformat=".0%")
    y = axis("After layer", len(ends) + 0.6, 0.4, dtick=1)
    return Picture(sketch(parts, x, y, margin={"t": 26}), reading)


def shortcut(formula: Formula) -> Picture:
    """Draw a tile for each independent set."""
    layers, shortened = proof.layers_of(formula), proof.layers_of(formula, shortcut=True)
    kept = {each for layer in shortened for each in layer}
    places = {
        members: (place - (len(layer) - 1) / 2, row)
        for row, layer in enumerate(layers)
        for place, members in enumerate(layer)
    }
    half, bottom = max(3, *map(len, layers)) / 2, len(layers) + 0.1
    right, wrong = proof.models_by(formula, layers), proof.models_by(formula, shortened)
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
    return Picture(
        sketch(parts, hidden(-half, half), y_axis, barmode="overlay"),
        f"{_named(formula, tuple(range(formula.m)))}. Each tile is a set, with what it adds to the "
        f"sum. The count is **{text.number(right)}**, and the shortcut says "
        f"**{text.number(wrong)}**.",
    )


def harmless(_: object, p: float) -> Picture:
    sizes = range(1, 13)
    parts = [
        line(sizes, [(1 - p * p) ** k for k in sizes], ORANGE, "(1 − p²)ᵏ", dash="dash"),
        bars(sizes, [proof.harmless_chance(p, k) for k in sizes], faded(BLUE, 0.7), "Exact"),
    ]
    y = axis("Chance that a variable is harmless", 0, 1.03, tickformat=".0%")
    return Picture(
        sketch(parts, axis("Clauses in the set, k", dtick=1), y),
        f"Among three clauses a variable is harmless with probability "
        f"**{proof.harmless_chance(p, 3):.1%}**, and the bound is **{(1 - p * p) ** 3:.1%}**.",
    )


def _chances(sizes: tuple[int, int]) -> list[float]:
    """Return the slider's values of p, from 0.1 to 1.3 times the p at which np² = ln m."""
    return [theory.threshold_probability(*sizes) * tenths / 10 for tenths in range(1, 14)]


def probabilities(sizes: tuple[int, int]) -> list[Control]:
    chances = _chances(sizes)
    return [slider("Literal probability p", chances, chances[3], "{:.3g}".format)]


def threshold(sizes: tuple[int, int], p: float) -> Picture:
    n, m = sizes
    greatest, mean = _chances(sizes)[-1], theory.expected_sets(_MODEL, n, m, p)

    def exponent(sets: float) -> float:
        return math.log10(max(sets, 1e-300))

    chances, line_at = np.linspace(0, greatest, 50), theory.threshold_probability(n, m)
    exact = [exponent(theory.expected_sets(_MODEL, n, m, each)) for each in chances]
    bound = [exponent(theory.size_bounds(n, m, each).sum()) for each in chances]
    parts = [
        strip("x", line_at, greatest, GREEN, 0.12),
        line(chances, bound, ORANGE, "The bound", dash="dash", hoverinfo="skip"),
        line(chances, exact, BLUE, "Exact mean", hoverinfo="skip"),
        dots([p], [exponent(mean)], BLUE, size=13),
        *rule("np² = ln m", "x", line_at),
        *rule("m", "y", math.log10(m)),
    ]
    y = exponent_axis("Sets in all layers", min(exact) - 0.3, max(bound) + 0.3)
    return Picture(
        sketch(parts, axis("Literal probability p", 0, greatest), y),
        f"With n = {n:,} and m = {m}, np² = {n * p * p:.3g} and ln m = {math.log(m):.3g}. There "
        f"are **{text.number(mean, 3)}** sets on average, "
        f"and **{theory.tautology_share(n, p):.0%}** of the clauses are tautologies.",
    )


def levin(_: object, power: float) -> Picture:
    n = _LONGEST_TIME
    plain, squared, rooted = (text.number(proof.fragile_mean(n, e), 3) for e in (1, 2, 2 * power))
    sizes = range(1, n + 1)
    parts = [
        line(sizes, [math.log10(proof.fragile_mean(k, each)) for k in sizes], colour, name, **look)
        for name, each, colour, look in (
            ("Mean of T", 1, GREY, {"dash": "dot"}),
            ("Mean of T²", 2, VERMILION, {"dash": "dash"}),
            ("Mean of (T²)ᵃ", 2 * power, BLUE, {"width": 3}),
        )
    ]
    quiet = [part | {"hoverinfo": "skip"} for part in parts]
    return Picture(
        sketch(quiet, axis("Size n"), exponent_axis("", 0, n * math.log10(2))),
        f"At n = {n}, T has the mean **{plain}** and T² has **{squared}**. To the power {power}, "
        f"T² has **{rooted}**.",
    )
