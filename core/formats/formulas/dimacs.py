"""Reading DIMACS CNF, DNF and WCNF."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.exact import Amounts
from core.formats.request import Fit, Request
from core.formats.text.dimacs import FORMAT_OF_PROBLEM, Header, body_of, find_header, noted_names
from core.formats.text.numbers import in_lowest_terms, read_ratio
from core.formats.text.places import blaming, error_at, miscount, quoted
from core.formats.text.sample import CLAUSE_FORMATS, Sample
from core.formats.text.words import Census, Words
from core.formula import Formula, FormulaKind

_PROBABILITY_LINE = re.compile(rb"(?m)^[ \t]*[wW][ \t]+([^\n]*)")
# Each starts with a fixed character, so that searching a large file is quick.
_WEIGHT = re.compile(rb"c[ \t]+p[ \t]+weight[ \t]+(-?[0-9][^\n]*)")
_SHOWN = re.compile(rb"c[ \t]+(?:ind|p[ \t]+show)((?:[ \t]+[0-9]{1,9}\b)+)[ \t]*(?![^\n])")
_TYPE = re.compile(rb"c[ \t]+t[ \t]+(p?)(w?)mc\b")


class _Rows(NamedTuple):
    """Row j is words `begins[j]` to `ends[j] - 1`, its weight included and its 0 left out."""

    begins: NDArray[np.int64]
    ends: NDArray[np.int64]


def recognise(sample: Sample, format: str) -> Fit | None:
    """Judge a text that has no header."""
    is_suggested = sample.suggested == format
    if sample.numbers is None:
        return Fit.OWN if is_suggested and format == "wcnf" and not sample.dimacs_lines else None
    fitting = sample.once(_formats_without_header)
    numbers, words = sample.numbers, sample.numbers.words
    if format in fitting:
        are_pairs = numbers.is_plain_edges and words.widths[0] == 2
        return Fit.LIKELY if format == fitting[0] and not are_pairs else Fit.POSSIBLE
    if is_suggested and (fitting or numbers.has_negatives or not numbers.has_edge_widths):
        return Fit.POSSIBLE
    mostly_closed = np.median(words.values[words.firsts + words.widths - 1]) == 0
    is_near = sample.wants_formula or (numbers.has_negatives and mostly_closed)
    return Fit.NEAR if format == "cnf" and is_near else None


def _formats_without_header(sample: Sample) -> list[str]:
    """Return the formats that lines of numbers with no header fit, the likeliest first."""
    assert sample.numbers is not None
    words = sample.numbers.words
    firsts, lasts, is_zero = words.firsts, words.firsts + words.widths - 1, words.is_zero
    if words.is_character(firsts, "h").any() or b"\nh " in sample.numbers.body:
        return ["wcnf"]
    has_signs = bool((words.values[~words.opens_row] < 0).any())
    inner_zeros = np.count_nonzero(is_zero[~words.opens_row]) - np.count_nonzero(is_zero[lasts])
    if not is_zero[lasts].all() or (inner_zeros > 0 and not has_signs):
        return []
    if (words.values[firsts] < 0).any() or words.widths.min() < 2:
        return ["cnf", "dnf"]
    are_weights = not words.is_integer[firsts].all() or is_zero[firsts].any()
    if are_weights or words.values[firsts].max() > limits.VARIABLES.most:
        return ["wcnf"]
    is_weighted = sample.kinds[:1] == ("wcnf",) or (has_signs and len(firsts) >= 10)
    return ["wcnf", "cnf", "dnf"] if is_weighted else ["cnf", "dnf", "wcnf"]


def read(text: bytes, request: Request) -> Formula:
    kind = cast(FormulaKind, request.format)
    weighted = kind == "wcnf"
    header = find_header(text)
    warnings: list[str] = []
    declared_n, declared_m = _declared_sizes(header, kind, warnings)
    body = body_of(text, header)
    # Searching all of a large file for comments would take as long as reading it.
    comments = text[: header.start] if header and text.find(b"c", header.end) < 0 else text
    weight_lines = []
    if not weighted and (b"w" in body or b"W" in body):
        weight_lines = list(_PROBABILITY_LINE.finditer(body))
        body = _PROBABILITY_LINE.sub(b"", body)
    words = _words_within_limits(body, weighted)
    rows = _split_rows(words, kind, declared_m, warnings)
    literals, starts = _literals(words, rows, weighted)
    probabilities = _probabilities(comments, weight_lines) if kind == "dnf" else {}
    n = max(-int(literals.min(initial=0)), int(literals.max(initial=0)), *probabilities)
    if header and n > declared_n:
        warnings.append(f"Variable {n:,} is above the header's {declared_n:,}, so n is {n:,}.")
    weights, hard = _weights(words, rows, header) if weighted else (None, None)
    if header and header.fields[2:] and hard is not None and len(hard) and hard.all():
        warnings.append(
            f"No weight is below the header's top of {quoted(header.fields[2])}, so every clause "
            "is hard and there is nothing to maximise."
        )
    n = max(n, declared_n)
    task = "mc" if weighted else _task(comments, n, kind == "cnf" and bool(weight_lines))
    if "p" in task:
        warnings.append("The file names variables to project on; counts here are not projected.")
    if "w" in task and kind == "cnf":
        warnings.append("The file gives weights to literals; counts here are not weighted.")
    helpers = re.search(rb"c boolflow helpers ([0-9]{1,9})", comments)
    return Formula(
        kind,
        n,
        literals,
        starts,
        noted_names(comments, n, "x"),
        weights,
        hard,
        tuple(sorted(probabilities.items())),
        task=task,
        helpers=int(helpers[1]) if helpers else 0,
        warnings=tuple(warnings),
    )


def _declared_sizes(
    header: Header | None, kind: str, warnings: list[str]
) -> tuple[int, int | None]:
    if header is None:
        return 0, None
    expected = f"p {kind} VARIABLES {'TERMS' if kind == 'dnf' else 'CLAUSES'}"
    # Some model counters add a third field, the number of projected variables.
    if FORMAT_OF_PROBLEM.get(header.problem) not in CLAUSE_FORMATS or len(header.fields) > 3:
        raise header.malformed(expected)
    if header.problem != kind:
        warnings.append(f"The header says '{header.problem}'; read as '{kind}', as asked.")
    return header.size(0, expected, limits.VARIABLES), header.size(1, expected, limits.CLAUSES)


def _words_within_limits(body: bytes, weighted: bool) -> Words:
    census = Census(body)
    if census.words > limits.LITERALS.most:
        limits.CLAUSES.check(census.zeros // (1 + weighted) - 1)
        limits.LITERALS.check(census.words - census.zeros * (1 + weighted) - weighted)
    return Words.of(census)


def _split_rows(words: Words, kind: str, declared: int | None, warnings: list[str]) -> _Rows:
    """Split the words into rows at each 0, or at line ends if the zeros are missing."""
    noun = "term" if kind == "dnf" else "clause"
    is_end = words.is_zero.copy()
    if kind == "wcnf":
        _clear_zero_weights(words, is_end)
    ends = np.flatnonzero(is_end)
    unclosed = len(words) > 0 and not is_end[-1]
    if unclosed:
        ends = np.append(ends, len(words))
    rows = _Rows(np.zeros(len(ends), np.int64), ends)
    np.add(ends[:-1], 1, out=rows.begins[1:])
    filled = rows.ends > rows.begins
    count = len(filled) - int(np.argmax(filled[::-1])) if filled.any() else 0
    # Zeros after the last row are empty rows only as far as the header counts them.
    if kind != "wcnf":
        count = min(len(ends), max(count, len(ends) if declared is None else declared))
    rows = _Rows(rows.begins[:count], rows.ends[:count])
    if count != declared and (by_line := _rows_by_line(words, is_end, declared, kind)):
        open_ended = by_line.begins[~is_end.take(by_line.ends, mode="clip")]
        if len(open_ended):
            first = words.line(open_ended[0])
            warnings.append(
                f"Some lines lack their closing 0, first line {first}; read one {noun} a line."
            )
            return by_line
    if unclosed:
        warnings.append(f"The last {noun} lacks its closing 0; the file may be cut short.")
    if declared is not None and count != declared:
        warnings.append(miscount(f"{noun}s", declared, count))
    return rows


def _clear_zero_weights(words: Words, is_end: NDArray[np.bool_]) -> None:
    """Unmark in `is_end` each 0 that is a clause's weight: every other one in a run of zeros."""
    zeros = np.flatnonzero(is_end)
    place = np.arange(len(zeros))
    opens_run = np.diff(zeros, prepend=-2) > 1
    run_start = np.maximum.accumulate(np.where(opens_run, place, 0))
    is_weight = (place - run_start + (zeros[run_start] == 0)) % 2 == 1
    # A last 0 with nothing after it is a stray one, not the weight of a clause.
    is_end[zeros[is_weight & (zeros < len(words) - 1)]] = False


