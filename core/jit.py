"""Decorators for kernels that allocate nothing.

Numba's reference counting is off: on tuples of arrays it would take nearly all the time. A helper
is inlined and gets no Python entry, which shortens compiling, so only compiled code may call one.
"""

from numba import njit

kernel = njit(cache=True, nogil=True, _nrt=False, no_cfunc_wrapper=True)
helper = njit(_nrt=False, forceinline=True, no_cfunc_wrapper=True, no_cpython_wrapper=True)
