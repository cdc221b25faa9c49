"""What may stand before a typed formula: its name, and a list of its variables."""

import re
from typing import NamedTuple

from core import limits
from core.formats.formulas.symbols import Lexer

_DECLARATION = re.compile(r"(?im)^[ \t]*[#%][ \t]*variables:([^\n]*)")
_HEADING = re.compile(
    r"(?:\s|\$|\\[\[(]|[#%][^\n]*+|\\begin\{\w+\*?\})*+"
    r"(?P<label>[\w\\{}]{1,60}+) ?(?:(?:\\left)?\((?P<variables>[\w\\{},;.…⋯ ]*+)\))?"
    r"\s*+&?\s*+(?::=|=(?![=>])|:|≔)"
)
_USUAL_LABEL = re.compile(
    r"(?i).*(?:[cdk]nf|[кд]нф|phi|psi|formula|expr|clauses).*|[fgφϕψ][_{}\d]*|(?-i:[HQSYZ]|KB)|out"
)
_LINE_NUMBER = re.compile(r"(?m)^[ \t]*+[(CKck]?([0-9]{1,9})[.):] (?= *+[\w(\[{¬~!\\])(?! *+v )")
_RANGE = re.compile(
    r"([^\W\d_])_?\{?([0-9]{1,7})\}?[, ]*+(?:\.{2,3}|…|⋯|\\[lc]?dots)[, ]*+\1_?\{?([0-9]{1,7})\}?"
)


class Heading(NamedTuple):
    """`F(a, b) =` has the label F and two variables, and the formula begins at `end`."""

    label: str = ""
    variables: tuple[str, ...] = ()
    end: int = 0
    is_usual: bool = True


def heading_of(text: str) -> Heading:
    found = _HEADING.match(text)
    if found is None:
        return Heading()
    listed = found["variables"]
    is_usual = listed is not None or _USUAL_LABEL.fullmatch(found["label"]) is not None
    variables = _names_in(_RANGE.sub(_spelled_out, listed or ""))
    return Heading(found["label"], variables, found.end(), is_usual)


def without_line_numbers(text: str) -> str:
    """Blank out `1.`, `(2)` or `C3:` where these count the lines of a list of clauses."""
    numbers = [int(number) for number in _LINE_NUMBER.findall(text[:4096])]
    if len(numbers) < 2 or numbers != list(range(1, len(numbers) + 1)):
        return text
    if re.search(r"(?im)^ *hard *:", text):
        return text
    return _LINE_NUMBER.sub(lambda found: " " * len(found[0]), text)


def declared_variables(text: str) -> tuple[str, ...]:
    """Return the variables that comments such as `# variables: a b c` list, in order."""
    comments = _DECLARATION.findall(text) if "#" in text or "%" in text else []
    return tuple(name for comment in comments for name in _names_in(comment))


def _spelled_out(found: re.Match[str]) -> str:
    first, last = int(found[2]), int(found[3])
    limits.CONVERTED_CLAUSES.check(abs(last - first))
    step = 1 if first <= last else -1
    return ",".join(f"{found[1]}{index}" for index in range(first, last + step, step))


def _names_in(listed: str) -> tuple[str, ...]:
    """Return the names in a list, or () if it holds anything else, as a plain comment may."""
    symbols = [symbol for symbol in Lexer(listed).symbols if symbol.kind != "COMMA"]
    are_names = all(symbol.kind == "NAME" for symbol in symbols)
    return tuple(dict.fromkeys(symbol.text for symbol in symbols)) if are_names else ()
