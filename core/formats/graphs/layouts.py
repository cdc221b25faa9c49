"""The layout of an edge table: its title, its header, and the role of each column."""

import re
from collections import Counter
from itertools import product
from typing import NamedTuple

from core.errors import InputError
from core.formats.text.account import Account
from core.formats.text.numbers import is_number
from core.formats.text.places import quoted
from core.formats.text.tables import Row

HEADLESS = ("headless", "Edge table whose first line is an edge")
# In a table of who may go with what, many pairs stand alone, so its header cannot be told by that.
_SIDE = re.compile(
    r"(?i)(?:pupil|student|child|name|person|people|worker|employee|staff|applicant|candidate|nurse"
    r"|doctor|teacher|tutor|mentor|mentee|driver|volunteer|reviewer|donor|patient|player|agent|left"
    r"|right|topic|subject|project|course|class|job|task|role|position|shift|slot|room|machine|paper"
    r"|school|hospital|team|item|choice|option|preference|skill)(?:e?s)?"
)
_MOST_TITLE_ROWS = 20
_MOST_COLUMNS = 200
# What tells apart the headings of two ends, as in 'From Bus' and 'To Bus', or bus0 and bus1.
_OPPOSITES = {"from": "to", "source": "target", "origin": "destination", "src": "dst"}
_OPPOSITES |= {"0$": "1", "1$": "2", "(?<=..)a$": "b"}
_NODE = "(?:node|vertex|vertice|id|name|station|city|user|person|protein|gene|knoten|вершина|узел)"
# Patterns for each role, the best first, over headings reduced to lower-case letters and digits.
_HEADINGS = {
    "tail": (
        rf"(?:source|from|src|tail|start|origin|init){_NODE}*|{_NODE}+(?:1|a|from)|u|i",
        "von|quelle|de|desde|origen|origine|da|od|fonte|origem|źródło|起点|源|откуда|от|из|источник|начало",
    ),
    "head": (
        rf"(?:target|to|dst|dest|destination|tgt|head|end|term){_NODE}*|{_NODE}+(?:2|b|to)|v|j",
        "sink|nach|ziel|à|vers|hacia|hasta|destino|cible|alvo|destinazione|cel|do|终点|目标|цель|приёмник|приемник|куда|до|в|сток|конец",
    ),
    "capacity": (
        r"(?:edge|arc|max)?(?:cap|capaci[td]\w{1,3}|kapazit\w{1,3})|пропускная\w*|[её]мкость|容量",
        r"\w*(?:capaci[td]|kapazit)\w*|upper\w*|ub|max|maximum",
        r"(?:edge|arc)?weights?|w|c|gewicht|poids|peso|waga|权重|вес",
        r"bandwidth\w*|max\w*|high|hi|value|amount|limit",
    ),
    "type": ("type|edgetype|direction|typ|tipo|тип|类型|タイプ",),
    "directed": ("(?:is)?directed",),
    "vertex_weight": ("vertexweight",),
}
_ID = re.compile(r"(?:edge)?(?:id|key|index|unnamed\d*|no|nr)|")
_LABEL = re.compile(r"(?:edge)?(?:label|name|year|date|time\w*)")
_DIRECTION = re.compile(
    r"(?P<not>un|on|non?[ -]?|não[ -]?|nieu?|ne|не|无|無|비|무|bi-?)?(?:uni-?)?"
    r"(?:gericht|dirig|dire[cz]|dirett|orient|s?kier|řízen|ориентир|орієнтов|направлен|режис"
    r"|irányított|yönlü|有?向|방향)\w*|(?:one|1)[ _-]?way|simplex|forward|-+>|→"
    r"|(?P<both>mutu\w+|(?:both|two|2)[ _-]?(?:ways?|directions)|both|duplex|<-*>|↔"
    r"|взаимн\w+|gegenseitig|irányítatlan|yönsüz)"
)
_NO = ("false", "no", "0", "n", "falsch", "nein", "faux", "non", "falso", "ложь", "нет")


class Columns(NamedTuple):
    """The column that has each role, counted from 0."""

    tail: int = 0
    head: int = 1
    capacity: int | None = None
    type: int | None = None
    directed: int | None = None
    vertex_weight: int | None = None


class Layout(NamedTuple):
    """`data` has the first rows of edges, and `account` says what was chosen and left out."""

    columns: Columns
    header: Row | None
    data: list[Row]
    account: Account


