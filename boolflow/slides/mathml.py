"""LaTeX as MathML, which browsers typeset without a script or a font of ours.

latex2mathml's own output lets `\\text{<b>}` and `\\href` through as markup. So only its tree is
used, and that is written out here, with known elements and attributes alone.
"""

import re
from html import escape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from core.formats.text.names import from_latex_text

_ELEMENTS = re.compile(
    "math|m(i|n|o|text|space|row|style|frac|sqrt|root|sub|sup|subsup|under|over|underover"
    "|table|tr|td|enclose|padded|phantom)"
)
_ATTRIBUTES = re.compile(
    "display|displaystyle|scriptlevel|mathvariant|stretchy|fence|form|accent|accentunder|notation"
    "|movablelimits|minsize|maxsize|lspace|rspace|linethickness|width|columnalign|mathcolor"
)
_PLAIN_VALUE = re.compile(r"[\w#. -]{1,40}", re.ASCII)
# A few macros that call each other could fill the memory.
_MACRO = re.compile(r"\\(def|(re)?new(command|environment)|DeclareMathOperator)(?![a-zA-Z])")
# The library ends a text at its first brace, even an escaped one, so texts are set aside.
_TEXT = re.compile(r"\\(text(?:it|bf|rm|tt)?)\s*\{((?:\\.|\{\}|[^\\{}])*)\}|\{,\}")
_SET_ASIDE = re.compile("\ue000([0-9]+)")
_CHARACTER = re.compile(r"&#x([0-9A-Fa-f]{1,5});")


def mathml(latex: str, is_block: bool = False) -> str:
    """Return a formula as a `math` element, or as its source if it cannot be typeset."""
    texts: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        texts.append(from_latex_text(found[2]).replace(" ", "\xa0") if found[1] else ",")
        return f"\\{found[1] or 'text'}{{\ue000{len(texts) - 1}}}"

    try:
        source = _TEXT.sub(set_aside, latex.replace("\ue000", ""))
        # The library knows this environment by another name, and has no gaps between rows.
        source = re.sub(r"(?<=\\\\)\[[\d.]+[a-z]{2}\]", "", source.replace("{aligned}", "{align*}"))
        # It would join the rows of `gathered`, and read \binom62 as 62 over what follows.
        source = re.sub(r"(\\binom)\s*(\d)", r"\1{\2}", source.replace("{gathered}", "{matrix}"))
        if not _MACRO.search(source):
            tree = convert_to_element(source, display="block" if is_block else "inline")
            return _written(tree, texts)
    # The library's errors have no common base, and some are Python's own.
    except Exception:
        pass
    return f'<code class="unreadable" title="This formula has an error">{escape(latex)}</code>'


def _written(element: Element, texts: list[str]) -> str:
    tag = element.tag if _ELEMENTS.fullmatch(element.tag) else "mrow"
    attributes = "".join(
        f' {name}="{value}"'
        for name, value in element.items()
        if _ATTRIBUTES.fullmatch(name) and _PLAIN_VALUE.fullmatch(value)
    )
    words = _CHARACTER.sub(lambda found: chr(int(found[1], 16)), element.text or "")
    if (tag == "mi" and words.startswith("\\")) or (tag == "mfrac" and len(element) != 2):
        raise ValueError("a command is unknown, or lacks an argument")
    # The name of a function, such as ln, needs room around it.
    if tag == "mi" and len(words) > 1:
        attributes += ' class="function"'
    # Browsers space these as they do a plus, and TeX does not.
    if tag == "mo" and words in ("|", "/") and "lspace" not in attributes:
        attributes += ' lspace="0" rspace="0"'
    words = _SET_ASIDE.sub(lambda found: texts[int(found[1])], words)
    inside = escape(words) + "".join(_written(child, texts) for child in element)
    written = f"<{tag}{attributes}>{inside}</{tag}>"
    # Chromium enlarges a bracket only in a row, and so not under an exponent.
    return f"<mrow>{written}</mrow>" if "minsize=" in attributes else written
