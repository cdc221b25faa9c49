"""The challenges' questions that are not simply the worst value of a sweep's measure."""

from dataclasses import replace
from typing import Any

from core.curves import Curve
from core.problem import Measure
from core.walk.exact_chance import true_try_chance
from core.walk.theory import expected_tries
from core.worst.question import RUN_SECONDS, Question, Value


class _FewestSets(Question):
    """Only m clauses without a tautology count, since fewer would be no achievement."""

    def value(self, instance: Any, seconds: float = RUN_SECONDS) -> Value | None:
        has_tautology = any(-each in row for row in instance.rows() for each in row)
        is_fair = instance.m == self.space.m and not has_tautology
        return super().value(instance, seconds) if is_fair else None


class _MeanTries(Question):
    """The mean over all seeds is computed, since one run's tries would reward luck."""

    def value(self, instance: Any, seconds: float = RUN_SECONDS) -> Value | None:
        chance = true_try_chance(instance)
        return 1 / chance if chance else None


def fewest_sets(question: Question) -> Question:
    floor = Curve("m", lambda at: at["m"], floor=True)
    return replace(_FewestSets(**vars(question)), lowest=True, proved=floor)


def mean_tries(question: Question) -> Question:
    return replace(
        _MeanTries(**vars(question)),
        measure=Measure("mean_tries", "Mean tries", lambda _: None),
        proved=Curve("the chain's 1/P", lambda at: expected_tries(at["n"], at["k"])),
    )