def layout_of(
    sample: list[Row], text: str, may_have_header: bool = True, chosen: tuple[str, ...] = ()
) -> Layout:
    """Find the layout of `text` from its first rows. `chosen` are the user's columns, if any."""
    account = Account()
    for place, row in enumerate(sample[: _MOST_TITLE_ROWS * may_have_header]):
        below = sample[place + 1 :]
        row = _over_index(row, below)
        named = named_columns(row.cells)
        is_chosen = any(not each.isdecimal() and each in row.cells for each in chosen)
        if is_chosen or (named and _is_named_header(row, named, sample[:place], below)):
            return layout_under(row, below, account, chosen)
    least = max((int(each[:9]) for each in chosen if each.isdecimal()), default=0)
    filled = (sum(map(bool, row.cells)) > 1 and len(row.cells) >= least for row in sample)
    first = next((place for place, is_filled in enumerate(filled) if is_filled), 0)
    account.leave("line", *(row.line for row in sample[:first]), why="a title")
    if not sample:
        return Layout(Columns(), None, [], account)
    row, below = _over_index(sample[first], sample[first + 1 :]), sample[first + 1 :]
    has_corner = not row.cells[0] and _is_index(_cells(below, 0))
    ends = _guessed_ends(row.cells, below)
    if not may_have_header or not (has_corner or _looks_like_header(row, ends, below, text)):
        return layout_under(None, sample[first:], account, chosen)
    are_words = all(re.search(r"[^\W\d_]{2}", cell) for cell in row.cells if cell)
    if not (are_words and _is_over_numbers(row, below)):
        account.take("line", row.line, "a header, not as an edge")
        account.other_readings = (HEADLESS,) * (not has_corner and not any(row.cells[2:]))
    return layout_under(row, below, account, chosen)


def layout_under(
    header: Row | None, data: list[Row], account: Account, chosen: tuple[str, ...] = ()
) -> Layout:
    """Give each column its role: as the user chose, else by its heading, else by its cells."""
    headings = header.cells if header else []
    width = min(len(headings) or max(len(row.cells) for row in data), _MOST_COLUMNS)
    roles, named = roles_of(headings), named_columns(headings)
    places = [_place(each, headings, width) for each in chosen]
    if len(set(places)) < len(places):
        raise InputError("a column was chosen twice")
    places = places or [*((named.tail, named.head) if named else _guessed_ends(headings, data))]
    overruled = ("tail", "head", "capacity") if chosen else ("tail", "head")
    roles = {role: at for role, at in roles.items() if at not in places and role not in overruled}
    columns = Columns(*places, **roles)
    spare = {at: cells for at in range(width) if at not in columns and (cells := _cells(data, at))}
    for at, cells in list(spare.items()):
        if columns.type is None and all(is_undirected(cell) is not None for cell in cells):
            columns = columns._replace(type=at)
        elif header and names_id(headings[at]) and len(set(cells)) == len(cells):
            del spare[at]
    if chosen:
        return Layout(columns, header, data, account)
    if columns.capacity is None:
        columns = columns._replace(capacity=_guessed_capacity(headings, data, columns, spare))

    def name(at: int) -> str | int:
        return (header and header.cell(at)) or at + 1

    if left := [name(at) for at in spare if at not in columns]:
        account.choices = ("columns",)
        account.leave("column", *left)
        if not named:
            account.take("column", [name(columns.tail), name(columns.head)], "the ends")
        capacity = width if columns.capacity is None else columns.capacity
        if capacity < width and reduced(str(name(capacity))) != "capacity":
            account.take("column", name(capacity), "the capacities")
    return Layout(columns, header, data, account)


def _place(chosen: str, headings: list[str], width: int) -> int:
    """Return the column with this number, counted from 1, or else with this heading."""
    if chosen.isdecimal() and 0 < int(chosen[:9]) <= width:
        return int(chosen) - 1
    for spell in (str, str.casefold):
        if spell(chosen) in (spelled := list(map(spell, headings))):
            return spelled.index(spell(chosen))
    named = "".join(f"{quoted(heading)}, " for heading in headings[:12] if heading)
    expected = f"{named}{'or ' * bool(named)}a number from 1 to {width}"
    raise InputError(f"there is no column {quoted(chosen)}; expected {expected}")


def _cells(rows: list[Row], column: int) -> list[str]:
    return [cell for row in rows if (cell := row.cell(column))]


