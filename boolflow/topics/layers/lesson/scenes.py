"""The picture and the caption of each step of the lesson on the layers."""

import math
from fractions import Fraction
from itertools import combinations, pairwise

from boolflow.drawing.style import GREEN, GREY, ORANGE
from boolflow.drawing.truth_grid import truth_grid
from boolflow.slides.lesson import Basis, Control, Given, Picture, choice, picks, slider
from boolflow.topics.layers.figures.common import run_over
from boolflow.topics.layers.lesson import pictures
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


def _clause(formula: Formula, clause: int) -> str:
    literals = (text.literal(formula, each) for each in formula.row(clause))
    return text.markdown(" ∨ ".join(literals) or "empty")


def _named(formula: Formula, clauses: Members) -> str:
    return ", ".join(f"{text.subscripted(f'C{j + 1}')} = {_clause(formula, j)}" for j in clauses)


def _clause_picks(formula: Formula, label: str, start: Members) -> list[Control]:
    return [picks(label, {j: _clause(formula, j) for j in range(formula.m)}, start)]


def first_clauses(formula: Formula) -> list[Control]:
    return _clause_picks(formula, "Clauses", (0, 1, 2))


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
    return Picture(
        pictures.venn(sizes, clauses, stage + 1),
        f"{_named(formula, clauses)}. The sum so far is {f'{steps} = ' * (stage > 0)}**{total:,}**,"
        f" and the circles hold **{2**formula.n - sizes[()]:,}** assignments.",
    )


def a_set(formula: Formula) -> list[Control]:
    return _clause_picks(formula, "The clauses of S", _triples(formula)[0][:2])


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
        f"| {k} | {size:,} | {'+' * (after > before)}{text.number(after - before)} "
        f"| {text.number(after)} |"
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
    terms = " ".join(f"{'−+'[k % 2]} {math.comb(falsified, k)}" for k in range(1, falsified + 1))
    return Picture(
        pictures.counted_once(falsified),
        f"{terms.removeprefix('+ ')} = **{proof.times_counted(falsified, falsified)}**.",
    )


def last_layer(result: LayersResult) -> list[Control]:
    layers = len(result.layer_sizes)
    return [slider("Stop after layer", range(1, layers + 1), max(1, layers - 1))]


def bracket(result: LayersResult, layer: int) -> Picture:
    n, sums = result.details.n, result.partial_sums
    ends = [model_bracket(n, sums[:k]) for k in range(1, len(sums))]
    # The layer after the last is empty, so the last sum is a bound from both sides.
    ends.append(model_bracket(n, (*sums, sums[-1])))
    shares = [(low / 2**n, high / 2**n) for low, high in ends]
    low, high = ends[layer - 1]
    reading = f"There are from **{text.lower(low)}** to **{text.upper(high)}** models. "
    reading += "So the formula is satisfiable." if low else "It may have none." if high else ""
    if layer == len(sums):
        reading = f"No layer is left, so the bracket closes on **{text.counted(low, 'model')}**."
    return Picture(
        pictures.brackets(shares, layer, float(Fraction(result.models_lower, 2**n))),
        reading,
    )


def shortcut(formula: Formula) -> Picture:
    right, wrong = proof.layers_of(formula), proof.layers_of(formula, shortcut=True)
    kept, models = {each for layer in wrong for each in layer}, proof.models_by(formula, wrong)
    return Picture(
        pictures.shortcut(formula, right, kept, models),
        f"{_named(formula, tuple(range(formula.m)))}. Each tile is a set, with what it adds to the "
        f"sum. The count is **{text.number(proof.models_by(formula, right))}**, and the shortcut "
        f"says **{text.number(models)}**.",
    )


def harmless(_: object, p: float) -> Picture:
    return Picture(
        pictures.harmless(p),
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
    return Picture(
        pictures.threshold(n, m, p, _chances(sizes)[-1]),
        f"With n = {n:,} and m = {m}, np² = {n * p * p:.3g} and ln m = {math.log(m):.3g}. There "
        f"are **{text.number(theory.expected_sets('literal-cnf', n, m, p), 3)}** sets on average, "
        f"and **{theory.tautology_share(n, p):.0%}** of the clauses are tautologies.",
    )


def levin(_: object, power: float) -> Picture:
    n = _LONGEST_TIME
    plain, squared, rooted = (text.number(proof.fragile_mean(n, e), 3) for e in (1, 2, 2 * power))
    return Picture(
        pictures.fragile(power, n),
        f"At n = {n}, T has the mean **{plain}** and T² has **{squared}**. To the power {power}, "
        f"T² has **{rooted}**.",
    )
