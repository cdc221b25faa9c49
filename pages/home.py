import streamlit as st

st.title("boolflow")
