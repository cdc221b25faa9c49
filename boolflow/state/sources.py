"""Where an instance comes from: an example, typed text, a generator or an upload."""

from dataclasses import dataclass
from typing import Any, ClassVar

from boolflow.drawing.layout import Drawn
from boolflow.state.examples import Sample
from boolflow.state.view import View
from core.formats import decode, parse
from core.formats.request import Form, weighted_first
from core.generators import generate
from core.graph import Graph


@dataclass(frozen=True, kw_only=True)
class _Choices:
    """What the user chose where the input leaves it open."""

    format: str | None = None
    variables: int | None = None
    source: str | None = None
    sink: str | None = None
    columns: str | None = None
    direction: str | None = None


@dataclass(frozen=True)
class Example(_Choices):
    mode: ClassVar[str] = "Example"
    sample: Sample


@dataclass(frozen=True)
class Typed(_Choices):
    mode: ClassVar[str] = "Type"
    text: str


@dataclass(frozen=True)
class Generated(_Choices):
    mode: ClassVar[str] = "Generate"
    family: str
    parameters: tuple[tuple[str, Any], ...]
    seed: int = 0


@dataclass(frozen=True)
class Uploaded(_Choices):
    mode: ClassVar[str] = "Upload"
    name: str
    content: bytes


Source = Example | Typed | Generated | Uploaded
DRAW = "Draw"


def is_same_file(source: Source | None, file: Uploaded) -> bool:
    """Return whether the source is this file, whatever was chosen about how to read it."""
    return (
        isinstance(source, Uploaded) and source.name == file.name and source.content == file.content
    )


def read_source(source: Source, view: View | None) -> Any:
    """Return the instance as this view reads it, before any choice of source and sink."""
    if isinstance(source, Generated):
        return generate(source.family, seed=source.seed, **dict(source.parameters))
    content, name = content_and_name(source)
    if view is not None and view.parse is not None:
        return view.parse(
            content if isinstance(content, str) or view.parses_bytes else decode(content)
        )
    form, kinds = needs_of(view)
    if isinstance(source, Typed):
        # The Type box of a page that takes weights says that a line begins with its weight.
        kinds = weighted_first(kinds)
    chosen = ("format", "variables", "columns", "direction")
    choices = {choice: getattr(source, choice) for choice in chosen}
    found = parse(content, name=name, form=form, kinds=kinds, **choices)
    if isinstance(found, Graph) and found.format == "edgelist" and found.positions is not None:
        return Drawn.of(found)
    return found


def needs_of(view: View | None) -> tuple[Form | None, tuple[str, ...]]:
    """Return the normal form and the kinds that a view asks of a reader."""
    return (None, ()) if view is None else (view.form, tuple(view.kinds or view.problem.kinds))


def content_and_name(source: Example | Typed | Uploaded) -> tuple[str | bytes, str]:
    match source:
        case Example():
            return source.sample.text, source.sample.file_name
        case Typed():
            return source.text, ""
        case Uploaded():
            return source.content, source.name
