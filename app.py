"""Entry point: `boolflow`, or `streamlit run app.py`."""

import streamlit as st
from starlette.middleware import Middleware

from boolflow.site.manual import Manual
from boolflow.site.preload import Preload
from boolflow.site.warmup import lifespan
from boolflow.state.paths import SHELL

app = st.App(SHELL, lifespan=lifespan, middleware=[Middleware(Manual), Middleware(Preload)])
