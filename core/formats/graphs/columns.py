"""Finding the columns of an edge table by their headings."""

import re
from typing import NamedTuple

from core.formats.text.numbers import is_number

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
