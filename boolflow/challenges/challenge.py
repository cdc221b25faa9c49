"""A challenge: a question of fixed size, the rules for an attempt, and the best answer known."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

from boolflow.words import text
from core.errors import InputError
from core.formats import parse
from core.formula import Formula
from core.run import Clock, Progress, Run, relay, timed
from core.worst.question import Question, Value, ask
from core.worst.search import search

# A size, the value of a random instance of that size, and the worst value found there.
Growth = tuple[tuple[int, Value | None, Value], ...]


@dataclass(frozen=True, kw_only=True)
class Challenge:
    """`view` is the key of its page. `task` and `why`, which explains the solution, are Markdown.

    `start` and `solution` are typed instances with semicolons for line ends. `parts` gives m for
    each n. `adapt` changes the question where the task is not simply a measure's worst value.
    `family` is a generator whose instances show how the measure really grows.
    """

    key: str
    view: str
    title: str
    task: str
    problem: str
    method: str
    measure: str
    n: int
    parts: Callable[[int], int | None] = lambda _: None
    settings: Mapping[str, Any] = field(default_factory=dict)
    adapt: Callable[[Question], Question] = lambda question: question
    family: str = ""
    start: str
    solution: str
    why: str

    def question_at(self, n: int) -> Question:
        sizes: dict[str, Any] = {"n": n, "m": self.parts(n)}
        return self.adapt(ask(self.problem, self.method, self.measure, **sizes, **self.settings))

    @cached_property
    def question(self) -> Question:
        return self.question_at(self.n)

    @cached_property
    def best_known(self) -> Value:
        problem = self.question.problem
        kinds = (self.question.space.kind, *problem.kinds)
        return self.score(parse(lines(self.solution), form=problem.form, kinds=kinds))

    @cached_property
    def random(self) -> Value | None:
        return self.question.random_value()

    def score(self, instance: Any) -> Value:
        """Return the instance's value, or raise an InputError that says which rule it breaks."""
        space = self.question.space
        if isinstance(instance, Formula):
            _within(instance.n, space.n, "variable")
            _within(instance.m, space.m, "term" if space.kind == "dnf" else "clause")
            if widest := max((len(set(row)) for row in instance.rows()), default=0):
                _within(widest, space.width, "literal", "literals in a row")
            if instance.probabilities or (instance.hard is not None and instance.hard.any()):
                raise InputError("hard clauses and probabilities are not allowed here")
            if (instance.kind == "dnf") != (space.kind == "dnf"):
                raise InputError(f"it must be a {'DNF' if space.kind == 'dnf' else 'CNF'}")
        else:
            _within(instance.n, space.n, "vertex", "vertices")
            _within(len(instance.tails), space.m, "edge")
        if (value := self.question.value(instance)) is None:
            raise InputError("it has no value, so read the task again")
        return value

    def equals_best(self, value: Value) -> bool:
        """Say whether this is the best known value. Floats may differ in their last digits."""
        best = self.best_known
        return math.isclose(value, best) if isinstance(value, float) else value == best

    def growth(self, clock: Clock) -> Run[Growth]:
        """Search five sizes around the challenge's own, sharing the time among them."""
        sizes, found = range(max(2, self.n - 2), max(2, self.n - 2) + 5), list[Any]()
        smaller = None
        for n in sizes:
            question = self.question_at(n)
            random, share = question.random_value(), Clock(clock.remaining / (sizes.stop - n))
            progress = Progress(len(found) / len(sizes), f"n = {n}", tuple(found) or None)
            run = search(question, share, start=smaller)
            worst = yield from relay(timed(run, share), partial(_instead, progress))
            found.append((n, random, worst.value))
            smaller = worst.form
        return tuple(found)


def _instead(progress: Progress[Growth], _: Any) -> Progress[Growth]:
    return progress


def lines(typed: str) -> str:
    return typed.replace("; ", "\n") + "\n"


def _within(count: int, most: int, noun: str, plural: str = "") -> None:
    if count > most:
        raise InputError(f"it has {text.counted(count, noun, plural)}, and at most {most} count")
