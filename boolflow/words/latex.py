"""Formulas and users' names as LaTeX that KaTeX shows and that cannot break out of its place."""

from boolflow.words import text
from boolflow.words.names import variable_name
from core.formats.formulas.writing import LATEX, Notation
from core.formula import Formula

_LONGEST_NAME = 24
_MOST_LITERALS = 12
# In characters of plain text: about what fits across a page.
_LINE_WIDTH = 84


def name(given: str) -> str:
    """Write a name for math mode: x12 as x with a subscript, any other word as text."""
    return LATEX.name(text.shortened(given, _LONGEST_NAME))


def literal(instance: Formula, signed_variable: int) -> str:
    return _notation(instance, [signed_variable]).literal(instance, int(signed_variable))


def row(instance: Formula, index: int) -> str:
    """Write one clause or term, in brackets, cut short if it is very wide."""
    shown = instance.literals[instance.starts[index] : instance.starts[index + 1]][:_MOST_LITERALS]
    notation = _notation(instance, shown.tolist())
    return notation.row(instance, index, _MOST_LITERALS).replace("…)", r"\dots)")


def _notation(instance: Formula, literals: list[int]) -> Notation:
    """Return the notation that writes these literals' variables by their shortened names."""
    short = {
        instance.name(variable): variable_name(instance, variable, _LONGEST_NAME)
        for variable in map(abs, literals)
    }
    return LATEX._replace(name=lambda given: LATEX.name(short[given]))


def formula(instance: Formula, most_rows: int = 30) -> str:
    """Write the first clauses or terms, over several lines.

    Weights stand as subscripts, ∞ if hard.
    """
    if instance.m == 0:
        return LATEX.without_rows(instance)
    joiner = rf" {LATEX.between_rows(instance)} "
    lines: list[list[str]] = [[]]
    used = 0
    for index in range(min(instance.m, most_rows)):
        width = _width(instance, index)
        if used and used + width > _LINE_WIDTH:
            lines.append([])
            used = 0
        lines[-1].append(_weighted_row(instance, index))
        used += width
    if instance.m > most_rows:
        lines[-1].append(r"\dots")
    if len(lines) == 1:
        return joiner.join(lines[0])
    body = rf" \\ {{}}{joiner}{{}} & ".join(joiner.join(line) for line in lines)
    return rf"\begin{{aligned}} & {body} \end{{aligned}}"


def opening(instance: Formula, room: int) -> str:
    """Write as many of the first clauses or terms as fit on a line of about `room` characters."""
    rows: list[str] = []
    for index in range(instance.m):
        room -= _width(instance, index)
        if rows and room < 0:
            rows.append(r"\dots")
            break
        rows.append(_weighted_row(instance, index))
    return f" {LATEX.between_rows(instance)} ".join(rows) or LATEX.without_rows(instance)


def _weighted_row(instance: Formula, index: int) -> str:
    typeset = row(instance, index)
    if instance.weights is None or instance.hard is None:
        return typeset
    soft = text.number(instance.weights[index])
    weight = r"\infty" if instance.hard[index] else rf"\text{{{soft}}}"
    return (typeset if typeset[0] == "(" else f"({typeset})") + f"_{{{weight}}}"


def _width(instance: Formula, index: int) -> int:
    literals = instance.literals[instance.starts[index] : instance.starts[index + 1]]
    names = (instance.name(abs(signed)) for signed in literals[:_MOST_LITERALS].tolist())
    return 4 + 3 * (instance.kind == "wcnf") + sum(min(len(n), _LONGEST_NAME) + 3 for n in names)
