"""Numbers as people and spreadsheets spell them: decimal commas and grouped thousands."""

import re

from core.errors import InputError
from core.formats.text.numbers import Ratio, read_ratio
from core.formats.text.places import quoted

_GROUPED = {
    point: re.compile(
        rf"[-+]?[1-9][0-9]{{,2}}([{marks} '’])[0-9]{{3}}(?:\1[0-9]{{3}})*(?:[{point}][0-9]*)?"
    )
    for point, marks in ((".", ","), (",", "."))
}
_EITHER_WAY = re.compile(r"[-+]?[1-9][0-9]{,2}[.,][0-9]{3}")
_SHORT = re.compile(r"([0-9]{1,18})(?:\.([0-9]{1,2}))?")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，", "0123456789.,")
_MOST_REMEMBERED = 100_000


class SpelledNumbers:
    """Reads the numbers of one file, which together show what 1,234 means in it.

    >>> SpelledNumbers(["2,5", "1.234,5"]).read("1,234", "capacity")
    (1234, 1000)
    """

    def __init__(self, sample: list[str], usual_point: str | None = None) -> None:
        """`usual_point` is the decimal mark to assume, if one goes with this kind of file."""
        shown = {_decimal_point(text) for text in sample} - {None}
        self._shown = shown.pop() if len(shown) == 1 else None
        self._usual = usual_point
        self._known: dict[tuple[str, str], Ratio] = {}
        self.warnings: list[str] = []

    def read(self, text: str, noun: str) -> Ratio:
        ratio = self._known.get((text, noun))
        if ratio is None and (short := _SHORT.fullmatch(text)):
            places = short[2] or ""
            ratio = int(short[1] + places), 10 ** len(places)
        elif ratio is None:
            plain = self._plain(text)
            try:
                ratio = read_ratio(plain, noun)
            except InputError as failure:
                raise InputError(str(failure).replace(quoted(plain), quoted(text))) from None
        else:
            return ratio
        if len(self._known) < _MOST_REMEMBERED:
            self._known[text, noun] = ratio
        return ratio

    def _plain(self, text: str) -> str:
        text = text.translate(_FULL_WIDTH)
        point = _decimal_point(text) or "."
        if _EITHER_WAY.fullmatch(text):
            point = self._settled_point(text)
        if grouped := _GROUPED[point].fullmatch(text):
            text = text.replace(grouped[1], "")
        return text.replace(point, ".")

    def _settled_point(self, text: str) -> str:
        """Return the decimal mark of a number such as 1,234 or 1.234."""
        mark = text[-4]
        if mark == self._shown or (self._shown is None and mark == (self._usual or ".")):
            return mark
        if self._shown is None and mark == "," and self._usual is None:
            choices = f"{text.replace(',', '')} or {text.replace(',', '.')}"
            raise InputError(f"found {quoted(text)}, which can be read two ways; write {choices}")
        point = self._shown or "."
        if not self.warnings:
            meaning = "the decimal point" if point == mark else "a separator of thousands"
            self.warnings.append(f"In numbers such as {text}, '{mark}' was read as {meaning}.")
        return point


def _decimal_point(text: str) -> str | None:
    """Return the decimal mark that this number shows beyond doubt, if it does."""
    if _EITHER_WAY.fullmatch(text):
        return None
    for point, grouped in _GROUPED.items():
        if (match := grouped.fullmatch(text)) and (point in text or match[1] in ".,"):
            return point
    match = re.fullmatch(r"[-+]?[0-9]*([.,])[0-9]+(?:[eE][-+]?[0-9]+)?", text)
    return match[1] if match else None
