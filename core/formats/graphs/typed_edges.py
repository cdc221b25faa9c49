"""Reading a graph as people type it: `s -> a 10`, `a - b`, `a b 2.5`, `vertex a 3`."""

import re
from collections import Counter
from collections.abc import Iterator
from difflib import get_close_matches
from fractions import Fraction
from itertools import chain, groupby

from core.errors import InputError, Note
from core.formats.graphs.building import PAIR, GraphBuilder, name_pair
from core.formats.graphs.layouts import named_columns
from core.formats.text.names import QUOTED, composed, unquoted_name
from core.formats.text.numbers import Ratio, SpelledNumbers, is_number
from core.formats.text.places import error_in_line, numbered_lines, quoted
from core.graph import Graph

FORWARD = ("->", "-->", "=>", "→", "⟶", "⇒")
BACKWARD = ("<-", "<--", "←")
BOTH_WAYS = ("-", "--", "–", "—", "<->", "↔")
CONNECTORS = frozenset(FORWARD + BACKWARD + BOTH_WAYS)
KEYWORDS = ("vertex", "source", "sink", "directed", "undirected")

_ARROW = "|".join(sorted(CONNECTORS - {"-", "–", "—"}, key=len, reverse=True))
# A comma splits fields, except between digits.
_FIELD = re.compile(
    rf"{QUOTED}|{_ARROW}|\{{[^{{}}]*\}}(?!\S)|[,;]|(?:(?!{_ARROW})(?:[^\s,;]|(?<=\d),(?=\d)))++"
)
_NEEDS_CARE = re.compile(r'[-/"#%,;:={<→⟶⇒←↔–—]')
_PLAIN_ARC = re.compile(
    r"(?ai)(\w++) (?:(->|--?) |(?<!vertex )(?=\w++ [0-9]))(\w++)(?: ([0-9.]++))?\s*+"
)
_HAS_CONNECTOR = re.compile(rf"(?m)^[^#%\n]*?(?:{_ARROW}|[ \t][-–—][ \t])")
_ATTRIBUTE = r"""['"]{}['"]:\s*([^,}}\s]+)"""
_DIRECTIVE = re.compile(r"(?i)(source|sink)\s*[:=]\s*(?=\S)")
# s -7-> a, as arcs are drawn.
_LABELLED_ARROW = re.compile(r"(\S++)\s++-++\s*+\(?([0-9][0-9./]*+)\)?\s*+-++(>?)\s*+(\S++)\s*+")
_NAMED_AMOUNT = re.compile(
    r"(?i)(?<=[\s,])[(\[]?(?:capacity|cap|weight|[cw](?= ?[=:])) ?[=:]? *+"
    r"(?=[0-9.∞]|inf)([^\s)\]]++)[)\]]?\s*+$"
)
_NOT_IN_NAMES = re.compile(r"[][(){}<>:=|&+*^~!?;\\$¬∧∨⊕↑↓·]|^[-–][^\W\d]|^\W++$")
KEYWORD_LINE = re.compile(
    r"(?i)vertex\s++[^\s&|]++(?:\s++[0-9-]\S*+)?|(?:source|sink)\s*+[:=]\s*+\S++|(?:un)?directed"
)
_WITH_DECIMAL_COMMA = re.compile(r"[^\s,;]++ ++[^\s,;]++ ++[0-9]++,[0-9]++")
_HYPHENATED = re.compile(r"(\w+)([-–—])(\w+(?::[0-9.]*)?)")
_WEIGHTED_NAME = re.compile(r'(?<![\w"])(\w++) ?[(\[:=]([0-9][0-9./]*+)[)\]]?(?= *+(?:[-–—→↔]|<-))')
_DATA_AS_COMMENT = re.compile(rf"[#%]\w*+ ?(?:{_ARROW}|-) ?\w++[ 0-9.]*+$|(?<=\w )[#%][0-9.]*+$")
# Common mistakes, with advice that helps more than the error that they lead to.
_MISTAKES = (
    (re.compile(r"[-=–—]\s++>|<\s++[-=]|(?<=\s)[<>](?=\s)"), "for an arc, write '->' or '<-'"),
    (PAIR, "write one capacity, not a pair of bounds"),
    (_WEIGHTED_NAME, r"for a weight, write 'vertex \1 \2' on a line of its own"),
)
_DOUBTS = {
    "bare": "'{0}' has no sign such as - or ->, as other lines do; it was read as an edge",
    "numbered": "'{0}' was read as an edge; for a weight, write 'vertex {0}'",
    "alone": "'{0}' is alone, and was read as a vertex; write 'vertex {0}' if it is one",
    "odd": "'{0}' was read as one name; put it in double quotes if it is one",
    "weighted": "'{0}' was read as one name; for a weight, write a line such as 'vertex a 3'",
    "glued": "'{0}' was read as a vertex and the edge's capacity; put a space between them, or for "
    "a weight, write a line such as 'vertex a 3'",
    "again": "'{0}' is given a second weight, which replaces the first",
    "separator": "'{0}' has a comma or semicolon, as no other line does; it was read as a space",
    "comment": "'{0}' looks like data, but was left out as a comment",
}


