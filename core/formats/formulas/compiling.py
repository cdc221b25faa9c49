"""Recognising typed statements, and turning them into the kind of formula that is needed."""

import re
from dataclasses import replace
from itertools import count, islice
from typing import Any

import numpy as np

from core import limits
from core.errors import InputError
from core.formats.formulas.encoding import Encoder
from core.formats.formulas.normal_forms import Node, Rows, formula_from_rows, is_in_form, rows_of
from core.formats.formulas.sizes import Sizes
from core.formats.formulas.statements import StatementLexer, Statements, labels_in, read_statements
from core.formats.formulas.symbols import SHARED_SIGNS
from core.formats.request import Fit, Form, Request
from core.formats.text.numbers import amounts_of
from core.formats.text.sample import Sample
from core.formula import Formula, FormulaKind

_FORMS: tuple[Form, ...] = ("cnf", "dnf")
_NOT_WEIGHTED = "The text gives probabilities; counts of a CNF are not weighted."


def read(text: str, request: Request) -> Formula:
    statements = read_statements(text, request.format == "products")
    form = request.form or next((each for each in _FORMS if f"# form: {each}\n" in text), None)
    formula = compiled(statements, form, "cnf" in request.kinds)
    is_more_than_rows = formula.helpers or statements.definitions or _has_counting(text)
    is_kept = is_more_than_rows and request.format != "products"
    return replace(formula, statements=text) if is_kept else formula


def _has_counting(text: str) -> bool:
    """Return whether the text calls atleast, atmost or exactly."""
    lowered = text.lower()
    return any(word in lowered for word in ("least", "most", "exactly")) and bool(
        re.search(r"\b(?:at_?least|at_?most|exactly) *\(", lowered)
    )


def compiled(statements: Statements, form: Form | None, takes_cnf: bool = False) -> Formula:
    """Return a WCNF if there are constraints, and else the formula in the normal form asked for.

    A DNF has no room for helper variables. If it would be too large and `takes_cnf` is set, or no
    form is asked for, the result is a CNF with the same number of models.
    """
    numbers = dict(zip(statements.names, count(1)))
    definitions = {numbers[name]: tree for name, tree in statements.definitions.items()}
    encoder, top = Encoder(len(numbers), definitions), statements.top
    if statements.constraints:
        return _weighted(statements, encoder)
    if statements.probabilities and form != "cnf":
        return _formula(statements, "dnf", _terms(top, definitions))
    if form is None and is_in_form(top, "cnf") and not is_in_form(top, "dnf"):
        form = "cnf"
    is_small = Sizes("dnf", definitions).of(top).fits()
    if form != "cnf" and (is_small or (form == "dnf" and not takes_cnf)):
        return _formula(statements, "dnf", _terms(top, definitions))
    rows = encoder.required(top)
    return _formula(statements, "cnf", rows + encoder.clauses, encoder.n - len(numbers))


def _terms(top: Node, definitions: dict[int, Node]) -> Rows:
    """Multiply out. Terms may cancel, so a size above the limit is no reason not to try."""
    try:
        return rows_of(top, "dnf", definitions)
    except InputError:
        size = Sizes("dnf", definitions).of(top)
        raise InputError(
            f"as a DNF this has {size.in_words()}, above the limit of "
            f"{limits.CONVERTED_CLAUSES.most:,} terms and {limits.LITERALS.most:,} literals"
        ) from None


def _weighted(statements: Statements, encoder: Encoder) -> Formula:
    rows: Rows = []
    weights = []
    for weight, tree in statements.constraints:
        made = encoder.required(tree) if weight is None else [encoder.clause(tree)]
        rows += made
        weights += [weight] * len(made)
    weights += [None] * len(encoder.clauses)
    return _formula(
        statements,
        "wcnf",
        rows + encoder.clauses,
        encoder.n - len(statements.names),
        weights=amounts_of([(weight or 0).as_integer_ratio() for weight in weights])[0],
        hard=np.array([weight is None for weight in weights], np.bool_),
    )


def _formula(
    statements: Statements, kind: FormulaKind, rows: Rows, helpers: int = 0, **rest: Any
) -> Formula:
    """Number the variables: the declared ones, the user's others, and then the helpers."""
    taken = {*statements.names, *statements.declared}
    unused = (name for number in count(1) if (name := f"aux{number}") not in taken)
    formula = formula_from_rows(
        kind,
        rows,
        [None if name in statements.definitions else name for name in statements.names],
        [name for name in statements.declared if name not in statements.definitions],
        statements.warnings,
        tuple(islice(unused, helpers)),
    )
    if statements.probabilities and kind == "dnf":
        chances = (statements.probabilities.get(formula.name(v + 1)) for v in range(formula.n))
        rest["probabilities"] = tuple((v, p) for v, p in enumerate(chances, 1) if p is not None)
    elif statements.probabilities:
        rest |= {"task": "wmc", "warnings": (*formula.warnings, _NOT_WEIGHTED)}
    return replace(formula, kind=kind, **rest)


def has_statements(text: str) -> bool:
    """Return whether the text has more than one formula and its heading."""
    if _has_counting(text):
        return True
    if ":" not in text and "≔" not in text and "=" not in text:
        return False
    labels = list(islice(labels_in(text), 2))
    if len(labels) != 1 or not (labels[0]["defined"] or labels[0]["chance"] in ("0", "1")):
        return bool(labels)
    # Alone, `P(x) = 1` is a heading, and so is `F := a & b` unless F is used.
    label = labels[0]
    rest = text[: label.start()] + text[label.end() :]
    if label["chance"]:
        return bool(label["percent"] or re.search(r"(?m)^ *+[^#%\s&|+*∧∨]", rest))
    return re.search(rf"(?m)^[^#%\n]*(?<!\w){re.escape(label['defined'])}(?!\w)", rest) is not None


def fit_as_statements(sample: Sample, text: str) -> Fit | None:
    """Tell statements from lists of neighbours, which have labels too, as in `1: a, b`."""
    symbols = StatementLexer(text).distinct
    signs = {each.text for each in symbols if each.kind in ("AND", "OR", "NOT", "XOR", "COUNTING")}
    if signs - SHARED_SIGNS or any(label["chance"] for label in labels_in(text)):
        return Fit.LIKELY
    try:
        read_statements(text)
    except InputError:
        return Fit.NEAR if sample.wants_formula else None
    is_plain = sample.wants_formula or any(not label["weight"] for label in labels_in(text))
    return Fit.LIKELY if is_plain else Fit.REMOTE
