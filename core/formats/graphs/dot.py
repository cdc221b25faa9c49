"""Reading Graphviz's DOT. pydot takes milliseconds an edge, and twice as long for each nesting."""

import re
from collections.abc import Hashable
from itertools import pairwise

from core import limits
from core.errors import InputError
from core.formats.graphs.attributes import Element, graph_of
from core.formats.request import Fit, Request
from core.formats.text.account import Account
from core.formats.text.names import composed
from core.formats.text.places import error_at, quoted
from core.formats.text.sample import Sample
from core.graph import Graph

_GAP = r"(?:\s|(?://|#)[^\n]*+|/\*(?:[^*]|\*(?!/))*+\*/)*+"
_STRING = r'"(?:[^"\\]|\\(?s:.))*+"'
_WORD = r"[\w\x80-\U0010ffff]++"
_TOKEN = re.compile(
    rf"{_GAP}(?:(?P<sign>->|--|[][{{}};,=:+]|\Z)|(?P<string>{_STRING})"
    rf"|(?P<word>-?[0-9]*+\.[0-9]*+|-?{_WORD})|(?P<html><(?:[^<>]|<[^<>]*+>)*+>)|(?P<other>(?s:.)))"
)
_OPENING = re.compile(
    rf"(?i){_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:{_STRING}|[-\w.]++)?{_GAP}\{{"
)
_Attributes = dict[str, str]


def recognise(sample: Sample) -> Fit | None:
    return Fit.OWN if _OPENING.match(sample.head) else None


def read(text: bytes, request: Request) -> Graph:
    return _Reader(text.decode()).graph()


class _Reader:
    """`_token` is the next token as typed, and `_value` what it names, if it is a name."""

    def __init__(self, text: str) -> None:
        self._text, self._matches = text, _TOKEN.finditer(text)
        self._nodes: dict[str, Element] = {}
        self._edges: list[Element] = []
        self._subgraphs: dict[str, dict[str, None]] = {}
        self._about: _Attributes = {}
        self._line, self._at, self._token = 1, 0, ""
        self._value: str | None = None
        self._advance()

    def graph(self) -> Graph:
        is_strict = self._skip("strict")
        is_directed = self._token.lower() == "digraph"
        self._expect("digraph" if is_directed else "graph")
        if self._token != "{":
            self._name()
        self._block({"node": {}, "edge": {}}, 1)
        self._expect("")
        account = Account()
        kept: dict[Hashable, Element] = {}
        for place, each in enumerate(self._edges):
            ends = each.attributes["source"], each.attributes["target"]
            # In a strict graph, naming an edge again only adds to its attributes.
            key = (ends if is_directed else frozenset(ends)) if is_strict else place
            if "invis" in each.attributes.get("style", ""):
                account.leave("line", each.line or 1, why="invisible edges")
            else:
                kept.setdefault(key, each).attributes.update(each.attributes)
        edges = list(kept.values())
        for _, edge in edges:
            if edge.get("dir") == "back":
                edge["source"], edge["target"] = edge["target"], edge["source"]
            if "dir" in edge:
                edge["directed"] = str(edge["dir"] in ("forward", "back"))
        nodes = list(self._nodes.values())
        # Labels name the vertices only where the ids are mere numbers.
        if not all(re.fullmatch(r"\D{,4}[0-9]+", id) for id in self._nodes):
            for node in nodes:
                node.attributes.pop("label", None)
        about = self._about | {"directed": str(is_directed)}
        return graph_of(nodes, edges, about, account, labels_first=True)

    def _advance(self) -> None:
        # The last token is the empty one at the end, which stays.
        if not (found := next(self._matches, None)):
            return
        kind = str(found.lastgroup)
        self._line += self._text.count("\n", self._at, found.start(kind))
        self._at, self._token = found.start(kind), found[kind]
        self._value = self._token if kind == "word" else None
        if kind == "string":
            self._value = self._token[1:-1].replace("\\\n", "").replace('\\"', '"')
        elif kind == "html":
            self._value = re.sub(r"<[^<>]*>", "", self._token[1:-1]).strip()

    def _unexpected(self, expected: str) -> InputError:
        found = quoted(self._token) if self._token else "the end"
        at = self._at if self._token else len(self._text[: self._at].rstrip())
        return error_at(self._text, at, f"found {found}, expected {expected}")

    def _skip(self, token: str) -> bool:
        if self._token.lower() != token:
            return False
        self._advance()
        return True

    def _expect(self, token: str) -> None:
        if not self._skip(token):
            raise self._unexpected(f"'{token}'" if token else "the end")

    def _name(self) -> str:
        parts: list[str] = []
        while not parts or self._skip("+"):
            if self._value is None:
                raise self._unexpected("a name")
            parts.append(self._value)
            self._advance()
        return composed("".join(parts))

    def _block(self, inherited: dict[str, _Attributes], depth: int) -> dict[str, None]:
        """Read the statements in braces, and return the nodes that they mention."""
        limits.NESTING.check(depth, line=self._line)
        self._expect("{")
        defaults = {kind: dict(attributes) for kind, attributes in inherited.items()}
        mentioned: dict[str, None] = {}
        while not self._skip("}"):
            if self._token in (";", ","):
                self._advance()
            elif (kind := self._token.lower()) in ("node", "edge", "graph"):
                self._advance()
                defaults.get(kind, self._about if depth == 1 else {}).update(self._attributes())
            elif not self._token:
                raise self._unexpected("'}'")
            else:
                self._statement(defaults, depth, mentioned)
        return mentioned

    def _statement(
        self, defaults: dict[str, _Attributes], depth: int, mentioned: dict[str, None]
    ) -> None:
        line, is_node = self._line, self._token.lower() not in ("{", "subgraph")
        groups: list[dict[str, None]] = []
        while not groups or self._skip("->") or self._skip("--"):
            if self._token == "{" or self._token.lower() == "subgraph":
                name = self._name() if self._skip("subgraph") and self._token != "{" else None
                group = {} if name is None else self._subgraphs.setdefault(name, {})
                group |= self._block(defaults, depth + 1) if self._token == "{" else {}
            else:
                first = self._name()
                if not groups and self._skip("="):
                    (self._about if depth == 1 else {})[first] = self._name()
                    return
                group = self._node_list(first, defaults["node"])
            groups.append(group)
            mentioned |= group
        attributes = self._attributes()
        for id in groups[0] if len(groups) == 1 and is_node else ():
            self._nodes[id].attributes.update(attributes, id=id)
        for tails, heads in pairwise(groups):
            limits.EDGES.check(len(self._edges) + len(tails) * len(heads), line=line)
            self._edges += [
                Element(line, {**defaults["edge"], **attributes, "source": tail, "target": head})
                for tail in tails
                for head in heads
            ]

    def _node_list(self, id: str, defaults: _Attributes) -> dict[str, None]:
        """Read a list of nodes such as `a:port, b`, skipping the ports."""
        ids: dict[str, None] = {}
        while True:
            ids[id] = None
            if id not in self._nodes:
                self._nodes[id] = Element(self._line, defaults | {"id": id})
                limits.VERTICES.check(len(self._nodes))
            while self._skip(":"):
                self._name()
            if not self._skip(",") or self._value is None:
                return ids
            id = self._name()

    def _attributes(self) -> _Attributes:
        attributes = {}
        while self._skip("["):
            while not self._skip("]"):
                key = self._name().lower()
                attributes[key] = self._name() if self._skip("=") else "true"
                if self._token in (",", ";"):
                    self._advance()
        return attributes
