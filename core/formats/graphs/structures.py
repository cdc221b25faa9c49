"""Graphs in lists and dictionaries, whether these are a caller's own or were read from text."""

from collections.abc import Hashable, Iterable, Mapping, Set
from dataclasses import replace
from typing import Any

from core import limits
from core.errors import InputError
from core.formats.graphs.attributes import Element, amount_in, capacity_key, graph_of
from core.formats.graphs.building import GraphBuilder
from core.formats.graphs.layouts import is_undirected, named_columns
from core.formats.text.account import Account
from core.formats.text.literals import Braced
from core.formats.text.numbers import ONE, ratio_of
from core.formats.text.places import described, quoted
from core.graph import Graph

_EDGES = "edges such as [('s', 'a', 2), ('a', 't')]"
_NODE_KEYS = ("nodes", "vertices", "v", "n")
_EDGE_KEYS = ("edges", "links", "arcs", "e", "a", "adjacency", "graph", "capacity", "capacities")
_WRAPPERS = ("graph", "elements", "data", "attributes", "metadata", "options")
_ENDS = ("source", "target")
_TERMINAL_KEYS = {"source": "source", "s": "source", "sink": "sink", "target": "sink", "t": "sink"}


class Collection:
    """Vertices and edges as they come. Each vertex is named by its `str`, and its object kept."""

    def __init__(self, account: Account | None = None) -> None:
        self.builder = GraphBuilder(account)
        self._objects: dict[str, Any] = {}
        self._edges: list[tuple[str, str, Any, bool]] = []

    def name(self, vertex: Any) -> str:
        name = vertex if isinstance(vertex, str) else _name(vertex)
        self._objects.setdefault(name, vertex)
        return name

    def add_vertex(self, vertex: Any, weight: Any = None) -> int:
        ratio = ONE if weight is None else ratio_of(weight, "weight")
        return self.builder.add_vertex(self.name(vertex), ratio)

    def add_edge(self, tail: Any, head: Any, about: Any = None, undirected: bool = False) -> None:
        """Add an edge. `about` is a capacity, a mapping of attributes, or None."""
        self._edges.append((self.name(tail), self.name(head), about, undirected))
        limits.EDGES.check(len(self._edges))

    def graph(self, join_opposites: bool = False) -> Graph:
        records = [edge[2] for edge in self._edges if isinstance(edge[2], Mapping)]
        key = capacity_key(records, self.builder.account)
        for tail, head, about, undirected in self._edges:
            if isinstance(about, Mapping):
                falls_back = key == "capacity" and key not in about
                capacity = amount_in(about, "weight" if falls_back else key, "capacity")
            else:
                capacity = None if about is None else ratio_of(about, "capacity")
            self.builder.add_edge(tail, head, capacity, undirected=undirected)
        if join_opposites:
            self.builder.join_opposites()
        graph = self.builder.graph()
        return replace(graph, nodes=tuple(self._objects[graph.name(v)] for v in range(graph.n)))


def _name(vertex: Any) -> str:
    if not isinstance(vertex, Hashable) or vertex is None or vertex != vertex:
        raise InputError(f"found {described(vertex)}, expected a vertex")
    if isinstance(vertex, tuple) and all(isinstance(x, str) and x.isdigit() for x in vertex):
        return f"({', '.join(vertex)})"
    try:
        hash(vertex)
        return str(vertex)
    except (TypeError, ValueError):
        raise InputError(f"found {described(vertex)} that cannot be a vertex") from None


