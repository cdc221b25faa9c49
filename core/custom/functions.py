"""Marking a function as a method, and finding the marked functions of a file."""

import hashlib
import linecache
import sys
import traceback
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from inspect import Parameter, isfunction, signature, unwrap
from numbers import Real
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple, TypeVar

from core.custom.contracts import CONTRACTS, number_words
from core.errors import InputError, one_line

F = TypeVar("F", bound=Callable[..., Any])

_MARK = "boolflow_method"
_MODULE = "boolflow_user_file"
_LONGEST_REASON = 300

# Every function that has been marked since a file began to run, or None outside of one.
_marked: "list[UserFunction] | None" = None


class Source(NamedTuple):
    """A file as it was read, so that its methods stay the same until it is read again."""

    path: str
    code: bytes

    @property
    def digest(self) -> str:
        return f"sha256:{hashlib.sha256(self.code).hexdigest()[:16]}"


@dataclass(frozen=True)
class UserFunction:
    """It has a `source` that a child process runs, or else is a `function` of this process."""

    problem: str
    name: str
    label: str
    promise: float | None
    asks: tuple[str, ...]
    file: str
    source: Source | None = field(default=None, repr=False)
    function: Callable[..., Any] | None = field(default=None, repr=False)

    @property
    def claim(self) -> str:
        """Return what the user says of it, or "" if it could make a promise and does not."""
        contract = CONTRACTS[self.problem]
        if self.promise is None:
            return "" if contract.promises else contract.claim
        return contract.claim.format(number_words(self.promise))

    @property
    def unseen(self) -> tuple[str, ...]:
        """Return the measures that its results give as 0 only because nothing counted them."""
        return CONTRACTS[self.problem].unseen

    def loaded(self) -> "UserFunction":
        """Return it with its `function`, running its file in this process if need be."""
        if self.source is None:
            return self
        for each in functions_in(self.source):
            if (each.problem, each.name) == (self.problem, self.name):
                return each
        raise InputError(f"{Path(self.source.path).name} no longer defines {self.name}")


def method(
    problem: str, promise: float | None = None, label: str | None = None
) -> Callable[[F], F]:
    """Mark a function as a method for `count`, `layers`, `maxsat`, `walk`, `flow` or `cover`.

    The function asks for its input by naming its parameters. `promise` is the ratio to the optimum
    that it claims, and `label` is its name on a page. It can still be called as before.

    >>> @method("maxsat", promise=0.5)
    ... def coin(n, rng):
    ...     return [rng.choice((v, -v)) for v in range(1, n + 1)]
    >>> marking_of(coin).claim
    'expects 0.5 × the optimum'
    """
    if not isinstance(problem, str) or problem not in CONTRACTS:
        found = f"unknown problem {problem!r}" if isinstance(problem, str) else "name the problem"
        raise InputError(f'{found}, as in @boolflow.method("flow"); use {", ".join(CONTRACTS)}')
    _check_promise(problem, promise)

    def mark(function: F) -> F:
        inner = unwrap(function)
        if not isfunction(inner):
            raise InputError("boolflow.method marks a function")
        name, ratio = function.__name__.strip("<>"), None if promise is None else float(promise)
        shown = one_line(str(label or name))
        asks, file = _asks(problem, function), inner.__code__.co_filename
        marking = UserFunction(problem, name, shown, ratio, asks, file, function=function)
        setattr(function, _MARK, marking)
        if _marked is not None:
            _marked.append(marking)
        return function

    return mark


def marking_of(function: Any) -> UserFunction:
    marking = function if isinstance(function, UserFunction) else getattr(function, _MARK, None)
    if not isinstance(marking, UserFunction):
        raise InputError('mark the function first, as with @boolflow.method("flow")')
    return marking


def _check_promise(problem: str, promise: Any) -> None:
    if promise is None:
        return
    if (limits := CONTRACTS[problem].promises) is None:
        raise InputError(
            f"a method for {problem} takes no promise; it is {CONTRACTS[problem].claim}"
        )
    low, high = limits
    if not isinstance(promise, Real) or not low <= float(promise) <= min(high, 1e300):
        span = f"from {low} to {high}" if high <= 1 else f"of at least {low}"
        raise InputError(f"a promise for {problem} is a number {span}, not {promise!r}")


def _asks(problem: str, function: Callable[..., Any]) -> tuple[str, ...]:
    offered = (*CONTRACTS[problem].arguments, "rng", "step")
    asked: list[str] = []
    for name, parameter in signature(function).parameters.items():
        if parameter.kind is Parameter.VAR_KEYWORD:
            return offered
        if name in offered and parameter.kind is not Parameter.POSITIONAL_ONLY:
            asked.append(name)
        elif parameter.default is Parameter.empty and parameter.kind != Parameter.VAR_POSITIONAL:
            raise InputError(
                f"{function.__name__} asks for {name}, but a method for {problem} may ask only "
                f"for {', '.join(offered)}, by name"
            )
    return tuple(asked)


def functions_in(source: Source) -> list[UserFunction]:
    """Run a file in this process, as a module that is not `__main__`, and return what it marks."""
    global _marked
    module = sys.modules[_MODULE] = ModuleType(_MODULE)
    module.__file__ = source.path
    # The folder goes last, so that a random.py or a boolflow.py in it hides nothing.
    sys.path.append(str(Path(source.path).parent))
    lines = source.code.decode(errors="replace").splitlines(keepends=True)
    linecache.cache[source.path] = (len(source.code), None, lines, source.path)
    _marked = found = list[UserFunction]()
    try:
        exec(compile(source.code, source.path, "exec", dont_inherit=True), module.__dict__)
    except (Exception, SystemExit) as error:
        raise InputError(explained(error, source.path)) from None
    finally:
        _marked = None
    return found


def described_in(source: Source) -> list[UserFunction]:
    """Return what a file marks, in a form that another process can hold without running it."""
    return [replace(each, source=source, function=None) for each in functions_in(source)]


def place_words(file: str, line: int | None) -> str:
    name = Path(file).name
    if line is None:
        return name
    code = linecache.getline(file, line).strip()[:100]
    return f"{name}, line {line}" + f" (`{code}`)" * bool(code)


def last_line(error: BaseException, file: str) -> int | None:
    """Return the innermost line of the user's file that an exception passed through."""
    if isinstance(error, SyntaxError) and error.filename == file:
        return error.lineno
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == file]
    return lines[-1] if lines else None


def explained(error: BaseException, file: str) -> str:
    """Say in one line where in the user's file an exception arose, and what it is."""
    message = error.msg if isinstance(error, SyntaxError) else str(error)
    reason = ": ".join(filter(None, (type(error).__name__, message)))
    if isinstance(error, InputError):
        reason = message
    return one_line(f"{place_words(file, last_line(error, file))}: {reason[:_LONGEST_REASON]}")
