"""Ending a command with a plain message when its output cannot be written."""

import errno
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import click

from boolflow.cli.interruption import leave

_WRITE_ERRORS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.EBADF, errno.EPIPE)
_UNWRITTEN = 1


@contextmanager
def reporting_write_errors() -> Iterator[None]:
    """Report a failed write to a standard stream. Commands report on their own files."""
    try:
        try:
            yield
        finally:
            if sys.stdout is not None:
                sys.stdout.flush()
    except OSError as error:
        if error.errno not in _WRITE_ERRORS or error.filename is not None:
            raise
        # A reader that has seen enough, such as `head`, needs no message.
        if error.errno != errno.EPIPE:
            with suppress(OSError):
                click.echo(f"Error: cannot write the output: {error.strerror}.", err=True)
        # Python's own exit would try the stream again, and complain.
        leave(_UNWRITTEN)
