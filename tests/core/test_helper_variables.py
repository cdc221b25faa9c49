from fractions import Fraction
from math import comb

import pytest

from core import Formula, count_models, max_sat, random_walk, sat_layers

# x1 and not x2, with a helper that equals x1.
FORMULA = Formula.from_rows("cnf", [[1], [-2], [-1, 3], [1, -3]], helpers=1)


@pytest.mark.parametrize(
    ("solve", "method"),
    [
        (sat_layers, "auto"),
        (sat_layers, "brute-force"),
        (random_walk, "schoening"),
        (max_sat, "derandomized"),
    ],
)
def test_an_assignment_leaves_out_the_helpers(solve, method):
    result = solve(FORMULA, method)
    assert (result.assignment, result.verified) == ((1, -2), True)


def test_a_probability_is_over_the_users_own_variables():
    assert count_models(FORMULA).probability == Fraction(1, 4)


@pytest.mark.parametrize("method", ["auto", "brute-force"])
def test_a_bracket_stays_within_the_users_own_assignments(method):
    text = f"atleast(10, {', '.join(f'x{v}' for v in range(1, 21))})"
    result = sat_layers(text, method, time_limit=0.05)
    assert (
        result.models_lower
        <= sum(comb(20, k) for k in range(10, 21))
        <= result.models_upper
        <= 2**20
    )
