"""The record of a counting method, shared by formulas, knapsacks, colourings and rectangles."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from enum import Enum
from typing import Any

from core.counting.result import CountResult
from core.counting.rules import Settings
from core.counting.sampling import Sampler, estimate
from core.problem import Method, Options
from core.run import Clock, Run

Steps = Enum("Steps", "NAIVE KARP_LUBY COVERAGE KLM SMALLER_UNIVERSE DYER FOREST CALCULATION")


@dataclass(frozen=True, eq=False, kw_only=True)
class CountMethod(Method[Callable[[Any, "CountMethod", Clock, Options], Run[CountResult]]]):
    """A method that draws has a `sampler`. `universe` names what it draws from, in the one record
    that stands for that universe. A method with `own_budget` follows no rule for when to stop."""

    sampler: Callable[[Any, Options], Sampler] | None = None
    universe: str = ""
    own_budget: bool = False

    def sampler_for(self, instance: Any, options: Options) -> Sampler:
        assert self.sampler is not None
        return self.sampler(instance, options)


def settings_of(options: Options) -> Settings:
    return Settings(**{field.name: options[field.name] for field in fields(Settings)})


def sample(instance: Any, method: CountMethod, clock: Clock, options: Options) -> Run[CountResult]:
    """Estimate the count with the method's sampler."""
    sampler = method.sampler_for(instance, options)
    return (yield from estimate(sampler, method.name, settings_of(options), clock))
