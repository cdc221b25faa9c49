from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.errors import InputError
from core.exact import Amounts, exact_text, log10, rounded, rounded_text


@given(st.lists(st.fractions(min_value=0) | st.integers(0, 2**70), max_size=8))
def test_amounts_keep_every_value_and_their_total(values):
    amounts = Amounts.of(values)
    assert [amounts[index] for index in range(len(values))] == values
    assert amounts.total == sum(values)


def test_a_sum_that_would_overflow_moves_to_python_integers():
    amounts = Amounts(np.full(5, 2**62, dtype=np.int64))
    assert not amounts.fits_machine
    assert amounts.total == 5 * 2**62
    assert Amounts.of([2**61, 2**61 - 1]).fits_machine


@given(st.fractions() | st.integers())
def test_exact_text_reads_back(value):
    assert Fraction(exact_text(value)) == value


@pytest.mark.parametrize("value", [3**20_000, -(7**9_000), 10**5_000], ids=["odd", "minus", "ten"])
def test_exact_text_has_every_digit_of_a_huge_integer(value):
    assert exact_text(value) == f"{Decimal(value):f}"


def test_terminating_fractions_are_written_as_decimals():
    values = [Fraction(1, 8), Fraction(5, 4), Fraction(1, 3125), 0, 1200]
    assert list(map(exact_text, values)) == ["0.125", "1.25", "0.00032", "0", "1200"]


@given(st.integers(1, 10**60), st.integers(1, 10**60), st.integers(-5000, 5000))
def test_rounding_keeps_fifteen_digits_at_any_size(top, bottom, power):
    value = Fraction(top, bottom) * Fraction(2) ** power
    assert abs(Fraction(rounded(value)) / value - 1) <= Fraction(5, 10**15)


def test_numbers_beyond_a_float_have_text_and_logarithms():
    assert rounded_text(Fraction(3, 10**400)) == "3e-400"
    assert log10(Fraction(1, 10**400)) == pytest.approx(-400)
    assert log10(0) == float("-inf")


def test_a_float_stands_for_its_shortest_text():
    amounts = Amounts.of([0.1, np.float32(0.2), 1e-20, np.int64(3)])
    assert list(map(amounts.__getitem__, range(4))) == [
        Fraction(1, 10),
        Fraction(1, 5),
        Fraction(1, 10**20),
        3,
    ]
    with pytest.raises(InputError, match="finite number, not nan"):
        Amounts.of([float("nan")])
