"""A worst case in words, for the command and for the challenges."""

from fractions import Fraction
from typing import TYPE_CHECKING

from boolflow.words import text

if TYPE_CHECKING:
    from core.worst.question import Question, Value


def value_text(value: "Value") -> str:
    """Write a value, with its fraction if that is short.

    >>> value_text(1200), value_text(Fraction(3, 4)), value_text(Fraction(19, 27))
    ('1,200', '3/4 = 0.75', '19/27 ≈ 0.7037')
    """
    decimal = text.number(value)
    if not isinstance(value, Fraction) or value.denominator > 9999:
        return decimal
    is_exact = Fraction(decimal.replace(",", "")) == value
    return f"{value} {'=' if is_exact else '≈'} {decimal}"


def bound_text(question: "Question") -> str:
    """Write the proved bound, rounded outward, after its formula."""
    assert question.proved is not None and question.bound is not None
    number = (text.lower if question.lowest else text.upper)(question.bound)
    formula = question.proved.label
    return number if formula == number else f"{formula}, here {number}"


def verdict(question: "Question", value: "Value") -> str:
    if question.is_tight(value):
        return f"Tight: this meets the proved bound of {bound_text(question)}."
    return f"The proved bound is {bound_text(question)}."
