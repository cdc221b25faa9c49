"""Challenges: find a small instance on which a method does badly, or well."""
