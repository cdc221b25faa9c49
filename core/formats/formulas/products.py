"""Whether a run of letters such as `ab` is one name or, as in textbooks, a product."""

import re
from collections.abc import Sequence
from itertools import pairwise

from core.formats.formulas.operators import STRENGTH
from core.formats.formulas.symbols import Lexer, factors_of
from core.formats.request import Fit

# How well words fit, and how well products do.
Verdict = tuple[Fit, Fit | None]
_WORDS: Verdict = Fit.LIKELY, None
_RATHER_WORDS: Verdict = Fit.LIKELY, Fit.POSSIBLE
_RATHER_PRODUCTS: Verdict = Fit.POSSIBLE, Fit.LIKELY
_PRODUCTS: Verdict = Fit.REMOTE, Fit.LIKELY
_BARS = re.compile("[\u0304\u0305]")
_LONGEST_RUN = 8


def verdict_on(lexer: Lexer, declared: Sequence[str]) -> Verdict:
    """Return how well words and products fit a text that `lexer` has read as words."""
    split = {word: factors_of(word) for word in lexer.words if word not in declared}
    marked = [factors for factors in split.values() if len(factors) > 1]
    if not all(split.values()):
        return _WORDS
    words = [[_BARS.sub("", factor) for factor in factors] for factors in split.values()]
    runs = [factors for factors in words if len(factors) > 1]
    if not runs:
        return _PRODUCTS if _has_spaced_letters(lexer) else _WORDS
    if len(declared) > 1:
        listed = {factor.replace("_", "") for run in runs for factor in run} <= set(declared)
        return _PRODUCTS if listed else _WORDS
    indexed = [run for run in runs if all(factor[-1].isdigit() for factor in run)]
    if not indexed and not all(map(_could_be_term, runs)):
        return _WORDS
    barred = [_BARS.sub("", "".join(run)) for run in marked if _BARS.search("".join(run))]
    # In māja the bar is spelling.
    if not indexed and any(len(set(run)) < len(run) > 2 for run in barred):
        return _WORDS
    has_inner_prime, has_last_prime = _primes(lexer)
    # r1c2 may well be a row and a column, but x1x2 is hardly one name.
    is_indexed = any(len({factor[0] for factor in run}) == 1 for run in indexed)
    is_certain = is_indexed or ((has_inner_prime or bool(barred)) and _is_alphabet(words))
    if _has_and_sign(lexer):
        singles = {factors[0] for factors in words if len(factors) == 1}
        is_mixed = any(
            singles.intersection(run) and (len(run) == 2 or "".join(run).isupper()) for run in runs
        )
        is_doubtful = is_certain or has_inner_prime or is_mixed or _is_alphabet(words)
        return _RATHER_WORDS if is_doubtful else _WORDS
    if is_certain:
        return _PRODUCTS
    if has_inner_prime:
        return _RATHER_PRODUCTS
    if indexed:
        return _RATHER_PRODUCTS if has_last_prime or "+" in lexer.written else _RATHER_WORDS
    return _by_letters(words, runs, has_last_prime or bool(barred), lexer)


def _by_letters(
    words: list[list[str]], runs: list[list[str]], has_prime: bool, lexer: Lexer
) -> Verdict:
    letters = {factor for factors in words for factor in factors}
    recurrence = sum(len(set(factors)) for factors in words) / len(letters)
    is_algebra = "+" in lexer.written or r"\overline" in lexer.written or r"\bar" in lexer.written
    are_short = all(len(run) == 2 or (len(run) == 3 and "".join(run).isupper()) for run in runs)
    # Two neighbours, as in `on` or `hi`, are too few to tell by.
    is_alphabet = _is_alphabet(words) and (len(letters) > 2 or is_algebra or recurrence > 1)
    if is_alphabet or (has_prime and (are_short or recurrence > 1.2)):
        return _RATHER_PRODUCTS
    if any(len(set(run)) < len(run) for run in runs):
        return _RATHER_WORDS if has_prime or (is_algebra and recurrence > 1.5) else _WORDS
    if recurrence >= (1.3 if is_algebra else 2) and (len(runs) > 1 or are_short):
        return _RATHER_PRODUCTS
    is_doubtful = has_prime or recurrence > 1.5 or (is_algebra and are_short)
    return _RATHER_WORDS if is_doubtful else _WORDS


def _could_be_term(run: list[str]) -> bool:
    """Return whether a run of letters is short, and repeats few enough, to be a product."""
    is_short = len(run) <= _LONGEST_RUN or run == sorted(run)
    may_repeat = len(run) <= 4 and "".join(run).isascii()
    has_case = all(factor[0].lower() != factor[0].upper() for factor in run)
    repeats = len(set(run)) < len(run)
    return is_short and has_case and (may_repeat or not repeats) and not "".join(run).istitle()


def _is_alphabet(words: list[list[str]]) -> bool:
    """Return whether the letters form at most two stretches of the alphabet, such as x y z."""
    codes = sorted({ord(factor[0]) for factors in words for factor in factors})
    gaps = [at for at, (low, high) in enumerate(pairwise(codes), 1) if high - low > 1]
    return not gaps or (len(gaps) == 1 and 2 <= gaps[0] <= len(codes) - 2 and len(codes) > 4)


def _has_and_sign(lexer: Lexer) -> bool:
    """Return whether the text writes "and" anywhere. A closing full stop does not count."""
    symbols = [symbol for symbol in lexer.symbols if symbol.kind != "NEWLINE"]
    return any((each.role or each.kind) in ("AND", "DOT", "COUNTING") for each in symbols[:-1])


def _primes(lexer: Lexer) -> tuple[bool, bool]:
    """Return whether a negation is between two letters, and whether a prime ends a run."""
    inner = last = False
    symbols = lexer.symbols
    for before, symbol, after in zip(symbols, symbols[1:], [*symbols[2:], None], strict=False):
        if before.kind == "NAME" and not before.role:
            has_letter_after = after is not None and after.kind == "NAME" and not after.role
            is_sign = symbol.kind == "PRIME" or symbol.text in ("¬", "~", "!")
            inner |= is_sign and has_letter_after
            last |= symbol.kind == "PRIME" and len(factors_of(before.text)) > 1
    return inner, last


def _has_spaced_letters(lexer: Lexer) -> bool:
    """Return whether only a space separates two names, as in `a b + c`."""
    pairs = (pair for pair in pairwise(lexer.symbols) if pair[0].kind == pair[1].kind == "NAME")
    signs = (symbol for symbol in lexer.distinct if not symbol.text.isalpha())
    has_operator = any(symbol.kind in ("OR", "XOR", "PRIME") for symbol in signs)
    is_prefix = any(a.kind == "OPEN" and b.kind in STRENGTH for a, b in pairwise(lexer.symbols))
    has_pair = any(not (left.role or right.role) for left, right in pairs)
    return has_operator and has_pair and not is_prefix
