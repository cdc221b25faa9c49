"""Homework: variants of one exercise, with a sheet to fill in and a worked key."""
