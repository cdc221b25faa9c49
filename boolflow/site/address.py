"""Telling the user where the app is, without asking anything of the internet.

Streamlit's own banner, which the configuration hides, asks a web service for the machine's public
address, and so does its check of a visitor's origin. Under `st.App` it also opens no browser.
"""

import threading
import webbrowser

import streamlit as st
from streamlit import net_util
from streamlit.web.server.server_util import get_url


def ask_no_outside_service() -> None:
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]


def base_path() -> str:
    """Return the path under which the app is served, with no slash at its end."""
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


def announce() -> None:
    address = st.get_option("server.address")
    everywhere = address in (None, "0.0.0.0", "::")
    url = get_url("localhost" if everywhere else f"[{address}]" if ":" in address else address)
    print(f"boolflow is at {url}", flush=True)
    # This reads the routing table, and sends nothing.
    if everywhere and (on_network := net_util.get_internal_ip()):
        print(f"On your network, it is at {get_url(on_network)}", flush=True)
    print("Ctrl-C stops it.", flush=True)
    if not st.get_option("server.headless"):
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
