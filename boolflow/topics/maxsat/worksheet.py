"""Homework on MAX-SAT: a rounding with its coins given, or conditional expectations."""

from random import Random

from boolflow.state.worksheet import Cells, Worksheet, random_rows, uses_every_variable
from core.formula import Formula
from core.maxsat import MaxSatResult
from core.parameters import Parameter
from core.search.forms import Form

_START = "Satisfy much of the weight w of the clauses below."
_LP = "The LP is solved already, and the table has each variable's chance p."
_COINS = (
    "A variable becomes true if its coin, a number from 0 to 99, is below 100p. After each, write "
    "the expected weight of the true clauses, with the later variables still left to chance."
)
_TASKS = {
    "lp": f"{_START} {_LP} {_COINS}",
    "coin": f"{_START} {_COINS}",
    "best-of-two": f"{_START} {_LP} {_COINS}",
    "damped": f"{_START} {_LP} {_COINS}",
    "derandomized": f"{_START} {_LP} If E₁ = E₀, a variable becomes true when p ≥ ½.",
}


def _draw(rng: Random, top: int, n: int, m: int) -> Form:
    weights = tuple(rng.randint(1, max(9, top // 2)) for _ in range(m))
    return Form("wcnf", n, random_rows(rng, n, m, range(1, 4)), weights)


def _shows_idea(formula: Formula, result: MaxSatResult) -> bool:
    # Thirds would make the sums hard to do by hand.
    is_plain = set(result.details.relaxation.x.tolist()) == {0, 0.5, 1}
    return is_plain and uses_every_variable(formula)


def _coins(_form: Form, _method: str, cells: Cells, rng: Random) -> Cells:
    if "Expected weight" not in cells:
        return {}
    true, false = range(round(100 * cells["p"])), range(round(100 * cells["p"]), 100)
    return {"Coin": rng.choice(true if cells["Value"] else false)}


WORKSHEET = Worksheet(
    tasks=_TASKS,
    sizes=(
        Parameter("n", "Variables", int, 5, low=4, high=8),
        Parameter("m", "Clauses", int, 8, low=5, high=16),
    ),
    draw=_draw,
    idea="the LP's optimum has a 0, a ½ and a 1",
    shows_idea=_shows_idea,
    results=lambda result: {"Weight of the true clauses": result.satisfied_weight},
    given=("Variable", "p"),
    coins=_coins,
    options={"roundings": 1},
)
