"""Graphs whose vertices and edges carry attributes, as in GraphML and GML."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from itertools import chain, islice
from numbers import Number
from typing import Any, NamedTuple

from core.errors import InputError
from core.formats.graphs.building import GraphBuilder, name_pair
from core.formats.graphs.layouts import could_name_capacity, is_undirected, names_id, roles_of
from core.formats.text.account import Account
from core.formats.text.numbers import ONE, Ratio, is_judged, is_number, ratio_of
from core.formats.text.places import quoted
from core.graph import Graph

# Attributes that say what an edge joins or how it is drawn.
_STRUCTURAL = re.compile(
    r"(?:source|target)(?:port)?|from|to|directed|dir|start|end|[xyrgba]|(?:min)?len|pos|lp|constraint"
    r"|\w*(?:(?<!band)width|size|color|angle|port)|labeldistance|thickness|networkx_key|pid|z"
)
_FLAG = re.compile("(?i)true|false|yes|no")
_LABELS = ("label", "xlabel", "taillabel", "headlabel")
_LABELLED_AMOUNT = re.compile(
    r"(?i)[\s(\[$]*+(?:(?:capacity|cap|c)\s*+[=:]?\s*+)?([^\s)\]$]++)[\s)\]$]*+"
)
_Records = Sequence[Mapping[Any, Any]]


class Element(NamedTuple):
    """A node has an `id`; an edge has a `source`, a `target` and perhaps `directed`."""

    line: int | None
    attributes: dict[str, str]

    def required(self, key: str) -> str:
        if key not in self.attributes:
            raise InputError(f"found no '{key}' here, expected one", line=self.line)
        return self.attributes[key]

    def amount(self, key: str | None, noun: str) -> Ratio | None:
        try:
            return amount_in(self.attributes, key, noun)
        except InputError as failure:
            raise InputError(failure.what, line=self.line) from None


def amount_in(attributes: Mapping[Any, Any], key: Any, noun: str) -> Ratio | None:
    value = attributes.get(key) if is_judged(noun) else None
    if isinstance(value, str):
        value = (_in_label(value) if key in _LABELS else value.strip()) or None
    return None if value is None else ratio_of(value, noun)


def _in_label(label: str) -> str:
    """Return the number in a label: `7` for `cap = 7`, and `3/16` for `3 / 16`."""
    found = _LABELLED_AMOUNT.fullmatch(re.sub(r" ?/ ?", "/", label))
    return re.sub(r"^([0-9]+),([0-9]{1,2})$", r"\1.\2", found[1]) if found else label.strip()


def capacity_key(edges: _Records, account: Account, labels_first: bool = False) -> str | None:
    """Return the attribute with the capacities: by name, else a label, else the only numeric one.

    `labels_first` is for a format in which `weight` guides the drawing.
    """
    keys = _keys(edges)
    place = roles_of(keys).get("capacity")
    key = None if place is None else keys[place]
    numeric = [each for each in keys if _holds(edges, each, _is_numeric)]
    if key is None or (labels_first and key == "weight"):
        key = next((each for each in numeric if each in _LABELS), key)
    others = list(filter(could_name_capacity, numeric))
    is_guess = key is None and len(others) == 1
    key = others[0] if is_guess else key
    left = unused_keys(edges, key)
    if key and (is_guess or (left and key != "capacity")):
        account.take("attribute", key, "the capacities")
    account.leave("edge attribute", *left)
    return key


def unused_keys(records: _Records, *used: str | None) -> list[str]:
    """Return the other attributes that hold numbers or flags. Any other text is a comment."""
    return [
        key
        for key in _keys(records)
        if not names_id(key)
        and _holds(records, key, lambda value: _is_numeric(value) or _is_flag(str(value)))
        and not any(all(each.get(key) == each.get(twin) for each in records) for twin in used)
    ]


def _keys(records: _Records) -> list[str]:
    keys = dict.fromkeys(chain.from_iterable(records))
    return [key for key in keys if isinstance(key, str) and not _STRUCTURAL.fullmatch(key)]


def _holds(records: _Records, key: str, fits: Callable[[Any], bool]) -> bool:
    """Tell whether most of an attribute's values fit. Reading the rest will then point at them."""
    values = list(islice((each[key] for each in records if each.get(key) is not None), 200))
    values = [value for value in values if not isinstance(value, str) or value.strip()]
    return 2 * sum(map(fits, values)) > len(values)


def _is_numeric(value: Any) -> bool:
    if isinstance(value, str):
        return is_number(_in_label(value))
    return isinstance(value, Number) and not isinstance(value, bool)


def _is_flag(text: str) -> bool:
    return bool(_FLAG.fullmatch(text) or is_undirected(text))


def graph_of(
    nodes: list[Element],
    edges: list[Element],
    about: dict[str, str],
    account: Account | None = None,
    labels_first: bool = False,
) -> Graph:
    """Build the graph. `about` has its own attributes: `directed`, perhaps `source` and `sink`."""
    names = _names(nodes)
    builder = GraphBuilder(account)
    for node in nodes:
        builder.add_vertex(names[node.required("id")], node.amount("weight", "weight") or ONE)
    key = capacity_key([edge.attributes for edge in edges], builder.account, labels_first)
    left = unused_keys([node.attributes for node in nodes], "weight", "id", "label", "name")
    builder.account.leave("vertex attribute", *left)
    for edge in edges:
        ends = [edge.required(key) for key in ("source", "target")]
        for end in ends:
            if end not in names:
                raise InputError(f"found {quoted(end)}, expected a node's id", line=edge.line)
        name_pair(edge.attributes.get(key or "", ""), builder.account)
        directed = edge.attributes.get("directed", about.get("directed", "")).strip().lower()
        builder.add_edge(
            names[ends[0]],
            names[ends[1]],
            edge.amount(key, "capacity"),
            undirected=directed not in ("true", "1"),
            line=edge.line,
        )
    for role in ("source", "sink"):
        if about.get(role) in names:
            builder.set_terminal(role, names[about[role]])
    return builder.graph()


def _names(nodes: list[Element]) -> dict[str, str]:
    """Name each node by its label if all nodes have different ones, and else by its id."""
    ids = [node.required("id") for node in nodes]
    for id, count in Counter(ids).most_common(1):
        if count > 1:
            line = [node.line for node in nodes if node.attributes["id"] == id][1]
            raise InputError(f"found the id {quoted(id)} again, expected a new one", line=line)
    for key in ("label", "name"):
        labels = [node.attributes.get(key, "").strip() for node in nodes]
        if all(labels) and len(set(labels)) == len(labels):
            return dict(zip(ids, labels, strict=True))
    return dict(zip(ids, ids, strict=True))
