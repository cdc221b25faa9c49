"""Decorators for kernels that allocate nothing.

Numba's reference counting is off: on tuples of arrays it would take nearly all the time. A helper
is inlined and gets no Python entry, which shortens compiling, so only a kernel may call one.

Compiling takes seconds, so a kernel that is not yet in the cache runs as Python while its
arguments are small, and is compiled once that has cost about as much.
"""

import os
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from typing import Any

from numba import njit
from numba.core.registry import CPUDispatcher

from core.jit.cache import KernelCache, cache_for
from core.jit.uncompiled import WouldDifferError, as_python, bytes_in, run_as_python
from core.run import count_as_compiling

# With this set to 1, kernels never run as Python: for timing them.
ALWAYS_COMPILE = "BOOLFLOW_ALWAYS_COMPILE"
MOST_PYTHON_SECONDS = 1.0
MOST_PYTHON_BYTES = 2**20

_OPTIONS = {"nopython": True, "nogil": True, "_nrt": False, "no_cfunc_wrapper": True}


class Kernel(CPUDispatcher):
    python_seconds = 0.0

    @property
    def uncompiled(self) -> Callable[..., Any]:
        """Return the same source as Python, which also takes integers of any size."""
        return as_python(self)

    @cached_property
    def _on_disk(self) -> KernelCache | None:
        return cache_for(self.py_func)

    def compile(self, signature: Any) -> Any:
        if self._on_disk is not None:
            self._cache = self._on_disk
        return super().compile(signature)

    def _compile_for_args(self, *arguments: Any) -> Any:
        """Choose Python or compiled code. Numba calls this when it has none for these types."""
        if (
            self.python_seconds < MOST_PYTHON_SECONDS
            and os.environ.get(ALWAYS_COMPILE) != "1"
            and bytes_in(arguments) <= MOST_PYTHON_BYTES
            and not (self._on_disk is not None and self._on_disk.is_filled)
        ):
            return self._run_as_python
        return super()._compile_for_args(*arguments)

    def _run_as_python(self, *arguments: Any) -> Any:
        began = time.perf_counter()
        with suppress(WouldDifferError):
            value = run_as_python(self.uncompiled, arguments)
            self.python_seconds += (seconds := time.perf_counter() - began)
            count_as_compiling(seconds)
            return value
        self.python_seconds = MOST_PYTHON_SECONDS
        return self(*arguments)


def kernel(function: Callable[..., Any]) -> Any:
    return Kernel(function, targetoptions=dict(_OPTIONS))


helper = njit(_nrt=False, forceinline=True, no_cfunc_wrapper=True, no_cpython_wrapper=True)
