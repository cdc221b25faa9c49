"""The base of the classes that turn a run into a trace."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence

from boolflow.player.trace import Check, Lines, Trace
from boolflow.words import text


def too_large(**sizes: tuple[int, int]) -> str:
    """Say why there are no steps if some size passes its limit. Each noun has (size, limit).

    >>> too_large(vertices=(41, 40), edges=(90, 150))
    'The player shows up to 40 vertices and 150 edges, and this instance has 41 vertices.'
    """
    if not (over := [f"{size:,} {noun}" for noun, (size, most) in sizes.items() if size > most]):
        return ""
    limits = text.listed([f"{most:,} {noun}" for noun, (_, most) in sizes.items()])
    return f"The player shows up to {limits}, and this instance has {text.listed(over)}."


class Narrator(ABC):
    """Replays a run, changing the pictures and recording a step with a sentence for each event.

    The invariants about a single step come first, and that step passes their checks. The
    invariants about the state come last, and `checks` evaluates them at every step.
    """

    def __init__(
        self, title: str, code: Mapping[str, str], invariants: Sequence[str], counts: str
    ) -> None:
        self.trace = Trace(title, code, invariants, counts=counts)
        self.has_ended = False

    @abstractmethod
    def narrate(self) -> Trace:
        """Record every step, and return the trace."""

    def checks(self) -> Sequence[Check]:
        """Evaluate the invariants about the present state."""
        return ()

    def redraw(self) -> None:  # noqa: B027
        """Update whatever is drawn afresh from the state before every step."""

    def step(self, line: Lines, sentence: str, *checks: Check, big: bool = False) -> None:
        self.redraw()
        self.trace.step(line, sentence, self._all_checks(checks), big)

    def finish(self, line: Lines, sentence: str, *checks: Check) -> Trace:
        """Record the last step, and return the trace."""
        self.has_ended = True
        self.redraw()
        self.trace.finish(line, sentence, self._all_checks(checks))
        return self.trace

    def _all_checks(self, of_step: Sequence[Check]) -> list[Check]:
        of_state = self.checks()
        silent = len(self.trace.invariants) - len(of_step) - len(of_state)
        return [*of_step, *[None] * silent, *of_state]
