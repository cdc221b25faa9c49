"""The kinds of question that the player asks, and the choice of them for an exercise."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from boolflow.player.scene import Shape
from core.exact import Exact

EXERCISE_LENGTH = 10


class Option(NamedTuple):
    """A possible answer, with the `reason` it is allowed or not. A click on `shapes` picks it."""

    label: str
    allowed: bool
    reason: str
    shapes: Sequence[Shape] = ()


@dataclass(frozen=True)
class Choose:
    """A question answered by any allowed option, or with `every` by exactly all of them.

    `given` lists facts that the picture lacks. `taken` is the label that the run goes on with.
    """

    prompt: str
    options: Sequence[Option]
    given: Sequence[str] = ()
    taken: str = ""
    every: bool = False

    def __post_init__(self) -> None:
        if not any(option.allowed for option in self.options):
            raise ValueError(f"no option answers {self.prompt!r}")


@dataclass(frozen=True)
class Number:
    """A question answered by a number, which `reason` works out.

    `slips` explains likely wrong values. `rounded` is the value as the picture writes it, which is
    right too.
    """

    prompt: str
    value: Exact
    reason: str
    given: Sequence[str] = ()
    slips: Mapping[Exact, str] = field(default_factory=dict)
    rounded: str = ""


Question = Choose | Number


def yes_or_no(
    prompt: str,
    truth: bool,
    reason: str,
    labels: tuple[str, str] = ("Yes", "No"),
    given: Sequence[str] = (),
) -> Choose:
    options = [Option(labels[0], bool(truth), reason), Option(labels[1], not truth, reason)]
    return Choose(prompt, options, given)


class Decision(NamedTuple):
    """The questions that come before a step, with the scene's changes up to `end` on show."""

    kind: str
    step: int
    end: int
    lines: tuple[str, ...]
    questions: tuple[Question, ...]


def exercise(decisions: Sequence[Decision], length: int = EXERCISE_LENGTH) -> list[Decision]:
    """Pick equally many decisions of each kind while they last, spread over the run."""
    kinds: dict[str, list[Decision]] = defaultdict(list)
    for decision in decisions:
        kinds[decision.kind].append(decision)
    chosen: list[Decision] = []
    for done, alike in enumerate(sorted(kinds.values(), key=len)):
        share = min(len(alike), (length - len(chosen)) // (len(kinds) - done))
        chosen += (alike[place * len(alike) // share] for place in range(share))
    return sorted(chosen, key=lambda decision: decision.step)
