"""Telling formats apart by content, and by name only to break a tie."""

import re
from itertools import islice

from core.errors import InputError
from core.formats.columns import named_columns
from core.formats.detect_numbers import numeric_readings
from core.formats.dimacs import FORMAT_OF_PROBLEM, find_header
from core.formats.lists import LISTS_OPENING
from core.formats.matrices import labels_of
from core.formats.names import QUOTED
from core.formats.numbers import is_number
from core.formats.places import error_at, quoted
from core.formats.tables import Row, delimiter_of, rows_of
from core.formats.typed_edges import CONNECTORS, fields_of

_HEAD_BYTES = 65536
_MOST_LINES = 200
_MOST_LABELS = 5000
_FORMAT_OF_SUFFIX = {
    **{suffix: suffix for suffix in ("cnf", "dnf", "wcnf", "mtx", "metis", "csv")},
    "graph": "metis",
    "tsv": "csv",
    "edges": "edgelist",
    "edgelist": "edgelist",
}
_LEADING_COMMENTS = re.compile(rb"(?:\s*+[#%][^\n]*+)*+")
_DIMACS_COMMENT = re.compile(r"[cC](?:\s.*)?")
_HEADER = re.compile(r"(?im)^[ \t]*p[ \t]+([a-z]+)[ \t]+-?[0-9]+[ \t]+-?[0-9]+")
_OTHER_FORMATS = {
    r"\s*<[\s\S]*?<gexf": "GEXF",
    r"(?i)\s*<(?:!doctype html|html)": "a web page",
    r"(?i)\s*\*(?:vertices|network)\b": "Pajek's format",
    r"\s*(?:strict\s+)?(?:di)?graph\s*[\w\"]*\s*\{": "Graphviz's DOT",
    r'\s*\{\s*"[^"]*"\s*:': "JSON",
    r"version https://git-lfs": "a Git LFS pointer in place of the file itself",
}
_LOGIC = re.compile(
    r"(?i)[&|∧∨⋀⋁¬￢~∼!()（\[{\\$+*·⋅∙•×^'’′⊕⊻⊤⊥≡≠⇔⟺\u0304\u0305]|<=>|=="
    r"|(?<![\w.-])(?:not|and|or|xor|implies|iff|true|false)(?![\w.-])"
    r"|(?:^|[\s>=])[-–][^\W\d]|[^\s>-]\s+v\s+(?!inf\b)-?[^\W\d]"
)
_KEYWORD_LINE = re.compile(
    r"(?i)vertex\s+\S+(?:\s+\S+)?|(?:source|sink)\s*[:=]\s*\S+|(?:un)?directed"
)
_SPACED_OPERATOR = re.compile(r"(?i)[∧∨¬]|\\[a-z]{2}|\s(?:\|\|?|&&|v|x?or)\s")


def readings(text: bytes, name: str) -> list[str]:
    """The formats that fit, the likeliest first."""
    suffixes = reversed(name.lower().split(".")[1:])
    hint = next((_FORMAT_OF_SUFFIX[s] for s in suffixes if s in _FORMAT_OF_SUFFIX), None)
    header = find_header(text)
    if header and header.problem in FORMAT_OF_PROBLEM and re.match(r"-?\d", "".join(header.fields)):
        return [FORMAT_OF_PROBLEM[header.problem]]
    if re.match(rb"(?i)\s*%+\s*matrixmarket", text):
        return ["mtx"]
    comments = _LEADING_COMMENTS.match(text)
    assert comments is not None
    head = text[comments.end() :].lstrip()[:_HEAD_BYTES].decode(errors="ignore")
    if marked := _marked_format(text, head):
        return [marked]
    if header and header.problem in ("cnf", "dnf", "wcnf") and "\n" in head.strip():
        return [header.problem]
    lines = _lines(head)
    uncommented = [line for line in lines if not _DIMACS_COMMENT.fullmatch(line)]
    if not uncommented and (hint == "wcnf" or not lines):
        if hint == "wcnf":
            return ["wcnf"]
        raise InputError("found nothing, expected a formula or a graph")
    if bracketed := _bracketed_readings(text):
        return bracketed
    if _is_numeric(uncommented, len(lines) > len(uncommented), hint):
        return numeric_readings(text, hint)
    return _worded_readings(text, head, lines)


