"""Finding slips: marks that the grammar can read, but that the rest of the text does not use."""

import re
from collections.abc import Iterator

from core.errors import InputError, Note
from core.formats.formulas.symbols import KINDS, Lexer
from core.formats.text.places import quoted

_AND_SIGNS = {"&", "&&", "∧", "and", "AND", "/\\", r"\land", r"\wedge"}
# A sign that one wrong key makes, and those of other notations that it is out of place beside.
_STRANGERS = {"+": "& && ∧ and | || ∨", "*": "& && ∧ | ||", "|": "∧ ∨ && || * +", "v": "| || ∨"}
_STRANGERS |= {"&": "∧ && || * +", "V": "| || ∨", "~": "! ¬", "!": "~ ¬"}
_STRANGERS |= dict.fromkeys("-'`", "~ ! ¬")
# Two of them look like LaTeX, but there the first would open the formula.
_DOLLAR_AS_OPERATOR = re.compile(r"(?:[#%].*+|(?![\w)\]'] *+\$)[^$])*+[\w)\]'] *+\$ *+[\w(\[~!¬]")
_LETTERS = re.compile(r"[^\W\d_][0-9]*(?:[vΛ][^\W\d_][0-9]*)*")


def check_for_slips(lexer: Lexer, implied: list[int]) -> list[str]:
    """Return warnings that point at what may be slips, and say how each was read.

    `implied` lists the symbols before which an "and" was understood.
    """
    doubts = (*_stray_signs(lexer), *_implied_ands(lexer, implied), *_numbers(lexer))
    return [
        Note(f"On line {each.line}, {each.what}.", line=each.line)
        for each in (*doubts, *_tight_operators(lexer), *_comments(lexer))[:3]
    ]


def _implied_ands(lexer: Lexer, implied: list[int]) -> Iterator[InputError]:
    """Find a missing operator, in a text that writes its "and" or leaves it out only once."""
    if not implied:
        return
    written, first = lexer.written.keys(), lexer.symbols[at := implied[0]]
    if first.text in ("~", "∼") and f" {first.text} " in lexer.text:
        raise lexer.error(at, "found {}, expected an operator; write <-> for equivalence")
    is_algebra = (lexer.products or "+" in written) and not written & {"|", "||"}
    is_lone = len(implied) == 1 and first.kind in ("NAME", "NOT") and not is_algebra
    if is_lone or written & _AND_SIGNS or (written & {"*", "·"} and len(implied) <= 2):
        advice = "; write | for 'or'" + ", or <-> for equivalence" * (first.text in ("~", "∼"))
        yield lexer.error(at, "found {} with no operator before it, and read 'and'" + advice)


def _stray_signs(lexer: Lexer) -> Iterator[InputError]:
    """Find an operator that is used once, in a text of another notation."""
    has_marks = not lexer.is_latex and ("$" in lexer.text or "\\" in lexer.text)
    if lexer.is_latex and "$" in lexer.written and _DOLLAR_AS_OPERATOR.match(lexer.text):
        yield lexer.error_at_token("$", "found {} as an operator, and read 'and'; write & or |")
    for mark in lexer.written if has_marks else ():
        if mark[:1] in ("$", "\\") and mark not in (*KINDS, "\\\n"):
            yield lexer.error_at_token(mark, "found {} outside LaTeX, and left it out")
    for sign, others in _STRANGERS.items():
        if sign in lexer.written and (usual := lexer.written.keys() & others.split()):
            places = [at for at, each in enumerate(lexer.symbols) if each.text == sign]
            before = lexer.symbols[places[0] - 1].kind if places and places[0] else ""
            is_rare = 0 < len(places) <= 1 + (sign in "&|" and bool(usual & {"&&", "||"}))
            if is_rare and (sign in KINDS or before in ("NAME", "CLOSE")):
                meaning = KINDS.get(sign, "or").lower().replace("prime", "not")
                beside = f"in a text that uses {quoted(min(usual))}"
                yield lexer.error(places[0], f"found {{}} {beside}, and read it as '{meaning}'")


def _tight_operators(lexer: Lexer) -> Iterator[InputError]:
    """Find a name such as PvQ, in a text whose other names are letters too."""
    if re.search("[vΛ]", lexer.text) and all(map(_LETTERS.fullmatch, lexer.words)):
        for word in filter(re.compile(".[0-9]*[vΛ].").match, lexer.words):
            if not word.islower() or all(each.kind != "OR" for each in lexer.distinct):
                yield lexer.error_at_token(word, "found {}; 'v' or 'Λ' as an operator needs spaces")


def _numbers(lexer: Lexer) -> Iterator[InputError]:
    """Find a number among names, which may be a name that has lost its letter."""
    numbers = list(filter(str.isdigit, lexer.written))
    if len(numbers) != 1 or not lexer.words:
        return
    meaning = {"0": "false", "1": "true"}.get(numbers[0], f"x{numbers[0]}")
    if indexed := next(filter(re.compile(r"[^\W\d_]_?[0-9]+").fullmatch, lexer.words), ""):
        meaning += f"; write a variable such as {indexed[0]}{numbers[0]}, or true or false"
    yield lexer.error_at_token(numbers[0], f"found {{}} among names, and read it as {meaning}")


def _comments(lexer: Lexer) -> Iterator[InputError]:
    """Find the only comment of its kind, if it reads like a part of the formula."""
    for mark in (mark for mark in "#%" if mark in lexer.text):
        comments = [token for token in lexer.written if token[:1] == mark]
        for pattern in (rf"(?m)^[^#%\n]*?[^#%\s] *+({mark}.*)", rf"(?m)^ *({mark}[^#%\s].*)"):
            found = re.findall(pattern, lexer.text)
            if len(found) == 1 and found[0].strip(" ") in comments and _is_code(found[0], lexer):
                left_out = "found {}, and left it out as a comment; write & or | for an operator"
                yield lexer.error_at_token(found[0].strip(" "), left_out)


def _is_code(comment: str, lexer: Lexer) -> bool:
    words = re.findall(r"(?<![\\\w])\w+", comment)
    known = {name.rstrip("0123456789") for name in lexer.written} | {""}
    is_known = all(len(word) == 1 or word.rstrip("0123456789") in known for word in words)
    is_lone_word = len(words) == 1 and (comment[0] == "%" or comment[1] != " ")
    has_sign = re.search("[&|∧∨]", comment) is not None
    is_prose = comment[1:2] == " " and re.search(r"\w[,:]? +\w", comment) is not None
    return is_known or is_lone_word or (has_sign and not is_prose)
