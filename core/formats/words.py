"""The tokenizer for files of numbers: text to flat arrays, with no Python object for each word.

It is written in NumPy rather than as a kernel, so that no file waits for a compiler.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.exact import Amounts
from core.formats.numbers import amounts_of, read_ratio
from core.formats.places import error_at, line_number, quoted

# Small enough that a block's temporary arrays stay in the processor's cache.
_BLOCK = 2**17
_MARGIN = 16
_SPACE = re.compile(rb"[\x00- ]")
_WORD = re.compile(rb"[^\x00- ]*")
_EVERY_BYTE = 0x0101010101010101
_LAST_BYTES = np.array([2**64 - 2 ** (64 - 8 * count) for count in range(9)], dtype=np.uint64)


class Census(NamedTuple):
    """What a text holds, counted without storing it, so that limits can be checked first."""

    words: int
    zeros: int
    lines: int


@dataclass(frozen=True)
class Words:
    """Word i begins at byte `offsets[i]`. `values[i]` is 0 unless `is_integer[i]`.

    A *row* is a line with something on it. Integers of over 16 digits count as other words.

    >>> words = Words.of(b"a 12\\n\\n-7 x1")
    >>> words.values.tolist(), words.is_integer.tolist(), words.firsts.tolist()
    ([0, 12, -7, 0], [False, True, True, False], [0, 2])
    """

    text: bytes
    offsets: NDArray[np.int32]
    values: NDArray[np.int64]
    is_integer: NDArray[np.bool_]
    opens_row: NDArray[np.bool_]

    @classmethod
    def of(cls, text: bytes, counted: Census | None = None) -> "Words":
        count = (counted or census(text)).words
        offsets, values = np.empty(count, np.int32), np.empty(count, np.int64)
        is_integer, opens_row = np.empty(count, np.bool_), np.zeros(count + 1, np.bool_)
        opens_row[0] = True
        done = 0
        for origin, block in _blocks(text):
            inside = block > ord(" ")
            edges = np.flatnonzero(inside[1:] != inside[:-1]) + 1
            starts, ends = edges[0::2].copy(), edges[1::2].copy()
            here = slice(done, done + len(starts))
            offsets[here] = starts + origin
            values[here], is_integer[here] = _integers(block, starts, ends)
            opens_row[done + np.searchsorted(starts, np.flatnonzero(block == ord("\n")))] = True
            done = here.stop
        return cls(text, offsets, values, is_integer, opens_row[:count])

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def firsts(self) -> NDArray[np.int64]:
        """The first word of each row."""
        return np.flatnonzero(self.opens_row)

    @cached_property
    def widths(self) -> NDArray[np.int64]:
        """The number of words in each row."""
        return np.diff(self.firsts, append=len(self))

    def word(self, index: int) -> str:
        match = _WORD.match(self.text, self.offsets[index])
        assert match is not None
        return match[0].decode(errors="replace")

    def is_letter(self, indices: Any, letter: str) -> NDArray[np.bool_]:
        """Which of these words are this one letter, in either case."""
        data, at = np.frombuffer(self.text, np.uint8), self.offsets[indices]
        alone = (at + 1 == len(data)) | (data.take(at + 1, mode="clip") <= ord(" "))
        return alone & (data[at] | 0x20 == ord(letter))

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

    def vertices(self, indices: NDArray[Any], n: int | None = None) -> NDArray[np.int32]:
        """These words, which count vertices from 1, as vertices from 0."""
        numbers, most = self.values[indices], limits.VERTICES.most
        self.require(indices, numbers > 0, "a vertex number, counted from 1")
        if n is None:
            self.require(
                indices, numbers <= most, f"a vertex within the limit of {most:,} vertices"
            )
        else:
            self.require(indices, numbers <= n, f"a vertex from 1 to {n}")
        return (numbers - 1).astype(np.int32)

    def amounts(self, indices: NDArray[Any], noun: str) -> tuple[Amounts, NDArray[np.bool_]]:
        """These words as exact numbers, and which are infinite. Index -1 stands for a 1."""
        absent, infinite = indices < 0, np.zeros(len(indices), np.bool_)
        if absent.all():
            return Amounts.ones(len(indices)), infinite
        units = np.where(absent, 1, self.values[indices])
        unusual = np.flatnonzero(~absent & (~self.is_integer[indices] | (units < 0)))
        if len(unusual) == 0:
            return Amounts(units), infinite
        codes: dict[str, int] = {}
        ratios, chosen = [], []
        for index in indices[unusual].tolist():
            word = self.word(index)
            if word not in codes:
                codes[word] = len(ratios)
                try:
                    ratios.append(read_ratio(word, noun))
                except InputError as failure:
                    raise self.error(index, str(failure)) from None
            chosen.append(codes[word])
        distinct, endless = amounts_of(ratios)
        units[unusual] = 0
        if not distinct.fits_machine or max(int(units.max()), 1) * distinct.scale >= 2**63:
            units = units.astype(object)
        units *= distinct.scale
        units[unusual], infinite[unusual] = distinct.units[chosen], endless[chosen]
        return Amounts(units, distinct.scale), infinite


def without_comments(text: bytes) -> bytes:
    """The text without what follows a # or %. Every word keeps its line and column."""
    for mark in (b"#", b"%"):
        if mark in text:
            text = re.sub(mark + rb"[^\n]*", b"", text)
    return text