class _FieldError(InputError):
    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


def read_typed(text: str, undirected: bool, takes_any_name: bool) -> Graph:
    reader = LineReader(text, undirected, takes_any_name)
    for number, line in numbered_lines(text):
        try:
            reader.take(line, number)
        except InputError as failure:
            field, message = getattr(failure, "field", ""), failure.what
            for pattern, advice in _MISTAKES:
                if found := pattern.search(line):
                    field, message = found[0], f"found {quoted(found[0])}; {found.expand(advice)}"
                    break
            index = max(line.rfind(field), 0) if field else 0
            raise error_in_line(number, line, index, message) from None
    return reader.builder.graph(*reader.slips(), *reader.numbers.warnings)


def fields_of(line: str) -> list[str]:
    """Split a line into names, connectors, numbers and commas, up to any comment."""
    fields = _FIELD.findall(line)
    for place, field in enumerate(fields):
        is_end_of_edge = place > 0 and len(field) > 1 and fields[place - 1] in CONNECTORS
        if field[0] in "#%" and not is_end_of_edge:
            return fields[:place]
    return fields


class LineReader:
    def __init__(self, text: str, undirected: bool = False, takes_any_name: bool = False) -> None:
        self._takes_any_name, self._line = takes_any_name, 0
        self.builder = GraphBuilder()
        self.numbers = SpelledNumbers(re.findall(r"(?m)\s([0-9.,]+)[ \t]*$", text[:65536]))
        self._undirected = undirected
        # Among bare pairs, `source a` is an edge from a vertex that is called source.
        self._has_connectors = _HAS_CONNECTOR.search(text[:65536]) is not None
        self._is_first, self._has_arcs = True, False
        self._weights: dict[str, Fraction] = {}
        # For each way to write a line, how many are written so, and the first of them.
        self._counts: Counter[str] = Counter()
        self._firsts: dict[str, tuple[int, str]] = {}

    def _tally(self, style: str, written: str) -> None:
        self._counts[style] += 1
        self._firsts.setdefault(style, (self._line, written))

    def slips(self) -> Iterator[Note]:
        """Warn of lines that are written unlike the rest, which may be mistyped."""
        counts = self._counts
        is_doubtful = {
            "bare": counts["linked"],
            "numbered": counts["linked"] or (counts["bare"] and not counts["from a number"]),
            "separator": counts["separator"] == 1 and counts["linked"] > 2 and not counts["list"],
            "glued": counts["glued"] == 1 or not self._has_arcs,
            "odd": counts["odd"] == 1,
            "comment": counts["comment"] == 1,
        }
        for style, (line, written) in self._firsts.items():
            if style in _DOUBTS and is_doubtful.get(style, True):
                doubt = _DOUBTS[style].format(quoted(written.strip())[1:-1])
                yield Note(f"On line {line}, {doubt}.", line=line)

    def take(self, line: str, number: int = 0) -> None:
        self._line = number
        if arc := _PLAIN_ARC.fullmatch(line):
            tail, link, head, amount = arc.groups()
            capacity = self._amount([amount], "capacity") if amount else None
            is_undirected, self._is_first = link != "->" if link else self._undirected, False
            self._add_edge(tail, link, head, capacity, is_undirected)
            return
        if not _NEEDS_CARE.search(line):
            items = [line.split()]
        elif directive := _DIRECTIVE.match(line.strip()):
            name, *rest = fields_of(line.strip()[directive.end() :]) or [""]
            self._expect_end(rest)
            self.builder.set_terminal(directive[1].lower(), _name(name))
            return
        else:
            items = items_of(fields := fields_of(_with_amount_last(line)))
            if "," in fields or ";" in fields:
                self._tally("separator" if len(items) == 1 else "list", line)
            if (lost := _DATA_AS_COMMENT.search(line)) and '"' not in line:
                self._tally("comment", lost[0])
        for fields in items:
            if fields and not (self._is_first and _is_header(fields)):
                self._take_item(fields)
            self._is_first &= not fields

    def _add_edge(
        self, tail: str, link: str | None, head: str, capacity: Ratio | None, undirected: bool
    ) -> None:
        if link:
            self._counts["linked"] += 1
            self._has_arcs |= not undirected
        # Among arcs, `a b 3` is one more, unless its first word is a misspelt keyword.
        elif not (capacity and self._has_arcs) or get_close_matches(tail, KEYWORDS, cutoff=0.8):
            is_weight = capacity is None and head[:1].isdigit() and is_number(head)
            self._tally("numbered" if is_weight else "bare", f"{tail} {head}")
            self._counts["from a number"] += tail[:1].isdigit()
        self.builder.add_edge(tail, head, capacity, undirected=undirected, line=self._line)

    def _add_vertex(self, name: str, fields: list[str]) -> None:
        weight = self._amount(fields, "weight")
        if weight and self._weights.setdefault(name, Fraction(*weight)) != Fraction(*weight):
            self._tally("again", name)
        self.builder.add_vertex(name, weight)

    def _take_item(self, fields: list[str]) -> None:
        first, *rest = fields
        keyword = first.lower()
        if rest and rest[0] in CONNECTORS:
            self._take_path(fields)
        elif keyword in ("directed", "undirected") and not rest:
            self._undirected = keyword == "undirected"
        elif keyword == "vertex" and rest:
            self._add_vertex(self._loose_name(rest[0]), rest[1:])
        elif not rest or rest[0] == "=":
            self._add_vertex(self._plain_name(first), rest)
            if not rest:
                self._tally("alone", first)
        elif keyword in ("source", "sink") and len(rest) == 1 and self._has_connectors:
            self.builder.set_terminal(keyword, _name(rest[0]))
        else:
            tail, head = map(self._plain_name, (first, _without_colon(rest[0], rest[1:])))
            self._add_edge(tail, None, head, self._amount(rest[1:], "capacity"), self._undirected)

    def _loose_name(self, field: str) -> str:
        """Read a name where it can be nothing else, so that brackets and operators may be in it."""
        is_odd = field[0] in "#%" or (field[0] != '"' and _NOT_IN_NAMES.search(field))
        if is_odd and not self._takes_any_name:
            self._tally("weighted" if _WEIGHTED_NAME.match(field + "-") else "odd", field)
        return _name(field)

    def _plain_name(self, field: str) -> str:
        """Read a name, refusing brackets and operators, which are signs of some other format."""
        if field.isalnum() or self._takes_any_name or field[0] == '"' or field in CONNECTORS:
            return _name(field)
        if _NOT_IN_NAMES.search(field):
            advice = "a name with brackets, colons or operators needs double quotes"
            raise _FieldError(field, f"found {quoted(field)}, expected a vertex; {advice}")
        return self._loose_name(field)

    def _take_path(self, fields: list[str]) -> None:
        """Read a chain of edges: `a -> b -> c 5` is two arcs of capacity 5."""
        last = 0
        while last + 1 < len(fields) and fields[last + 1] in CONNECTORS:
            last += 2
        if last == len(fields):
            raise _FieldError(fields[-1], f"found nothing after '{fields[-1]}', expected a vertex")
        if last + 1 == len(fields) and (
            glued := re.fullmatch(r"(\w++)[:=(]([0-9][0-9./]*+)\)?", fields[last])
        ):
            if _WEIGHTED_NAME.match(fields[0] + "-") and not self._takes_any_name:
                raise _FieldError(fields[0], f"found {quoted(fields[0])}, expected a vertex")
            if "(" in fields[last]:
                self._tally("glued", fields[last])
            fields[last:] = glued.groups()
        capacity = self._amount(fields[last + 1 :], "capacity")
        # An arrow and a capacity leave no doubt that this is an edge.
        name = self._plain_name if capacity is None or "|" in fields[last] else self._loose_name
        fields[last] = _without_colon(fields[last], fields[last + 1 :])
        for at in range(0, last, 2):
            tail, connector, head = name(fields[at]), fields[at + 1], name(fields[at + 2])
            if connector in BACKWARD:
                tail, head = head, tail
            self._add_edge(tail, connector, head, capacity, connector in BOTH_WAYS)

    def _amount(self, fields: list[str], noun: str) -> Ratio | None:
        if fields and fields[0] in (":", "="):
            fields = fields[1:] or fields
        if not fields:
            return None
        written = fields[0]
        if written[0] == "{" and noun == "capacity":
            # The attributes that NetworkX writes after an edge.
            found = (re.search(_ATTRIBUTE.format(key), written) for key in ("capacity", "weight"))
            only = re.fullmatch(r"\{[^:,]*:\s*([0-9.e+-]+)\}", written)
            taken = next(filter(None, (*found, only)), None)
            rest = written.replace(taken[0], "") if taken else written
            self.builder.account.leave("edge attribute", *re.findall(r"(\w+)['\"]: *[-0-9]", rest))
            written = taken[1] if taken else ""
            if not written:
                self._expect_end(fields[1:])
                return None
        elif written[0] + written[-1] in ("()", "[]"):
            name_pair(written, self.builder.account)
            written = written[1:-1]
        try:
            amount = self.numbers.read(written, noun)
        except InputError as failure:
            hint = "; a name with spaces needs double quotes" * (len(fields) > 1)
            raise _FieldError(fields[0], f"{failure}{hint}") from None
        self._expect_end(fields[1:])
        return amount

    def _expect_end(self, fields: list[str]) -> None:
        if fields:
            raise _FieldError(fields[0], f"found {quoted(fields[0])}, expected the end of the line")


