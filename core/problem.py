"""What a family of algorithms tells the pages, the command line and the sweeps about itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeVar

from core.errors import InputError
from core.parameters import Parameter, check_all
from core.run import Clock, Result, Run, timed, warned

R = TypeVar("R", bound=Result)

# The commands that take each kind of instance.
TAKERS = {
    "cnf": ("count", "layers", "maxsat", "walk"),
    "wcnf": ("maxsat",),
    "dnf": ("count",),
    "flow": ("flow", "cover"),
    "graph": ("flow", "cover"),
}
KIND_LABELS = {
    "cnf": "a CNF formula",
    "wcnf": "a weighted CNF formula",
    "dnf": "a DNF formula",
    "flow": "a flow network",
    "graph": "a graph",
}


@dataclass(frozen=True)
class Method:
    """One row of a family's table. Only the family calls `function`, so it picks the arguments."""

    name: str
    label: str
    guarantee: str
    function: Callable[..., Any]


def method_table(*methods: Method) -> dict[str, Method]:
    return {method.name: method for method in methods}


@dataclass(frozen=True)
class Measure(Generic[R]):
    """A number that sweeps record and plot: a quality or an amount of work."""

    name: str
    label: str
    read: Callable[[R], float | None]
    logarithmic: bool = False
    more_is_better: bool = False


@dataclass(frozen=True, kw_only=True)
class Problem(Generic[R]):
    """`runner(instance, method, clock, **options)` gets checked options, less the time limit.

    `name` is the command and `function_name` the library function. `form` is the normal form
    that typed formulas are converted to. `report` gives the keys of the command's JSON.
    """

    name: str
    label: str
    function_name: str
    kinds: tuple[str, ...]
    form: Literal["cnf", "dnf"] | None = None
    methods: Mapping[str, Method]
    default_method: str = "auto"
    options: tuple[Parameter, ...]
    runner: Callable[..., Run[R]]
    report: Callable[[R], dict[str, Any]]
    measures: tuple[Measure[R], ...] = ()

    def method(self, name: str | None) -> Method:
        chosen = self.default_method if name is None else name
        if not isinstance(chosen, str) or chosen not in self.methods:
            raise InputError(f"unknown method {chosen!r}; use {', '.join(self.methods)}")
        return self.methods[chosen]

    def check_kind(self, kind: str) -> None:
        if kind not in self.kinds:
            takers = " or ".join(TAKERS.get(kind, ()))
            raise InputError(
                f"this is {KIND_LABELS.get(kind, kind)}, which {self.name} does not take"
                + (f"; use {takers}" if takers else "")
            )

    def start(self, instance: Any, method: str | None = None, **options: Any) -> Run[R]:
        self.check_kind(instance.kind)
        checked = check_all(self.options, options)
        clock = Clock(checked.pop("time_limit"))
        run = self.runner(instance, self.method(method), clock, **checked)
        # A caller who passes text never sees the instance, and so would miss its warnings.
        return timed(warned(run, getattr(instance, "warnings", ())), clock)
