"""Lectures: lists of slides that a user puts together, their files, and their slides."""