def _with_amount_last(line: str) -> str:
    """Rewrite `s -7-> a` and `s -> a cap=7` as `s -> a 7`."""
    line = re.sub(r"(?<=[0-9]) / (?=[0-9]++\s*+$)", "/", line)
    drawn = _LABELLED_ARROW.fullmatch(line.lstrip())
    if drawn and (drawn[3] or "--" in line):
        return f"{drawn[1]} -{drawn[3] or '-'} {drawn[4]} {drawn[2]}"
    named = _NAMED_AMOUNT.search(line)
    if named and len(fields_of(line[: named.start()])) > 2 and '"' not in named[0]:
        return line[: named.start()] + named[1]
    return line


def items_of(fields: list[str]) -> list[list[str]]:
    """Split `a-b, b-c` into edges. Where no new edge follows, a comma is only a space."""
    pieces: list[list[str]] = [[]]
    for field in fields:
        if field in (",", ";"):
            pieces.append([])
        else:
            pieces[-1].append(field)
    items: list[list[str]] = []
    for piece in chain.from_iterable(map(_side_by_side, filter(None, pieces))):
        pair = _HYPHENATED.fullmatch(piece[0])
        if pair and not is_number(piece[0]) and all(map(_is_amount, piece[1:])):
            piece[:1] = pair.groups()
        if not CONNECTORS.isdisjoint(piece):
            piece = _with_titles_joined(piece)
        if items and (len(piece) == 1 or len(items[-1]) == 1):
            items[-1] += piece
        else:
            items.append(piece)
    return items


