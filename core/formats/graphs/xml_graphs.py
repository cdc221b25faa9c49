"""What the XML formats share. NetworkX's readers would round capacities and refuse mixed graphs."""

import re
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl, Locator

from defusedxml import DefusedXmlException
from defusedxml.sax import parseString

from core import limits
from core.errors import InputError
from core.formats.graphs.attributes import Element, graph_of
from core.formats.text.account import Account
from core.formats.text.places import error_in_line
from core.formats.text.sample import Sample
from core.graph import Graph

_ROOT = re.compile(
    r"(?:\s|<\?[^>]*+>|<!--(?s:.*?)-->|<!DOCTYPE[^\[>]*+(?:\[[^]]*+\])?>)*+<(?:\w+:)?(\w+)[\s/>]"
)


def root_of(sample: Sample) -> str | None:
    """Return the name of the outermost element, if this is XML."""
    found = _ROOT.match(sample.head)
    return found[1].lower() if found else None


class Collector(ContentHandler):
    """A format's own collector fills `nodes`, `edges` and `about` in `open` and `close`."""

    def __init__(self) -> None:
        super().__init__()
        self.nodes: list[Element] = []
        self.edges: list[Element] = []
        self.about: dict[str, str] = {}
        self.account = Account()
        self.graphs = 0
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

    def add(self, tag: str, attributes: dict[str, str]) -> dict[str, str]:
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

    def graph(self, text: bytes, format: str) -> Graph:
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
            raise InputError(f"found no <graph> element, expected {format}")
        return graph_of(self.nodes, self.edges, self.about, self.account)
