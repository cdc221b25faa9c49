"""Tables of generators."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from core.parameters import Parameter

F = TypeVar("F", bound=Callable[..., Any])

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


class Families(list[Family]):
    """The generators of one kind of instance, in the order in which users see them."""

    def __init__(self, kind: str) -> None:
        self.kind = kind

    def add(self, name: str, label: str, *parameters: Parameter) -> Callable[[F], F]:
        """List the decorated function as a generator. Its docstring describes it to users."""

        def listed(build: F) -> F:
            description = " ".join((build.__doc__ or "").split())
            self.append(Family(name, label, self.kind, description, parameters, build))
            return build

        return listed
