"""A server gives back what closed tabs held."""

import sys
import time

import psutil
import pytest
from websockets.sync.client import connect

from boolflow.site.sessions import MOST_DISCONNECTED
from boolflow.state.setup import Setup
from boolflow.topics.table import TOPICS
from scripts.browsing import running_app
from scripts.remote_visitor import follow_link

_WATCHED_SERVER = """
import resource, weakref
resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256))
from pathlib import Path
from boolflow.cli import main
from boolflow.state.jobs import Jobs

begin = Jobs.__init__
def watched(jobs):
    begin(jobs)
    weakref.finalize(jobs, Path({freed!r}).touch)
Jobs.__init__ = watched
main()
"""


def soon(holds):
    deadline = time.monotonic() + 60
    while not holds() and time.monotonic() < deadline:
        time.sleep(0.1)
    return holds()


@pytest.mark.skipif(not psutil.POSIX, reason="limits and counts file descriptors")
def test_visits_do_not_use_up_the_descriptors_and_a_closed_tab_is_freed(tmp_path):
    freed = tmp_path / "freed"
    with running_app([sys.executable, "-c", _WATCHED_SERVER.format(freed=str(freed))]) as server:
        process = psutil.Process(server.process.pid)
        assert follow_link(server.url, Setup.opening(TOPICS.views["flow"])).first_plot
        idle = process.num_fds()
        for _ in range(100):
            with connect(f"ws://127.0.0.1:{server.port}/_stcore/stream", proxy=None):
                time.sleep(0.02)
        assert soon(lambda: process.num_fds() <= idle + 3 * MOST_DISCONNECTED)
        assert soon(freed.exists)
