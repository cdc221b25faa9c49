"""Homework on the walk: one try that succeeds, with its coins given."""

from random import Random

from boolflow.state.worksheet import Cells, Worksheet, random_rows
from boolflow.words import text
from core.formula import Formula
from core.parameters import Parameter
from core.search.forms import Form
from core.walk import WalkResult
from core.walk.rules import NOISE

# Up to six choices divide this, so a coin favours none of them.
_SIDES = 60
_NOISY = round(100 * NOISE)
_LEAST_FLIPS = 4
_START = (
    "Walk from the given start until no clause below is false; spare lines stay empty. An "
    "assignment lists x₁, x₂, … in order. To choose among k clauses or variables, number them from "
    "0 in order, and take the remainder of the line's coin when it is divided by k."
)


def _draw(rng: Random, _top: int, n: int, m: int) -> Form:
    return Form("cnf", n, random_rows(rng, n, m, range(3, 4)))


def _shows_idea(formula: Formula, result: WalkResult) -> bool:
    return result.found and result.tries == 1 and _LEAST_FLIPS <= result.flips <= 3 * formula.n


def _coins(form: Form, method: str, cells: Cells, rng: Random) -> Cells:
    def coin(choices: list[int], chosen: int) -> int:
        return rng.randrange(choices.index(chosen), _SIDES, len(choices))

    if "Start" in cells:
        return {}
    coins = {"Clause coin": rng.randrange(_SIDES), "Variable coin": rng.randrange(_SIDES)}
    coins |= {"Noise coin": rng.randrange(100)} if method == "walksat" else {}
    if not cells:
        return coins
    names = [text.subscripted(f"x{abs(each)}") for each in form.parts[cells["Clause"] - 1]]
    places, flipped = list(range(len(names))), names.index(cells["Flip"])
    if breaks := cells.get("b(x)"):
        least = [at for at in places if breaks[at] == min(breaks)]
        if flipped not in least:
            coins["Noise coin"] = rng.randrange(_NOISY)
        elif min(breaks) == 0 or coins["Noise coin"] >= _NOISY:
            places = least
    return coins | {
        "Clause coin": coin(cells["False clauses"], cells["Clause"]),
        "Variable coin": coin(places, flipped),
    }


WORKSHEET = Worksheet(
    tasks={
        "schoening": _START,
        "walksat": f"{_START} The chance {NOISE} comes up if the noise coin is below {_NOISY}.",
    },
    sizes=(
        Parameter("n", "Variables", int, 6, low=4, high=10),
        Parameter("m", "Clauses", int, 16, low=8, high=24),
    ),
    draw=_draw,
    idea=f"the first try finds a solution, after {_LEAST_FLIPS} flips or more",
    shows_idea=_shows_idea,
    results=lambda result: {"Solution": text.bits(result.assignment), "Flips": result.flips},
    given=("Start",),
    coins=_coins,
    # Most random formulas that one try does not solve have no solution at all.
    options={"max_flips": 30},
)
