"""Homework on inclusion–exclusion: every set that is tried, with its term."""

from random import Random

from boolflow.state.worksheet import Worksheet, random_rows
from core.formula import Formula
from core.layers import LayersResult
from core.parameters import Parameter
from core.search.forms import Form

_TASK = (
    "Count the models of the CNF whose clauses are below. Two clauses clash if a variable has both "
    "signs in them, and Lit(S) holds the different literals of a set S of clauses. Write a line "
    "for each set that is tried, layer by layer, in the order of the clauses' numbers."
)


def _draw(rng: Random, _top: int, n: int, m: int) -> Form:
    return Form("cnf", n, random_rows(rng, n, m, range(2, 5)))


def _shows_idea(formula: Formula, result: LayersResult) -> bool:
    layers = sum(size > 0 for size in result.layer_sizes)
    return bool(result.models) and 3 <= layers < formula.m


WORKSHEET = Worksheet(
    tasks={"auto": _TASK},
    sizes=(
        Parameter("n", "Variables", int, 7, low=4, high=12),
        Parameter("m", "Clauses", int, 5, low=4, high=7),
    ),
    draw=_draw,
    idea="there are three layers or more, and some clauses clash",
    shows_idea=_shows_idea,
    results=lambda result: {"Models": result.models},
)
