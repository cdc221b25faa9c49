"""An instance's own integer program, typeset and as a file."""

import re

from boolflow.slides.lesson import Download
from boolflow.words import latex, text
from core.exact import Exact
from core.formula import Formula
from core.maxsat.clauses import Clauses, prepare
from core.maxsat.lp_file import lp_text

LP_FILE = Download("Download the LP", "max-sat.lp", lambda formula: lp_text(prepare(formula)))


def program_latex(
    formula: Formula, clauses: Clauses, *, relaxed: bool = False, narrow: bool = False
) -> str:
    terms, constraints = [], [r"0 &\ge 1"] * clauses.has_empty_hard
    letter = r"\zeta" if any(re.fullmatch(r"z\d+", name) for name in formula.names or ()) else "z"
    for j, row in enumerate(clauses.signed_rows()):
        z, weight = f"{letter}_{{{clauses.origins[j] + 1}}}", clauses.value(int(clauses.units[j]))
        if weight:
            terms.append(z if weight == 1 else rf"{_number(weight)}\,{z}")
        literals = " + ".join(_literal(formula, literal) for literal in row)
        constraints.append(rf"{literals} &\ge {z if weight else 1}")
    if clauses.always or not terms:
        terms.append(_number(clauses.value(clauses.always)))
    objective = r" \\ &+ ".join(map(" + ".join, _batches(terms, 4 if narrow else 15)))
    columns = 1 if narrow else 3 if clauses.widths.max(initial=0) <= 3 else 2
    table = r" \\ ".join(map(r" \quad & ".join, _batches(constraints, columns)))
    values = "[0, 1]" if relaxed else r"\{0, 1\}"
    most, subject = ("max", "s.t.") if narrow else ("maximise", "subject to")
    return (
        rf"\begin{{aligned}} \text{{{most}}} \quad & {objective} \\[4pt]"
        rf" \text{{{subject}}} \quad & \text{{every variable in }} \boxed{{{values}}} \\"
        rf" & \begin{{aligned}} {table} \end{{aligned}} \end{{aligned}}"
    )


def _batches(items: list[str], size: int) -> list[list[str]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def _number(weight: Exact) -> str:
    return rf"\text{{{text.exact_number(weight, 20)}}}"


def _literal(formula: Formula, literal: int) -> str:
    name = latex.literal(formula, abs(literal))
    return name if literal > 0 else f"(1 - {name})"