def _lines(head: str) -> list[str]:
    lines = [line.strip() for line in head.split("\n")]
    return [line[:2000] for line in lines if line and line[0] not in "#%"][:_MOST_LINES]


def _marked_format(text: bytes, head: str) -> str | None:
    """A format that announces itself."""
    if re.match(r"<[?!]|<(?:\w+:)?graphml", head) and re.search(
        r"<(?:\w+:)?graph(?:ml)?[\s>]", head
    ):
        if "<gexf" not in head:
            return "graphml"
    if re.match(r'(?i)(?:(?:creator|version|comment)\s+(?:"[^"]*"|\S+)\s+)*+graph\s*\[', head):
        return "gml"
    for pattern, label in _OTHER_FORMATS.items():
        if re.match(pattern, head):
            raise InputError(f"this is {label}; save it as DIMACS, a CSV edge list, GraphML or GML")
    if head.startswith("<?xml"):
        return "graphml"
    if stray := _HEADER.search(head):
        header = find_header(text)
        if header:
            known = ", ".join(("cnf", "dnf", "wcnf", "max", "edge"))
            raise header.error(
                f"found the problem {quoted(header.problem)}, expected one of {known}"
            )
        if stray[1].lower() in FORMAT_OF_PROBLEM:
            first = re.search(rb"(?m)^[ \t]*([^\scC#%][^\n]*)", text)
            assert first is not None
            message = (
                f"found {quoted(first[1])}, expected the 'p' line or a comment starting with 'c'"
            )
            raise error_at(text, first.start(1), message)
    return None


def _bracketed_readings(text: bytes) -> list[str]:
    """Lists of literals hold no 0, and a matrix has one wherever there is no edge."""
    opening = LISTS_OPENING.match(text)
    assert opening is not None
    head = re.sub(rb"#[^\n]*", b"", text[opening.end() :][:_HEAD_BYTES])
    if re.match(rb"(?:(?:np\.)?array\()?\[[\s\[]*0[\s,.]", head) and not re.search(
        rb"[\s,\[]-", head
    ):
        return ["matrix"]
    is_nested = re.match(rb"[\[({]\s*(?:[\[({]\s*(?:[-+]?[0-9]+\s*[\])},\s]|[\])}])|\]\s*\Z)", head)
    is_flat = re.match(rb"\[\s*-?[0-9]+\s*[,\]]", head)
    has_operator = re.search(rb"[&|*~!\x80-\xff]|\s(?:v|or|and|\+)\s", head)
    return ["lists"] if (is_nested or is_flat) and not has_operator else []


def _is_numeric(lines: list[str], has_dimacs_comments: bool, hint: str | None) -> bool:
    """Whether nearly all lines are numbers. The reader will point at those that are not."""
    numeric = [
        line
        for line in lines
        if all(map(is_number, re.sub(r"^[hH]\s|[#%].*", "", line).split()))
        and (line[0] not in "hH" or line.endswith("0"))
    ]
    if has_dimacs_comments or any(line[0] in "hH" for line in numeric):
        return bool(numeric) and 2 * sum(bool(re.search(r"(?:^|\s)0$", x)) for x in numeric) > len(
            lines
        )
    spare = len(lines) // 2 if hint in ("cnf", "dnf", "wcnf", "metis", "mtx") else len(lines) // 10
    return bool(numeric) and numeric[0] == lines[0] and len(lines) - len(numeric) <= spare


