import streamlit as st

from boolflow.site.home import cards, drop_zone
from boolflow.site.start_here import start_here

words, upload = st.columns([3, 2], vertical_alignment="center")
with words:
    st.title("Watch algorithms work", anchor=False)
    st.markdown(
        "Type, generate or upload a formula or a graph, pick some methods, and see each "
        "theorem checked on screen. Every plot below is a real run."
    )
drop_zone(upload)
start_here()
cards()