def _guessed_ends(top: list[str], rows: list[Row]) -> tuple[int, int]:
    """Return the first two columns that are no ids, unless the headings or cells show others."""
    width = min(max((len(row.cells) for row in rows), default=0), _MOST_COLUMNS)
    cells = [_cells(rows, at) for at in range(width + 3)]
    at = next((at for at in range(width) if cells[at]), 0)
    while cells[at + 2] and _is_id(cells, at, at < len(top) and names_id(top[at])):
        at += 1
    tails, words = set(cells[at]), [reduced(heading) for heading in top[:width]]
    if (is_index := _is_index(cells[at])) or tails.isdisjoint(cells[at + 1]):
        for (one, other), (place, word) in product(_OPPOSITES.items(), enumerate(words)):
            opposite = re.sub(one, other, word, count=1)
            # Headings such as score1 and score2 are as often over figures as over ends.
            could_be_end = place == at + 1 or not _are_amounts(cells[place])
            is_likely = one.isalpha() or (is_index and could_be_end)
            if is_likely and opposite != word and opposite in words and not word.isdigit():
                return place, words.index(opposite)
    # In rows such as `ann,knows,bo` the relation stands between the ends.
    is_triple = not tails.isdisjoint(cells[at + 2]) and not _are_amounts(cells[at + 2])
    return at, at + 1 + (is_triple and set(cells[at + 1]).isdisjoint(cells[at] + cells[at + 2]))


def _is_id(cells: list[list[str]], at: int, is_named_so: bool) -> bool:
    """Tell whether a column's values all differ and occur nowhere else, and two ends follow it."""
    ids, tails, heads = cells[at : at + 3]
    if is_named_so and len(set(ids)) == len(ids):
        return True
    is_unique = 1 < len(set(ids)) == len(ids) and set(ids).isdisjoint(tails + heads)
    if not is_unique or _are_amounts(tails) != _are_amounts(heads):
        return False
    is_unlike = _stems(ids).isdisjoint(_stems(tails))
    has_spare = bool(cells[at + 3]) and not _are_amounts(tails)
    shares = not set(tails).isdisjoint(heads) and (is_unlike or bool(cells[at + 3]))
    return shares or (is_unlike and (has_spare or len(_stems(ids)) == 1))


def _guessed_capacity(
    headings: list[str], rows: list[Row], columns: Columns, spare: dict[int, list[str]]
) -> int | None:
    """Return the first spare column of numbers, or of what must be refused as capacities."""
    if headings:
        named = (at for at in spare if could_name_capacity(headings[at]))
        numeric = [at for at in named if any(map(_is_amount, spare[at]))]
        numeric = [at for at in numeric if at > columns.tail or not _is_index(spare[at])]
        return next((at for at in numeric if set(spare[at]) != {"0"} or len(headings) == 3), None)
    after = columns.head + 1
    thirds, ends = set(_cells(rows, after)), _cells(rows, columns.tail) + _cells(rows, columns.head)
    are_words = all(third[0].isalpha() and not _is_amount(third) for third in thirds)
    are_labels = len(rows) > 1 and thirds and are_words and thirds.isdisjoint(ends)
    return None if are_labels else after


def _is_amount(cell: str) -> bool:
    return is_number(re.sub(r"[ ',.]", "", cell))


def _are_amounts(cells: list[str]) -> bool:
    """Tell whether the cells are numbers. One of a longer column may be a slip."""
    return 0 < sum(map(_is_amount, cells)) >= len(cells) - (len(cells) > 3)


def _stems(words: list[str] | set[str]) -> set[str]:
    return {word.rstrip("0123456789") for word in words}


def _over_index(row: Row, below: list[Row]) -> Row:
    """Add the empty heading that R and pandas leave out over their row numbers."""
    is_short = all(len(other.cells) == len(row.cells) + 1 for other in below)
    is_header = len(row.cells) > 1 and not any(map(is_number, row.cells))
    is_over = is_short and is_header and _is_index(_cells(below, 0))
    return Row(row.line, ["", *row.cells]) if is_over else row


def _is_index(cells: list[str]) -> bool:
    """Tell whether these are rising whole numbers, as row numbers are even if some were dropped."""
    are_whole = bool(cells) and all(re.fullmatch("[0-9]{1,18}", cell) for cell in cells)
    return are_whole and list(map(int, cells)) == sorted(set(map(int, cells)))


