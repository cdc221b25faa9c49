"""Running a kernel's source as Python, with the result that compiled code would give.

Compiled code widens small integers and NumPy does not. So an overflow is an error here: the
arguments are put back as they were, and the caller compiles after all.
"""

from collections.abc import Callable, Iterator
from functools import cache
from types import FunctionType
from typing import Any, TypeVar

import numpy as np
from numba.extending import is_jitted

F = TypeVar("F", bound=Callable[..., Any])

_stand_ins: dict[Callable[..., Any], Callable[..., Any]] = {}
_wrapping: set[Callable[..., Any]] = set()


class WouldDifferError(Exception):
    pass


def in_python(stand_in: Callable[..., Any]) -> Callable[[F], F]:
    """Say what Python does in place of an intrinsic."""

    def register(intrinsic: F) -> F:
        _stand_ins[intrinsic] = stand_in
        return intrinsic

    return register


def wraps_around(function: F) -> F:
    """Mark a function whose arithmetic is meant to be modulo 2⁶⁴."""
    _wrapping.add(function)
    return function


@cache
def as_python(compiled: Any) -> Callable[..., Any]:
    """Return a kernel as a Python function, whose helpers run as Python too."""
    if compiled in _stand_ins:
        return _stand_ins[compiled]
    source = compiled.py_func
    names = dict(source.__globals__)
    for name in names.keys() & source.__code__.co_names:
        if callable(called := names[name]) and (is_jitted(called) or called in _stand_ins):
            names[name] = as_python(called)
    function = FunctionType(source.__code__, names, argdefs=source.__defaults__)
    return np.errstate(over="ignore")(function) if source in _wrapping else function


def run_as_python(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    before = [(array, array.copy()) for array in _arrays_in(arguments) if array.flags.writeable]
    try:
        with np.errstate(all="raise", under="ignore"):
            return _unboxed(function(*_with_named_fields(arguments)))
    except (ArithmeticError, IndexError, TypeError, ValueError) as failure:
        for array, copy in before:
            array[...] = copy
        raise WouldDifferError from failure


def bytes_in(arguments: tuple[Any, ...]) -> int:
    return sum(array.nbytes for array in _arrays_in(arguments))


def _arrays_in(value: Any) -> Iterator[Any]:
    if isinstance(value, tuple):
        for item in value:
            yield from _arrays_in(item)
    elif isinstance(value, np.ndarray):
        yield value
    elif isinstance(value, np.void):
        yield np.asarray(value)


def _with_named_fields(value: Any) -> Any:
    """Let Python read a record's fields as attributes, as compiled code does."""
    if isinstance(value, tuple):
        items = map(_with_named_fields, value)
        return value._make(items) if hasattr(value, "_make") else tuple(items)
    if isinstance(value, np.ndarray) and value.dtype.names:
        return value.view(np.recarray)
    return value


def _unboxed(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(map(_unboxed, value))
    return value.item() if isinstance(value, np.generic) else value
