"""Entry point: `boolflow`, or `streamlit run app.py`."""

import streamlit as st

from boolflow.paths import SHELL
from boolflow.warmup import lifespan

app = st.App(SHELL, lifespan=lifespan)
