"""From a tree of gates over named variables to a formula."""

from collections.abc import Iterable, Sequence
from itertools import count

import numpy as np

from core.formats.formulas.normal_forms import Node, Rows, is_in_form, rows_of
from core.formats.request import Form
from core.formats.text import names
from core.formula import Formula, FormulaKind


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
    return formula_from_rows(form, rows_of(tree, form), met, declared, warnings)


def formula_from_rows(
    kind: FormulaKind,
    rows: Rows,
    met: Sequence[str | None],
    declared: Sequence[str],
    warnings: Iterable[str],
    helpers: Sequence[str] = (),
) -> Formula:
    """Renumber rows over the variables `met` and then the `helpers`; a None is skipped."""
    first = dict.fromkeys(declared)
    others = [name for name in met if name is not None and name not in first]
    ordered = [*first, *names.in_natural_order(others)]
    as_met = Formula.from_rows(kind, rows)
    numbers: dict[str | None, int] = dict(zip((*ordered, *helpers), count(1)))
    renumbered = np.array([0, *(numbers.get(name, 0) for name in (*met, *helpers))], np.int32)
    is_default = all(name == f"x{number}" for name, number in numbers.items())
    return Formula(
        kind,
        len(numbers),
        np.sign(as_met.literals) * renumbered[np.abs(as_met.literals)],
        as_met.starts,
        None if is_default else (*ordered, *helpers),
        helpers=len(helpers),
        warnings=(*warnings, *names.lookalike_warnings(ordered)),
    )
