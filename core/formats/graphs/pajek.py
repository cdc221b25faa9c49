"""Reading Pajek's networks. NetworkX's reader would round capacities and skip lists of arcs."""

import re
from itertools import pairwise

from core import limits
from core.errors import InputError
from core.formats.graphs.attributes import Element, graph_of
from core.formats.request import Fit, Request
from core.formats.text.account import Account
from core.formats.text.numbers import is_number
from core.formats.text.places import blaming, error_in_line, numbered_lines, quoted
from core.formats.text.sample import Sample
from core.graph import Graph

_FIELD = re.compile(r'"([^"]*+)"|(\S++)')
_SECTIONS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")


def recognise(sample: Sample) -> Fit | None:
    opens = (re.match(r"(?i)\*(?:vertices +[0-9]|network\b)", line) for line in sample.lines[:5])
    return Fit.OWN if any(opens) else None


def read(text: bytes, request: Request) -> Graph:
    network, account = _Network(), Account()
    for number, line in numbered_lines(text.decode()):
        fields = [in_quotes or bare for in_quotes, bare in _FIELD.findall(line)]
        if line.lstrip()[0] in "%#":
            continue
        if network.n is None and line.lstrip()[0] != "*":
            account.leave("line", number, why="above '*Vertices'")
            continue
        is_other_part = fields[0].lower() in ("*partition", "*vector", "*network", "*vertices")
        if is_other_part and network.n is not None:
            account.leave("line", number, why="and all else that follows the first network")
            break
        with blaming(error_in_line, number, line, 0):
            if fields[0].lower() != "*network":
                network.take(fields, number)
    if network.n is None:
        raise InputError("found no line '*Vertices N', expected one")
    ids = map(str, range(1, network.n + 1))
    nodes = [network.nodes.get(id) or Element(None, {"id": id, "label": id}) for id in ids]
    return graph_of(nodes, network.edges, {}, account)


class _Network:
    def __init__(self) -> None:
        self.n: int | None = None
        self.nodes: dict[str, Element] = {}
        self.edges: list[Element] = []
        self._section, self._matrix_row = "", 0
        # In a two-mode network, the matrix has a row for each of these and a column for the rest.
        self._first_mode = 0

    def take(self, fields: list[str], line: int) -> None:
        first = fields[0].lower()
        if first == "*vertices" and re.fullmatch("[0-9]{1,18}", "".join(fields[1:2])):
            self.n, self._section = int(fields[1]), first
            limits.VERTICES.check(self.n)
            self._first_mode = int(self._id(fields[2])) if fields[2:] and fields[2] != "0" else 0
        elif first in _SECTIONS and self.n is not None:
            self._section, self._matrix_row = first, 0
        elif first.startswith("*") or self.n is None:
            raise InputError(f"found {quoted(fields[0])}, expected *Vertices N, *Arcs or *Edges")
        elif self._section == "*vertices":
            id = self._id(first)
            self.nodes[id] = Element(
                line, _named(fields[2:]) | {"id": id, "label": [*fields, id][1]}
            )
        elif self._section == "*matrix":
            self._take_row(fields, line)
        elif self._section.endswith("list"):
            for head in fields[1:]:
                self._add(first, head, {}, line)
        elif len(fields) < 2:
            raise InputError(f"found only {quoted(first)}, expected two vertices")
        else:
            has_value = fields[2:] and (is_number(fields[2]) or len(fields) % 2 == 1)
            value = {"weight": fields[2]} if has_value else {}
            self._add(first, fields[1], _named(fields[2:]) | value, line)

    def _take_row(self, fields: list[str], line: int) -> None:
        self._matrix_row += 1
        if len(fields) != (width := (self.n or 0) - self._first_mode):
            raise InputError(f"found {len(fields):,} entries, expected {width:,}")
        for column, value in enumerate(fields, self._first_mode + 1):
            if value.strip("0."):
                self._add(str(self._matrix_row), str(column), {"weight": value}, line)

    def _id(self, written: str) -> str:
        if not re.fullmatch("[0-9]{1,18}", written) or not 1 <= int(written) <= (self.n or 0):
            raise InputError(f"found {quoted(written)}, expected a vertex from 1 to {self.n}")
        return str(int(written))

    def _add(self, tail: str, head: str, attributes: dict[str, str], line: int) -> None:
        ends = {"source": self._id(tail), "target": self._id(head)}
        directed = str(not self._section.startswith("*edges"))
        self.edges.append(Element(line, attributes | ends | {"directed": directed}))
        limits.EDGES.check(len(self.edges))


def _named(fields: list[str]) -> dict[str, str]:
    """Return pairs such as `capacity 3`. Pajek's own keys, for drawing, are short or have a _."""
    return {key: value for key, value in pairwise(fields) if len(key) > 4 and key.isalpha()}
