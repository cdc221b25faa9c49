"""Reading GraphML and GEXF. NetworkX's readers would round capacities and refuse mixed graphs."""

import re
from collections.abc import Callable
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl, Locator

from defusedxml import DefusedXmlException
from defusedxml.sax import parseString

from core import limits
from core.errors import InputError
from core.formats.graphs.attributes import Element, graph_of
from core.formats.request import Fit, Request
from core.formats.text.account import Account
from core.formats.text.places import error_in_line
from core.formats.text.sample import Sample
from core.graph import Graph

_ROOT = re.compile(
    r"(?:\s|<\?[^>]*+>|<!--(?s:.*?)-->|<!DOCTYPE[^\[>]*+(?:\[[^]]*+\])?>)*+<(?:\w+:)?(\w+)[\s/>]"
)


def recogniser(format: str) -> Callable[[Sample], Fit | None]:
    """Both formats have an outermost element of their own name."""

    def recognise(sample: Sample) -> Fit | None:
        root = _ROOT.match(sample.head)
        return Fit.OWN if root and root[1].lower() == format else None

    return recognise


def read(text: bytes, request: Request) -> Graph:
    return (_GraphML() if request.format == "graphml" else _GEXF()).graph(text)


class _Collector(ContentHandler):
    """A format's own collector fills `nodes`, `edges` and `about` in `open` and `close`."""

    def __init__(self) -> None:
        super().__init__()
        self.nodes: list[Element] = []
        self.edges: list[Element] = []
        self.about: dict[str, str] = {}
        self.account = Account()
        self.graphs = 0
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self._place: Locator | None = None
        # The text of each open element, without that of its children.
        self._texts: list[list[str]] = [[]]

    def open(self, tag: str, given: dict[str, str]) -> None:
        raise NotImplementedError

    def close(self, tag: str, text: str) -> None:
        raise NotImplementedError

    @property
    def line(self) -> int:
        return (self._place and self._place.getLineNumber()) or 1

    def add(self, tag: str, given: dict[str, str]) -> dict[str, str]:
        attributes = self._defaults[tag] | given
        (self.nodes if tag == "node" else self.edges).append(Element(self.line, attributes))
        limits.VERTICES.check(len(self.nodes))
        limits.EDGES.check(len(self.edges))
        return attributes

    def count_graph(self) -> None:
        self.graphs += 1
        if self.graphs > 1:
            raise InputError("found a second graph, expected one in a file", line=self.line)

    def setDocumentLocator(self, locator: Locator) -> None:
        self._place = locator

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        self._texts.append([])
        self.open(name.rpartition(":")[2], dict(attrs.items()))

    def characters(self, content: str) -> None:
        self._texts[-1].append(content)

    def endElement(self, name: str) -> None:
        self.close(name.rpartition(":")[2], "".join(self._texts.pop()))

    def graph(self, text: bytes) -> Graph:
        # The text is UTF-8 by now, whatever its declaration says.
        body = re.sub(rb"\A\s*+<\?xml[^>]*+>", lambda found: b"\n" * found[0].count(b"\n"), text)
        body = re.sub(rb"<!DOCTYPE[^<>\[\n]*>", b"", body, count=1)
        try:
            parseString(body, self)
        except DefusedXmlException:
            message = "found an XML entity, which is never expanded; write its text in its place"
            raise InputError(message, line=self.line) from None
        except SAXParseException as failure:
            number = failure.getLineNumber() or 1
            line = body.split(b"\n", number)[:number][-1].decode()
            message = f"this is not well-formed XML: {failure.getMessage()}"
            raise error_in_line(number, line, failure.getColumnNumber() or 0, message) from None
        if self.graphs == 0:
            raise InputError("found no <graph> element, expected one")
        return graph_of(self.nodes, self.edges, self.about, self.account)


