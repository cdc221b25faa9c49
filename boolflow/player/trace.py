"""A run as the player shows it: pseudocode, invariants, pictures and steps.

>>> trace = Trace("Counting", {"add": "i ← i + 1"}, ["i ≤ 2"])
>>> counter = trace.panel("The counter", 200, 100).circle(100, 50, 20, name="i")
>>> for i in range(3):
...     counter.set(text=str(i))
...     trace.step("add", f"Now i is {i}.", [i <= 2])
>>> len(trace), trace.at(1)["i"]["text"], trace.broken()
(3, '1', [])
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, NamedTuple

from boolflow.player.questions import Decision, Question
from boolflow.player.scene import Group, Panel, Polyline, Scene, Shape, soft

__all__ = ["MAX_STEPS", "Check", "Frame", "Group", "Panel", "Polyline", "Shape", "Trace", "soft"]

MAX_STEPS = 20_000
# An exercise is drawn from the first so many decisions of each kind.
_MOST_OF_A_KIND = 40
# Nobody works a longer trace by hand.
_MOST_TABULATED = 2000

# Called after each step of any trace, so that whoever waits can show progress or stop it.
on_step: ContextVar[Callable[["Trace"], None]] = ContextVar("on_step", default=lambda _: None)

# Whether an invariant holds (None: it says nothing yet), alone or with the numbers that show it.
Check = bool | None | tuple[bool | None, str]
Lines = str | tuple[str, ...] | None


class Step(NamedTuple):
    lines: tuple[str, ...]
    sentence: str
    checks: tuple[tuple[bool | None, str], ...]
    big: bool
    # How much of the scene's list of changes has happened.
    end: int
    work: int


@dataclass(frozen=True)
class Frame:
    """The state of the player at one step, indexed by a shape or a shape's name."""

    lines: tuple[str, ...]
    sentence: str
    invariants: dict[str, bool | None]
    big: bool
    shapes: list[dict[str, Any]]
    named: dict[str, dict[str, Any]]

    def __getitem__(self, shape: Shape | str) -> dict[str, Any]:
        return self.named[shape] if isinstance(shape, str) else self.shapes[shape.index]


class Trace:
    """A recording of steps, each of which shows the shapes as they were when `step` was called.

    Add to `work` as the run goes on. `counts` says what that is a count of, such as "Draws".
    """

    def __init__(
        self,
        title: str,
        code: Mapping[str, str],
        invariants: Sequence[str] = (),
        *,
        counts: str = "",
        limit: int = MAX_STEPS,
    ) -> None:
        self.title, self.code, self.invariants = title, dict(code), tuple(invariants)
        self.counts, self.work, self.limit = counts, 0, limit
        self.scene = Scene()
        self.panels: list[Panel] = []
        self.steps: list[Step] = []
        self.decisions: list[Decision] = []
        self.table: list[tuple[int, Mapping[str, Any], str]] = []
        self._asked: Counter[str] = Counter()
        self.note = ""

    def __len__(self) -> int:
        return len(self.steps)

    @property
    def full(self) -> bool:
        """Return whether `step` has stopped recording. Step 0 does not count towards the limit."""
        return len(self.steps) > self.limit

    def panel(self, title: str, width: float, height: float, *, new_row: bool = False) -> Panel:
        row = self.panels[-1].row + new_row if self.panels else 0
        self.panels.append(Panel(self.scene, title, width, height, row))
        return self.panels[-1]

    def step(
        self, line: Lines, sentence: str, invariants: Sequence[Check] = (), big: bool = False
    ) -> None:
        """Record a step; once the trace is full, only note that it was cut."""
        if not self.full:
            self._record(line, sentence, invariants, big)
            return
        self.scene.flashes.clear()
        if not self.note:
            self.cut()

    def finish(self, line: Lines, sentence: str, invariants: Sequence[Check] = ()) -> None:
        """Record the run's last state as a big step, even if the trace is full."""
        self._record(line, sentence, invariants, big=True)

    def tabulate(self, cells: Mapping[str, Any], why: str = "") -> None:
        """Add a line to the table that a worksheet asks for, with its cells by column.

        The key explains it by the next step's sentence, or by `why` if that needs the picture.
        """
        if len(self.steps) < _MOST_TABULATED:
            self.table.append((len(self.steps), cells, why))

    def wants(self, kind: str) -> bool:
        """Return whether `ask` would keep a decision: one a step, and a few dozen of a kind."""
        is_taken = bool(self.decisions) and self.decisions[-1].step == len(self.steps)
        return 0 < len(self) <= self.limit and not is_taken and self._asked[kind] < _MOST_OF_A_KIND

    def ask(self, kind: str, line: Lines, *questions: Question) -> None:
        """Make Practise stop before the next step and ask these, over the shapes as they are now.

        What was flashed since the last step shows with the questions only.
        """
        if not self.wants(kind):
            self.scene.flashes.clear()
            return
        self._asked[kind] += 1
        self.scene.record()
        end = len(self.scene.changes)
        self.decisions.append(Decision(kind, len(self.steps), end, self._lines(line), questions))

    def cut(self, rest: str = "The run itself went on.") -> None:
        """Say under the controls that steps after the latest one are left out."""
        self.note = f"This trace is cut after step {len(self.steps) - 1:,}. {rest}"

    def at(self, step: int) -> Frame:
        """Replay the recorded changes up to a step; −1 is the last."""
        lines, sentence, checks, big, end, _ = self.steps[step]
        states = self.scene.replay(end)
        named = {shape.name: states[shape.index] for shape in self.scene.shapes if shape.name}
        holds = {name: check[0] for name, check in zip(self.invariants, checks, strict=True)}
        return Frame(lines, sentence, holds, big, states, named)

    def broken(self) -> list[tuple[int, str]]:
        """List each failed check as its step and its invariant."""
        return [
            (number, name)
            for number, step in enumerate(self.steps)
            for name, (holds, _) in zip(self.invariants, step.checks, strict=True)
            if holds is False
        ]

    def _lines(self, line: Lines) -> tuple[str, ...]:
        lines = (line,) if isinstance(line, str) else line or ()
        if not all(name in self.code for name in lines):
            raise ValueError(f"the pseudocode has no line {line!r}")
        return lines

    def _record(self, line: Lines, sentence: str, invariants: Sequence[Check], big: bool) -> None:
        lines = self._lines(line)
        if len(invariants) != len(self.invariants):
            raise ValueError(f"{len(self.invariants)} invariants need as many checks")
        pairs = (check if isinstance(check, tuple) else (check, "") for check in invariants)
        checks = tuple((None if holds is None else bool(holds), text) for holds, text in pairs)
        self.scene.record()
        end = len(self.scene.changes)
        self.steps.append(Step(lines, sentence, checks, bool(big), end, int(self.work)))
        on_step.get()(self)