def _worded_readings(text: bytes, head: str, lines: list[str]) -> list[str]:
    masked = [re.sub(rf"{QUOTED}|(?<=\s)#.*", lambda m: "q" * (m[0][0] == '"'), x) for x in lines]
    masked = [line.strip() for line in masked]
    delimiter = delimiter_of(head)
    top_rows = _rows(head, delimiter, 20)
    if labels_of(_rows(text.decode(), delimiter, _MOST_LABELS) if _may_be_matrix(top_rows) else []):
        return ["matrix"]
    if delimiter and any(named_columns(row.cells) for row in top_rows if _is_wide(row.cells)):
        return ["csv"]
    typed = sum(map(_is_typed_edge, masked))
    if delimiter and 2 * typed < len(lines) and _is_table(masked, delimiter):
        return _table_readings(top_rows)
    if len(lines) == 1 and re.fullmatch(r"\w+(?:\s*(?:<?->|[→↔⇒]|=>)\s*[^\W\d]\w*)+", masked[0]):
        is_network = re.fullmatch(r"(?i)(?:s|source)\W.*\b(?:t|sink)", masked[0])
        return ["edgelist", "formula"] if is_network else ["formula", "edgelist"]
    logical = sum(bool(_LOGIC.search(x)) and not _has_capacity(x) for x in masked)
    edges = sum(
        _has_capacity(x) or _is_typed_edge(x) or (len(x.split()) > 1 and not _LOGIC.search(x))
        for x in masked
        if not re.match(r"\w+\s*:?=\s*[^\d>]", x) or _KEYWORD_LINE.fullmatch(x)
    )
    if edges > logical:
        return ["edgelist"]
    return ["latex" if re.search(r"\$|\\[A-Za-z]{2}", "".join(masked)) else "formula"]


def _rows(text: str, delimiter: str | None, most: int) -> list[Row]:
    try:
        return list(islice(rows_of(text, delimiter), most))
    except InputError:
        return []


def _is_wide(cells: list[str]) -> bool:
    """Cells that are not one typed line, `u -> v`, spread over tabs."""
    return CONNECTORS.isdisjoint(cells) and not any(map(_LOGIC.fullmatch, cells))


def _may_be_matrix(rows: list[Row]) -> bool:
    """Whether the last of the top rows is numbers after its first cell."""
    cells = rows[-1].cells[1:] if rows else []
    return len(cells) > 1 and all(is_number(c.replace(",", ".")) or c in "-–." for c in cells)


def _is_typed_edge(line: str) -> bool:
    if _KEYWORD_LINE.fullmatch(line) or re.fullmatch(r"[^\s,;]+\s+[^\s,;]+\s+[0-9]+,[0-9]+", line):
        return True
    fields = fields_of(line)
    if len(fields) > 1 and fields[1] in CONNECTORS:
        return not _LOGIC.search(line) or _has_capacity(line)
    return (
        re.fullmatch(r"(?:\w+[-–]\w+(?:[ \t]+[0-9.]+)?(?:[,;] +|,(?=[^\W\d])|$))+", line)
        is not None
    )


def _has_capacity(line: str) -> bool:
    """`u v 3` or `u -> v 3` cannot be a formula, whatever the names are."""
    fields = [field for field in fields_of(line) if field not in (",", ";", ":", "=")]
    if len(fields) == 4 and fields[1] in CONNECTORS:
        del fields[1]
    elif len(fields) != 3 or fields[1] in CONNECTORS or re.fullmatch(r"\W+|\\\w+", fields[1]):
        return False
    is_operator = any(re.fullmatch(r"(?i)\W+|not|and|x?or", field) for field in fields[:2])
    is_amount = is_number(fields[2].strip("()[]")) or re.fullmatch(r"\{(?:['q].*)?\}", fields[2])
    return bool(is_amount) and not is_operator


def _is_table(lines: list[str], delimiter: str) -> bool:
    """In a formula, delimiters stand only in brackets, in LaTeX's spaces, or beside operators."""
    tabular = 0
    for line in lines:
        bare = re.sub(r"\([^()]*\)|\{[^{}]*\}|\\[,;]", "", line)
        cells = [cell.strip() for cell in bare.split(delimiter)]
        has_operator = any(map(_LOGIC.fullmatch, cells)) or _SPACED_OPERATOR.search(bare)
        tabular += sum(map(bool, cells)) > 1 and not has_operator
    return tabular > 0 and 2 * tabular >= len(lines) - 2


def _table_readings(rows: list[Row]) -> list[str]:
    """A square of numbers with a zero diagonal is more likely a matrix than three edges."""
    cells = [[cell.replace(",", ".") or "0" for cell in row.cells] for row in rows]
    is_numbers = all(is_number(cell) for row in cells for cell in row)
    width = len(cells[0]) if cells else 0
    if not is_numbers or len(cells) != min(width, 20) or any(len(row) != width for row in cells):
        return ["csv"]
    if width > 4:
        return ["matrix"]
    is_hollow = all(re.fullmatch(r"0+\.?0*", row[place]) for place, row in enumerate(cells))
    return ["matrix", "csv"] if is_hollow else ["csv", "matrix"]
