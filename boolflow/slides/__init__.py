"""Slides: plots, lesson steps, traces and text, as data that one browser component plays."""