def _rows_by_line(
    words: Words, is_end: NDArray[np.bool_], declared: int | None, kind: str
) -> _Rows | None:
    """Return one row for each line, if no line holds two and the header agrees."""
    lasts = words.firsts + words.widths - 1
    if np.count_nonzero(is_end) > np.count_nonzero(is_end[lasts]):
        return None
    rows = _Rows(words.firsts, lasts + ~is_end[lasts])
    filled = rows.ends > rows.begins
    if declared is None:
        # Without a header, a line that opens with `h` still shows where a clause begins.
        opens_hard = kind == "wcnf" and words.is_character(rows.begins[1:], "h")
        fits = bool((opens_hard & ~is_end[lasts[:-1]]).any()) or not is_end.any()
    else:
        count = declared if not filled[declared:].any() else len(filled)
        rows, filled = _Rows(rows.begins[:count], rows.ends[:count]), filled[:count]
        fits = len(filled) == declared
    # A lone 0 after an open line closes that line, so the lines are not the rows.
    closes_previous = ~filled[1:] & ~is_end[lasts[: len(filled)][:-1]]
    return rows if fits and not closes_previous.any() and (kind != "wcnf" or filled.all()) else None


def _literals(
    words: Words, rows: _Rows, weighted: bool
) -> tuple[NDArray[np.int32], NDArray[np.int64]]:
    limits.CLAUSES.check(len(rows.begins))
    if weighted:
        words.require(rows.begins, rows.ends > rows.begins, "a weight or 'h' before the clause")
    is_literal = ~words.is_zero
    if weighted:
        is_literal[rows.begins] = False
    most = limits.VARIABLES.most
    faulty = is_literal & ~words.is_integer
    if max(words.values.max(initial=0), -words.values.min(initial=0)) > most:
        faulty |= is_literal & (np.abs(words.values) > most)
    if faulty.any():
        raise _bad_literal(words, int(np.argmax(faulty)))
    starts = np.zeros(len(rows.begins) + 1, np.int64)
    widths = np.subtract(rows.ends, rows.begins, out=starts[1:])
    widths -= weighted
    np.cumsum(widths, out=widths)
    return words.small_integers(is_literal), starts


