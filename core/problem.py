"""What a family of algorithms tells the pages, the command line and the sweeps about itself."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum, auto
from fractions import Fraction
from typing import Any, Generic, Literal, TypeVar

from core.curves import Curve, Curves, no_curves
from core.errors import InputError
from core.exact import exact_text
from core.parameters import Parameter, check_all
from core.run import Clock, Result, Run, finish, timed, warned

R = TypeVar("R", bound=Result)
F = TypeVar("F")
M = TypeVar("M", bound="Method[Any]")
Options = Mapping[str, Any]

KIND_LABELS = {
    "cnf": "a CNF formula",
    "wcnf": "a weighted CNF formula",
    "dnf": "a DNF formula",
    "flow": "a flow network",
    "graph": "a graph",
}


class Role(Enum):
    """The parts that a method can play in its family. Each has one colour on every page."""

    # Our own best blend of techniques, beyond the textbook.
    AUTO = auto()
    # The one that proves its answer right, given time.
    EXACT = auto()


@dataclass(frozen=True, eq=False)
class Method(Generic[F]):
    """All that is known of one method. Nothing is inferred from its name, and nothing is assumed:
    with only a `function`, it gets a plain result and promises nothing.

    Each family extends this record with what its own page asks, and fixes the function's type.
    `guarantee` is the promise in a sentence. `trace` is the kind of steps that the player shows,
    from the family's `Steps`, or a sentence on why there are none. A page adds the method that
    `scales` to those chosen for a large instance. A method made from a user's function has that
    as its `origin`, and what the user says of it, which nobody has proved, as its `claim`.
    `worst_cases` has, by measure, the bound that is proved for every instance up to a size.
    """

    name: str
    label: str
    function: F
    guarantee: str = ""
    _: KW_ONLY
    trace: Enum | str = "This method records no steps."
    curves: Curves = no_curves
    worst_cases: Mapping[str, Curve] = field(default_factory=dict)
    role: Role | None = None
    scales: bool = False
    origin: Any = None
    claim: str = ""

    @property
    def summary(self) -> str:
        return self.guarantee or self.claim or "Guarantees nothing."


def method_table(*methods: M) -> dict[str, M]:
    return {method.name: method for method in methods}


def run_method(instance: Any, method: Method[Any], clock: Clock, **options: Any) -> Run[Any]:
    """Call a method's function in the usual way, for a family that does nothing around it."""
    return method.function(instance, method, clock, options)


def reporting(*keys: str) -> Callable[[Any], dict[str, Any]]:
    """Return a report of these fields of a result. One marked `*` is an exact number, as text."""

    def written(result: Any, key: str) -> Any:
        value = getattr(result, key.rstrip("*"))
        if key.endswith("*") and value is not None:
            return list(map(exact_text, value)) if isinstance(value, tuple) else exact_text(value)
        return list(value) if isinstance(value, tuple) else value

    return lambda result: {key.rstrip("*"): written(result, key) for key in keys}


@dataclass(frozen=True)
class Measure(Generic[R]):
    """A number that sweeps record and plot: a quality or an amount of work.

    An int or a Fraction is exact, and a float may be rounded.
    """

    name: str
    label: str
    read: Callable[[R], float | Fraction | None]
    logarithmic: bool = False
    more_is_better: bool = False


@dataclass(frozen=True, kw_only=True)
class Problem(Generic[R]):
    """`runner(instance, method, clock, **options)` gets checked options, less the time limit.

    `name` is the command and `function_name` the library function. `form` is the normal form
    that typed formulas are converted to. `report` gives the keys of the command's JSON.
    `answer_label` heads a sweep's column of answers. `uses` lists the parts of a graph that count
    beyond its edges; capacities imply directions. `curves` hold whatever the method.
    """

    name: str
    label: str
    answer_label: str
    function_name: str
    kinds: tuple[str, ...]
    form: Literal["cnf", "dnf"] | None = None
    uses: tuple[Literal["capacities", "terminals", "weights"], ...] = ()
    methods: Mapping[str, Method[Any]]
    default_method: str = "auto"
    options: tuple[Parameter, ...]
    runner: Callable[..., Run[R]] = run_method
    report: Callable[[R], dict[str, Any]]
    measures: tuple[Measure[R], ...] = ()
    curves: Curves = no_curves

    def method(self, name: str | None) -> Method[Any]:
        chosen = self.default_method if name is None else name
        if not isinstance(chosen, str) or chosen not in self.methods:
            raise InputError(f"unknown method {chosen!r}; use {', '.join(self.methods)}")
        return self.methods[chosen]

    def check_kind(self, kind: str) -> None:
        if kind not in self.kinds:
            from core.registry import takers

            others = " or ".join(takers(kind))
            raise InputError(
                f"this is {KIND_LABELS.get(kind, kind)}, which {self.name} does not take"
                + (f"; use {others}" if others else "")
            )

    def start(self, instance: Any, method: str | None = None, **options: Any) -> Run[R]:
        self.check_kind(instance.kind)
        checked = check_all(self.options, options)
        clock = Clock(checked.pop("time_limit"))
        run = self.runner(instance, self.method(method), clock, **checked)
        # A caller who passes text never sees the instance, and so would miss its warnings.
        return timed(warned(run, getattr(instance, "warnings", ())), clock)

    def solve(self, instance: Any, arguments: Options) -> R:
        """Run to the end for the library function, whose arguments name the method and options."""
        options = {option.name: arguments[option.name] for option in self.options}
        return finish(self.start(instance, arguments["method"], **options))
