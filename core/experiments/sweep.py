"""What a sweep is: which runs it holds, and in which order."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

from core.errors import InputError, one_line
from core.experiments.files import File
from core.experiments.values import values_of
from core.formats import DIRECTIONS, FORMATS
from core.formats.reading import chosen_columns
from core.generators import family_named
from core.limits import Limit
from core.parameters import SEED, Parameter, check_all
from core.problem import Method, Problem
from core.registry import problem_named

RUNS = Limit(1_000_000, "runs in a sweep")
REPEATS = Parameter(
    "repeats",
    "Repeats",
    int,
    1,
    low=1,
    high=RUNS.most,
    help="Seeds to try, counting up from the first. Each seeds the generator and the method.",
)
READING = ("format", "form", "source", "sink", "columns", "direction")
# A sweep sets the seeds and shares out the cores itself, and keeps no sampled models.
_OWN_OPTIONS = ("seed", "seeds", "workers", "assignments")

Settings = tuple[tuple[str, Any], ...]


class Case(NamedTuple):
    """One run of a sweep. `instance` is a file, or a value for each of the family's parameters."""

    instance: File | Settings
    method: str
    seed: int


@dataclass(frozen=True)
class Sweep:
    """Every method on every instance with every seed. `plan` makes one and checks it.

    The instances are the `files`, or the `family` with every combination of its `parameters`.
    `reading` says how files are read. `code` is the digest of the users' files whose methods run,
    so that the rows of one version of a method are never taken for another's.
    """

    problem_name: str
    methods: tuple[str, ...]
    options: Settings
    seed: int
    repeats: int
    family: str | None = None
    parameters: tuple[tuple[str, tuple[Any, ...]], ...] = ()
    files: tuple[File, ...] = ()
    reading: Settings = ()
    code: str = ""

    @property
    def problem(self) -> Problem[Any]:
        """Return the problem, with a bare record for each user's method that only a table names."""
        problem = problem_named(self.problem_name)
        absent = {
            name: Method(name, name, None) for name in self.methods if name not in problem.methods
        }
        return replace(problem, methods={**problem.methods, **absent}) if absent else problem

    @property
    def varied(self) -> list[str]:
        """The parameters with several values, the one with the most first."""
        counts = {name: len(values) for name, values in self.parameters if len(values) > 1}
        return sorted(counts, key=lambda name: -counts[name])

    @property
    def size(self) -> int:
        instances = len(self.files) or math.prod(len(values) for _, values in self.parameters)
        return instances * len(self.methods) * self.repeats

    def cases(self) -> Iterator[Case]:
        """Seed by seed, so that an unfinished sweep already spans its whole range."""
        choices = [[(name, value) for value in values] for name, values in self.parameters]
        for seed in range(self.seed, self.seed + self.repeats):
            instances: Iterable[File | Settings] = self.files or product(*choices)
            for instance in instances:
                yield from (Case(instance, method, seed) for method in self.methods)

    def holds(self, case: Case) -> bool:
        if case.method not in self.methods or not 0 <= case.seed - self.seed < self.repeats:
            return False
        if isinstance(case.instance, File):
            return case.instance in self._file_set
        values = dict(self.parameters)
        return all(value in values.get(name, ()) for name, value in case.instance)

    @cached_property
    def _file_set(self) -> frozenset[File]:
        return frozenset(self.files)

    @property
    def conditions(self) -> dict[str, Any]:
        """What all its runs have in common. Two sweeps that agree in this can share rows."""
        common = {"problem": self.problem_name, "family": self.family, "code": self.code}
        return common | dict(self.options) | dict(self.reading)


def sweep_options(problem: Problem[Any]) -> tuple[Parameter, ...]:
    return tuple(option for option in problem.options if option.name not in _OWN_OPTIONS)


def plan(
    problem_name: str,
    methods: Iterable[str] = (),
    *,
    family: str | None = None,
    parameters: Mapping[str, Any] | None = None,
    files: Sequence[File] = (),
    options: Mapping[str, Any] | None = None,
    reading: Mapping[str, str | None] | None = None,
    seed: int = 0,
    repeats: int = 1,
) -> Sweep:
    """A checked sweep. Each of `parameters` is a value, a list, or text such as "10:30:5".

    >>> plan("flow", ["fifo", "dinic"], family="random-network", parameters={"n": "10:30:5"}).size
    10
    """
    problem = problem_named(problem_name)
    chosen = {problem.method(name).name for name in methods} or {problem.default_method}
    if (family is None) == (not files):
        raise InputError("a sweep takes either a family or some files")
    sweep = Sweep(
        problem.name,
        tuple(name for name in problem.methods if name in chosen),
        tuple(check_all(sweep_options(problem), options or {}).items()),
        SEED.check(seed),
        REPEATS.check(repeats),
        family,
        () if family is None else _grid(problem, family, parameters or {}),
        tuple(dict.fromkeys(files)),
        checked_reading(reading or {}) if files else (),
        _code_of(problem.methods[name] for name in chosen),
    )
    SEED.check(sweep.seed + sweep.repeats - 1)
    RUNS.check(sweep.size)
    return sweep


def _code_of(methods: Iterable[Method[Any]]) -> str:
    users = (method.origin for method in methods if method.origin is not None)
    return " ".join(sorted({user.source.digest if user.source else "python" for user in users}))


def _grid(
    problem: Problem[Any], family_name: str, given: Mapping[str, Any]
) -> tuple[tuple[str, tuple[Any, ...]], ...]:
    family = family_named(family_name)
    if family.kind not in problem.kinds:
        try:
            problem.check_kind(family.kind)
        except InputError as error:
            raise InputError(str(error), subject=f"{family.name}:") from None
    known = {parameter.name: parameter for parameter in family.parameters}
    check_all(family.parameters, {name: None for name in given if name not in known})
    return tuple(
        (name, values_of(parameter, given.get(name, parameter.default)))
        for name, parameter in known.items()
    )


def checked_reading(given: Mapping[str, str | None]) -> Settings:
    if given.get("format") not in (None, *FORMATS):
        raise InputError(f"the format must be one of {', '.join(FORMATS)}")
    if given.get("form") not in (None, "cnf", "dnf"):
        raise InputError("the form must be cnf or dnf")
    if given.get("direction") not in (None, *DIRECTIONS):
        raise InputError(f"the direction must be {' or '.join(DIRECTIONS)}")
    chosen_columns(given.get("columns") or None)
    return tuple((name, one_line(value)) for name in READING if (value := given.get(name)))