def _bad_literal(words: Words, index: int) -> InputError:
    word = words.word(index)
    if re.fullmatch("[-+]?[0-9]+", word):
        most = limits.VARIABLES.most
        return words.error(index, f"{quoted(word)} is above the limit of {most:,} variables")
    expected = "a literal such as 3 or -3, or the closing 0"
    if words.opens_row[index] and re.fullmatch("[aex](-?[0-9]+)?", word):
        expected += "; quantifiers and XOR clauses cannot be read"
    return words.unexpected(index, expected)


def _weights(words: Words, rows: _Rows, header: Header | None) -> tuple[Amounts, NDArray[np.bool_]]:
    hard = words.is_character(rows.begins, "h")
    weights, _ = words.amounts(np.where(hard, -1, rows.begins), "weight")
    if header and len(header.fields) > 2:
        with blaming(header.error):
            top, bottom = read_ratio(header.fields[2], "top weight")
        hard |= weights.units >= -(-top * weights.scale // bottom)
    return in_lowest_terms(np.where(hard, 0, weights.units), weights.scale), hard


def _probabilities(comments: bytes, w_lines: Iterable[re.Match[bytes]]) -> dict[int, Fraction]:
    """Read the probabilities that lines such as `w 3 0.25` and `c p weight 3 0.25 0` give.

    A line on literal -3 gives the rest, so where both are there they must add up to 1.
    """
    found: dict[int, Fraction] = {}
    for line in (*w_lines, *_WEIGHT.finditer(comments)):
        content = line[1].decode().strip()
        match = re.fullmatch(r"(-?)0*([1-9][0-9]{0,20})\s+(\S+)(?:\s+0)?", content)
        with blaming(error_at, line.string, line.start(1)):
            if match is None:
                raise InputError(f"found {quoted(content)}, expected a variable and a probability")
            variable, chance = int(match[2]), Fraction(*read_ratio(match[3], "probability"))
            limits.VARIABLES.check(variable)
            if chance > 1:
                raise InputError(f"found {quoted(match[3])}, expected a probability from 0 to 1")
            chance = 1 - chance if match[1] else chance
            if found.setdefault(variable, chance) != chance:
                raise InputError(
                    f"variable {variable} already has a different probability; the weights of a "
                    "variable and its negation must add up to 1"
                )
    return found


def _task(comments: bytes, n: int, has_w_lines: bool) -> str:
    """Return the competition's name for the count that the file asks for, such as wmc."""
    named = _TYPE.search(comments)
    lines = _SHOWN.findall(comments)
    shown = {int(word) for line in lines for word in line.split()}
    is_projected = sum(0 < each <= n for each in shown) < n if lines else named and named[1]
    is_weighted = has_w_lines or _WEIGHT.search(comments) or (named and named[2])
    return "p" * bool(is_projected) + "w" * bool(is_weighted) + "mc"
