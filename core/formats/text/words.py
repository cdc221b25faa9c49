"""Files of numbers as flat arrays, with no Python object for each word."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.exact import Amounts
from core.formats.text.numbers import Ratio, amounts_of, in_lowest_terms, read_ratio
from core.formats.text.places import blaming, error_at, line_number, quoted
from core.formats.text.scanning import NOT_A_NUMBER, scan

# Small enough that a block's temporary arrays stay in the processor's cache.
_BLOCK = 2**17
_SPACE, _ZERO = b" 0"
_WORD = re.compile(rb"[^\x00- ]*")


@dataclass(frozen=True)
class Census:
    """What a text holds, counted without storing it, so that limits can be checked first."""

    text: bytes

    @cached_property
    def words(self) -> int:
        return self._count(lambda before, byte, _: (before <= _SPACE) & (byte > _SPACE))

    @cached_property
    def zeros(self) -> int:
        return self._count(
            lambda before, byte, after: (before <= _SPACE) & (byte == _ZERO) & (after <= _SPACE)
        )

    @cached_property
    def digit_runs(self) -> int:
        return self._count(lambda before, byte, _: (before - _ZERO > 9) & (byte - _ZERO <= 9))

    @cached_property
    def lines(self) -> int:
        """Return the number of lines that are not empty."""
        return self._count(lambda before, byte, _: (before == ord("\n")) & (byte != ord("\n")))

    def _count(self, matches: Callable[[Any, Any, Any], NDArray[np.bool_]]) -> int:
        total = 0
        for start in range(0, len(self.text), _BLOCK):
            end = start + _BLOCK
            before, after = self.text[start - 1 : start], self.text[end : end + 1]
            padded = b"".join((before or b"\n", self.text[start:end], after or b"\n"))
            block = np.frombuffer(padded, np.uint8)
            total += int(np.count_nonzero(matches(block[:-2], block[1:-1], block[2:])))
        return total


@dataclass(frozen=True)
class Words:
    """Word i begins at byte `offsets[i]`. If it is a number, that is `values[i]` / 10^`places[i]`.

    A *row* is a line with something on it. Other words, and numbers of over 18 digits or with an
    exponent, have the value 0 and places below 0.

    >>> words = Words.of(Census(b"a 12\\n\\n-7 2.50"))
    >>> words.values.tolist(), words.places.tolist(), words.firsts.tolist()
    ([0, 12, -7, 250], [-1, 0, 0, 2], [0, 2])
    """

    text: bytes
    offsets: NDArray[np.int32]
    values: NDArray[np.int64]
    places: NDArray[np.int8]
    opens_row: NDArray[np.bool_]

    @classmethod
    def of(cls, census: Census) -> "Words":
        return cls(census.text, *scan(census.text, census.words))

    @cached_property
    def is_integer(self) -> NDArray[np.bool_]:
        return self.places == 0

    @cached_property
    def is_zero(self) -> NDArray[np.bool_]:
        return self.is_integer & (self.values == 0)

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def firsts(self) -> NDArray[np.int64]:
        """Return the first word of each row."""
        return np.flatnonzero(self.opens_row)

    @cached_property
    def widths(self) -> NDArray[np.int64]:
        """Return the number of words in each row."""
        return np.diff(self.firsts, append=len(self))

    def word(self, index: int) -> str:
        match = _WORD.match(self.text, self.offsets[index])
        assert match is not None
        return match[0].decode(errors="replace")

    def is_character(self, indices: Any, character: str) -> NDArray[np.bool_]:
        """Tell which of these words are this one digit, or this one letter in either case."""
        data, at = np.frombuffer(self.text, np.uint8), self.offsets[indices]
        alone = (at + 1 == len(data)) | (data.take(at + 1, mode="clip") <= _SPACE)
        return alone & (data[at] | 0x20 == ord(character))

    def line(self, index: int) -> int:
        return line_number(self.text, self.offsets[index])

    def error(self, index: int, message: str) -> InputError:
        return error_at(self.text, self.offsets[index], message)

    def unexpected(self, index: int, expected: str) -> InputError:
        return self.error(index, f"found {quoted(self.word(index))}, expected {expected}")

    def require(self, indices: NDArray[Any], good: NDArray[np.bool_], expected: str) -> None:
        """Refuse the first of these words that is not good."""
        if not good.all():
            raise self.unexpected(indices[np.argmin(good)], expected)

    def require_rows(self, firsts: NDArray[Any], good: NDArray[np.bool_], expected: str) -> None:
        """Refuse the first of these rows, given by their first words, that is not good."""
        if not good.all():
            first = firsts[np.argmin(good)]
            row = self.text[self.offsets[first] :][:200].partition(b"\n")[0]
            raise self.error(first, f"found {quoted(row.strip())}, expected {expected}")

    def sizes(self, expected: str, *widths: int) -> list[int]:
        """Return the first row, which must be one of these widths and hold only whole numbers."""
        if len(self) == 0:
            raise InputError(f"found nothing, expected {expected}")
        row = slice(self.widths[0])
        is_good = row.stop in widths and (self.is_integer[row] & (self.values[row] >= 0)).all()
        self.require_rows(self.firsts[:1], np.array([is_good]), expected)
        return self.values[row].tolist()

    def vertices(
        self, indices: NDArray[Any], n: int | None = None, first: int = 1
    ) -> NDArray[np.int32]:
        """Return these words, which count vertices from `first`, as vertices from 0."""
        numbers, most = self.values[indices] + (1 - first), limits.VERTICES.most
        self.require(
            indices, self.is_integer[indices] & (numbers > 0), f"a vertex from {first} upwards"
        )
        if n is None:
            self.require(
                indices, numbers <= most, f"a vertex within the limit of {most:,} vertices"
            )
        else:
            self.require(indices, numbers <= n, f"a vertex from {first} to {n + first - 1}")
        return (numbers - 1).astype(np.int32)

    def small_integers(self, chosen: NDArray[np.bool_]) -> NDArray[np.int32]:
        """Return `values[chosen]` in 32 bits, by blocks so as to need no large temporary."""
        taken, done = np.empty(np.count_nonzero(chosen), np.int32), 0
        for start in range(0, len(chosen), _BLOCK):
            block = self.values[start : start + _BLOCK].compress(chosen[start : start + _BLOCK])
            taken[done : done + len(block)] = block
            done += len(block)
        return taken

    def amounts(self, indices: NDArray[Any], noun: str) -> tuple[Amounts, NDArray[np.bool_]]:
        """Return these words as exact numbers, and which are infinite. Index -1 stands for a 1."""
        absent, infinite = indices < 0, np.zeros(len(indices), np.bool_)
        if absent.all():
            return Amounts.ones(len(indices)), infinite
        units, places = self.values[indices], self.places[indices]
        units[absent], places[absent] = 1, 0
        unusual = np.flatnonzero((places == NOT_A_NUMBER) | (units < 0))
        units[unusual] = places[unusual] = 0
        most_places = int(places.max())
        if len(unusual) == 0 and most_places == 0:
            return Amounts(units), infinite
        # One unit of the last decimal place goes along, to put all on one scale.
        ratios, chosen = self._ratios(indices[unusual], noun)
        distinct, endless = amounts_of([*ratios, (1, 10**most_places)])
        if not distinct.fits_machine or max(int(units.max()), 1) * distinct.scale >= 2**63:
            units = units.astype(object)
        factors = [distinct.scale // 10**count for count in range(most_places + 1)]
        units *= np.array(factors, units.dtype)[places]
        units[unusual], infinite[unusual] = distinct.units[chosen], endless[chosen]
        return in_lowest_terms(units, distinct.scale), infinite

    def _ratios(self, indices: NDArray[Any], noun: str) -> tuple[list[Ratio], list[int]]:
        """Return the distinct numbers among these words, and each word's place among them."""
        codes: dict[str, int] = {}
        ratios: list[Ratio] = []
        chosen = []
        for index in map(int, indices):
            word = self.word(index)
            if word not in codes:
                codes[word] = len(ratios)
                with blaming(self.error, index):
                    ratios.append(read_ratio(word, noun))
            chosen.append(codes[word])
        return ratios, chosen


def without_comments(text: bytes) -> bytes:
    """Return the text without what follows a # or %. Every word keeps its line and column."""
    for mark in (b"#", b"%"):
        if mark in text:
            text = re.sub(mark + rb"[^\n]*", b"", text)
    return text


def check_edge_count(census: Census, spare: int = 0) -> None:
    """For a text with an edge on each line, but for a header and up to `spare` other lines."""
    if len(census.text) > limits.EDGES.most:
        limits.EDGES.check(min(census.lines, census.words) - spare - 1)


def edge_words(text: bytes, spare: int = 0) -> Words:
    census = Census(text)
    check_edge_count(census, spare)
    limits.EDGES.check(census.words // 5 - spare)
    return Words.of(census)
