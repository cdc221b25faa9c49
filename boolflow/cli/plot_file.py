"""The --plot option, and writing its page without harming any other file."""

from collections.abc import Iterable
from pathlib import Path

import click


def plot_option() -> click.Option:
    return click.Option(
        ["--plot"],
        type=click.Path(dir_okay=False, writable=True, path_type=Path),
        metavar="FILE.html",
        help="Also write the plots as one offline web page.",
    )


def check_plot_file(plot: Path | None, others: Iterable[str | Path | None]) -> None:
    """Before any solving. `--plot *.cnf` is an easy slip, and would destroy the first file."""
    if plot is None:
        return
    is_other = any(Path(other).resolve() == plot.resolve() for other in filter(None, others))
    if is_other or (plot.is_file() and plot.stat().st_size and not _is_web_page(plot)):
        raise click.UsageError(f"--plot would overwrite {str(plot)!r}; give it a new .html name")
    if not plot.parent.is_dir():
        raise click.UsageError(f"cannot write {str(plot)!r}: there is no such folder")


def _is_web_page(path: Path) -> bool:
    if path.suffix.lower() in (".html", ".htm"):
        return True
    try:
        with path.open("rb") as opened:
            return opened.read(14).lower() == b"<!doctype html"
    except OSError:
        return False


def write_plot_file(plot: Path, page: str) -> None:
    try:
        # A file's name in the page may hold bytes that are not UTF-8.
        plot.write_text(page, encoding="utf-8", errors="backslashreplace")
    except OSError as error:
        raise click.UsageError(f"cannot write {str(plot)!r}: {error.strerror}") from None
