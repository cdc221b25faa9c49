"""Telling formats apart by content, and by name only to break a tie."""

from core.formats.dimacs import FORMAT_OF_PROBLEM, find_header


def readings(text: bytes, name: str) -> list[str]:
    header = find_header(text)
    return [FORMAT_OF_PROBLEM.get(header.problem, "cnf") if header else "wcnf"]
