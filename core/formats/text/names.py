"""Users' names in typed text: which spellings are one variable, and how any name is written."""

import json
import re
import unicodedata
from collections.abc import Sequence

from core.errors import InputError
from core.formats.text.decoding import survives_cleaning
from core.formats.text.places import quoted

QUOTED = r'"(?:[^"\\\n]|\\.)*+"'
GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_MACRON, _OVERLINE = "\u0304", "\u0305"
_LOOKS_LATIN = str.maketrans(
    "аеорсухіјѕАВЕКМНОРСТХУІοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "aeopcyxijsABEKMHOPCTXYIoABEZHIKMNOPTYX"
)
_LATEX_ESCAPES = {
    **{char: "\\" + char for char in "{}&#%_"},
    "\\": r"\textbackslash{}",
    "$": r"\textdollar{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
_LATEX_UNESCAPES = {escape: char for char, escape in _LATEX_ESCAPES.items()}
_LATEX_ESCAPE = re.compile(r'\\char"(10[0-9A-F]{4}|[0-9A-F]{1,5})\{\}|\\[a-z]+\{\}|\\.')


def quoted_name(name: str) -> str:
    """Return a name as a JSON string, escaping only what reading would change."""
    written = json.dumps(name, ensure_ascii=False)
    if written.isascii() and written.isprintable():
        return written
    return "".join(char if survives_cleaning(char) else json.dumps(char)[1:-1] for char in written)


def unquoted_name(written: str) -> str:
    try:
        name = json.loads(written, strict=False) if written.startswith('"') else written
        name.encode()
    except ValueError:
        raise InputError(f"found {quoted(written)}, expected a name in double quotes") from None
    return name


def composed(name: str) -> str:
    """Some systems store ö as o and an accent; both are one name."""
    return unicodedata.normalize("NFC", name)


def latex_text(name: str) -> str:
    r"""Escape a name for LaTeX's text mode, so that neither LaTeX nor Markdown acts on it.

    >>> print(latex_text("a_b & $c"))
    a\_b \& \textdollar{}c
    """

    def escaped(char: str) -> str:
        inert = survives_cleaning(char) and char not in ':`"' and not "\u0300" <= char <= "\u036f"
        return _LATEX_ESCAPES.get(char) or (char if inert else f'\\char"{ord(char):X}{{}}')

    return "".join(map(escaped, name))


def from_latex_text(written: str) -> str:
    def unescaped(match: re.Match[str]) -> str:
        return chr(int(match[1], 16)) if match[1] else _LATEX_UNESCAPES.get(match[0], match[0])

    return _LATEX_ESCAPE.sub(unescaped, written).encode(errors="replace").decode()


def without_overbar(word: str) -> tuple[str, bool]:
    """Return the word without its bar, and whether it had one. In māja it is spelling."""
    parts = unicodedata.normalize("NFKD", word)
    letters = sum(map(str.isalpha, parts))
    marks = [_OVERLINE] + [_MACRON] * (parts.count(_MACRON) >= letters)
    bare = "".join(char for char in parts if char not in marks)
    return unicodedata.normalize("NFKC", bare), len(bare) < len(parts)


def without_underscore(name: str) -> str:
    """Return the spelling that x1 and x_1 share."""
    return re.sub(r"(?<=[^\W\d_])_(?=[0-9][0-9,]*$)", "", name)


def is_symbol(name: str) -> bool:
    """Tell whether this is one letter, with or without an index."""
    return re.fullmatch(r"[^\W\d_](?:[0-9][0-9,]*|_\w)?", name) is not None


def in_natural_order(names: list[str]) -> list[str]:
    """x2 before x10 and a before b; words stay in the order in which they came."""
    if not all(len(name) == 1 or name[-1:].isdigit() for name in names):
        return names

    stem = names[0].rstrip("0123456789") if names else ""
    if re.fullmatch(rf"(?:{re.escape(stem)}[0-9]++\n)*+", "\n".join(names) + "\n"):
        return sorted(sorted(names), key=len)

    def key(name: str) -> list[tuple[int, str]]:
        runs = re.split("([0-9]+)", name)
        return [(len(run) * (place % 2), run) for place, run in enumerate(runs)]

    return sorted(names, key=key)


def lookalike_warnings(names: Sequence[str]) -> list[str]:
    """Return a warning for names that differ only in case, width, punctuation or script."""
    together = unicodedata.normalize("NFKC", "\0".join(names) + "\0").casefold()
    if together == "\0".join(names) + "\0" and not re.search(r"[.,;:!?。、 ]\0", together):
        return _script_warnings(names)
    folded = [name.rstrip(".,;:!?。、 ") for name in together.split("\0")[:-1]]
    if len(folded) != len(names) or len(set(folded)) == len(names):
        return _script_warnings(names)
    first: dict[str, str] = {}
    name, other = next(
        (first[key], name)
        for key, name in zip(folded, names, strict=True)
        if first.setdefault(key, name) != name
    )
    return [
        f"{quoted(name)} and {quoted(other)} look alike but were kept apart: they differ in case, "
        "width or punctuation.",
        *_script_warnings(names),
    ]


def _script_warnings(names: Sequence[str]) -> list[str]:
    """Return a warning for names that differ in script only, such as Latin x1 and Cyrillic х2."""
    if all(map(str.isascii, names)):
        return []
    stems: dict[str, str] = {}
    for name in names:
        stem = name.rstrip("0123456789_,")
        other = stems.setdefault(stem.translate(_LOOKS_LATIN), name)
        if not other.startswith(stem):
            ours, theirs = next((a, b) for a, b in zip(other, name, strict=False) if a != b)
            scripts = [unicodedata.name(char).split()[0].title() for char in (ours, theirs)]
            return [
                f"{quoted(other)} has a {scripts[0]} {ours} and {quoted(name)} a {scripts[1]} "
                f"{theirs}. They look alike but are different letters."
            ]
    return []
