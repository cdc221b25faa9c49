"""Choosing variants that show the idea, take about equal work, and have different answers."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from random import Random
from statistics import median_low
from time import monotonic
from typing import Any

from boolflow.player.trace import Trace
from boolflow.state.view import View
from boolflow.state.worksheet import Worksheet
from boolflow.words import text
from core.errors import InputError
from core.parameters import SEED, Parameter, check_all
from core.run import SLICE_SECONDS, Progress, Run, finish
from core.search.forms import Form

VARIANTS = Parameter("variants", "Variants", int, 30, low=1, high=500, help="How many to make.")
# The longest variant takes at most so many times the steps of the shortest.
SPREAD = 1.5
# The usual number of steps is the median of so many instances.
_PILOTS = 15
# After so many draws in a row that bring no new answer, the search takes what it has.
_PATIENCE = 2500
_LEAST_TOP, _GREATEST_TOP = 9, 99


@dataclass(frozen=True, eq=False)
class Variant:
    view: View
    method: str
    form: Form
    options: Mapping[str, Any]
    results: Mapping[str, Any]

    @property
    def answer(self) -> Any:
        return next(iter(self.results.values()))

    @cached_property
    def trace(self) -> Trace:
        trace = self.view.trace(self.form.instance(), self.method, self.options)
        if isinstance(trace, str):
            raise InputError(trace)
        return trace

    @property
    def steps(self) -> int:
        return len(self.trace.table)


@dataclass(frozen=True)
class Homework:
    sheet: Worksheet
    seed: int
    variants: list[Variant]

    @property
    def warning(self) -> str:
        different = len({each.answer for each in self.variants})
        if different == len(self.variants):
            return ""
        return (
            f"Only {text.counted(different, 'different answer')} turned up at this size, so some "
            "variants share one. Their instances all differ."
        )


def homework(
    view: View, method: str | None, count: int, seed: int, sizes: Mapping[str, Any]
) -> Run[Homework]:
    """Choose the variants. They depend on the arguments alone, and not on the time taken."""
    sheet = view.worksheet
    assert sheet is not None
    method, count = method or next(iter(sheet.tasks)), VARIANTS.check(count)
    if method not in sheet.tasks:
        raise InputError(f"there is no worksheet for {method!r}; use {', '.join(sheet.tasks)}")
    # Larger numbers leave room for more answers.
    top = min(max(count, _LEAST_TOP), _GREATEST_TOP)
    draws = _draws(
        view, sheet, method, Random(SEED.check(seed)), top, check_all(sheet.sizes, sizes)
    )
    choice, idle, report_at = _Choice(), 0, monotonic() + SLICE_SECONDS
    while len(choice.kept) < count and idle < _PATIENCE:
        idle = 0 if (variant := next(draws)) and choice.takes(variant) else idle + 1
        if monotonic() > report_at:
            yield Progress(len(choice.kept) / count, f"{len(choice.kept)} of {count} variants")
            report_at = monotonic() + SLICE_SECONDS
    while len(choice.kept) < count:
        if not choice.takes_a_spare():
            raise InputError(
                f"found only {len(choice.kept)} of {count} variants of equal work in which "
                f"{sheet.idea}; try another size, or fewer variants"
            )
        yield Progress(len(choice.kept) / count, "Repeating answers")
    return Homework(sheet, seed, choice.kept[:count])


def _draws(
    view: View, sheet: Worksheet, method: str, rng: Random, top: int, sizes: Mapping[str, Any]
) -> Iterator[Variant | None]:
    """Yield a variant for each instance drawn, or None if it is old or does not show the idea."""
    options, seen = check_all(view.problem.options, sheet.options), set()
    while True:
        form = sheet.draw(rng, top, **sizes)
        options = options | {SEED.name: rng.randrange(10**6)}
        result = finish(view.problem.start(instance := form.instance(), method, **options))
        if form in seen or not sheet.shows_idea(instance, result):
            yield None
            continue
        seen.add(form)
        yield Variant(view, method, form, options, sheet.results(result))


class _Choice:
    """The variants kept so far. Recording a trace is slow, so a spare one waits without its own."""

    def __init__(self) -> None:
        self.kept: list[Variant] = []
        self._uses: Counter[Any] = Counter()
        self._spares: defaultdict[Any, list[Variant]] = defaultdict(list)
        self._pilots: list[Variant] = []
        self._steps = range(0)

    def takes(self, variant: Variant) -> bool:
        """Keep the variant if its answer is new and its work is usual. Say if that is progress."""
        if len(self._pilots) < _PILOTS:
            self._pilots.append(variant)
            if len(self._pilots) == _PILOTS:
                least = round(median_low(each.steps for each in self._pilots) / SPREAD**0.5)
                self._steps = range(least, int(least * SPREAD) + 1)
                for each in self._pilots:
                    self.takes(each)
            return True
        if variant.answer in self._uses:
            self._spares[variant.answer].append(variant)
            return False
        return self._keeps(variant)

    def takes_a_spare(self) -> bool:
        """Keep another variant with the answer that is least used, or say that none is left."""
        for answer in sorted(self._spares, key=self._uses.__getitem__):
            while self._spares[answer]:
                if self._keeps(self._spares[answer].pop()):
                    return True
        return False

    def _keeps(self, variant: Variant) -> bool:
        if is_usual := variant.steps in self._steps:
            self.kept.append(variant)
            self._uses[variant.answer] += 1
        return is_usual
