"""Reading GraphML and GEXF. NetworkX's readers would round capacities and refuse mixed graphs."""

import re
from collections import defaultdict
from itertools import chain, product
from xml.etree.ElementTree import Element as Tag

from core.errors import InputError
from core.formats.graphs.attributes import Element, graph_of
from core.formats.request import Fit, Request
from core.formats.text.account import Account
from core.formats.text.sample import Sample
from core.formats.text.xml_tree import XmlTree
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
