"""Reading Gephi's GEXF."""

from core.formats.graphs.xml_graphs import Collector, root_of
from core.formats.request import Fit, Request
from core.formats.text.sample import Sample
from core.graph import Graph


def recognise(sample: Sample) -> Fit | None:
    return Fit.OWN if root_of(sample) == "gexf" else None


def read(text: bytes, request: Request) -> Graph:
    return _Collector().graph(text, "GEXF")


class _Collector(Collector):
    def __init__(self) -> None:
        super().__init__()
        self._titles: dict[tuple[str, str], str] = {}
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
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
            self._owners.append((tag, self.add(tag, self._defaults[tag] | given)))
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