def is_sequence(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def graph_of_structure(given: Any) -> Graph:
    if isinstance(given, Mapping) and (parts := _parts(given)):
        return _from_parts(parts)
    collection = Collection()
    return collection.graph(join_opposites=_add_all(collection, given))


def _add_all(collection: Collection, given: Any, undirected: bool = False) -> bool:
    """Add edges in any shape, and say whether they were lists of neighbours."""
    if isinstance(given, Mapping):
        is_by_pair = all(isinstance(key, tuple | frozenset) and len(key) == 2 for key in given)
        if is_by_pair and not any(
            is_sequence(value) or _holds_keys(value, given) for value in given.values()
        ):
            for pair, about in given.items():
                tail, head = pair
                collection.add_edge(tail, head, about, undirected or isinstance(pair, frozenset))
            return False
        _add_neighbours(collection, given)
        return True
    if not is_sequence(given):
        raise InputError(f"found {described(given)}, expected a graph, or {_EDGES}")
    for edge in given:
        _add_edge(collection, edge, undirected)
    return False


def _holds_keys(value: Any, mapping: Mapping[Any, Any]) -> bool:
    """Tell whether this maps neighbours, in a graph whose vertices are pairs."""
    return isinstance(value, Mapping) and any(isinstance(key, tuple) for key in value)


def _add_edge(collection: Collection, edge: Any, undirected: bool) -> None:
    if isinstance(edge, Mapping):
        tail, head, about = _ends(edge)
        if "directed" in about:
            undirected = bool(is_undirected("", str(about["directed"])))
        collection.add_edge(tail, head, about, undirected)
        return
    fields = list(edge) if is_sequence(edge) else []
    is_set = isinstance(edge, Set | Braced) and len(fields) == 2
    if len(fields) == 2 and isinstance(fields[0], Braced):
        fields, is_set = [*fields[0], fields[1]], True
    if len(fields) == 4 and isinstance(fields[3], Mapping):
        del fields[2]  # A multigraph's key.
    if len(fields) not in (2, 3) or (isinstance(edge, Set) and not is_set):
        found = f"{len(fields)} items in an edge" if is_sequence(edge) else described(edge)
        raise InputError(f"found {found}, expected {_EDGES}")
    collection.add_edge(fields[0], fields[1], (fields[2:] or [None])[0], undirected or is_set)


def _ends(edge: Mapping[Any, Any]) -> tuple[Any, Any, dict[Any, Any]]:
    """Return the two ends that an edge's keys name, and its other attributes."""
    keys, rest = list(edge), dict(edge)
    if (columns := named_columns(list(map(str, keys)))) is None:
        raise InputError(f"found the keys {quoted(str(keys))}, expected 'source' and 'target'")
    return rest.pop(keys[columns.tail]), rest.pop(keys[columns.head]), rest


def _add_neighbours(collection: Collection, given: Mapping[Any, Any]) -> None:
    for vertex in given:
        collection.add_vertex(vertex)
    for vertex, neighbours in given.items():
        if isinstance(neighbours, Mapping):
            for neighbour, about in neighbours.items():
                is_parallel = isinstance(about, Mapping) and all(
                    isinstance(each, Mapping) for each in about.values()
                )
                for each in about.values() if is_parallel and about else [about]:
                    collection.add_edge(vertex, neighbour, each)
        elif is_sequence(neighbours):
            for item in neighbours:
                is_pair = isinstance(item, tuple | list) and len(item) == 2
                # Where vertices are pairs, a neighbour with its capacity is a pair in a pair.
                are_tuples = isinstance(item, tuple) and isinstance(vertex, tuple)
                if is_pair and (not are_tuples or isinstance(item[0], tuple)):
                    collection.add_edge(vertex, *item)
                else:
                    collection.add_edge(vertex, item)
        elif neighbours is not None:
            raise InputError(
                f"found {described(neighbours)} under {quoted(collection.name(vertex))}, expected "
                "its neighbours, as in {'a': ['b', 'c']} or {'a': {'b': 7}}"
            )


def _parts(given: Mapping[Any, Any]) -> dict[str, Any] | None:
    """Return the members of a document that has its edges under a key, as node-link JSON does."""
    parts = {key.lower(): value for key, value in given.items() if isinstance(key, str)}
    for wrapper in ("elements", "graph"):
        if isinstance(inner := parts.get(wrapper), Mapping) and "edges" in inner:
            return parts | {key: value for key, value in inner.items() if isinstance(key, str)}
    key = next((key for key in _EDGE_KEYS if not isinstance(parts.get(key, ""), str)), None)
    if key is None:
        return None
    if len(key) == 1:
        # V and E may also be vertices, but those have no pairs and are each other's neighbours.
        vertices, edges = parts.get("v"), parts[key]
        is_plain = vertices and is_sequence(vertices) and not any(map(is_sequence, vertices))
        is_document = parts.keys() <= {"v", "g", "n", key, *_TERMINAL_KEYS} and is_sequence(edges)
        if not (is_plain and is_document):
            return None
        names = set(map(str, vertices or ()))
        words = [str(edge) for edge in edges if not is_sequence(edge)]
        are_glued = all(word not in names and word.startswith(tuple(names)) for word in words)
        if not are_glued and given.keys() & {*names, *words}:
            return None
        parts[key] = [_split(edge, names) if isinstance(edge, str) else edge for edge in edges]
    return parts | {"edges": parts[key], "by_node": key == "adjacency"}


def _split(edge: str, names: set[str]) -> Braced:
    """Read `ab` as the edge between the vertices a and b."""
    halves = [(edge[:at], edge[at:].lstrip("-– ")) for at in range(1, min(len(edge), 200))]
    if len(fitting := [pair for pair in halves if names.issuperset(pair)]) != 1:
        raise InputError(f"found {quoted(edge)}, expected two of the vertices, as in {{a, b}}")
    return Braced(fitting[0])


def _from_parts(parts: dict[str, Any]) -> Graph:
    listed = (parts[key] for key in _NODE_KEYS if not isinstance(parts.get(key, ""), str))
    nodes: Any = next(listed, [])
    edges, account = parts["edges"], Account()
    for key, value in parts.items():
        is_spare = value is not nodes and value is not edges and key not in _WRAPPERS
        if is_spare and isinstance(value, list | dict) and value:
            account.leave("member", key)
    if isinstance(nodes, Mapping):
        nodes = [{**_members(about), "id": id} for id, about in nodes.items()]
    nodes = list(nodes) if is_sequence(nodes) else []
    undirected = str(parts.get("directed")).lower() in ("false", "0")
    members = {**_members(parts.get("graph") is not edges and parts.get("graph")), **parts}
    given = (key for key in _TERMINAL_KEYS if isinstance(members.get(key), str | int))
    terminals = {_TERMINAL_KEYS[key]: str(members[key]) for key in given}
    if nodes and all(isinstance(node, Mapping) for node in nodes) and is_sequence(edges):
        found = _node_link(nodes, list(edges), parts.get("by_node", False), undirected)
        return graph_of(*found, terminals | {"directed": str(not undirected)}, account)
    collection = Collection(account)
    for node in nodes:
        collection.add_vertex(node)
    has_lists = _add_all(collection, edges, undirected)
    for role, name in terminals.items():
        collection.builder.set_terminal(role, name)
    return collection.graph(join_opposites=has_lists)


def _members(value: Any) -> Mapping[Any, Any]:
    return value if isinstance(value, Mapping) else {}


def _node_link(
    nodes: list[Any], edges: list[Any], by_node: bool, undirected: bool
) -> tuple[list[Element], list[Element]]:
    """Read NetworkX's, D3's or Cytoscape's JSON. Nodes without ids are known by their places."""
    records = [_record(node) for node in nodes]
    ids = [record.setdefault("id", str(place)) for place, record in enumerate(records)]
    links = [] if by_node else [_link(edge) for edge in edges]
    if by_node and (len(edges) != len(ids) or not all(map(is_sequence, edges))):
        raise InputError("expected a list of neighbours for each node")
    passed = set()
    for id, row in zip(ids, edges, strict=True) if by_node else ():
        # An undirected edge stands at both its ends.
        own = (each for each in map(_record, row) if not (undirected and each.get("id") in passed))
        links += [each | {"source": id, "target": each.get("id", "")} for each in own]
        passed.add(id)
    ends = {link[end] for link in links for end in _ENDS}
    for key in ("id", "name", "label", "key", None):
        others = [record.get(key, "") if key else str(at) for at, record in enumerate(records)]
        if ends <= (id_of := dict(zip(others, ids, strict=True))).keys():
            links = [link | {end: id_of[link[end]] for end in _ENDS} for link in links]
            break
    return [Element(None, each) for each in records], [Element(None, each) for each in links]


def _link(edge: Any) -> dict[str, str]:
    is_row = is_sequence(edge)
    record = _record(dict(zip((*_ENDS, "capacity"), edge, strict=False)) if is_row else edge)
    if record.keys() >= set(_ENDS):
        return record
    tail, head, rest = _ends(record)
    return rest | {"source": tail, "target": head}


def _record(given: Any) -> dict[str, str]:
    if not isinstance(given, Mapping):
        raise InputError(f"found {described(given)}, expected a node or an edge with attributes")
    inner = [_members(given.get(key)) for key in ("data", "attributes", "metadata")]
    items = (item for part in (*inner, given) for item in part.items())
    return {
        str(key).lower(): f"({', '.join(map(str, value))})"
        if isinstance(value, list | tuple)
        else str(value)
        for key, value in items
        if value is not None and not isinstance(value, Mapping)
    }
