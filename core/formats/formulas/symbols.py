"""The lexer for typed formulas: many spellings, plain and LaTeX, to a few kinds of symbol."""

import re
import unicodedata
from itertools import chain, repeat
from typing import NamedTuple

from core.errors import InputError
from core.formats.text import names
from core.formats.text.places import error_at, quoted

_SPELLINGS = {
    "NOT": r"¬ ~ ! - – ∼ ˜ ￢ not \neg \lnot \sim \not \textasciitilde \bar \overline \widebar",
    "PRIME": r"' ’ ‘ ′ ´ ` ^\prime ^{\prime} \prime",
    "AND": r"∧ ⋀ & && * · ⋅ ∙ • × ^ /\ and \land \wedge \cdot \& \times \ast \bigwedge",
    "OR": r"∨ ⋁ | || + \/ or \lor \vee \mid \bigvee",
    "XOR": r"⊕ ⊻ ↮ ≠ ≢ xor \oplus \veebar \neq",
    "XNOR": r"⊙ \odot",
    "NAND": r"↑ ⊼ \uparrow \barwedge",
    "NOR": r"↓ ⊽ \downarrow",
    "IMPLIES": r"-> => --> ==> → ⇒ ⟶ ⟹ ⊃ implies \to \rightarrow \Rightarrow \implies "
    r"\longrightarrow \Longrightarrow \supset",
    "IMPLIED": r"<- ← ⇐ \leftarrow \Leftarrow \impliedby",
    "IFF": r"<-> <=> <--> <==> ↔ ⇔ ⟷ ⟺ ≡ iff \leftrightarrow \Leftrightarrow \iff \equiv "
    r"\longleftrightarrow \Longleftrightarrow",
    "SAME": "== ===",
    "DIFFERENT": "!= !==",
    "SHIFT_RIGHT": ">>",
    "SHIFT_LEFT": "<<",
    "TRUE": r"⊤ true \top",
    "FALSE": r"⊥ □ ◻ ∅ false \bot \Box \square \emptyset",
    "OPEN": r"( [ { （ \{",
    "CLOSE": r") ] } ） \}",
    "COMMA": ", ;",
}
KINDS = {word: kind for kind, words in _SPELLINGS.items() for word in words.split()}
# What a graph is also written with.
SHARED_SIGNS = {"->", "-->", "=>", "→", "⟶", "⇒", "<-", "←", "<->", "↔", "-", "–", "v", "V"}
# Words that are operators where one can stand, and names anywhere else.
_ROLE_SPELLINGS = {
    "NOT": "nicht не neg",
    "AND": "und и Λ ʌ Ʌ",
    "OR": "v oder или",
    "XOR": "exor",
    "XNOR": "xnor",
    "NAND": "nand",
    "NOR": "nor",
    "IMPLIES": "impliziert следует влечёт влечет",
    "IFF": "equivalent equals equiv äquivalent gdw эквивалентно",
    "ITE": "ite if",
}
_ROLES = {word: kind for kind, words in _ROLE_SPELLINGS.items() for word in words.split()}
_SIGNS = sorted((word for word in KINDS if not word[-1].isalpha()), key=len, reverse=True)
_NOT_IN_NAMES = re.escape("".join(sign for sign in _SIGNS if len(sign) == 1))
_LETTER = rf"[^\x00-/:-@\[-`{{-\x7f\s{_NOT_IN_NAMES}]"
_INDEX = r"(?:_\{[\w, ]{1,80}\}|_[0-9]+|_\w|\[[0-9]+\])"
_LAYOUT = (
    r"[^\S\n]+|\$|[#%][^\n]*|\\[,;:! \n\[\]()]|\\(?:begin|end)\{\w+\*?\}|\\(?=\n)"
    r"|\\(?:left|right|[Bb]igg?[lr]?|q?quad|displaystyle|nonumber)(?![A-Za-z])"
)
_COUNTING = "(?i:at_?least|at_?most|exactly)"
_TOKEN = re.compile(
    rf" *+(?:(?P<newline>\n|\\\\)|(?P<layout>{_LAYOUT})"
    r"|\\(?:bar|overline)(?:\s*+\{(?=\s*+[^\W\d_]\s*+\})|\s(?=\s*+[^\W\d_][_\[]))\s*+"
    rf"(?P<letter>[^\W\d_])(?:\s*+\}})?+(?P<index>{_INDEX}|(?<=\}})[0-9]+)"
    r"|\\(?P<font>text(?:it|rm|tt|bf|sf)?|math(?:it|rm|tt|bf|sf)|operatorname)"
    rf"\{{(?P<content>(?:[^{{}}\\]|\\.|\{{\}})*+)\}}(?P<after>{_INDEX})?"
    # In LaTeX, `a~\lor~b` has two spaces and no negation.
    r"|~(?P<tied>\\(?:land|lor|wedge|vee|cdot|oplus|to|[a-zA-Z]*arrow))\b~?"
    r"|(?P<command>\^?\\[A-Za-z]+)(?P<below>_\{[0-9, ]+\}|_[0-9]+)?"
    rf"|(?P<sign>{'|'.join(map(re.escape, _SIGNS))})"
    rf"|(?P<counting>{_COUNTING}) *+\((?:\s*+(?P<bound>[0-9]{{1,9}})\s*+[,;])?"
    rf"|(?P<quoted>{names.QUOTED})"
    # x_1x_2 is two variables.
    r"|(?P<factor>[A-Za-z](?:_?[0-9]+|[₀-₉]+))(?=(?:[A-Za-z][\u0304\u0305]?(?:_[0-9]|_\{|[₀-₉])))"
    rf"|(?P<word>(?:{_LETTER}|_(?!\{{))++)(?P<subscript>{_INDEX})?|(?P<other>.)|\Z)"
)
# For cutting a long text up: the commonest tokens first, and no groups to fill.
_CUT = re.compile(
    r" *+(?:[()¬∧∨]|(?:[&|]|\\land|\\lor|\\neg)(?= )"
    r"|(?:[A-Za-z]++_?+[0-9]*+|[A-Za-z]_\{[0-9]++\})(?=\)| (?! *\())|~(?!\\))|"
    + re.sub(r"\(\?P<\w+>", "(?:", _TOKEN.pattern)
)
_INDEXED = re.compile(r" *+([A-Za-z][0-9]++)")
_FACTOR = re.compile(r"[^\W\d_][\u0300-\u036f]*+(?:_?[0-9][0-9,\u0304\u0305]*+|_[^\W_])?")
_ANYTHING = "a name, an operator or a bracket"


