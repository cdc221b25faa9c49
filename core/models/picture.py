"""A picture with marks on its object and its background, and its text.

object 4 2 5 3          a box from column 4, row 2 to column 5, row 3; or one pixel
background 0 0
0 0 1 8 9 9 1           rows of shades, from 0 for black to 9 for white
picture iVBORw0K…       or else a PNG or JPEG file, in Base64
"""

import base64
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps

from core.errors import InputError
from core.exact import frozen
from core.formats import decode
from core.formats.text.places import described, quoted
from core.instance import Instance
from core.limits import Limit

LONGEST_SIDE = 256
PIXELS = Limit(64_000_000, "pixels in a picture")
MARKS = Limit(1_000, "marks on a picture")
OBJECT, BACKGROUND = "object", "background"
# Pillow knows more, but hands some of them to other programs.
_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "WEBP", "TIFF")
_SIGNATURE = re.compile(
    rb"(?s)\x89PNG|\xff\xd8\xff|GIF8[79]a|BM.{4}\0{4}|RIFF.{4}WEBP|II\*\0|MM\0\*"
)
_MARK = re.compile(r"(?i)(object|background)((?:[ ,]+[0-9]{1,9}){2}){1,2}")
_SHADE = 255 // 9


class Mark(NamedTuple):
    """A box of pixels that includes its corners. Rows count from the top."""

    label: str
    left: int
    top: int
    right: int
    bottom: int


@dataclass(frozen=True, eq=False, repr=False)
class Picture(Instance):
    """`pixels` has rows of red, green and blue. `size` is the width and height before scaling."""

    kind: ClassVar[str] = "picture"

    pixels: NDArray[np.uint8]
    size: tuple[int, int]
    marks: tuple[Mark, ...] = ()

    @property
    def n(self) -> int:
        """Return the width."""
        return self.pixels.shape[1]

    @property
    def m(self) -> int:
        """Return the height."""
        return self.pixels.shape[0]

    @property
    def is_typed(self) -> bool:
        """Return whether rows of digits can hold it."""
        return bool((self.pixels[..., :1] // _SHADE * _SHADE == self.pixels).all())

    def marked(self, label: str, boxes: Iterable[Any]) -> "Picture":
        """Add marks, each a pixel (x, y) or two corners, in the picture as it was given."""
        (width, height), marks = self.size, list(self.marks)
        for box in boxes:
            try:
                corners = np.array(box, np.int64).reshape(-1, 2)
            except (TypeError, ValueError, OverflowError):
                corners = np.zeros((0, 2), np.int64)
            if len(corners) not in (1, 2) or (corners < 0).any() or (corners >= self.size).any():
                raise InputError(
                    f"a mark is x and y, or two such corners, with x from 0 to {width - 1} and y "
                    f"from 0 to {height - 1}"
                )
            scaled = np.sort(corners[[0, -1]], axis=0) * (self.n, self.m) // self.size
            marks.append(Mark(label, *scaled.ravel().tolist()))
            MARKS.check(len(marks))
        return replace(self, marks=tuple(marks))

    def __repr__(self) -> str:
        return f"Picture({self.n}×{self.m})"

    def __str__(self) -> str:
        """Return the text that `parse_picture` reads, at the scaled size."""
        lines = [" ".join(map(str, mark)) for mark in self.marks]
        if self.is_typed:
            lines += [" ".join(map(str, row)) for row in (self.pixels[..., 0] // _SHADE).tolist()]
        else:
            lines.append(f"picture {png_base64(self.pixels)}")
        return "\n".join(lines) + "\n"


def png_base64(pixels: NDArray[np.uint8]) -> str:
    Image.fromarray(pixels).save(file := io.BytesIO(), "PNG")
    return base64.b64encode(file.getvalue()).decode()


def is_picture_file(content: str | bytes) -> bool:
    return isinstance(content, bytes) and bool(_SIGNATURE.match(content))


def picture_of(image: Any) -> Picture:
    """Take a file's bytes, a Pillow image or an array, scaled down to LONGEST_SIDE."""
    try:
        if isinstance(image, bytes):
            image = Image.open(io.BytesIO(image), formats=_FORMATS)
        elif not isinstance(image, Image.Image):
            image = Image.fromarray(_levels(image))
        PIXELS.check(image.width * image.height)
        image = ImageOps.exif_transpose(image)
        if image.mode[0] in "IF":
            image = Image.fromarray(_levels(image))
        size, image = image.size, image.convert("RGBA" if image.has_transparency_data else "RGB")
        image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    except InputError:
        raise
    except Image.DecompressionBombError:
        PIXELS.check(np.inf)
    except (OSError, ValueError, SyntaxError):
        raise InputError(f"this is not a whole picture in one of {', '.join(_FORMATS)}") from None
    flat = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    scaled = f"The picture was scaled down from {size[0]}×{size[1]} to {flat.width}×{flat.height}."
    pixels = frozen(flat.convert("RGB"), np.uint8)
    return Picture(pixels, size, warnings=(scaled,) * (size != flat.size))


def _levels(given: Any) -> NDArray[np.uint8]:
    """Stretch any numbers but bytes to the range from 0 to 255."""
    array = np.asarray(given)
    is_shaped = array.ndim == 2 or (array.ndim == 3 and array.shape[2] in (3, 4))
    if not (is_shaped and array.size and array.dtype.kind in "biuf" and np.isfinite(array).all()):
        raise InputError(f"found {described(given)}, expected rows of shades or of RGB colours")
    if array.dtype == np.uint8:
        return array
    array = array.astype(np.float64)
    return ((array - array.min()) * 255 / (np.ptp(array) or 1)).round().astype(np.uint8)


def parse_picture(content: str | bytes) -> Picture:
    """Read a picture file, or the text of a picture with its marks.

    >>> picture = parse_picture("object 2 0\\nbackground 0 0 0 1\\n0 1 9\\n0 8 9")
    >>> picture, parse_picture(str(picture)) == picture
    (Picture(3×2), True)
    """
    if is_picture_file(content):
        return picture_of(content)
    rows: list[list[int]] = []
    marks, files = [], []
    for number, line in enumerate(decode(content).splitlines(), 1):
        line = line.partition("#")[0].strip()
        if _MARK.fullmatch(line):
            marks.append((number, line))
        elif re.fullmatch(r"picture +[A-Za-z0-9+/]+={0,2}", line):
            data = line.split()[1].rstrip("=")
            files.append(base64.b64decode(data[: len(data) - (len(data) % 4 == 1)] + "=="))
        elif re.fullmatch(r"[0-9 \t]+", line):
            rows.append([_SHADE * int(shade) for shade in "".join(line.split())])
            if len(rows[-1]) != len(rows[0]):
                message = f"found {len(rows[-1])} shades from 0 to 9, expected {len(rows[0])}"
                raise InputError(message, line=number)
        elif line:
            expected = "expected a row of digits, or a mark such as object 4 2"
            raise InputError(f"found {quoted(line)}, {expected}", line=number)
    if len(files) + bool(rows) != 1:
        raise InputError("expected one picture: a PNG or JPEG file, or rows of digits")
    picture = picture_of(files[0] if files else np.array(rows, np.uint8))
    for number, line in marks:
        label, *corners = line.replace(",", " ").split()
        try:
            picture = picture.marked(label.lower(), [list(map(int, corners))])
        except InputError as failure:
            raise InputError(failure.what, line=number) from None
    return picture
