"""The grammar of typed formulas, from symbols to a tree of gates.

Each open bracket collects its operands and operators, and joins them when it closes. No recursion
is needed, and a long formula costs one pass.
"""

import re
from dataclasses import dataclass, field

from core import limits
from core.errors import InputError
from core.formats.formulas import operators
from core.formats.formulas.normal_forms import Gate, Node, negation
from core.formats.formulas.operators import STRENGTH
from core.formats.formulas.symbols import Lexer, Symbol
from core.formats.text import names
from core.formats.text.places import blaming

_CLOSERS = {"(": ")", "[": "]", "{": "}", "（": "）", r"\{": r"\}"}
_CONSTANTS = {"TRUE": Gate("and", ()), "FALSE": Gate("or", ())}
_OPENS_OPERAND = ("NAME", "OPEN", "NOT", "COUNTING", *_CONSTANTS)
_END = Symbol("END", "")
_NO_OPERAND = "found {}, expected a variable or a bracket"
_NO_OPERATOR = "found {}, expected an operator such as & or |"


@dataclass(slots=True)
class _Bracket:
    """An open bracket, with its finished `items` and the parts of the item being read."""

    at: int
    closer: str
    negated: bool = False
    function: str = ""
    is_prefix: bool = False
    holds_sets: bool = False
    items: list[Node] = field(default_factory=list)
    operands: list[Node] = field(default_factory=list)
    operators: list[str] = field(default_factory=list)


