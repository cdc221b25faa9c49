"""Nested brackets, as JSON, Python, C and textbooks write them, as lists, dicts and strings.

Nothing is evaluated, and numbers stay text so that they stay exact.
"""

import json
import re
from dataclasses import dataclass, field
from typing import Any

from core import limits
from core.errors import InputError
from core.formats.text.names import QUOTED, composed, unquoted_name
from core.formats.text.places import error_at, quoted

# `edges =`, or C's `int edges[][3] =`.
ASSIGNMENT = re.compile(
    r"\s*+(?:[A-Za-z][\w<>:,\[\]]{,60}+ ++){,4}?(?P<name>[^\W\d]\w*+)"
    r"(?:\[\w*+\]|\(G\))*+ *+(?::?=|:(?=\s*+[\[{(]))(?!>)"
)
_TOKEN = re.compile(
    r"(?:[\s$]|(?:#|//|%)[^\n]*+|\\(?:left|right|[,;! ]))*+"
    r"(?:(?:[A-Za-z][\w.]*+(?=\()|\\(?=\{))?(?P<open>[\[({⟨])|\\?(?P<close>[\])}⟩])"
    rf"|(?P<comma>[,;]|\.(?=\s|\Z))|(?P<colon>=>|[:=])|(?P<double>{QUOTED})"
    r"|(?P<single>['‘“](?:[^'’”\\\n]|\\.)*+['’”])|(?P<word>(?:[\w\u0300-\u1fff+∞/'-]|\.(?=\w)|(?<=\d)\.(?=[\s,\])]))++)|(?P<end>\Z)|(?P<other>.))"
)
_CLOSERS = dict(zip("[({⟨", "])}⟩", strict=True))
_WORDS = {"math.inf": "inf", "np.inf": "inf", "numpy.inf": "inf"}


class Braced(list[Any]):
    """A set, in the order in which it was written."""


@dataclass(slots=True)
class _Bracket:
    closer: str
    at: int
    items: list[Any] = field(default_factory=list)
    # The places of the items that a colon follows.
    keys: list[int] = field(default_factory=list)
    has_comma: bool = False


def value_of(text: str) -> Any:
    """Several assignments give a dict of their names, and several bare values a list."""
    try:
        return json.loads(
            text, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_mapping
        )
    except (json.JSONDecodeError, RecursionError):
        return _Parser(text).value()


def _mapping(pairs: list[tuple[Any, Any]]) -> dict[Any, Any]:
    mapping: dict[Any, Any] = {}
    for key, value in pairs:
        if key in mapping:
            raise InputError(f"found the key {quoted(str(key))} twice, expected each once")
        mapping[key] = value
    return mapping


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._open = text, [_Bracket("", 0)]

    def value(self) -> Any:
        at, outermost = 0, self._open[0]
        # Each name, and the place of the first item after it.
        names: list[tuple[str, int]] = []
        while True:
            if len(self._open) == 1 and (named := ASSIGNMENT.match(self._text, at)):
                names.append((named["name"], len(outermost.items)))
                at = named.end()
            found = _TOKEN.match(self._text, at)
            assert found is not None and found.lastgroup is not None
            if found.lastgroup == "end":
                break
            start = found.start(found.lastgroup)
            is_after_comment = len(self._open) == 1 and "#" in self._text[at:start]
            if is_after_comment and ASSIGNMENT.match(self._text, start):
                at = start
                continue
            self._take(found.lastgroup, found[found.lastgroup], start)
            at = found.end()
        if len(self._open) > 1:
            last = self._open[-1]
            raise error_at(
                self._text, last.at, f"this bracket is never closed; expected '{last.closer}'"
            )
        if not names:
            return _statement(outermost.items)
        if names[0][1] > 0:
            raise error_at(
                self._text, 0, "expected a name such as 'edges =' before this, as the rest has"
            )
        ends = [place for _, place in names[1:]] + [len(outermost.items)]
        parts = zip(names, ends, strict=True)
        values = [(name, _statement(outermost.items[start:end])) for (name, start), end in parts]
        return values[0][1] if len(values) == 1 else _mapping(values)

    def _take(self, kind: str, token: str, at: int) -> None:
        bracket = self._open[-1]
        if kind == "open":
            self._open.append(_Bracket(_CLOSERS[token], at))
            limits.NESTING.check(len(self._open) - 1)
        elif kind == "close" and token == bracket.closer:
            self._open.pop()
            self._open[-1].items.append(self._closed(bracket))
        elif kind == "comma":
            bracket.has_comma = True
        elif kind == "colon" and bracket.items:
            bracket.keys.append(len(bracket.items) - 1)
        elif kind == "word":
            bracket.items.append(_WORDS.get(token) or composed(token))
        elif kind == "double":
            bracket.items.append(composed(unquoted_name(token)))
        elif kind == "single":
            bracket.items.append(composed(re.sub(r"\\(['\\])", r"\1", token[1:-1])))
        else:
            closing = f" or '{bracket.closer}'" * bool(bracket.closer)
            raise error_at(
                self._text, at, f"found {quoted(token)}, expected a name, a number{closing}"
            )

    def _closed(self, bracket: _Bracket) -> Any:
        items = bracket.items
        if not bracket.keys:
            if bracket.closer == ")" and len(items) == 1 and not bracket.has_comma:
                return items[0]
            return {"]": list, "}": Braced}.get(bracket.closer, tuple)(items)
        first = bracket.keys[0]
        if bracket.keys != list(range(first, len(items) - 1, 2)) or (len(items) - first) % 2:
            raise error_at(self._text, bracket.at, "expected pairs 'key: value' in these brackets")
        keys = [tuple(key) if isinstance(key, list) else key for key in items[first::2]]
        try:
            mapping = _mapping(list(zip(keys, items[first + 1 :: 2], strict=True)))
        except TypeError:
            raise error_at(
                self._text, bracket.at, "expected names or pairs as the keys here"
            ) from None
        # As in (u, v, capacity=3).
        return (*items[:first], mapping) if first else mapping


def _statement(items: list[Any]) -> Any:
    """Return a statement's value. A number after a pair, as in `(s, a): 7`, joins it."""
    joined: list[Any] = []
    for item in items:
        is_after_pair = joined and isinstance(joined[-1], tuple | list) and len(joined[-1]) == 2
        if isinstance(item, str) and is_after_pair:
            pair = joined.pop()
            joined.append((pair, item) if isinstance(pair, Braced) else (*pair, item))
        else:
            joined.append(item)
    return joined[0] if len(joined) == 1 else joined
