"""The script that Streamlit runs on every visit: top bar, style, then the page asked for."""

import streamlit as st

from boolflow.site.loading import fetch_plotly, load_modules
from boolflow.state.paths import PACKAGE

st.html(PACKAGE / "assets" / "app.css")
fetcher = fetch_plotly()
load_modules()

# ruff: noqa: E402
from boolflow.site.keeping import keep_in_tab
from boolflow.site.lecture_keeping import keep_lecture
from boolflow.site.manual import manual_url
from boolflow.site.own_files import follow_own_files
from boolflow.site.restore import open_shared
from boolflow.state.routes import HOME, LECTURE
from boolflow.topics.table import TOPICS
from boolflow.widgets.visitor import welcome

st.set_page_config(page_icon=str(PACKAGE / "assets" / "icon.svg"), layout="wide")
st.logo(str(PACKAGE / "assets" / "logo.svg"), size="medium")

pages = [
    st.Page(route.script, title=route.title, url_path=route.path or None, default=route is HOME)
    for route in (*TOPICS.routes, LECTURE)
]
if manual := manual_url():
    pages.append(st.Page(manual, title="Manual"))
page = st.navigation(pages, position="top")
st.set_page_config(page_title=f"{page.title} · boolflow")
with welcome(TOPICS).page_run(page.url_path):
    follow_own_files()
    open_shared(page.url_path)
    keep_lecture(page.url_path)
    if keep_in_tab(page.url_path):
        page.run()
    else:
        st.caption("Opening what this tab has kept…")
fetcher.empty()
