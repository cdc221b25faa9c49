"""How this family's kernels are compiled.

They allocate nothing, so Numba's reference counting is off: on tuples of arrays it would take
nearly all the time. Helpers are inlined and get no Python entry, which shortens compiling;
only a kernel may call one.
"""

from numba import njit

kernel = njit(cache=True, nogil=True, _nrt=False, no_cfunc_wrapper=True)
helper = njit(_nrt=False, forceinline=True, no_cfunc_wrapper=True, no_cpython_wrapper=True)
