"""A reader's account of what it took and what it left, and the one warning made from it."""

from core.errors import Note, Readings
from core.formats.text.places import quoted

_MOST_NAMED = 6


class Account:
    """Readers report here whatever is neither data nor a plain comment.

    >>> account = Account()
    >>> account.take("column", "litres", "the capacities")
    >>> account.leave("column", "cost", "year")
    >>> account.leave("line", 7, why="a comment")
    >>> print(*account.warnings(), sep="")  # doctest: +NORMALIZE_WHITESPACE
    The column 'litres' was read as the capacities. Left out: the columns 'cost' and 'year';
    line 7 (a comment).
    """

    def __init__(self) -> None:
        self._taken: dict[str, str] = {}
        self._left: dict[tuple[str, str], dict[str | int, None]] = {}
        self._line: int | None = None
        self.other_readings: Readings = ()
        self.choices: tuple[str, ...] = ()

    def take(self, noun: str, name: str | int | list[str | int], role: str) -> None:
        """Record a choice that could have been another. A name is users' text or a number."""
        names = name if isinstance(name, list) else [name]
        verb = "were" if names[1:] else "was"
        self._taken.setdefault(role, f"{_named(noun, names)} {verb} read as {role}")

    def leave(self, noun: str, *names: str | int, why: str = "") -> None:
        """Record the lines, columns, attributes or cells that were not used."""
        for name in names:
            self._left.setdefault((noun, why), {})[name] = None
            if noun == "line" and isinstance(name, int):
                self._line = self._line or name

    def warnings(self) -> tuple[Note, ...]:
        """Return one warning, or none if there is nothing to tell."""
        left = "; ".join(
            _named(noun, list(names)) + f" ({why})" * bool(why)
            for (noun, why), names in self._left.items()
        )
        sentences = [*self._taken.values(), *[f"Left out: {left}"] * bool(left)]
        what = " ".join(f"{each[0].upper()}{each[1:]}." for each in sentences)
        return (Note(what, self.other_readings, self._line, self.choices),) * bool(what)


def _named(noun: str, names: list[str | int]) -> str:
    words = [quoted(name) if isinstance(name, str) else str(name) for name in names[:_MOST_NAMED]]
    words += [f"{len(names) - _MOST_NAMED:,} more"] * (len(names) > _MOST_NAMED)
    listed = " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
    return f"{'the ' * isinstance(names[0], str)}{noun}{'s' * (len(names) > 1)} {listed}"
