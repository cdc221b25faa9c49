"""XML as a tree of elements. Entities are never expanded."""

import re
from collections import Counter
from collections.abc import Callable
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
from core.formats.text.places import error_in_line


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
