"""One row of a table of generators."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from core.parameters import Parameter


@dataclass(frozen=True)
class Family:
    """`build(draws, **parameters)` checks the size limits, then makes an instance of `kind`."""

    name: str
    label: str
    kind: str
    description: str
    parameters: tuple[Parameter, ...]
    build: Callable[..., Any]
