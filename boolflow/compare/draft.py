"""A sweep as the sidebar holds it. It may be faulty for a while; `sweep` checks it."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import Any

from boolflow.state.setup import APP_SECONDS, APP_TIME_LIMIT
from core.errors import InputError
from core.experiments.files import File
from core.experiments.sweep import Sweep, comparable_options, plan
from core.experiments.values import values_of, values_text
from core.generators import families, family_named
from core.limits import Limit
from core.parameters import Parameter
from core.registry import problem_named

APP_RUNS = Limit(10_000, "runs in a sweep in the app; the command boolflow sweep takes more")
APP_FILES = Limit(1_000, "files in a sweep in the app")
_SUGGESTED_MULTIPLES = (0.5, 0.75, 1, 1.25, 1.5, 2)


@dataclass(frozen=True, kw_only=True)
class Draft:
    """Parameters and options that are left out have their defaults.

    A parameter is a number, or text that lists values. That of the `axis` is always text.
    `compared` has such text for some options, in place of their value. One may be the `axis`.
    """

    problem: str
    methods: tuple[str, ...]
    family: str | None = None
    parameters: dict[str, Any] = field(default_factory=dict)
    axis: str = ""
    files: tuple[File, ...] = ()
    reading: dict[str, str | None] = field(default_factory=dict)
    options: dict[str, Any] = field(default_factory=dict)
    compared: dict[str, str] = field(default_factory=dict)
    repeats: int = 1
    seed: int = 0

    def sweep(self) -> Sweep:
        APP_FILES.check(len(self.files))
        sweep = plan(
            self.problem,
            self.methods,
            family=self.family,
            parameters=self.parameters,
            files=self.files,
            options={"time_limit": APP_TIME_LIMIT, **self.options, **self.compared},
            reading=self.reading,
            seed=self.seed,
            repeats=self.repeats,
        )
        APP_RUNS.check(sweep.size)
        APP_SECONDS.check(dict(sweep.options)["time_limit"])
        return sweep

    def with_entry(self, table: str, name: str, value: Any) -> "Draft":
        """Return the draft with a new value among its parameters, options, compared or reading."""
        entries: Any = getattr(self, table)
        if table == "compared" and name not in entries:
            return self
        # A range copied from a message has the invisible joiners that keep its colons plain.
        if isinstance(value, str) and table != "reading":
            value = value.replace("\u2060", "")
        return replace(self, **{table: entries | {name: value}})

    def with_methods(self, names: Collection[str]) -> "Draft":
        """Return the draft with these methods in table order. The last cannot be taken away."""
        kept = tuple(name for name in problem_named(self.problem).methods if name in names)
        return replace(self, methods=kept or self.methods)

    def with_family(self, name: str) -> "Draft":
        """Return the draft on a family, whose first parameter varies around its default."""
        first = family_named(name).parameters[0]
        compared = {
            option: values for option, values in self.compared.items() if option != self.axis
        }
        return replace(self, family=name, parameters={}, axis="", compared=compared).with_axis(
            first.name
        )

    def with_axis(self, name: str) -> "Draft":
        """Return the draft with another axis. The old one is held at its middle value."""
        family = family_named(str(self.family))
        known = {each.name: each for each in family.parameters}
        parameters = dict(self.parameters)
        if self.axis in known:
            parameters[self.axis] = _held_value(known[self.axis], parameters[self.axis])
        compared = [each for each in self.compared if each != self.axis]
        if name not in known:
            return replace(self, parameters=parameters, axis=name).comparing([*compared, name])
        if name in family.deciders:
            parameters[family.deciders[name].name] = None
        if not isinstance(now := parameters.get(name, known[name].default), str):
            parameters[name] = values_text(_around(known[name], now), ", ")
        return replace(self, parameters=parameters, axis=name).comparing(compared)

    def comparing(self, names: list[str]) -> "Draft":
        """Return the draft with these options compared. A new one starts with some usual values."""
        compared = {
            option.name: self.compared.get(option.name) or self._suggested(option)
            for option in comparable_options(problem_named(self.problem))
            if option.name in names
        }
        return replace(self, compared=compared)

    def _suggested(self, option: Parameter) -> str:
        if option.type is bool:
            return "off, on"
        value = self.options.get(option.name, option.default)
        multiples = _SUGGESTED_MULTIPLES if option.name == self.axis else (0.5, 1, 2)
        return values_text(_around(option, value, multiples), ", ")


def families_for(problem_name: str) -> list[str]:
    """Return the generators that fit. A plain graph has no source or sink to offer."""
    problem = problem_named(problem_name)
    kinds = ("flow",) if "terminals" in problem.uses else problem.kinds
    return [name for kind in kinds for name, each in families().items() if each.kind == kind]


def _around(
    parameter: Parameter, value: Any, multiples: tuple[float, ...] = _SUGGESTED_MULTIPLES
) -> list[Any]:
    if parameter.type not in (int, float):
        return list(parameter.choices) or [False, True]
    centre = value or min(4 if parameter.type is float else 12, parameter.high / 5)
    values = (
        round(centre * multiple, 6) if parameter.type is float else round(centre * multiple)
        for multiple in multiples
    )
    return sorted({min(max(value, parameter.low), parameter.high) for value in values})


def _held_value(parameter: Parameter, listed: str) -> Any:
    # An optional parameter, such as the ratio, would override the one that is to vary next.
    if parameter.default is None:
        return None
    try:
        values = sorted(values_of(parameter, listed))
    except InputError:
        return parameter.default
    return values[len(values) // 2]