class Symbol(NamedTuple):
    """One name, operator or bracket of a formula.

    `text` is the variable's name for a NAME, the error message for a BAD, and else what was typed.
    `role` is the operator that a name would be in an operator's place.
    """

    kind: str
    text: str
    negated: bool = False
    role: str = ""


def factors_of(word: str) -> list[str]:
    """Split a word into letters with their bars and indices, or return [] if it is not so made.

    >>> factors_of("x1x2y"), factors_of("wet_grass_")
    (['x1', 'x2', 'y'], [])
    """
    parts = unicodedata.normalize("NFKD", word)
    factors = _FACTOR.findall(parts)
    return factors if sum(map(len, factors)) == len(parts) else []


class Lexer:
    """Splits `text[start:end]` into `symbols`. A variable is called as it was first spelled.

    With `products`, a run of letters is a name for each. Each distinct token is looked at once.
    """

    cutter = _CUT

    def __init__(
        self, text: str, start: int = 0, end: int | None = None, products: bool = False
    ) -> None:
        self.text, self.products = text, products
        self._span = start, len(text) if end is None else end
        self.warnings: list[str] = []
        self._spellings: dict[str, str] = {}
        self._tokens = self.cutter.findall(text, *self._span)
        distinct = dict.fromkeys(self._tokens)
        self.written = dict.fromkeys(map(str.strip, distinct, repeat(" ")))
        self._aligned = re.search(r"\\begin\{(align|split|array|eqnarray)", text) is not None
        self.is_latex = re.search(r"\\[A-Za-z]{2}|\\\)|\\\]|\$[^$]*\$", text) is not None
        self.has_numbers = bool(set(filter(str.isdigit, self.written)) - {"0", "1"})
        # The words that were typed bare, and so could be products.
        self.words: dict[str, None] = {}
        self._meanings = dict(zip(distinct, map(self.meaning_or_fault, distinct), strict=True))
        self.symbols = list(chain.from_iterable(map(self._meanings.__getitem__, self._tokens)))
        self.distinct = list(chain.from_iterable(self._meanings.values()))

    def name_as(self, spelled: str) -> str:
        """Return this text's spelling of a variable, such as x_1 for x1."""
        return self._spellings.get(names.without_underscore(spelled), spelled)

    def error(self, index: int, message: str) -> InputError:
        """Return an error at a symbol, or after the last; `{}` stands for what is there."""
        place, found, seen = self._span[0], "the end", 0
        for match in self.cutter.finditer(self.text, *self._span):
            meaning = self._meanings[match[0]]
            seen += len(meaning)
            if seen > index:
                typed = match[0].lstrip(" ")
                place, found = match.end() - len(typed), quoted(typed)
                break
            if meaning and meaning[0].kind != "NEWLINE":
                place = match.end()
        return self._error_at(place, found, message)

    def _error_at(self, place: int, found: str, message: str) -> InputError:
        if re.match(r"[-=<]++ ++[->]", self.text[place : place + 9]):
            message += "; write an arrow without spaces, as in '->'"
        return error_at(self.text, place, message.replace("found {}", f"found {found}"))

    def error_at_token(self, token: str, message: str) -> InputError:
        """Return an error at the first token that is written so, even if it is no symbol."""
        matches = list(self.cutter.finditer(self.text, *self._span))
        match = next((each for each in matches if each[0].strip(" ") == token), matches[0])
        return self._error_at(match.end() - len(match[0].lstrip(" ")), quoted(token), message)

    def meaning_or_fault(self, token: str) -> tuple[Symbol, ...]:
        if plain := _INDEXED.fullmatch(token):
            self.words[name := plain[1]] = None
            # The constructor, written in Python, would take a tenth of the whole reading.
            fields = ("NAME", self._spellings.setdefault(name, name), False, "")
            return (tuple.__new__(Symbol, fields),)
        match = _TOKEN.match(token)
        assert match is not None
        try:
            return self._meaning(match)
        except InputError as failure:
            return (Symbol("BAD", str(failure)),)

    def _meaning(self, match: re.Match[str]) -> tuple[Symbol, ...]:
        written = match[0].strip(" ")
        if match["layout"] or written in ("", "\\") or (written == "&" and self._aligned):
            return ()
        if match["newline"]:
            return (Symbol("NEWLINE", written),)
        if written == "^":
            return (self._caret(),)
        if match["sign"]:
            return (Symbol(KINDS[written], written),)
        if match["other"]:
            if written in ".=":
                return (Symbol("DOT" if written == "." else "EQUALS", written),)
            raise InputError(f"found {quoted(written)}, expected {_ANYTHING}")
        if match["counting"]:
            name = match["counting"].lower().replace("_", "")
            if not match["bound"]:
                raise InputError(f"expected a whole number first, as in {name}(2, a, b, c)")
            return Symbol("COUNTING", f"{name} {match['bound']}"), Symbol("OPEN", "(")
        if match["quoted"]:
            return (Symbol("NAME", names.unquoted_name(written)),)
        if match["letter"]:
            return (self._name(_indexed(match["letter"], match["index"]))._replace(negated=True),)
        if command := match["command"] or match["tied"]:
            if command in KINDS and not match["below"]:
                return (Symbol(KINDS[command], command),)
            letter = names.GREEK.get(command[1:].removeprefix("var"))
            if letter is None:
                raise InputError(f"found {quoted(written)}, expected {_ANYTHING}")
            return (self._name(_indexed(letter, match["below"])),)
        if match["font"] == "textit" and not match["after"]:
            return (Symbol("NAME", names.from_latex_text(match["content"])),)
        word = match["word"] or match["factor"] or names.from_latex_text(match["content"]).strip()
        return self._word(_indexed(word, match["subscript"] or match["after"]), not match["font"])

    def _caret(self) -> Symbol:
        """Read ^ as "and", or as exclusive or if the text has a programming language's "and"."""
        if self.written.keys() & {"&", "&&", "and"} and not self._aligned:
            self.warnings.append("'^' was read as exclusive or, as in C and Python.")
            return Symbol("XOR", "^")
        self.warnings.append("'^' was read as 'and'; write 'xor' for exclusive or.")
        return Symbol("AND", "^")

    def _word(self, word: str, is_bare: bool) -> tuple[Symbol, ...]:
        if word.lower() in KINDS:
            return (Symbol(KINDS[word.lower()], word),)
        if word in ("0", "1") and not self.has_numbers:
            return (Symbol("TRUE" if word == "1" else "FALSE", word),)
        if word.isascii() and word.isdigit() and word[0] != "0":
            return (self._name("x" + word),)
        if role := _ROLES.get(word) or _ROLES.get(word.lower()):
            return (self._name(word)._replace(role=role),)
        if is_bare:
            self.words[word] = None
        factors = factors_of(word) if self.products and is_bare else []
        return tuple(map(self._name, factors or [word]))

    def _name(self, typed: str) -> Symbol:
        spelling, barred = (typed, False) if typed.isascii() else names.without_overbar(typed)
        if not spelling.replace(",", "_").replace(" ", "_").isidentifier():
            raise InputError(f"found {quoted(typed)}, expected {_ANYTHING}")
        plain = names.without_underscore(spelling) if "_" in spelling else spelling
        name = plain if plain == spelling or names.is_symbol(plain) else spelling
        return Symbol("NAME", self._spellings.setdefault(plain, name), barred)


def _indexed(word: str, index: str | None) -> str:
    return word + "_" + re.sub(r"[][(){} ]|^_", "", index) if index else word
