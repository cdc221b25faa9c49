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
from core.parameters import SEED, TIME_LIMIT, Parameter, check_all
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
Grid = tuple[tuple[str, tuple[Any, ...]], ...]


class Case(NamedTuple):
    """One run of a sweep. `instance` is a file, or a value for each of the family's parameters.

    `options` has every option that a sweep may compare, so a run is the same case in any sweep.
    """

    instance: File | Settings
    method: str
    seed: int
    options: Settings = ()

    @property
    def settings(self) -> dict[str, Any]:
        """Return the generator's parameters, if there are any, and the options."""
        return dict(
            self.options if isinstance(self.instance, File) else self.instance + self.options
        )


@dataclass(frozen=True)
class Sweep:
    """Every method on every instance with every seed. `plan` makes one and checks it.

    The instances are the `files`, or the `family` with every combination of its `parameters`.
    `options` has the options with one value, and each combination of the `compared` ones runs too.
    `reading` says how files are read. `code` is the digest of the users' files whose methods run,
    so that the rows of one version of a method are never taken for another's.
    """

    problem_name: str
    methods: tuple[str, ...]
    options: Settings
    seed: int
    repeats: int
    family: str | None = None
    parameters: Grid = ()
    files: tuple[File, ...] = ()
    reading: Settings = ()
    code: str = ""
    compared: Grid = ()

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
        """Return the parameters and options with several values, the one with the most first."""
        grid = self.parameters + self.compared
        counts = {name: len(values) for name, values in grid if len(values) > 1}
        return sorted(counts, key=lambda name: -counts[name])

    @cached_property
    def option_values(self) -> dict[str, tuple[Any, ...]]:
        """Return the values that each option takes, for all that a sweep may compare."""
        every = {name: (value,) for name, value in self.options} | dict(self.compared)
        options = comparable_options(self.problem)
        return {option.name: every.get(option.name, (option.default,)) for option in options}

    @property
    def instance_count(self) -> int:
        return len(self.files) or math.prod(len(values) for _, values in self.parameters)

    @property
    def size(self) -> int:
        variants = math.prod(len(values) for _, values in self.compared)
        return self.instance_count * variants * len(self.methods) * self.repeats

    def cases(self) -> Iterator[Case]:
        """Seed by seed, so that an unfinished sweep already spans its whole range."""
        variants = list(combinations(self.option_values.items()))
        for seed in range(self.seed, self.seed + self.repeats):
            instances: Iterable[File | Settings] = self.files or combinations(self.parameters)
            for instance in instances:
                for method, options in product(self.methods, variants):
                    yield Case(instance, method, seed, options)

    def holds(self, case: Case) -> bool:
        if case.method not in self.methods or not 0 <= case.seed - self.seed < self.repeats:
            return False
        if isinstance(case.instance, File) and case.instance not in self._file_set:
            return False
        values = dict(self.parameters) | self.option_values
        return all(value in values.get(name, ()) for name, value in case.settings.items())

    @cached_property
    def _file_set(self) -> frozenset[File]:
        return frozenset(self.files)

    @property
    def conditions(self) -> dict[str, Any]:
        """What all its runs have in common. Two sweeps that agree in this can share rows."""
        common = {"problem": self.problem_name, "family": self.family, "code": self.code}
        return common | {TIME_LIMIT.name: dict(self.options)[TIME_LIMIT.name]} | dict(self.reading)


def sweep_options(problem: Problem[Any]) -> tuple[Parameter, ...]:
    return tuple(option for option in problem.options if option.name not in _OWN_OPTIONS)


def comparable_options(problem: Problem[Any]) -> tuple[Parameter, ...]:
    """Return the options that may take several values. All runs have the same time limit."""
    return tuple(option for option in sweep_options(problem) if option.name != TIME_LIMIT.name)


def combinations(grid: Iterable[tuple[str, tuple[Any, ...]]]) -> Iterator[Settings]:
    return product(*([(name, value) for value in values] for name, values in grid))


def split_options(values: Mapping[str, tuple[Any, ...]]) -> tuple[Settings, Grid]:
    """Return the options that have one value, and those that have several."""
    fixed = tuple((name, each[0]) for name, each in values.items() if len(each) == 1)
    return fixed, tuple((name, each) for name, each in values.items() if len(each) > 1)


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
    """Return a checked sweep. A parameter or option is a value, a list, or text like "10:30:5".

    >>> plan("flow", ["fifo", "dinic"], family="random-network", parameters={"n": "10:30:5"}).size
    10
    >>> plan("flow", family="random-network", options={"gap": [False, True]}).compared
    (('gap', (False, True)),)
    """
    problem = problem_named(problem_name)
    chosen = {problem.method(name).name for name in methods} or {problem.default_method}
    if (family is None) == (not files):
        raise InputError("a sweep takes either a family or some files")
    fixed, compared = split_options(dict(_values(sweep_options(problem), options or {})))
    if TIME_LIMIT.name in dict(compared):
        raise InputError("takes one value for the whole sweep", subject=TIME_LIMIT.name)
    sweep = Sweep(
        problem.name,
        tuple(name for name in problem.methods if name in chosen),
        fixed,
        SEED.check(seed),
        REPEATS.check(repeats),
        family,
        () if family is None else _grid(problem, family, parameters or {}),
        tuple(dict.fromkeys(files)),
        checked_reading(reading or {}) if files else (),
        _code_of(problem.methods[name] for name in chosen),
        compared,
    )
    SEED.check(sweep.seed + sweep.repeats - 1)
    RUNS.check(sweep.size)
    return sweep


def _code_of(methods: Iterable[Method[Any]]) -> str:
    users = (method.origin for method in methods if method.origin is not None)
    return " ".join(sorted({user.source.digest if user.source else "python" for user in users}))


def _grid(problem: Problem[Any], family_name: str, given: Mapping[str, Any]) -> Grid:
    family = family_named(family_name)
    if family.kind not in problem.kinds:
        try:
            problem.check_kind(family.kind)
        except InputError as error:
            raise InputError(str(error), subject=f"{family.name}:") from None
    return _values(family.parameters, given)


def _values(parameters: Sequence[Parameter], given: Mapping[str, Any]) -> Grid:
    known = {parameter.name: parameter for parameter in parameters}
    check_all(parameters, {name: None for name in given if name not in known})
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
