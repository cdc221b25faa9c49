"""Matching, as a subject of the max-flow page."""