def _is_named_header(row: Row, columns: Columns, above: list[Row], below: list[Row]) -> bool:
    """Tell a header from an edge `u,v`, whose names come again or which follows edges."""
    if columns.capacity is not None:
        return True
    ends = (columns.tail, columns.head)
    ours = {row.cell(column) for column in ends}
    theirs = {other.cell(at) for other in below if other.cells != row.cells for at in ends}
    if {word.lower() for word in ours} in ({"source", "target"}, {"from", "to"}):
        return bool(above) or len(row.cells) > 2 or ours.isdisjoint(theirs)
    follows_edges = any(all(other.cell(column) for column in ends) for other in above)
    return not _are_alike(ours, theirs) and not follows_edges


def _are_alike(ours: set[str], theirs: set[str]) -> bool:
    """Tell whether two sets of names look the same, as v1 and v2 do, or single letters."""
    are_letters = all(len(word) == 1 and word.isalpha() for word in ours | theirs)
    return are_letters or not _stems(ours).isdisjoint(_stems(theirs))


def _is_over_numbers(row: Row, below: list[Row]) -> bool:
    return any(cell and _are_amounts(_cells(below, at)) for at, cell in enumerate(row.cells[:12]))


def _looks_like_header(row: Row, ends: tuple[int, int], below: list[Row], text: str) -> bool:
    """Tell a header by cells that never recur, and stand over numbers or make a lone edge."""
    ours = {row.cell(column) for column in ends}
    degrees = Counter(other.cell(column) for other in below for column in ends)
    if not below or any(map(_is_amount, row.cells)) or not ours.isdisjoint(degrees):
        return False
    if len(ours) == 2 and all(map(_SIDE.fullmatch, ours)):
        return True
    ids = _stems(_cells(below, 0))
    if _is_over_numbers(row, below) or (ends[0] and len(ids) == 1 and ids != _stems(row.cells[:1])):
        return True
    if any(map(_is_amount, _cells(below, ends[1] + 1))) and not row.cell(ends[1] + 1):
        return named_columns(row.cells) is not None
    have_letters = all(any(len(word) == 1 for word in words) for words in (ours, degrees))
    if (have_letters or _are_alike(ours, set(degrees))) and not named_columns(row.cells):
        return False
    is_pair = len({re.sub(r"(?i)[\W_]*+[12ab]$", "", word[:200]) for word in ours}) == 1
    others_alone = any(all(degrees[other.cell(at)] == 1 for at in ends) for other in below)
    stands_out = len(ours) == 2 and (is_pair or (len(below) > 1 and not others_alone))
    return stands_out and not any(_comes_again(word, text) for word in ours)


def _comes_again(word: str, text: str) -> bool:
    written = re.escape(word)
    found = re.finditer(rf"{written}(?!\w)(?<!\w{written})", text)
    return next(found, None) is not None and next(found, None) is not None


def reduced(heading: str) -> str:
    """Reduce a heading such as 'Capacity (m³/h)' to 'capacity'."""
    return re.sub(r"[(\[].*|[\W_]", "", heading[:200].lower())


def roles_of(headings: list[str]) -> dict[str, int]:
    """Return the best column for each role that the headings name."""
    words = [reduced(heading) for heading in headings[:200]]
    roles: dict[str, int] = {}
    for role, patterns in _HEADINGS.items():
        for pattern in patterns:
            for column, word in enumerate(words):
                if re.fullmatch(pattern, word):
                    roles.setdefault(role, column)
    return roles


def named_columns(headings: list[str]) -> Columns | None:
    """Return the columns, if this row names both ends of an edge and holds no number."""
    roles = roles_of(headings)
    is_header = "tail" in roles and "head" in roles and not any(map(is_number, headings))
    return Columns(**roles) if is_header else None


def names_id(heading: str) -> bool:
    return _ID.fullmatch(reduced(heading)) is not None


def could_name_capacity(heading: str) -> bool:
    return not names_id(heading) and not _LABEL.fullmatch(reduced(heading))


def is_undirected(kind: str, directed: str | None = None) -> bool | None:
    """Tell from the cells under Type and Directed. Return None if the type names no direction."""
    if directed is not None:
        return directed.lower() in _NO
    found = _DIRECTION.fullmatch(kind.lower())
    return None if found is None else bool(found["not"] or found["both"])
