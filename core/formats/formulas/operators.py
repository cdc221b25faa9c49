"""What the operators of typed formulas mean, and how strongly they bind."""

from collections.abc import Sequence
from functools import reduce
from itertools import pairwise

from core.errors import InputError
from core.formats.formulas.normal_forms import Gate, Node, negation

_LEVELS = ("IFF", "IMPLIES IMPLIED", "OR NOR", "XOR XNOR", "AND NAND", "SAME DIFFERENT")
# From the weakest up, as in C. SymPy's shifts bind as Python's do.
STRENGTH = {
    kind: strength
    for strength, kinds in enumerate((*_LEVELS, "SHIFT_RIGHT SHIFT_LEFT"))
    for kind in kinds.split()
}
# Beside mathematical signs, or Python's & and |, a comparison binds last.
STRENGTH_IN_ALGEBRA = STRENGTH | {"SAME": STRENGTH["IFF"], "DIFFERENT": STRENGTH["XOR"]}
_ARGUMENTS = {"ITE": 3, "NOT": 1, **dict.fromkeys(("IMPLIED", "SHIFT_RIGHT", "SHIFT_LEFT"), 2)}


def applied(kind: str, parts: Sequence[Node]) -> Node:
    """Apply an operator to its arguments. An equivalence of many says that all are equal."""
    if len(parts) != _ARGUMENTS.get(kind, len(parts)):
        raise InputError(f"found {len(parts)} arguments, expected {_ARGUMENTS[kind]}")
    match kind.split():
        case [("atleast" | "exactly") as operator, bound]:
            return Gate(operator, tuple(parts), least=int(bound))
        case ["atmost", bound]:
            return Gate("atleast", tuple(parts), negated=True, least=int(bound) + 1)
    match kind:
        case "AND" | "NAND":
            return Gate("and", tuple(parts), kind == "NAND")
        case "OR" | "NOR":
            return Gate("or", tuple(parts), kind == "NOR")
        case "XOR" | "DIFFERENT":
            return reduce(lambda left, right: Gate("xor", (left, right)), parts or [Gate("or", ())])
        case "XNOR":
            return negation(applied("XOR", parts))
        case "NOT":
            return negation(parts[0])
        case "IFF" | "SAME" | "EQUALS":
            pairs = tuple(Gate("xor", pair, negated=True) for pair in pairwise(parts))
            return pairs[0] if len(pairs) == 1 else Gate("and", pairs)
        case "ITE":
            test, then, otherwise = parts
            return Gate("or", (Gate("and", (test, then)), Gate("and", (negation(test), otherwise))))
        case "IMPLIED" | "SHIFT_LEFT":
            parts = parts[::-1]
    # a → b → c is a → (b → c), which is ¬a ∨ ¬b ∨ c.
    return Gate("or", (*map(negation, parts[:-1]), *parts[-1:]), rewritten=True)


def joined(operands: list[Node], operators: list[str], strength: dict[str, int]) -> Node:
    """Join operands by the operators between them, by strength and then from the left."""
    kinds = set(operators)
    if not kinds:
        return operands[0]
    weakest = min(map(strength.__getitem__, kinds))
    if any(strength[kind] != weakest for kind in kinds):
        cuts = [at for at, kind in enumerate(operators) if strength[kind] == weakest]
        operands = [
            joined(operands[start + 1 : end + 1], operators[start + 1 : end], strength)
            for start, end in pairwise((-1, *cuts, len(operators)))
        ]
        operators = [operators[at] for at in cuts]
        kinds = set(operators)
    if kinds in ({"AND"}, {"OR"}, {"IMPLIES"}):
        return applied(operators[0], operands)
    node = operands[0]
    for kind, operand in zip(operators, operands[1:], strict=True):
        node = applied(kind, (node, operand))
    return node


def grouping_doubt(operators: list[str], has_single_signs: bool) -> str | None:
    """Return a warning where books or languages disagree on how these operators group."""
    kinds = set(operators)
    if len(operators) < 2:
        return None
    if kinds & {"SHIFT_RIGHT", "SHIFT_LEFT"}:
        return "'>>' binds before & and | and groups to the left, as in SymPy; add brackets."
    if kinds & {"NAND", "NOR"}:
        return "'nand' binds like 'and' and 'nor' like 'or', from the left; add brackets."
    compared = [kind in ("SAME", "DIFFERENT") for kind in operators]
    if has_single_signs and any(compared) and kinds & {"AND", "OR"}:
        return "C and Python disagree on whether == and != bind before & and |; add brackets."
    if any(map(all, pairwise(compared))):
        return "'a == b == c' was read as '(a == b) == c', as in C; add brackets."
    return None
