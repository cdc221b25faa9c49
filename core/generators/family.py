"""One row of a table of generators."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from core.parameters import Parameter

# An optional parameter of one of these names, when given, decides the value of another.
_DECIDES = {"ratio": "m", "degree": "m"}


@dataclass(frozen=True)
class Family:
    """A generator, whose `build(draws, **parameters)` checks the limits and makes an instance."""

    name: str
    label: str
    kind: str
    description: str
    parameters: tuple[Parameter, ...]
    build: Callable[..., Any]

    @property
    def deciders(self) -> dict[str, Parameter]:
        """Map a parameter's name to the optional parameter that overrides it when given."""
        optional = (each for each in self.parameters if each.default is None)
        return {_DECIDES[each.name]: each for each in optional if each.name in _DECIDES}
