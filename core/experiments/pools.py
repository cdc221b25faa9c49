"""Where a sweep runs: on this machine's cores, or on a Dask cluster."""

import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from core.errors import InputError
from core.experiments.running import ExecutorError, Pool
from core.limits import local_cores

_CONNECT_SECONDS = 10
# Enough to keep a few workers busy if they join only after the sweep has started.
_LEAST_CLUSTER_WIDTH = 16


@contextmanager
def local_pool(workers: int | None = None) -> Iterator[Pool]:
    """Threads are enough, since kernels release the interpreter lock."""
    workers = workers or local_cores()
    executor = ThreadPoolExecutor(workers, "sweep")
    try:
        yield Pool(executor, 2 * workers)
    finally:
        executor.shutdown(wait=False, cancel_futures=True)


@contextmanager
def cluster_pool(address: str, workers: int | None = None) -> Iterator[Pool]:
    """Connect to Dask, which repeats a lost worker's runs. `workers` caps the runs in progress."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("a cluster needs Dask: install boolflow[cluster]") from None
    if not re.fullmatch(r"(\w+://)?[^/\s]+:\d+(/\S*)?", address):
        raise InputError(f"found the scheduler {address!r}, expected HOST:PORT or tcp://HOST:PORT")
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (ValueError, TypeError) as error:
        raise InputError(f"{address!r} is not a scheduler's address: {error}") from None
    except OSError:
        raise ExecutorError(f"no Dask scheduler answered at {address}") from None
    with client:
        width = workers or max(2 * sum(client.nthreads().values()), _LEAST_CLUSTER_WIDTH)
        yield Pool(client.get_executor(pure=False), width, (KilledWorker,))
