"""Parsing typed statements: definitions, probabilities, and hard or weighted constraints.

    P(pump) = 0.1             hard: ann | bo
    dry := pump & spare       3: ~ann
    dry | power               1: ann & bo

Nothing is expanded here, so a fault tree keeps its gates.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from core.errors import InputError
from core.formats.formulas.grammar import Parser
from core.formats.formulas.headings import declared_variables
from core.formats.formulas.normal_forms import Gate, Node
from core.formats.formulas.slips import check_for_slips
from core.formats.formulas.symbols import Lexer, Symbol
from core.formats.text.names import QUOTED
from core.formats.text.numbers import read_ratio
from core.formats.text.places import blaming, quoted

_NAME = rf"(?:{QUOTED}|[^\W\d][^\s\x21-\x2f\x3a-\x40\[-^`{{-~¬∧∨≔]*+(?:\[[0-9]++\])?)"
_NUMBER = r"[-+]?(?:[0-9]*+[.,])?[0-9]++(?:[eE][-+]?[0-9]++|/[0-9]++)?"
_LABEL = re.compile(
    rf" *+(?:(?i:p|pr|prob) ?[(\[] *+(?P<event>[^][()\n\"]*+|{QUOTED}) *+[)\]] *+= *+"
    rf"(?P<chance>{_NUMBER})(?P<percent>%| %(?= *+(?:\n|\Z)))?"
    rf"|(?P<defined>{_NAME}) *+(?P<sign>:=|≔|=(?![=>]))"
    rf"|(?:(?P<hard>(?i:hard))|(?P<weight>{_NUMBER})) *+:)"
)
_LABELLED_LINE = re.compile(rf"(?m)^{_LABEL.pattern}")
_MOST_NAMED = 3
_TRUE = Gate("and", ())


class Constraint(NamedTuple):
    """A formula of a MAX-SAT problem. A hard one has the weight None."""

    weight: Fraction | None
    tree: Node


@dataclass
class Statements:
    """What a typed text says. In every tree, literal i is `names[i - 1]`, which may be defined.

    `top` is the formula, unless the text has `constraints` instead. `declared` are the variables
    that a comment lists, and `order` gives each definition after those that it uses.
    """

    names: tuple[str, ...] = ()
    declared: tuple[str, ...] = ()
    definitions: dict[str, Node] = field(default_factory=dict)
    order: tuple[str, ...] = ()
    probabilities: dict[str, Fraction] = field(default_factory=dict)
    constraints: list[Constraint] = field(default_factory=list)
    top: Node = _TRUE
    warnings: tuple[str, ...] = ()


class StatementLexer(Lexer):
    """Reads a label such as `3:` as the end of the formula before it.

    That symbol's text is the label as typed.
    """

    cutter = re.compile(re.sub(r"\(\?P<\w+>", "(?:", _LABEL.pattern) + "|" + Lexer.cutter.pattern)

    def meaning_or_fault(self, token: str) -> tuple[Symbol, ...]:
        if _LABEL.fullmatch(token):
            return (Symbol("END", token.strip(" ")),)
        return super().meaning_or_fault(token)


def labels_in(text: str) -> Iterator[re.Match[str]]:
    """Find the labels that begin a line, and so mark a text as statements."""
    return (found for found in _LABELLED_LINE.finditer(text) if found["sign"] != "=")


def read_statements(text: str, products: bool = False) -> Statements:
    """Parse statements, or a plain typed formula.

    >>> read = read_statements("P(pump) = 0.1\\ndry := pump & spare\\ndry | power")
    >>> read.names, read.definitions["dry"].parts, read.top.parts
    (('pump', 'dry', 'spare', 'power'), (1, 3), (2, 4))
    """
    return _Reader(StatementLexer(text, products=products)).read()


def variables_in(tree: Node) -> set[int]:
    found: set[int] = set()
    waiting, seen = [tree], set()
    while waiting:
        node = waiting.pop()
        if isinstance(node, int):
            found.add(abs(node))
        elif id(node) not in seen:
            seen.add(id(node))
            waiting += node.parts
    return found


class _Reader:
    def __init__(self, lexer: StatementLexer) -> None:
        self._lexer = lexer
        self._numbers: dict[str, int] = {}
        self._parser = Parser(lexer, self._numbers)
        self._read = Statements(declared=tuple(map(lexer.name_as, declared_variables(lexer.text))))
        # The formulas that have no label, and where the first begins.
        self._plain: list[Node] = []
        self._first_plain = 0
        # The symbol at which each name is defined, or given its probability.
        self._defined_at: dict[str, int] = {}
        self._weighed_at: dict[str, int] = {}

    def read(self) -> Statements:
        lexer, read = self._lexer, self._read
        self._take_plain(self._parser.items(0))
        for at, symbol in enumerate(lexer.symbols):
            if symbol.kind == "END":
                self._take_statement(at)
        read.names = tuple(self._numbers)
        uses = {
            name: [read.names[each - 1] for each in variables_in(tree)]
            for name, tree in read.definitions.items()
        }
        read.order = self._in_order(uses)
        self._check_labels()
        self._choose_top(uses)
        slips = check_for_slips(lexer, self._parser.implied)
        read.warnings = (*slips, *self._parser.warnings, *self._doubts(uses))
        return read

    def _take_plain(self, items: list[tuple[int, Node]]) -> None:
        if items and not self._plain:
            self._first_plain = items[0][0]
        self._plain += [tree for _, tree in items]

    def _take_statement(self, at: int) -> None:
        label, read = _LABEL.fullmatch(self._lexer.symbols[at].text), self._read
        assert label is not None
        name = (
            self._name(at, label["defined"] or label["event"] or "")
            if label["sign"] or label["chance"]
            else ""
        )
        items = self._parser.items(at + 1)
        if label["chance"]:
            chance = self._number(at, label["chance"], "probability") / (
                100 if label["percent"] else 1
            )
            if chance > 1:
                raise self._lexer.error(at, "found {}, expected a probability from 0 to 1")
            if read.probabilities.setdefault(name, chance) != chance:
                raise self._lexer.error(at, "found {}, but that already has another probability")
            self._weighed_at[name] = at
        elif not items:
            raise self._lexer.error(at, "found {} with no formula after it")
        elif not label["sign"]:
            weight = None if label["hard"] else self._number(at, label["weight"], "weight")
            read.constraints.append(Constraint(weight, items.pop(0)[1]))
        elif self._defined_at.setdefault(name, at) != at:
            raise self._lexer.error(at, "found {}, but that name is already defined")
        else:
            read.definitions[name] = items.pop(0)[1]
        self._take_plain(items)

    def _name(self, at: int, typed: str) -> str:
        symbols = Lexer(typed).symbols
        if len(symbols) != 1 or symbols[0].kind != "NAME" or symbols[0].negated:
            raise self._lexer.error(at, "found {}, expected one variable's name in it")
        name = symbols[0].text
        name = name if typed.startswith('"') else self._lexer.name_as(name)
        self._numbers.setdefault(name, len(self._numbers) + 1)
        return name

    def _number(self, at: int, typed: str, noun: str) -> Fraction:
        with blaming(self._lexer.error, at):
            if re.fullmatch("[1-9][0-9]{,2},[0-9]{3}", typed):
                raise InputError(f"found {quoted(typed)}, expected a {noun} without a comma")
            return Fraction(*read_ratio(typed.replace(",", "."), noun))

    def _in_order(self, uses: dict[str, list[str]]) -> tuple[str, ...]:
        try:
            return tuple(filter(uses.__contains__, TopologicalSorter(uses).static_order()))
        except CycleError as cycle:
            circle = cycle.args[1]
            message = f"{quoted(circle[0])} is defined in terms of itself"
            message += f", through {_listed(circle[1:-1])}" * (len(circle) > 2)
            raise self._lexer.error(self._defined_at[circle[0]], message) from None

    def _check_labels(self) -> None:
        for name, at in self._weighed_at.items():
            if name in self._defined_at:
                raise self._lexer.error(
                    at, "found {}, but a defined name has no probability of its own"
                )
            if self._read.constraints:
                raise self._lexer.error(
                    at, "found {}, but weighted constraints take no probabilities"
                )
        if self._read.constraints and self._plain:
            advice = "expected 'hard:' or a weight such as '3:' before it, as other formulas have"
            raise self._lexer.error(self._first_plain, f"found {{}}, {advice}")

    def _choose_top(self, uses: dict[str, list[str]]) -> None:
        """Take the formulas without a label, or else the one definition that no other uses."""
        if self._plain:
            self._read.top = self._parser.joined(self._plain)
        elif not self._read.constraints:
            used = {name for names in uses.values() for name in names}
            roots = [name for name in uses if name not in used]
            if len(roots) != 1:
                advice = f"; add a line that says which of {_listed(roots)} is meant" * bool(roots)
                raise self._lexer.error(len(self._lexer.symbols), f"found no formula{advice}")
            self._read.top = self._numbers[roots[0]]

    def _doubts(self, uses: dict[str, list[str]]) -> Iterator[str]:
        """Warn of names that are not used or have no probability, since they may be misspelt."""
        read = self._read
        trees = [read.top, *(each.tree for each in read.constraints)]
        used = {read.names[each - 1] for tree in trees for each in variables_in(tree)}
        for name in reversed(read.order):
            used.update(uses[name] if name in used else ())
        known = {*read.declared}
        if unused := [
            name for name in (*uses, *read.probabilities) if name not in used and name not in known
        ]:
            yield f"The formula does not use {_listed(unused)}."
        known.update(uses, read.probabilities)
        if read.probabilities and (bare := [name for name in read.names if name not in known]):
            yield f"No probability is given for {_listed(bare)}, so it is ½."


def _listed(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(map(quoted, names[:_MOST_NAMED])) + f" and {more:,} more" * (more > 0)
