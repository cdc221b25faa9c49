"""The picture and the caption of each step of the lesson on MAX-SAT."""

from fractions import Fraction

import numpy as np

from boolflow.slides.lesson import Basis, Control, Given, Picture, picks, slider
from boolflow.topics.maxsat.figures.summary import summarise
from boolflow.topics.maxsat.lesson import pictures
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
        words = text.markdown(" ∨ ".join(text.literal(formula, each) for each in row) or "empty")
        if formula.weights is not None:
            words += " · " + ("hard" if hard[j] else text.number(weights[j]))
        tiles.append(f":blue-badge[✓ {words}]" if satisfied[j] else f":orange-badge[✗ {words}]")
    won = sum(weight for weight, is_true in zip(weights, satisfied, strict=True) if is_true)
    broken = int((hard & ~satisfied).sum())
    return Picture(
        " ".join(tiles),
        f"You satisfy a weight of **{text.number(won)}** out of {text.number(sum(weights))}"
        + (
            f", but break {text.counted(broken, 'hard clause')}."
            if broken
            else ". Can you do better?"
        ),
    )


def program(given: Given, relaxed: int) -> Picture:
    formula, clauses = given.instance, prepare(given.instance)
    typeset = program_latex(formula, clauses, relaxed=bool(relaxed), narrow=given.narrow)
    left_out = (
        "Clauses that are always true count as a constant; empty and weightless ones are left out."
    )
    return Picture(f"$$\n{typeset}\n$$", left_out * (clauses.m < formula.m))


def _first_only(proof: Proof) -> str:
    return f" The first {pictures.MOST_BARS} variables are drawn." * (
        proof.formula.n > pictures.MOST_BARS
    )


def rounding(proof: Proof, draw: int) -> Picture:
    darts, units = proof.rounding(draw)
    return Picture(
        pictures.fractions(proof, darts),
        f"The LP is worth **{_worth(proof, proof.relaxation.value)}**. This rounding satisfies "
        f"**{_worth(proof, units)}**, and the average over all roundings is "
        f"**{_worth(proof, proof.expectations[1])}**.{_first_only(proof)}",
    )


def expectations(proof: Proof) -> Picture:
    lp_value = proof.relaxation.value
    whole = lp_value if proof.optimum is None else Fraction(proof.optimum)
    shares = [float(each / whole) for each in proof.expectations]
    promises = [0.5, float(theory.LP_RATIO), float(theory.THREE_QUARTERS)]
    if proof.optimum is None:
        name, reading = (
            "LP",
            "The optimum is not known, so the LP's value stands in: it is no less.",
        )
    else:
        name, reading = "optimum", f"The optimum is **{_worth(proof, whole)}**."
    coin, lp, _ = (_worth(proof, each) for each in proof.expectations)
    return Picture(
        pictures.expectations(shares, promises, name),
        f"{reading} The coin expects **{coin}** and LP rounding **{lp}**, both worked out exactly.",
    )


def two_literals(_: object, total: float, share: float) -> Picture:
    first, second = total * share, total * (1 - share)
    return Picture(
        pictures.two_literals(first, second),
        f"With chances {first:.3g} and {second:.3g} the clause fails with probability "
        f"**{(1 - first) * (1 - second):.3g}**, the red area. No split of this sum beats the "
        f"square, **{1 - theory.least_chance(2, total):.3g}**.",
    )


def widths(proof: Proof) -> list[Control]:
    present = proof.clauses.widths
    longer = present[present > 1]
    start = int(np.bincount(longer).argmax()) if len(longer) else 2
    return [slider("Literals in the clause, k", sorted({*range(1, 11), *present.tolist()}), start)]


def concave(proof: Proof, width: int) -> Picture:
    count = int((proof.clauses.widths == width).sum())
    own = "This formula has no clause of that length."
    if count:
        own = (
            f"The dots are this formula's **{text.counted(count, 'clause')}** of that length, at "
            "their exact chances. A larger dot holds several."
        )
    return Picture(pictures.concave(proof, width), own)


def both_guarantees(proof: Proof) -> Picture:
    short = int((proof.clauses.widths <= 2).sum())
    return Picture(
        pictures.guarantees(proof),
        f"The average touches ¾ for **{short:,}** of this formula's "
        f"{text.counted(proof.clauses.m, 'clause')}. The Guarantee tab checks them one by one.",
    )


def gap(_: object, first: float, second: float) -> Picture:
    clauses = prepare(_ALL_FOUR)
    worth = fractional_units(clauses, np.array([first, second]))
    return Picture(
        pictures.gap(clauses, (first, second)),
        f"The LP gives your point **{text.number(worth, 3)}**. Its value is a pyramid: 4 at the "
        "top, and 3 all round the edge. The real assignments are the corners.",
    )


def unit_clauses(proof: Proof, dropped: int) -> Picture:
    units = int((proof.clauses.widths == 1).sum())
    shown = Proof.of(without_unit_clauses(proof)) if dropped and units else proof
    if shown is None:
        return Picture("Every clause of this formula is a unit clause, so nothing is left.")
    return Picture(
        pictures.fractions(shown),
        f"With {text.counted(0 if dropped else units, 'unit clause')}, the LP is worth "
        f"**{_worth(shown, shown.relaxation.value)}** of a total weight of "
        f"**{_worth(shown, shown.clauses.total)}**.{_first_only(shown)}",
    )
