"""Homework on counting: a few draws of a sampler, with their coins given."""

from itertools import combinations
from random import Random

from boolflow.state.worksheet import Worksheet, random_rows, uses_every_variable
from core.counting.result import CountResult
from core.formula import Formula
from core.parameters import Parameter
from core.search.forms import Form

DRAWS = 10
_START = (
    "Estimate the number of models of the DNF whose terms are below. Stop after the "
    f"{DRAWS} draws in the table, whose coins are already tossed. An assignment lists x₁, x₂, … "
    "in order."
)
_PAIRS = f"{_START} Hᵢ is the set of the assignments that make the term Tᵢ true."


def _draw(rng: Random, _top: int, n: int, m: int) -> Form:
    return Form("dnf", n, random_rows(rng, n, m, range(2, max(4, n))))


def _shows_idea(formula: Formula, result: CountResult) -> bool:
    pairs = combinations(formula.rows(), 2)
    overlap = any({-each for each in one}.isdisjoint(other) for one, other in pairs)
    # A draw tosses only the variables that occur.
    uses_all = uses_every_variable(formula)
    return overlap and uses_all and 0 < (result.count or 0) < result.details.universe


WORKSHEET = Worksheet(
    tasks={"karp-luby": _PAIRS, "naive": _START, "coverage": _PAIRS},
    sizes=(
        Parameter("n", "Variables", int, 6, low=4, high=10),
        Parameter("m", "Terms", int, 4, low=2, high=8),
    ),
    draw=_draw,
    idea="a term overlaps another, and some draws score less than 1",
    shows_idea=_shows_idea,
    results=lambda result: {"Estimate": result.count, "|U|": result.details.universe},
    given=("Term picked", "Assignment"),
    options={"samples": DRAWS},
)
