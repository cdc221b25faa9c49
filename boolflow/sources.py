"""Where an instance comes from: an example, typed text, a generator or an upload."""

from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar

from boolflow.examples import Sample
from boolflow.fitting import read_fitting
from boolflow.views.view import View
from core.formats import decode, parse
from core.generators import generate


@dataclass(frozen=True, kw_only=True)
class _Choices:
    """What the user chose where the input leaves it open."""

    format: str | None = None
    variables: int | None = None
    source: str | None = None
    sink: str | None = None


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
MODES = (Example.mode, Typed.mode, Generated.mode, Uploaded.mode)


def read_source(source: Source, view: View | None) -> Any:
    """The instance as this view reads it, before any choice of source and sink."""
    content: str | bytes
    match source:
        case Generated():
            return generate(source.family, seed=source.seed, **dict(source.parameters))
        case Example():
            content, name = source.sample.text, source.sample.file_name
        case Typed():
            content, name = source.text, ""
        case Uploaded():
            content, name = source.content, source.name
    if view is not None and view.parse is not None:
        return view.parse(content if isinstance(content, str) else decode(content))
    form, kinds = (None, ()) if view is None else (view.form, view.problem.kinds)
    read = partial(parse, content, name=name, form=form, variables=source.variables)
    return read_fitting(read, source.format, kinds)
