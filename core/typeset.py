"""The start of a formula, as a notebook displays it."""

import re
from html import escape

from core.exact import exact_text
from core.formats.formulas.writing import LATEX, Notation
from core.formula import Formula

_MOST_ROWS, _MOST_LITERALS, _LONGEST_NAME = 40, 12, 40


def _html_name(name: str) -> str:
    if indexed := re.fullmatch(r"([^\W\d_])([0-9]{1,20})", name):
        return f"<i>{indexed[1]}</i><sub>{indexed[2]}</sub>"
    return f"<bdi><i>{escape(name[:_LONGEST_NAME])}{'…' * (len(name) > _LONGEST_NAME)}</i></bdi>"


_HTML = Notation(_html_name, "", "¬", "∧", "∨", "⊤", "⊥")


def html(formula: Formula) -> str:
    """Return the formula as HTML, which wraps between rows and needs no MathJax.

    MathJax is told to keep out, since it would take `$` in a name for the start of a formula.
    """
    row = '<span style="white-space: nowrap">{}</span>'
    sizes = f"{formula.kind.upper()}, n = {formula.n:,}, m = {formula.m:,}"
    sizes += ", with probabilities" * bool(formula.probabilities)
    return (
        '<div class="mathjax_ignore tex2jax_ignore">'
        '<div style="font: 1.2em/1.6 STIXGeneral, Cambria, Times, serif">'
        f"{_rows(formula, _HTML, row, '<sub>{}</sub>', '∞')}</div><small>{sizes}</small></div>"
    )


def latex(formula: Formula) -> str:
    """Return the formula as LaTeX, for a notebook that is printed."""
    rows = _rows(formula, LATEX, "{}", "_{{{}}}", r"\infty")
    return "$" + rows.replace("…", r"\dots") + "$"


def _rows(formula: Formula, notation: Notation, row: str, subscript: str, infinity: str) -> str:
    """Join the first rows. A clause's weight is its subscript, and is infinite if it is hard."""
    shown = []
    for index in range(min(formula.m, _MOST_ROWS)):
        written = notation.row(formula, index, _MOST_LITERALS)
        if formula.weights is not None:
            is_hard = formula.hard is not None and formula.hard[index]
            written += subscript.format(infinity if is_hard else exact_text(formula.weights[index]))
        shown.append(row.format(written))
    shown += ["…"] * (formula.m > _MOST_ROWS)
    return f" {notation.between_rows(formula)} ".join(shown) or notation.without_rows(formula)