def _side_by_side(piece: list[str]) -> list[list[str]]:
    """Split edges that only spaces separate, as in `a-b b-c c-d` and `a->b b->c`."""
    if len(piece) > 2 and all(map(_HYPHENATED.fullmatch, piece)):
        return [[field] for field in piece]
    if len(piece) > 3 and len(piece) % 3 == 0 and CONNECTORS.issuperset(piece[1::3]):
        return [piece[at : at + 3] for at in range(0, len(piece), 3)]
    return [piece]


def _with_titles_joined(fields: list[str]) -> list[str]:
    """Join capitalised words such as New York into one name."""
    joined: list[str] = []
    for is_title, run in groupby(fields, lambda field: field.istitle() and field.isalpha()):
        words = list(run)
        joined += [" ".join(words)] if is_title and not is_number(words[-1]) else words
    return joined


def _is_amount(field: str) -> bool:
    return is_number(field.replace(",", ".")) or field in (":", "=")


def _is_header(fields: list[str]) -> bool:
    """Return whether this is a header such as `from to capacity`. `source sink` is an edge."""
    columns = named_columns(fields)
    if columns is None or (columns.tail, columns.head) != (0, 1) or fields[1] in CONNECTORS:
        return False
    return len(fields) > 2 or fields[1].lower() in ("to", "target", "tonodeid", "destination")


def _without_colon(field: str, following: list[str]) -> str:
    return field.removesuffix(":") or field if following else field


def _name(field: str) -> str:
    if field in CONNECTORS or not field:
        raise _FieldError(field, f"found {quoted(field)}, expected a vertex")
    return unquoted_name(field) if field[0] == '"' else composed(field)


def is_marked_as_edge(line: str) -> bool:
    """Return whether a connector or a keyword marks this line as typed, and not a table row."""
    if KEYWORD_LINE.fullmatch(line.strip()) or _WITH_DECIMAL_COMMA.fullmatch(line.strip()):
        return True
    # In `a-1,b-2` the hyphens may be parts of two names.
    if re.match(
        r"\w++[-–]\w++(?:\t|[,;](?:[0-9]|\w++(?![-–])|\w++[-–](?:[0-9]|\w++[,;][0-9])))", line
    ):
        return False
    return any(not CONNECTORS.isdisjoint(item[1:2]) for item in items_of(fields_of(line))[:1])