def edge_words(text: bytes) -> Words:
    """The words of a graph with an edge, or a vertex's weight, on each line."""
    counted = census(text)
    limits.EDGES.check(max(counted.lines - limits.VERTICES.most, counted.words // 5))
    return Words.of(text, counted)


def census(text: bytes) -> Census:
    words = zeros = lines = 0
    for _, block in _blocks(text):
        gap = block <= ord(" ")
        opens = gap[:-2] > gap[1:-1]
        words += int(np.count_nonzero(opens))
        zeros += int(np.count_nonzero(opens & (block[1:-1] == ord("0")) & gap[2:]))
        breaks = block == ord("\n")
        lines += int(np.count_nonzero(breaks[1:] > breaks[:-1]))
    return Census(words, zeros, min(words, lines + (not text.endswith(b"\n"))))


def _blocks(text: bytes) -> Iterator[tuple[int, NDArray[np.uint8]]]:
    """Pieces that split no word, padded with spaces, each with the offset of its first byte."""
    start = 0
    while start < len(text):
        space = _SPACE.search(text, start + _BLOCK)
        end = space.end() if space else len(text)
        yield start - _MARGIN, np.frombuffer(b" " * _MARGIN + text[start:end] + b" ", np.uint8)
        start = end


def _integers(
    block: NDArray[np.uint8], starts: NDArray[np.int64], ends: NDArray[np.int64]
) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
    first = block.take(starts)
    negative = first == ord("-")
    digits = ends - starts - (negative | (first == ord("+")))
    windows = np.ndarray(len(block) - 7, "<u8", block, strides=(1,))
    values, valid = _eight_digits(windows[ends - 8], digits)
    valid &= (digits > 0) & (digits <= 16)
    long = np.flatnonzero(digits > 8)
    if len(long):
        leading, leading_valid = _eight_digits(windows[ends[long] - 16], digits[long] - 8)
        values[long] += leading * 10**8
        valid[long] &= leading_valid
    values *= valid.view(np.int8) * (1 - 2 * negative.view(np.int8))
    return values, valid


def _eight_digits(
    window: NDArray[np.uint64], count: NDArray[np.int64]
) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
    """Read the last `count` of eight characters, held in one machine word, as a number.

    Adding 0x76 sets a byte's top bit unless it holds 0…9. Each multiplication then joins
    neighbours: digits into pairs, pairs into fours, fours into the whole.
    """
    window ^= ord("0") * _EVERY_BYTE
    window &= _LAST_BYTES.take(count, mode="clip")
    valid = ((window + 0x76 * _EVERY_BYTE) | window) & (0x80 * _EVERY_BYTE) == 0
    for bits, base, keep in ((8, 10, 0x00FF00FF00FF00FF), (16, 100, 0x0000FFFF0000FFFF)):
        window *= (base << bits) + 1
        window >>= bits
        window &= keep
    window *= (10_000 << 32) + 1
    window >>= 32
    return window.view(np.int64), valid
