"""Reading adjacency lists: a vertex on each line, then its neighbours, perhaps with capacities."""

import re
from collections import Counter
from typing import NamedTuple

from core import limits
from core.errors import InputError
from core.formats.graphs.building import GraphBuilder
from core.formats.graphs.matrices import is_hollow_square
from core.formats.request import Fit, Request
from core.formats.text.names import QUOTED, composed, unquoted_name
from core.formats.text.numbers import is_number, read_ratio
from core.formats.text.places import blaming, error_in_line, numbered_lines, quoted
from core.formats.text.sample import Sample
from core.formats.text.words import Census
from core.graph import Graph

_NAME = rf"""{QUOTED}|'[^'\n]*+'|\w(?:[\w\u0300-\u1fff.'’]|-(?=\w))*+"""
_OWNER = re.compile(
    rf"\s*+(?:(?i:vertex|node) ++(?=\w)|(?i:adj|n|γ)[\[(](?=\w++[\])]))?"
    rf"(?P<name>(?:{_NAME})(?:(?: [^\W\d]\w*+){{1,4}}(?= ?:))?)[\])]?"
    r"\s*+(?P<mark>:|-+>|[-–—](?= )|=>|→|(?:(?<=[\])])|(?<=[\])] ))=)?"
)
_AMOUNT = r"[-+]?[0-9.][0-9./eE+-]*+|inf\b|∞"
_NEIGHBOUR = re.compile(
    rf"[\[({{]\s*+({_NAME})\s*+,\s*+({_AMOUNT})\s*+\)"
    rf"|({_NAME})(?:\s*+[:=/(]\s*+({_AMOUNT})\)?)?"
    r"|(?P<gap>[\s\[\]{}]++|-+>|→)|(?P<comma>[,;])|(?P<other>.)"
)
_NOBODY = re.compile(r"(?i)\s*+(?:[-–—∅/]|none|null|nil)?\s*+|(?:->|→)\s*+(?:null|none|nil)\s*+")
_SIZES = re.compile(r"(?i)\s*+[0-9]++(?: \w++)?(?:,? [0-9]++(?: \w++)?)?\s*+")
_COMMENT = re.compile(rf"({QUOTED})|(?:^|(?<=\s))[#%].*")


class _List(NamedTuple):
    owner: str
    mark: str
    # Each with its capacity as written, or with nothing.
    neighbours: list[tuple[str, str]]


def recognise(sample: Sample) -> Fit | None:
    if sample.suggested == "adjlist":
        return None if sample.numbers and is_hollow_square(sample.numbers) else Fit.POSSIBLE
    if (numbers := sample.numbers) is not None:
        owners = numbers.words.values[numbers.words.firsts].tolist()
        if len(set(owners)) < len(owners) or numbers.has_negatives:
            return None
    lists, lines = [], sample.head.split("\n", 200)[:200]
    faults = 0
    for line in filter(str.strip, (_COMMENT.sub(r"\1", line[:2000]) for line in lines)):
        try:
            lists.append(_list_in(line))
        except InputError:
            faults += 1
    is_whole = sample.is_whole and len(lines) < 200
    with_colons = [each for each in lists if each.mark in (":", "=") and not _is_directive(each)]
    plain = [each for each in lists if each.mark not in (":", "=") and each.neighbours]
    if len(with_colons) > len(plain):
        has_names = any(not _is_amount_only(each) for each in with_colons)
        are_distinct = len({each.owner for each in with_colons}) > 0.7 * len(with_colons)
        if not has_names or not are_distinct or len(with_colons) <= faults:
            return None
        return Fit.LIKELY if len(lists) > 1 or sample.wants_graph else Fit.REMOTE
    if faults or len(lists) < 2 or len({each.owner for each in lists}) < len(lists):
        return None
    return _by_neighbours(lists, is_whole, sample)


def _is_directive(each: _List) -> bool:
    return each.owner.lower() in ("source", "sink") and len(each.neighbours) == 1


def _is_amount_only(each: _List) -> bool:
    """Tell whether the line is an edge with a capacity, as `s a: 7` and `s-a: 7` are."""
    is_amount = len(each.neighbours) == 1 and is_number(each.neighbours[0][0])
    return is_amount and not is_number(each.owner)


def _by_neighbours(lists: list[_List], is_whole: bool, sample: Sample) -> Fit | None:
    """Judge lists without colons, by whether the neighbours have lines of their own."""
    owners = {each.owner for each in lists}
    arcs = Counter((each.owner, name) for each in lists for name, _ in each.neighbours)
    named = {name for _, name in arcs}
    lengths = {len(each.neighbours) for each in lists}
    are_numbers = all(map(str.isdigit, owners))
    if max(lengths) < 2 or any(map(is_number, named)) != are_numbers:
        return None
    if len({bool(amount) for each in lists for _, amount in each.neighbours}) > 1:
        return None
    if any(each.mark for each in lists):
        has_commas = any("," in line for line in sample.lines)
        is_path = any(len(re.findall("-+>|→", line)) > 1 for line in sample.lines)
        is_list = max(lengths) > 2 or (has_commas and not are_numbers)
        return Fit.LIKELY if is_list and not is_path else None
    if is_whole and arcs == Counter((head, tail) for tail, head in arcs.elements()):
        return Fit.LIKELY
    if not are_numbers:
        has_own_lines = 5 * len(named & owners) >= len(named) or not is_whole
        mentions = Counter(name for each in lists for name in {each.owner, *dict(each.neighbours)})
        long = [{each.owner, *dict(each.neighbours)} for each in lists if len(each.neighbours) > 1]
        # A title or a header shares no word with the rest.
        has_own_lines &= len(long) > 3 or all(max(map(mentions.__getitem__, x)) > 1 for x in long)
        last = {each.neighbours[-1][0] for each in lists if each.neighbours}
        return Fit.LIKELY if has_own_lines and (len(lengths) > 1 or last & owners) else None
    has_repeats = max(arcs.values()) > 1 or any(tail == head for tail, head in arcs)
    if len(lengths) == 1 or (has_repeats and max(lengths) < 4):
        return None
    is_unlike_edges = max(lengths) > 3 or 0 in lengths or lengths >= {1, 3}
    if named <= owners or not is_whole:
        return Fit.LIKELY if is_unlike_edges else Fit.POSSIBLE if is_whole else None
    return Fit.REMOTE if is_unlike_edges and 2 * len(named & owners) >= len(named) else None