class _GraphML(_Collector):
    """Collects GraphML, with the labels that yEd draws."""

    def __init__(self) -> None:
        super().__init__()
        self._key_names: dict[str, str] = {}
        self._key: dict[str, str] = {}
        self._owners: list[dict[str, str]] = []
        self._edge_defaults = ["True"]
        # Elements inside <data> belong to other vocabularies, whatever they are called.
        self._depth_in_data = 0

    def open(self, tag: str, given: dict[str, str]) -> None:
        if self._depth_in_data:
            self._depth_in_data += 1
        elif tag == "key":
            self._key, id = given, given.get("id", "")
            self._key_names[id] = given.get("attr.name", id).lower()
        elif tag == "data":
            self._key, self._depth_in_data = {"id": given.get("key", "")}, 1
        elif tag == "graph":
            inherited = "directed" if self._edge_defaults[-1] == "True" else "undirected"
            self._edge_defaults.append(
                str(given.get("edgedefault", inherited).lower() != "undirected")
            )
            if not self._owners:
                self.count_graph()
            self._owners.append({} if self._owners else self.about)
        elif tag in ("node", "edge"):
            direction = {"directed": self._edge_defaults[-1]} if tag == "edge" else {}
            self._owners.append(self.add(tag, direction | given))
        elif tag == "port":
            self._owners.append({})
        elif tag == "hyperedge":
            raise InputError("found a hyperedge, expected edges with two ends", line=self.line)

    def close(self, tag: str, text: str) -> None:
        id = self._key.get("id", "")
        key = self._key_names.get(id, id.lower())
        if self._depth_in_data:
            self._depth_in_data -= 1
            if self._owners:
                self._take_data(tag, key, text)
        elif tag in ("graph", "node", "edge", "port"):
            self._owners.pop()
            if tag == "graph":
                self._edge_defaults.pop()
        elif tag == "default":
            for kind, defaults in self._defaults.items():
                if self._key.get("for", "all") in (kind, "all"):
                    defaults[key] = text

    def _take_data(self, tag: str, key: str, text: str) -> None:
        owner = self._owners[-1]
        if self._depth_in_data:
            if tag in ("NodeLabel", "EdgeLabel", "Label.Text") and text.strip():
                owner.setdefault("label", text.strip())
        elif text.strip() and (owner is self.about or key not in ("id", "source", "target")):
            owner[key] = text


class _GEXF(_Collector):
    def __init__(self) -> None:
        super().__init__()
        self._titles: dict[tuple[str, str], str] = {}
        self._class, self._title = "node", ""
        self._owners: list[tuple[str, dict[str, str]]] = []

    def open(self, tag: str, given: dict[str, str]) -> None:
        if tag == "graph":
            self.count_graph()
            self.about["directed"] = str(given.get("defaultedgetype") == "directed")
            if given.get("mode") == "dynamic":
                self.account.take("mode", "dynamic", "static, with every edge that it ever has")
        elif tag == "attributes":
            self._class = given.get("class", "node")
        elif tag == "attribute":
            self._title = given.get("title", given.get("id", "")).lower()
            self._titles[self._class, given.get("id", "")] = self._title
        elif tag in ("node", "edge"):
            if tag == "edge" and "type" in given:
                given["directed"] = str(given.pop("type") == "directed")
            self._owners.append((tag, self.add(tag, given)))
        elif tag == "attvalue" and self._owners:
            kind, owner = self._owners[-1]
            id = given.get("for", given.get("id", ""))
            title = self._titles.get((kind, id), id.lower())
            if title not in ("id", "source", "target"):
                owner[title] = given.get("value", "")

    def close(self, tag: str, text: str) -> None:
        if tag in ("node", "edge"):
            self._owners.pop()
        elif tag == "default" and self._class in self._defaults:
            self._defaults[self._class][self._title] = text

    def endDocument(self) -> None:
        """Gephi leaves out a weight of 1."""
        if any("weight" in edge.attributes for edge in self.edges):
            for edge in self.edges:
                edge.attributes.setdefault("weight", "1")
