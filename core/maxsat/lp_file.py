"""The LP relaxation as text that other solvers read."""

from collections.abc import Iterator
from fractions import Fraction

from core.exact import exact_text
from core.maxsat.clauses import Clauses
from core.maxsat.relaxation import used_variables

_TERMS_A_LINE = 10


def lp_text(clauses: Clauses) -> str:
    r"""Write the LP in CPLEX format. xi is variable i and zj belongs to clause j, both from 1.

    >>> from core.formula import Formula
    >>> from core.maxsat.clauses import prepare
    >>> print(lp_text(prepare(Formula.from_rows("cnf", [[1, -2]]))), end="")
    \ The LP relaxation of a MAX-SAT instance
    Maximize
     weight: + 1 z1
    Subject To
     clause1: + x1 - x2 - z1 >= -1
    Bounds
     0 <= x1 <= 1
     0 <= x2 <= 1
     0 <= z1 <= 1
    End
    """
    return "".join(f"{line}\n" for line in _lines(clauses))


def _lines(clauses: Clauses) -> Iterator[str]:
    yield "\\ The LP relaxation of a MAX-SAT instance"
    scale = clauses.scale
    if "/" in exact_text(Fraction(1, scale)):
        yield f"\\ The format has no fractions, so weights are multiplied by {exact_text(scale)}"
        scale = 1
    numbers = (clauses.origins + 1).tolist()
    soft = {j: units for j, units in zip(numbers, clauses.units.tolist(), strict=True) if units}
    terms = [f"+ {exact_text(Fraction(units, scale))} z{j}" for j, units in soft.items()]
    # GLPK takes no constant in the objective, and no objective or constraints that are empty.
    needs_one = clauses.always or not terms or not numbers
    if needs_one:
        terms.append(f"+ {exact_text(Fraction(clauses.always, scale))} one")
    yield "Maximize"
    yield f" weight: {_wrapped(terms)}"
    yield "Subject To"
    for j, row in zip(numbers, clauses.signed_rows(), strict=True):
        terms = [f"{'+' if literal > 0 else '-'} x{abs(literal)}" for literal in row]
        floor = (j not in soft) - sum(literal < 0 for literal in row)
        yield f" clause{j}: {_wrapped(terms + [f'- z{j}'] * (j in soft))} >= {floor}"
    if needs_one:
        yield " constant: one = 1"
    if clauses.has_empty_hard:
        yield " empty_hard_clause: 0 x0 >= 1"
    yield "Bounds"
    yield from (f" 0 <= x{variable + 1} <= 1" for variable in used_variables(clauses))
    yield from (f" 0 <= z{j} <= 1" for j in soft)
    yield "End"


def _wrapped(terms: list[str]) -> str:
    """Break a long sum into lines, because some readers limit their length."""
    starts = range(0, len(terms), _TERMS_A_LINE)
    return "\n  ".join(" ".join(terms[start : start + _TERMS_A_LINE]) for start in starts)
