"""The --plot option: a web page or a figure by the file's ending, harming no other file."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from boolflow.export.sizes import SIZES, USUAL_SIZE
from boolflow.state.outcome import Exhibit
from boolflow.words import text
from core.errors import InputError

# How a file of each ending begins. Any other ending gets a web page.
_OPENINGS = {"pdf": b"%pdf", "svg": b"<svg", "png": b"\x89png"}
_WEB_PAGE = b"<!doctype html"


def plot_options() -> list[click.Option]:
    return [
        click.Option(
            ["--plot"],
            type=click.Path(dir_okay=False, writable=True, path_type=Path),
            metavar="FILE",
            help="Also write the plots as .html or .pdf, or one of them as .svg or .png.",
        ),
        click.Option(
            ["--plot-size"],
            type=click.Choice(list(SIZES)),
            default=USUAL_SIZE,
            show_default=True,
            help="The size of a PDF, SVG or PNG.",
        ),
        click.Option(
            ["--plot-name"],
            metavar="WORDS",
            default="",
            help="Put only the plots with these words in their name in a PDF, SVG or PNG.",
        ),
    ]


@dataclass(frozen=True)
class PlotFile:
    path: Path
    size: str
    words: str

    @classmethod
    def asked_in(
        cls, flags: dict[str, Any], others: Iterable[str | Path | None]
    ) -> "PlotFile | None":
        """Take the options out of a command's flags, and check them before any solving."""
        path, size, words = (flags.pop(name) for name in ("plot", "plot_size", "plot_name"))
        if path is None:
            return None
        file = cls(path, size, words)
        # `--plot *.cnf` is an easy slip, and would destroy the first file.
        is_other = any(Path(other).resolve() == path.resolve() for other in filter(None, others))
        if is_other or (path.is_file() and path.stat().st_size and not file._holds_plots()):
            raise click.UsageError(f"--plot would overwrite {str(path)!r}; give it a new name")
        if not path.parent.is_dir():
            raise click.UsageError(f"cannot write {str(path)!r}: there is no such folder")
        if file.ending in _OPENINGS:
            from boolflow.export.printer import NO_BROWSER, browser_path

            if browser_path() is None:
                raise click.UsageError(f"cannot write {str(path)!r}: {NO_BROWSER}. Or write .html")
        return file

    @property
    def ending(self) -> str:
        return self.path.suffix.lower()[1:]

    def _holds_plots(self) -> bool:
        try:
            with self.path.open("rb") as opened:
                opening = opened.read(len(_WEB_PAGE)).lower()
        except OSError:
            return False
        own = (_WEB_PAGE, _OPENINGS.get(self.ending, _WEB_PAGE))
        return self.ending in ("html", "htm") or opening.startswith(own)

    def write(self, exhibits: Iterable[Exhibit], web_page: Callable[[], str]) -> None:
        try:
            if self.ending in _OPENINGS:
                self.path.write_bytes(self._figures(list(exhibits)))
            else:
                # A file's name in the page may hold bytes that are not UTF-8.
                self.path.write_text(web_page(), encoding="utf-8", errors="backslashreplace")
        except (InputError, OSError) as error:
            reason = text.terminal(getattr(error, "strerror", None) or str(error))
            raise click.UsageError(f"cannot write {str(self.path)!r}: {reason}") from None

    def _figures(self, exhibits: Sequence[Exhibit]) -> bytes:
        from boolflow.export.figures import figures_page
        from boolflow.export.printer import printed

        words = f" {self.words.casefold()}"
        chosen = [each for each in exhibits if words in f" {each.label.casefold()}"]
        names = "; ".join(dict.fromkeys(each.label for each in exhibits)) or "none"
        if not chosen:
            raise InputError(f"there is no such plot. This result has: {names}")
        if self.ending != "pdf" and len(chosen) > 1:
            first = f"{self.path.name} holds one plot, {chosen[0].label}, of {len(chosen)}."
            click.echo(
                text.terminal(f"{first} A .pdf holds all, and --plot-name picks from: {names}"),
                err=True,
            )
            chosen = chosen[:1]
        figures = (each.figure for each in chosen)
        return printed(figures_page(chosen[0].label, figures, self.size, self.ending))
