"""From a tree of gates over named variables to a formula."""

from collections.abc import Iterable, Sequence
from itertools import count, filterfalse

import numpy as np

from core.formats.formulas.normal_forms import Node, is_in_form, rows_of
from core.formats.request import Form
from core.formats.text import names
from core.formula import Formula


def formula_of(
    tree: Node,
    met: Sequence[str],
    form: Form | None,
    declared: Sequence[str] = (),
    warnings: Iterable[str] = (),
) -> Formula:
    """Convert a tree, whose literal i is `met[i - 1]`, with the `declared` variables first."""
    if form is None:
        form = "cnf" if is_in_form(tree, "cnf") and not is_in_form(tree, "dnf") else "dnf"
    first = dict.fromkeys(declared)
    ordered = [*first, *names.in_natural_order(list(filterfalse(first.__contains__, met)))]
    as_met = Formula.from_rows(form, rows_of(tree, form), len(ordered))
    numbers = dict(zip(ordered, count(1)))
    renumbered = np.array([0, *map(numbers.__getitem__, met)], np.int32)
    is_default = all(name == f"x{number}" for name, number in numbers.items())
    return Formula(
        form,
        len(ordered),
        np.sign(as_met.literals) * renumbered[np.abs(as_met.literals)],
        as_met.starts,
        None if is_default else tuple(ordered),
        warnings=(*warnings, *names.lookalike_warnings(ordered)),
    )
