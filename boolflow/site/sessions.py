"""Releasing what closed tabs hold: their file descriptors, their solvers and their memory.

Streamlit keeps up to 128 disconnected sessions, each with an event loop of three descriptors. It
notices that one has expired only when another disconnects, and leaves even that to the collector
(streamlit/streamlit#12521). It has no public list of sessions, so this asks its session manager.
"""

import asyncio
import ctypes
import gc
import sys
import time
from contextlib import suppress

import streamlit as st
from streamlit import runtime

# A class can lose its network and resume, yet these take under half of macOS's 256 descriptors.
MOST_DISCONNECTED = 32
_WANTED_DESCRIPTORS = 10_240
_SWEEP_SECONDS = 0.25
# A full collection holds up every visitor for a moment.
_SECONDS_BETWEEN_COLLECTIONS = 10.0


def raise_descriptor_limit() -> None:
    """Ask the system for room for a whole class, each of whom holds about ten descriptors."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        most = _WANTED_DESCRIPTORS if hard < 0 else min(hard, _WANTED_DESCRIPTORS)
        if 0 <= soft < most:
            with suppress(OSError, ValueError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (most, hard))


async def release_closed_tabs() -> None:
    """Close disconnected sessions for as long as the server runs, on the server's event loop."""
    disconnected: dict[str, float] = {}
    has_garbage, next_collection = False, 0.0
    while True:
        await asyncio.sleep(_SWEEP_SECONDS)
        now = time.monotonic()
        # This comes a sweep after the closing, when a session's last script has had time to end.
        if has_garbage and now >= next_collection:
            _return_memory()
            has_garbage, next_collection = False, now + _SECONDS_BETWEEN_COLLECTIONS
        has_garbage |= _close_overdue(disconnected, now)


def _close_overdue(disconnected: dict[str, float], now: float) -> bool:
    """Update when each session disconnected, oldest first, and return whether any has ended."""
    server = runtime.get_instance()
    for info in server._session_mgr.list_sessions():
        if server.is_active_session(info.session.id):
            disconnected.pop(info.session.id, None)
        else:
            disconnected.setdefault(info.session.id, now)
    # Once Streamlit's own time is up, it no longer finds the session to close it.
    patience = st.get_option("server.disconnectedSessionTTL") - 4 * _SWEEP_SECONDS
    surplus = len(disconnected) - MOST_DISCONNECTED
    overdue = [
        session
        for place, (session, since) in enumerate(disconnected.items())
        if place < surplus or now - since >= patience
    ]
    for session in overdue:
        del disconnected[session]
        _close(server, session)
    return bool(overdue)


def _close(server: runtime.Runtime, session_id: str) -> None:
    if (info := server._session_mgr.get_session_info(session_id)) is not None:
        server.close_session(session_id)
        # A session that began as the modules loaded was frozen with them, and is never collected.
        info.session.session_state.clear()
        info.session._fragment_storage.clear()


def _return_memory() -> None:
    # A visitor's state is full of reference cycles, and an idle server never collects them.
    gc.collect()
    # The GNU C library keeps freed memory for each thread until it is asked to give it back.
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
