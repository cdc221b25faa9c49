"""Results as files to take away. Nothing here imports Streamlit."""
