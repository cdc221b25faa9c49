"""Pages show typed statements as the visitor wrote them, and refuse those that are too large."""

import pytest

from boolflow.state.sources import Typed, read_source
from boolflow.topics.counting.view import VIEW
from boolflow.words import text
from boolflow.words.summary import formula_line
from core import parse
from core.errors import InputError

_HUGE = f"atleast(20, {', '.join(f'x{each}' for each in range(1, 41))})"


def test_the_line_under_the_title_has_the_statements_and_no_helpers():
    formula = parse("# Rota\nhard: a | b\n2: a & b\n1: atleast(2, a, b, c)")
    assert formula.helpers
    assert formula_line(formula, 100) == text.markdown(
        "hard: a | b; 2: a & b; 1: atleast(2, a, b, c)"
    )


def test_the_dnf_page_refuses_a_huge_counting_constraint_with_its_size():
    with pytest.raises(InputError, match="137,846,528,820 terms"):
        read_source(Typed(_HUGE), VIEW)
