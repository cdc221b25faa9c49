"""The four files of a worksheet."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from boolflow.worksheets.as_html import as_html
from boolflow.worksheets.as_latex import as_latex
from boolflow.worksheets.pages import sheet_and_key
from boolflow.worksheets.variants import Homework


def files_of(homework: Homework) -> dict[str, str]:
    """Return the sheet and the key, each as HTML and as LaTeX, by the name of its file."""
    stem = f"{homework.variants[0].view.problem.name}-{homework.seed}"
    return {
        f"{stem}-{part}.{ending}": write(pages, part == "key")
        for part, pages in zip(("sheet", "key"), sheet_and_key(homework), strict=True)
        for ending, write in (("html", as_html), ("tex", as_latex))
    }


def zipped(homework: Homework) -> bytes:
    with ZipFile(buffer := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, content in files_of(homework).items():
            archive.writestr(name, content)
    return buffer.getvalue()
