"""Reading GraphML and GEXF. NetworkX's readers would round capacities and refuse mixed graphs."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from itertools import chain, product
from typing import Any
from xml.etree.ElementTree import Element as Tag
from xml.etree.ElementTree import TreeBuilder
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

_OWN_NAMES = ("id", "source", "target")
_YED_LABELS = ("NodeLabel", "EdgeLabel", "Label.Text")
_ROOT = re.compile(
    r"(?:\s|<\?[^>]*+>|<!--(?s:.*?)-->|<!DOCTYPE[^\[>]*+(?:\[[^]]*+\])?>)*+<(?:\w+:)?(\w+)[\s/>]"
)


def recognise(sample: Sample, format: str) -> Fit | None:
    """Both formats have an outermost element of their own name."""
    root = _ROOT.match(sample.head)
    return Fit.OWN if root and root[1].lower() == format else None


def read(text: bytes, request: Request) -> Graph:
    tree, account = XmlTree(text), Account()
    graphs = [tree.root] if tree.root.tag == "graph" else tree.root.findall("graph")
    if not graphs:
        raise InputError("found no <graph> element, expected one")
    if graphs[1:]:
        raise InputError("found a second graph, expected one in a file", line=tree.lines[graphs[1]])
    if graphs[0].get("mode") == "dynamic":
        account.take("mode", "dynamic", "static, with every edge that it ever has")
    parts = (_graphml if request.format == "graphml" else _gexf)(tree, graphs[0])
    nodes, edges = (
        [
            Element(line, parts[tag])
            for tag, line in tree.lines.items()
            if tag.tag == kind and tag in parts
        ]
        for kind in ("node", "edge")
    )
    return graph_of(nodes, edges, parts[graphs[0]], account)


class XmlTree(ContentHandler):
    """Holds the elements without their prefixes, and the line of each graph, node and edge."""

    def __init__(self, text: bytes) -> None:
        super().__init__()
        self.lines: dict[Tag, int] = {}
        self._builder, self._counts = TreeBuilder(), Counter[str]()
        self._line: Callable[[], Any] = lambda: 1
        # The text is UTF-8 by now, whatever its declaration says.
        body = re.sub(rb"\A\s*+<\?xml[^>]*+>", lambda found: b"\n" * found[0].count(b"\n"), text)
        body = re.sub(rb"<!DOCTYPE[^<>\[\n]*>", b"", body, count=1)
        try:
            parseString(body, self)
        except DefusedXmlException:
            message = "found an XML entity, which is never expanded; write its text in its place"
            raise InputError(message, line=self._line()) from None
        except SAXParseException as failure:
            number = failure.getLineNumber() or 1
            line = body.split(b"\n", number)[:number][-1].decode()
            message = f"this is not well-formed XML: {failure.getMessage()}"
            raise error_in_line(number, line, failure.getColumnNumber() or 0, message) from None
        self.root = self._builder.close()

    def setDocumentLocator(self, locator: Locator) -> None:
        self._line = locator.getLineNumber

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        tag = self._builder.start(name.rpartition(":")[2], dict(attrs.items()))
        if tag.tag in ("graph", "node", "edge", "hyperedge"):
            self.lines[tag] = self._line()
            self._counts[tag.tag] += 1
            (limits.EDGES if tag.tag == "edge" else limits.VERTICES).check(self._counts[tag.tag])

    def characters(self, content: str) -> None:
        self._builder.data(content)

    def endElement(self, name: str) -> None:
        self._builder.end(name.rpartition(":")[2])


def _graphml(tree: XmlTree, graph: Tag) -> dict[Tag, dict[str, str]]:
    """Return the attributes of each graph, node and edge, with the labels that yEd draws."""
    names, defaults, parts = {}, defaultdict[str, dict[str, str]](dict), {}
    for key in tree.root.findall("key"):
        name = names[key.get("id")] = key.get("attr.name", key.get("id", "")).lower()
        for kind, default in product(("node", "edge"), key.findall("default")):
            if key.get("for", "all") in (kind, "all"):
                defaults[kind][name] = default.text or ""
    waiting = [(graph, "directed")]
    for tag, direction in waiting:
        if tag.tag == "hyperedge":
            raise InputError(
                "found a hyperedge, expected edges with two ends", line=tree.lines[tag]
            )
        direction = tag.get("edgedefault", direction).lower()
        waiting += [(inner, direction) for inner in tag if inner in tree.lines]
        own = parts[tag] = defaults[tag.tag] | {"directed": str(direction != "undirected")}
        own |= tag.attrib
        for data in tag.findall("data"):
            name = names.get(data.get("key"), data.get("key", "").lower())
            if (data.text or "").strip() and (tag is graph or name not in _OWN_NAMES):
                own[name] = data.text or ""
            for drawn in data.iter():
                if drawn.tag in _YED_LABELS and (label := (drawn.text or "").strip()):
                    own.setdefault("label", label)
    return parts


def _gexf(tree: XmlTree, graph: Tag) -> dict[Tag, dict[str, str]]:
    """Return the attributes of the graph and of each node and edge."""
    titles, defaults = {}, defaultdict[str, dict[str, str]](dict)
    for group in graph.iter("attributes"):
        for each in group.findall("attribute"):
            kind, id = group.get("class", "node"), each.get("id", "")
            title = titles[kind, id] = each.get("title", id).lower()
            if (default := each.findtext("default")) is not None:
                defaults[kind][title] = default
    parts = {graph: {"directed": str(graph.get("defaultedgetype") == "directed")}}
    for tag in chain(graph.iter("node"), edges := list(graph.iter("edge"))):
        own = parts[tag] = defaults[tag.tag] | tag.attrib
        if tag.tag == "edge" and "type" in tag.attrib:
            own["directed"] = str(own.pop("type") == "directed")
        for value in tag.findall("attvalues/attvalue") + tag.findall("attvalue"):
            id = value.get("for", value.get("id", ""))
            if (title := titles.get((tag.tag, id), id.lower())) not in _OWN_NAMES:
                own[title] = value.get("value", "")
    # Gephi leaves out a weight of 1.
    for edge in edges if any("weight" in parts[edge] for edge in edges) else ():
        parts[edge].setdefault("weight", "1")
    return parts
