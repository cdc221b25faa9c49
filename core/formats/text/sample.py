"""The start of a text, and the evidence in it that several formats weigh."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import islice
from typing import Any, TypeVar

import numpy as np

from core.formats.text.dimacs import Header, body_of, find_header
from core.formats.text.names import QUOTED
from core.formats.text.numbers import is_number
from core.formats.text.tables import Row, delimiter_of, first_rows
from core.formats.text.words import Census, Words

T = TypeVar("T")

_HEAD_BYTES = 2**16
_MOST_LINES = 200
_LONGEST_LINE = 2000
TOP_ROWS = 20
CLAUSE_FORMATS = ("cnf", "dnf", "wcnf")
_FORMAT_OF_SUFFIX = {
    **{suffix: suffix for suffix in (*CLAUSE_FORMATS, "mtx", "metis", "tgf", "adjlist")},
    "adj": "adjlist",
    "graph": "metis",
    "edges": "edgelist",
    "edgelist": "edgelist",
}
_LEADING_COMMENTS = re.compile(rb"(?:\s*+(?:[#%]|//)[^\n]*+)*+\s*+")
_DIMACS_COMMENT = re.compile(r"[cC](?:\s.*)?")
_CLAUSE = re.compile(r"(?:[hH]\s++)?(?:[-+]?[0-9.][0-9.eE/]*+\s*+)++(?:c.*)?")
_CLOSED = re.compile(r"(?:^|\s)0(?:\s*+c.*)?$")


class Sample:
    """The start of a text. Each fact about it is worked out when a format first asks for it."""

    def __init__(self, text: bytes, name: str = "", kinds: Sequence[str] = ()) -> None:
        """`kinds` are those that the caller can use, the one that it prefers first."""
        self.text, self.kinds = text, tuple(kinds)
        self.wants_graph = bool(kinds) and kinds[0] in ("graph", "flow")
        self.wants_formula = bool(kinds) and not self.wants_graph
        suffixes = reversed(name.lower().split(".")[1:])
        # The format of the last known suffix: `a.wcnf.xz` suggests a WCNF.
        self.suggested = next(filter(None, map(_FORMAT_OF_SUFFIX.get, suffixes)), None)
        self._known: dict[Any, Any] = {}

    def once(self, gather: Callable[["Sample"], T]) -> T:
        if gather not in self._known:
            self._known[gather] = gather(self)
        return self._known[gather]

    @cached_property
    def header(self) -> Header | None:
        return find_header(self.text)

    @cached_property
    def _start(self) -> int:
        comments = _LEADING_COMMENTS.match(self.text)
        assert comments is not None
        return comments.end()

    @cached_property
    def comments(self) -> str:
        """Return the comments that open the text."""
        return self.text[: min(self._start, _HEAD_BYTES)].decode(errors="ignore")

    @cached_property
    def head(self) -> str:
        """Return the text after its opening comments, or the first whole lines of a long one."""
        head = self.text[self._start : self._start + _HEAD_BYTES]
        if not self.is_whole:
            head = head.rpartition(b"\n")[0] or head
        return head.decode(errors="ignore")

    @property
    def is_whole(self) -> bool:
        return len(self.text) - self._start <= _HEAD_BYTES

    @cached_property
    def _filled(self) -> list[str]:
        stripped = (line.strip()[:_LONGEST_LINE] for line in self.head.split("\n"))
        return [line for line in stripped if line and line[0] not in "#%"]

    @cached_property
    def lines(self) -> list[str]:
        """Return the first filled lines, without comments and with q for each quoted name."""
        masked = re.compile(rf"{QUOTED}|(?<=\s)#.*").sub
        return [
            masked(lambda found: "q" * (found[0][0] == '"'), line).strip()
            for line in self._filled[:_MOST_LINES]
        ]

    @cached_property
    def dimacs_lines(self) -> list[str]:
        """Return the first lines that DIMACS would not take for comments."""
        kept = (line for line in self._filled if not _DIMACS_COMMENT.fullmatch(line))
        return list(islice(kept, _MOST_LINES))

    @cached_property
    def delimiter(self) -> str | None:
        return delimiter_of(self.head)

    @cached_property
    def rows(self) -> list[Row]:
        return first_rows(self.head, self.delimiter, TOP_ROWS)

    @cached_property
    def is_numeric(self) -> bool:
        """Tell whether nearly all lines are numbers. A reader will point at those that are not."""
        if not self.dimacs_lines:
            return not self.is_whole and bool(self._filled)
        clauses = [line for line in self.dimacs_lines if _CLAUSE.fullmatch(line)]
        if self.suggested not in CLAUSE_FORMATS:
            clauses = [c for c in clauses if _CLOSED.search(c) or len(c) == _LONGEST_LINE]
        if clauses and 2 * len(clauses) >= len(self.dimacs_lines) + (clauses[0][0] != "h"):
            return not any(re.search("[a-bd-gi-z]{2}", line) for line in self.dimacs_lines[:1])
        numeric = [
            all(map(is_number, re.sub("[#%].*", "", line).rstrip("-").split()))
            for line in self._filled[:_MOST_LINES]
        ]
        spare = len(numeric) // (2 if self.suggested in ("metis", "mtx") else 10)
        return numeric[0] and numeric.count(False) <= spare

    @cached_property
    def numbers(self) -> "Numbers | None":
        body = body_of(self.text, None).strip() if self.is_numeric else b""
        return Numbers(body) if body else None


class Numbers:
    """The shape of a text of numbers, judged by its first lines if it is long."""

    def __init__(self, body: bytes) -> None:
        self.body, self.is_whole = body, len(body) <= _HEAD_BYTES
        cut = body.rfind(b"\n", 0, _HEAD_BYTES)
        head = body if self.is_whole else body[: cut if cut > 0 else _HEAD_BYTES]
        self.words = words = Words.of(Census(head if Census(head).words else b"?"))
        self.rows = len(words.firsts) if self.is_whole else Census(body).lines
        self.has_edge_widths = bool(((words.widths >= 2) & (words.widths <= 4)).all())
        self.is_even = bool(np.ptp(words.widths) == 0)
        self.has_negatives = bool(words.values.min() < 0)
        self.is_plain_edges = self.has_edge_widths and self.is_even and not self.has_negatives
