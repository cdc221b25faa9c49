"""A user's own function as one more method of its family, and the check of it against the truth.

The child process that runs a user's file imports `functions`, `contracts`, `calling` and `worker`,
so those four load neither NumPy nor Numba.
"""