class Parser:
    """Builds the tree of a formula, and adds each new variable to `numbers`."""

    def __init__(self, lexer: Lexer, numbers: dict[str, int]) -> None:
        self._lexer, self._numbers = lexer, numbers
        self._symbols = [*lexer.symbols, _END]
        self._open = [_Bracket(-1, "")]
        self._function, self._first_prefix, self._has_infix = "", -1, False
        # The symbols before which an "and" is understood.
        self.implied: list[int] = []
        self.warnings = dict.fromkeys(lexer.warnings)
        written = lexer.written.keys()
        is_code = bool(written & {"&&", "||", "and", "or"})
        self._strength = STRENGTH if is_code else operators.STRENGTH_IN_ALGEBRA
        self._has_single_signs = bool(written & {"&", "|"})
        self._kinds = kinds = {symbol.role or symbol.kind for symbol in lexer.distinct}
        self._has_commas = "COMMA" in kinds
        # `a -b c` is a clause, but `a - b` and `a-b` are edges.
        self.lists_clauses = (
            kinds == {"NAME", "NOT", "NEWLINE"}
            and not lexer.products
            and self._has_two_lines()
            and not re.search(r"(?m)^[^#%\n]*?(?:[-–][\s-]|\w[-–])", lexer.text)
        )

    def tree(self) -> Node:
        items = [tree for _, tree in self.items(0)]
        if not items:
            raise self._error(len(self._symbols) - 1, _NO_OPERAND)
        return self.joined(items)

    def items(self, start: int) -> list[tuple[int, Node]]:
        """Read from a symbol up to the next END; return each formula and its first symbol."""
        self._open = [_Bracket(-1, "")]
        numbers, bracket, starts = self._numbers, self._open[-1], [start]
        # `previous` is the symbol that ended an operand, while an operator is awaited.
        previous: Symbol | None = None
        negated = is_new_line = False
        for at in range(start, len(self._symbols)):
            kind, text, is_barred, role = symbol = self._symbols[at]
            if kind == "NEWLINE":
                is_new_line = True
                continue
            if previous is not None:
                if (operator := role or kind) in STRENGTH and not bracket.is_prefix:
                    bracket.operators.append(operator)
                    previous = None
                    continue
                if kind == "CLOSE":
                    bracket, previous, is_new_line = self._close(at), symbol, False
                    continue
                if kind == "PRIME":
                    bracket.operands[-1] = negation(bracket.operands[-1])
                    previous, is_new_line = symbol, False
                    continue
                if kind == "END":
                    break
                self._separate(at, previous, is_new_line)
                previous = None
                starts += [at] * (len(self._open[0].items) == len(starts))
                if kind in ("COMMA", "DOT"):
                    continue
            is_new_line = False
            if role and self._acts_as_operator(at):
                kind = role
            if kind == "NAME":
                number = numbers.get(text) or numbers.setdefault(text, len(numbers) + 1)
                bracket.operands.append(-number if negated != is_barred else number)
                previous, negated = symbol, False
            elif kind == "NOT":
                negated = not negated
            elif kind == "OPEN":
                bracket, negated = self._begin(at, negated), False
            elif kind == "COUNTING":
                self._function = text
            elif kind == "COMMA" and at == start > 0:
                continue
            elif kind in _CONSTANTS:
                bracket.operands.append(_CONSTANTS[kind]._replace(negated=negated))
                previous, negated = symbol, False
            elif kind in ("CLOSE", "END") and not negated and self._may_end(kind):
                if kind == "END":
                    break
                bracket, previous = self._close(at), symbol
            else:
                self._take_function(at, kind, negated)
        return list(zip(starts, self._finish(), strict=False))

    def _has_two_lines(self) -> bool:
        kinds = "".join("\n" if each.kind == "NEWLINE" else "x" for each in self._symbols[:-1])
        return "\n" in kinds.strip()

    def _next(self, at: int) -> Symbol:
        at += 1
        while self._symbols[at].kind == "NEWLINE":
            at += 1
        return self._symbols[at]

    def _error(self, at: int, message: str) -> InputError:
        symbol = self._symbols[at]
        return self._lexer.error(at, symbol.text if symbol.kind == "BAD" else message)

    def _acts_as_operator(self, at: int) -> bool:
        """Return whether a word such as `nor` is an operator here, and not a variable."""
        symbol, following = self._symbols[at], self._next(at)
        if symbol.text in ("v", "V") or following.kind not in _OPENS_OPERAND:
            return False
        if following.role in STRENGTH or self._symbols[at + 1].kind == "NEWLINE":
            return False
        return symbol.role == "NOT" or following.kind == "OPEN" or self._follows_opening(at)

    def _follows_opening(self, at: int) -> bool:
        bracket = self._open[-1]
        is_empty = not (bracket.items or bracket.operands or bracket.function)
        return is_empty and bracket.closer == ")" and self._next(bracket.at) is self._symbols[at]

    def _take_function(self, at: int, kind: str, negated: bool) -> None:
        """Read an operator that comes before its operands, as in `(and a b)` or `And(a, b)`."""
        if kind not in STRENGTH and kind not in ("ITE", "EQUALS"):
            raise self._error(at, _NO_OPERAND)
        is_call = self._next(at).kind == "OPEN" and self._symbols[at].text.isalpha()
        if self._follows_opening(at) and not negated and not (is_call and self._has_commas):
            self._open[-1].function, self._open[-1].is_prefix = kind, True
            self._first_prefix = at if self._first_prefix < 0 else self._first_prefix
        elif is_call and (self._has_commas or not self._open[-1].operators):
            self._function = kind
        else:
            raise self._error(at, _NO_OPERAND)

    def _may_end(self, kind: str) -> bool:
        """Return whether no operand is needed: after a last comma or full stop, or in `{}`."""
        bracket = self._open[-1]
        is_empty_set = kind == "CLOSE" and bracket.closer.endswith("}") and not bracket.negated
        return not bracket.operands and bool(bracket.items or is_empty_set or kind == "END")

    def _begin(self, at: int, negated: bool) -> _Bracket:
        bracket = _Bracket(at, _CLOSERS[self._symbols[at].text], negated, self._function)
        self._function = ""
        self._open.append(bracket)
        if len(self._open) > limits.NESTING.most:
            with blaming(self._error, at):
                limits.NESTING.check(len(self._open) - 1)
        return bracket

    def _separate(self, at: int, previous: Symbol, is_new_line: bool) -> None:
        """Handle an operand with no operator after it: end the item, or understand an "and"."""
        bracket, symbol = self._open[-1], self._symbols[at]
        is_outermost = len(self._open) == 1
        if symbol.kind == "COMMA":
            if not (is_outermost or bracket.function or bracket.closer.endswith("}")):
                raise self._error(at, _NO_OPERATOR)
            self._end_item(bracket)
        elif symbol.kind == "DOT":
            following = self._symbols[at + 1]
            sides = [side.text for side in (previous, following) if side.kind == "NAME"]
            if is_outermost and following.kind in ("NEWLINE", "END"):
                self._end_item(bracket)
            elif all(map(names.is_symbol, sides)) and not self._lexer.has_numbers:
                bracket.operators.append("AND")
                self.implied.append(at)
            else:
                raise self._error(at, _NO_OPERATOR)
        elif bracket.is_prefix or (is_new_line and is_outermost):
            self._end_item(bracket)
        elif self.lists_clauses:
            bracket.operators.append("OR")
        elif self._is_product(previous, symbol, is_new_line):
            bracket.operators.append("AND")
            self.implied.append(at)
        else:
            raise self._error(at, _NO_OPERATOR)

    def _is_product(self, left: Symbol, right: Symbol, is_new_line: bool) -> bool:
        """Return whether two neighbours mean "and". Words do not: one may be a misspelt "or"."""
        if left.kind != "NAME" and right.kind == "OPEN":
            return True
        is_sign = right.kind == "NOT" and not right.text.isalpha() and right.text not in "-–"
        if is_new_line or not (is_sign or right.kind in ("NAME", "OPEN")):
            return False
        sides = [side.text for side in (left, right) if side.kind == "NAME"]
        plain_letters = len(sides) == 2 and not (left.negated or right.negated)
        is_doubtful = plain_letters and min(map(len, sides)) == 1 and not self._lexer.products
        return all(map(names.is_symbol, sides)) and not is_doubtful

    def _end_item(self, bracket: _Bracket) -> None:
        operands, between = bracket.operands, bracket.operators
        if not operands:
            return
        self._has_infix |= bool(between)
        if between and between[0] in ("OR", "AND") and between.count(between[0]) == len(between):
            node: Node = Gate("or" if between[0] == "OR" else "and", tuple(operands))
        else:
            if doubt := operators.grouping_doubt(between, self._has_single_signs):
                self.warnings[doubt] = None
            node = operators.joined(operands, between, self._strength)
        bracket.items.append(node)
        bracket.operands, bracket.operators = [], []

    def _close(self, at: int) -> _Bracket:
        bracket, typed = self._open.pop(), self._symbols[at].text
        if typed != bracket.closer:
            expected = f"expected '{bracket.closer}'" if self._open else "but no bracket is open"
            raise self._error(at, f"found '{typed}', {expected}")
        self._end_item(bracket)
        items, outer = bracket.items, self._open[-1]
        if bracket.function:
            with blaming(self._error, bracket.at):
                node = operators.applied(bracket.function, items)
        elif len(items) == 1:
            node = items[0]
        else:
            # A set of literals is a clause, and a set of anything else holds all at once.
            is_clause = not bracket.holds_sets and all(isinstance(item, int) for item in items)
            node = Gate("or" if is_clause else "and", tuple(items))
        if typed.endswith("}") and not bracket.negated:
            outer.holds_sets = True
        outer.operands.append(negation(node) if bracket.negated else node)
        return outer

    def _finish(self) -> list[Node]:
        bracket = self._open[-1]
        if len(self._open) > 1:
            opener = self._symbols[bracket.at].text
            message = f"this '{opener}' is never closed; expected '{bracket.closer}'"
            raise self._error(bracket.at, message)
        self._end_item(bracket)
        if self._has_infix and self._first_prefix >= 0:
            raise self._error(self._first_prefix, _NO_OPERAND)
        return bracket.items

    def joined(self, items: list[Node]) -> Node:
        """Join by "and" the formulas that stand on separate lines or between commas."""
        if len(items) == 1:
            return items[0]
        is_plain = self._has_infix or self._open[0].holds_sets or "COUNTING" in self._kinds
        if self.lists_clauses:
            self.warnings["Each line was read as a clause: its names are joined by 'or'."] = None
        elif any(map(_has_conjunction, items)) or not is_plain:
            self.warnings["The lines or parts were joined by 'and'; write | for 'or'."] = None
        return Gate("and", tuple(items))


def _has_conjunction(node: Node) -> bool:
    """Return whether this could be a term, or a DNF that lost an operator at a line's end."""
    if isinstance(node, int) or node.negated or node.rewritten:
        return False
    parts = (node, *node.parts) if node.operator == "or" else (node,)
    return any(not isinstance(part, int) and part.operator == "and" for part in parts)