def _list_in(line: str) -> _List:
    found = _OWNER.match(line)
    if found is None:
        raise InputError(f"found {quoted(line.strip())}, expected a vertex and its neighbours")
    mark, rest = found["mark"] or "", line[found.end() :]
    groups: list[list[tuple[str, str]]] = [[]]
    at = 0
    while not _NOBODY.fullmatch(rest, at):
        item = _NEIGHBOUR.match(rest, at)
        assert item is not None
        if item["other"] or ((item["gap"] or "").strip() and not mark):
            raise InputError(f"found {quoted(item[0])}, expected a neighbour")
        if item["comma"]:
            groups.append([])
        elif not item["gap"]:
            groups[-1].append((_name(item[1] or item[3]), item[2] or item[4] or ""))
        at = item.end()
    owner = _name(found["name"])
    return _List(owner, mark, _neighbours(owner, list(filter(None, groups)), mark))


def _neighbours(
    owner: str, groups: list[list[tuple[str, str]]], mark: str
) -> list[tuple[str, str]]:
    """In `a 7 b 4` and `2 7, 3 4`, every other word is a capacity; `New York, Boston` are two."""
    items = [item for group in groups for item in group]
    names = [name for name, amount in items if not amount]
    if len(names) < len(items):
        return items
    are_pairs = len(groups) > 1 and all(len(group) == 2 for group in groups)
    are_names = not is_number(owner) and not any(map(is_number, names[0::2]))
    if len(names) % 2 == 0 and (are_pairs or are_names) and all(map(is_number, names[1::2])):
        return list(zip(names[0::2], names[1::2], strict=True))
    if mark and len(groups) > 1:
        return [(" ".join(name for name, _ in group), "") for group in groups]
    return items


def _name(written: str) -> str:
    return written[1:-1] if written[0] == "'" else composed(unquoted_name(written))


def read(content: bytes, request: Request) -> Graph:
    census = Census(content)
    if len(content) > limits.EDGES.most:
        limits.EDGES.check((census.words - census.lines) // 4)
    lists: list[tuple[int, str, _List]] = []
    for number, line in numbered_lines(content.decode()):
        with blaming(error_in_line, number, line, 0):
            if (code := _COMMENT.sub(r"\1", line)).strip():
                lists.append((number, line, _list_in(code)))
    # Over lists with colons, a line such as `13 vertices, 15 edges` is no list.
    has_sizes = len(lists) > 1 and lists[1][2].mark and _SIZES.fullmatch(lists[0][1])
    return _graph_of(lists[1:] if has_sizes else lists)


def _graph_of(lists: list[tuple[int, str, _List]]) -> Graph:
    builder = GraphBuilder()
    directives = [each for _, _, each in lists if each.mark and _is_directive(each)]
    for each in directives if len(directives) == 2 else ():
        builder.set_terminal(each.owner.lower(), each.neighbours[0][0])
    lists = [entry for entry in lists if len(directives) != 2 or entry[2] not in directives]
    owners = {each.owner for _, _, each in lists}
    mark = max((each.mark for _, _, each in lists), default="")
    is_dash = mark in ("-", "–", "—")
    spaced = {owner for owner in owners if " " in owner}
    for _, _, each in lists:
        builder.add_vertex(each.owner)
    for number, line, each in lists:
        with blaming(error_in_line, number, line, 0):
            if mark and not each.mark and each.neighbours:
                raise InputError(f"found no '{mark}' after the vertex, expected one")
            whole = " ".join(name for name, _ in each.neighbours) if spaced else ""
            for name, amount in [(whole, "")] if whole in spaced else each.neighbours:
                capacity = read_ratio(amount, "capacity") if amount else None
                builder.add_edge(each.owner, name, capacity, undirected=is_dash, line=number)
    seconds = {each.neighbours[0][0] for _, _, each in lists if each.neighbours[1:]}
    others = owners.union(*(dict(each.neighbours[1:]) for _, _, each in lists))
    are_long = all(each.neighbours[1:] for _, _, each in lists)
    if seconds and are_long and not mark and seconds.isdisjoint(others):
        builder.account.take("column", 2, "vertices, though it may name a relation")
        builder.account.choices = ("columns",)
    builder.join_opposites()
    return builder.graph()
