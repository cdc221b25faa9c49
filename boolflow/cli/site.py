"""boolflow site"""

from pathlib import Path

import click

from boolflow.export.course import PLOTLY, Lecture, course_files, file_names
from boolflow.export.deck_page import GENERATOR, OPENING
from boolflow.lectures.building import Builder
from boolflow.lectures.file import read_lecture
from boolflow.topics.table import TOPICS
from boolflow.words import text
from core.errors import InputError


@click.command(
    "site", epilog="\b\nExample:\n  boolflow site course week1.yaml --title 'Algorithms II'"
)
@click.argument("folder", type=click.Path(file_okay=False, writable=True, path_type=Path))
@click.argument("lectures", nargs=-1, type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--title", default="boolflow", show_default=True, help="The course's name.")
def command(folder: Path, lectures: tuple[Path, ...], title: str) -> None:
    """Write a static course site, with each topic's plots, player, exercises and lesson.

    It works from a disk or any web host, and asks nothing of the internet. Each of the LECTURES,
    files saved from the app's Lecture page, gets a page too.
    """
    decks = [_lecture(file) for file in lectures]
    try:
        for name in file_names(TOPICS, len(decks)):
            if (folder / name).exists() and not _is_ours(folder / name):
                raise click.UsageError(
                    f"{str(folder / name)!r} is not from an earlier site, and would be "
                    "overwritten; move it or give another folder"
                )
        folder.mkdir(parents=True, exist_ok=True)
        # All is built before anything is written, so that Ctrl-C leaves an earlier site whole.
        for name, content in list(course_files(title, TOPICS, decks)):
            (folder / name).write_text(content, "utf-8", errors="backslashreplace", newline="\n")
    except OSError as error:
        raise click.UsageError(f"cannot write in {str(folder)!r}: {error.strerror}") from None
    click.echo(f"Wrote the site. Open {click.format_filename(folder / 'index.html')}")


def _lecture(file: Path) -> Lecture:
    try:
        lecture = read_lecture(file.read_bytes())
        built = list(Builder(TOPICS, for_file=True).all(lecture))
        for number, each in enumerate(built, 1):
            if each.fault:
                raise InputError(f"in slide {number}, {each.fault}")
    except (InputError, OSError) as error:
        raise click.UsageError(text.terminal(f"{str(file)!r}: {error}")) from None
    return lecture.name, [each.slide for each in built]


def _is_ours(file: Path) -> bool:
    with file.open(encoding="utf-8", errors="replace") as opened:
        opening = opened.read(200)
    return (
        "plotly.js" in opening if file.name == PLOTLY else opening.startswith(OPENING + GENERATOR)
    )
