"""What formulas and graphs have in common."""

import hashlib
from collections.abc import Sized
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from core.errors import InputError
from core.exact import Amounts


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Instance:
    """An immutable input. Two are equal when their content is, however they were read.

    `format` is the reading that was taken and `other_formats` are those that also fit.
    """

    warnings: tuple[str, ...] = ()
    format: str | None = None
    other_formats: tuple[str, ...] = ()

    @cached_property
    def _digest(self) -> str:
        about_reading = {field.name for field in fields(Instance)}
        hasher = hashlib.sha256()
        for field in fields(self):
            if field.compare and field.name not in about_reading:
                content = _content_bytes(getattr(self, field.name))
                hasher.update(f"{field.name}:{len(content)}:".encode())
                hasher.update(content)
        return hasher.hexdigest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self._digest == other._digest

    def __hash__(self) -> int:
        return hash(self._digest)


def check_lengths(count: int, item: str, **columns: Sized | None) -> None:
    """Refuse an array of the wrong length: kernels would read past the end of a short one."""
    for name, column in columns.items():
        if column is not None and len(column) != count:
            raise InputError(f"{name} needs one entry for each {item}: {count}, not {len(column)}")


def digest(instance: Instance) -> str:
    """Return a name for the instance's content, fit for cache keys."""
    return instance._digest


def _content_bytes(value: Any) -> bytes:
    if isinstance(value, Amounts):
        return f"{value.scale:x}/".encode() + _content_bytes(value.units)
    if isinstance(value, np.ndarray):
        return ",".join(map(hex, value)).encode() if value.dtype == object else value.tobytes()
    return ascii(value).encode()
