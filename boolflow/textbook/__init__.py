"""Each problem's textbook algorithm in plain Python, as a user would write it: to read and copy."""

from importlib.resources import files


def textbook_code(problem: str) -> str:
    return files(__name__).joinpath(f"{problem}.py").read_text(encoding="utf-8")
