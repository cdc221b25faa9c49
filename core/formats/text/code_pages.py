"""Guessing the code page of text that is not Unicode."""

import re
from typing import NamedTuple

from charset_normalizer import from_bytes

_SAMPLE_BYTES = 2**20
_DETECTOR_BYTES = 2**16
_WORD = re.compile(rb"[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*+|[A-Za-z]++")
# Each page's letters, the commonest first. A name or two is too little for a general detector.
_WESTERN = "éäöüáèóíñçàßãêåøúìùòôâæõîûëïœÿ"
_CENTRAL = "áéíółěčřšžýąężśćńůúöüőűäăşţâîźňťďľô"
_CYRILLIC = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфіїєъёґ"
_GREEK = "αοιετσνηυρπκμλςωάέίόήύώδγχθφβξζψ"
_SIGNS = "\u00a0¬·×–—’“”«»…€°№²³"
_LIKELY = 0.3
# Korean, Chinese and Japanese: the range of first bytes of everyday characters, and a prior.
_DOUBLE_BYTE_PAGES = {
    "euc_kr": (0xB0, 0xC8, 0.7),
    "gb2312": (0xB0, 0xD7, 0.69),
    "cp932": (0x82, 0x98, 0.69),
}
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)
}


class _Page(NamedTuple):
    """A code page. `prior` favours those that Windows uses most."""

    name: str
    letters: str
    prior: float
    is_latin: bool


_PAGES = (
    _Page("cp1252", _WESTERN, 1, True),
    _Page("cp1251", _CYRILLIC, 1, False),
    _Page("cp1250", _CENTRAL, 0.8, True),
    _Page("iso8859_2", _CENTRAL, 0.75, True),
    *(_Page(name, _WESTERN, 0.7, True) for name in ("mac_roman", "cp850")),
    *(
        _Page(name, _CYRILLIC, 0.75, False)
        for name in ("koi8_u", "cp866", "mac_cyrillic", "iso8859_5")
    ),
    _Page("cp1253", _GREEK, 0.75, False),
)


def decode_legacy(content: bytes) -> tuple[bytes, tuple[str, ...]]:
    """Return the text as UTF-8, and a warning that shows a word as it was read."""
    start = re.search(rb"[\x80-\xff]", content)
    assert start is not None
    line_start = max(content.rfind(b"\n", 0, start.start()) + 1, start.start() - 200)
    sample = content[line_start : line_start + _SAMPLE_BYTES]
    words = list(dict.fromkeys(word for word in _WORD.findall(sample) if not word.isascii()))[:500]
    if _is_mostly_utf8(sample):
        warning = "The file is UTF-8 but for a few bytes, which were read as cp1252."
        escaped = content.decode(errors="surrogateescape")
        return escaped.translate(_STRAY_BYTES).encode(), (warning,)
    page = _likeliest_page(words, sample)
    read_words = re.findall(r"\w+", sample[:_DETECTOR_BYTES].decode(page, "replace"))
    example = max((word for word in read_words if not word.isascii()), key=len, default="")[:30]
    warning = (
        f"The file is not Unicode; it was read as {page}, which gives {example!r}. "
        "If that looks wrong, save it as UTF-8."
    )
    return content.decode(page, "replace").encode(), (warning,) * bool(example)


def _likeliest_page(words: list[bytes], sample: bytes) -> str:
    scores = {page.name: _score(words, page) for page in _PAGES}
    scores |= {name: _double_byte_score(sample, name) for name in _DOUBLE_BYTE_PAGES}
    best = max(scores, key=scores.__getitem__)
    detected = from_bytes(sample[:_DETECTOR_BYTES]).best() if scores[best] < _LIKELY else None
    return detected.encoding if detected and detected.encoding[:3] != "utf" else best


def _is_mostly_utf8(sample: bytes) -> bool:
    foreign = re.sub(r"[\x00-\x7f]+", "", sample.decode(errors="replace"))
    return len(foreign) >= 3 * max(foreign.count("\ufffd"), 1)


def _double_byte_score(sample: bytes, page: str) -> float:
    """Return the share of characters that lie in the page's range of everyday ones."""
    first, last, prior = _DOUBLE_BYTE_PAGES[page]
    text = sample[:4096].decode(page, "replace")
    on_their_own = re.findall(r"(?<![A-Za-z])[^\x00-\x7f](?![A-Za-z])", text)
    everyday = sum(first <= char.encode(page, "replace")[0] <= last for char in on_their_own)
    return prior * everyday / max(sum(not char.isascii() for char in text), 2)


def _score(words: list[bytes], page: _Page) -> float:
    """Return how usual the characters beyond ASCII would be, from 0 to 1."""
    scores = []
    for word in words:
        read = word[:40].decode(page.name, "replace")
        has_latin = any(map(str.isascii, read))
        fits_case = read[1:] == read[1:].lower() or read.isupper()
        fit = (1 if has_latin == page.is_latin else 0.3) * (1 if fits_case else 0.3)
        for place, char in enumerate(read):
            if char in _SIGNS:
                is_in_word = 0 < place < len(read) - 1 and char not in "\u00a0·×–’"
                scores.append(0.2 if is_in_word else 0.9)
            elif not char.isascii():
                rank = page.letters.find(char.lower())
                scores.append(0 if rank < 0 else fit * (1 - 0.5 * rank / len(page.letters)))
    return page.prior * sum(scores) / max(len(scores), 1)
