"""Checking a user's function: search for an instance on which it is wrong, then shrink that.

A right function fails only if a trial's bet wins, which has probability `trials.RISK` = 10⁻⁸. A
check makes at most MOST_TRIALS = 5,000 before its first failure, so 5·10⁻⁵ bounds a false alarm.
"""

import io
import math
import re
import time
from collections.abc import Callable, Iterator
from contextlib import redirect_stderr, redirect_stdout, suppress
from dataclasses import dataclass
from html import escape
from itertools import islice
from random import Random
from typing import Any

from core.custom.calling import HANGS, Caller, Failure, Interruption
from core.custom.contracts import Fault
from core.custom.functions import UserFunction, marking_of
from core.custom.instances import SIZES, random_form, traps, variant_of
from core.custom.listing import Choices, Unlistable
from core.custom.trials import TRIALS, Trial
from core.parameters import SEED
from core.search.forms import Form, Space
from core.search.shrinking import shrink

MOST_TRIALS = 5_000
SEARCH_SECONDS = 20.0
_SHRINK_SECONDS = 10.0
# A call on a small instance that takes this much processor time is taken never to end.
_PATIENCE, _BRIEF_PATIENCE = 3.0, 0.1
_RANDOM_FORMS, _LARGER_FORMS, _CLIMBS, _CLIMB_STEPS = 3_000, 40, 6, 250
# The most suspect trials get more calls: (so many trials, so many calls each).
_ROUNDS = ((128, 500), (32, 3_000), (8, 16_000), (2, 100_000))
# So many trials begin by giving the same seed twice, to see whether the answer repeats.
_PROBED_TRIALS = 150
_CONFIRMING_CALLS, _CONFIRMING_SECONDS = 5_000, 3.0


@dataclass(frozen=True)
class Verdict:
    """`counterexample` is a text that `core.parse` reads, and `fault` says what goes wrong on it.

    Both are None if the method `passed`. That is no proof: `tried` says what it rests on.
    """

    method: str
    problem: str
    passed: bool
    fault: str | None
    counterexample: str | None
    tried: str

    def __repr__(self) -> str:
        if self.passed:
            return f"{self.method} passed, which is no proof. {self.tried}"
        return f"{self.method} failed: {self.fault}"

    def _repr_html_(self) -> str:
        """Return the verdict for a notebook, where MathJax must leave any `$` alone."""
        name, tried = f"<code>{escape(self.method)}</code>", escape(self.tried)
        if self.passed:
            body = f"<p>✓ {name} <b>passed</b>, which is no proof. {tried}</p>"
        else:
            fault = re.sub("`([^`]*)`", r"<code>\1</code>", escape(self.fault or ""))
            body = f"<p>✗ {name} <b>failed</b>: {fault}.</p>"
            text = escape(self.counterexample or "")
            body += f"<p>Its <code>counterexample</code>:</p><pre>{text}</pre>"
        return f'<div class="mathjax_ignore tex2jax_ignore">{body}</div>'

    @classmethod
    def failure(cls, user: UserFunction, form: Form, fault: Fault, tried: str = "") -> "Verdict":
        words = f"{fault.kind} on `{form.words}`: {fault.detail}"
        return cls(user.name, user.problem, False, words, form.text, tried)


class _OutOfTime(Interruption):
    pass


class _Discard(io.StringIO):
    def write(self, text: str) -> int:
        return len(text)


def _busy_seconds() -> float:
    """Return a time that a busy machine hardly inflates, but that a sleeping function uses up."""
    return time.process_time() + time.monotonic() / 4


class Check:
    """One check of a function of this process.

    `tell` hears of each instance before the function does, and of each failure that is found.
    """

    def __init__(
        self,
        user: UserFunction,
        seed: int = 0,
        seconds: float = SEARCH_SECONDS,
        tell: Callable[[Form | Verdict], None] = lambda _: None,
    ) -> None:
        self.user, self.caller = user, Caller(user, _PATIENCE, _busy_seconds)
        self._kind, self._rng, self._tell = TRIALS[user.problem], Random(seed), tell
        self._seconds, self._deadline = seconds, math.inf
        self._trials: list[Trial] = []
        # Whether `rng` alone decides its answers, as far as we have seen.
        self._repeats, self._is_confirmed = True, False

    def verdict(self) -> Verdict:
        with self.caller, redirect_stdout(_Discard()), redirect_stderr(_Discard()):
            failed = next((trial for trial in self._search() if trial.fault), None)
            if failed is None:
                return Verdict(self.user.name, self.user.problem, True, None, None, self._tried())
            tried = self._tried()
            return self._failure(self._shrunk(failed), tried)

    def _failure(self, trial: Trial, tried: str = "") -> Verdict:
        assert trial.fault is not None
        return Verdict.failure(self.user, trial.form, trial.fault, tried)

    def _tried(self) -> str:
        forms = [trial.form for trial in self._trials]
        odd = sum(bool(form.oddities or not form.parts) for form in forms)
        words = (
            f"It was called {self.caller.calls:,} times on {len(forms):,} instances with n up to "
            f"{max((form.n for form in forms), default=0)}, {odd:,} of them awkward."
        )
        exact = [trial for trial in self._trials if trial.exact]
        if "rng" in self.user.asks and exact:
            words += f" On {len(exact):,}, every way that its random choices can fall was followed."
        seen = self._trials if self.user.problem == "cover" else exact
        if ratios := [ratio for trial in seen if (ratio := trial.ratio) is not None]:
            worst = max(ratios) if self.user.problem == "cover" else min(ratios)
            words += f" Its worst ratio to the optimum was {worst:.4g}."
        return words + " It takes chance from elsewhere than `rng`." * (not self._repeats)

    def _search(self) -> Iterator[Trial]:
        """Each phase ends at its share of the time, so that a slow function meets them all."""
        began = time.monotonic()
        phases = (self._small, 0.5), (self._larger, 0.55), (self._climbs, 0.75), (self._deeper, 1)
        for phase, share in phases:
            self._deadline = began + share * self._seconds
            with suppress(_OutOfTime):
                yield from phase()

    def _random(self, n: int, m: int, odd: bool = False) -> Form:
        return random_form(self.user.problem, self._kind.kind, n, m, self._rng, odd)

    def _small(self) -> Iterator[Trial]:
        """Plain instances come first, since a counterexample without oddities says more."""
        (most_n, most_m), _ = SIZES[self.user.problem]
        tiny = sorted(
            {self._random(n, 3) for n in (2, 3, 3, 3) * 10}, key=lambda form: (form.size, form)
        )
        known = sorted(traps(self._kind.kind), key=lambda form: bool(form.oddities))
        yield from self._each([*tiny, *known])
        for index in range(_RANDOM_FORMS):
            n = self._rng.randint(2, min(most_n, 4 + index // 30))
            form = self._random(n, most_m * n // most_n + 1, index % 3 == 2)
            is_variant = index % 4 == 3 and index > 100
            yield from self._each(
                [variant_of(self._rng.choice(known), self._rng) if is_variant else form]
            )

    def _larger(self) -> Iterator[Trial]:
        _, (n, m) = SIZES[self.user.problem]
        for trial in self._each([self._random(n, m) for _ in range(_LARGER_FORMS)]):
            # Brute force is a right method, and may well be slow here.
            if trial.fault and trial.fault.kind == HANGS:
                return
            yield trial

    def _climbs(self) -> Iterator[Trial]:
        """Push the ratio to the optimum towards the promise, from the worst instances so far."""
        (n, m), _ = SIZES[self.user.problem]
        sign = 1 if self.user.problem == "cover" else -1

        def badness(trial: Trial) -> float:
            return -math.inf if trial.ratio is None else sign * trial.ratio

        starts = [trial for trial in self._trials if 2 < trial.form.n <= n and trial.form.parts]
        for best in sorted(starts, key=badness)[-_CLIMBS:][::-1] if self.user.promise else ():
            space = Space(best.form.kind, best.form.n, m, top=1000)
            for _ in range(_CLIMB_STEPS):
                for trial in self._each([space.mutate(best.form, self._rng)]):
                    yield trial
                    best = trial if badness(trial) >= badness(best) - 0.002 else best

    def _deeper(self) -> Iterator[Trial]:
        suspects = self._trials
        for count, calls in _ROUNDS:
            suspects = sorted(suspects, key=lambda trial: -trial.suspicion)[:count]
            for trial in (each for each in suspects if each.suspicion > -1):
                self._tell(trial.form)
                self._sample(trial, calls)
                yield trial

    def _each(self, forms: list[Form]) -> Iterator[Trial]:
        for form in forms[: MOST_TRIALS - len(self._trials)]:
            # Our walks make no try on a formula with an empty clause, and nor does a user's.
            if self.user.problem != "walk" or all(form.parts):
                self._trials.append(trial := self._trial(form))
                yield trial

    def _trial(self, form: Form) -> Trial:
        self._tell(form)
        trial = self._kind(self.user, form)
        try:
            if len(self._trials) < _PROBED_TRIALS and self._repeats:
                seed = self._rng.getrandbits(64)
                first, second = (self._call(trial, Random(seed)) for _ in range(2))
                self._repeats = first == second
            if self._repeats and self._list(trial):
                return trial
        except Failure as failure:
            trial.fault = failure.fault
            return trial
        # The first instances are the smallest, where a call is cheap and a bias is plainest.
        self._sample(trial, trial.first_calls * (16 if len(self._trials) < 16 else 1))
        while trial.is_open and not trial.fault:
            self._sample(trial, trial.values.total() // 2)
        return trial

    def _call(self, trial: Trial, rng: Random) -> Any:
        if time.monotonic() > self._deadline and self._trials:
            raise _OutOfTime
        return self.caller.call(trial.given, rng)

    def _ways(self, trial: Trial) -> list[tuple[Any, float]] | None:
        choices = Choices(trial.most_ways)
        try:
            return list(choices.ways(lambda rng: self._call(trial, rng)))
        except Unlistable:
            return None
        except Failure:
            # Our stand-in for a random number may be to blame.
            if choices.gave_reals:
                return None
            raise

    def _list(self, trial: Trial) -> bool:
        """Judge the trial exactly, if that can be done."""
        if (ways := self._ways(trial)) is None:
            return False
        trial.exact = True
        for answer, chance in ways:
            trial.take(answer, chance)
        if trial.fault or not (fault := trial.conclude()):
            return True
        # The mean is exact only if the function has no other source of chance.
        self._deadline += 0 if self._is_confirmed else _CONFIRMING_SECONDS
        for _ in range(1 if self._is_confirmed else _CONFIRMING_CALLS // len(ways)):
            with suppress(_OutOfTime):
                if self._ways(trial) != ways:
                    self._repeats = trial.exact = False
                    trial.values.clear()
                    return False
        trial.fault, self._is_confirmed = fault, True
        return True

    def _sample(self, trial: Trial, calls: int) -> None:
        rng = Random(self._rng.getrandbits(64))
        try:
            for done in range(1, calls + 1):
                trial.take(self._call(trial, rng))
                if done == calls or (done >= 256 and done.bit_count() <= 2):
                    trial.fault = trial.fault or trial.conclude()
                if trial.fault:
                    return
        except Failure as failure:
            trial.fault = failure.fault

    def _shrunk(self, first: Trial) -> Trial:
        """Shrink, try random forms that are smaller still, and shrink the first that fails."""
        assert first.fault is not None
        best, hangs = first, first.fault.kind == HANGS
        calls = max(4 * int(first.values.total()), 200)
        self._tell(self._failure(best))
        self._deadline = time.monotonic() + _SHRINK_SECONDS
        self.caller.patience = _BRIEF_PATIENCE if hangs else _PATIENCE / 3

        def fails(form: Form) -> bool:
            nonlocal best
            if self.user.problem == "walk" and not all(form.parts):
                return False
            trial = self._trial(form)
            for part in (calls // 4, calls - calls // 4):
                is_hopeless = part > calls // 4 and -math.inf < trial.suspicion < 1.5
                if not (trial.fault or trial.exact or is_hopeless):
                    self._sample(trial, part)
            if trial.fault is None or (trial.fault.kind == HANGS and not hangs):
                return False
            best = trial
            if not hangs:
                self._tell(self._failure(best))
            return True

        with suppress(_OutOfTime):
            while True:
                *_, form = shrink(best.form, fails)
                others = (self._random(form.n, len(form.parts) or 1) for _ in range(600))
                smaller = dict.fromkeys(each for each in others if each.size[:2] < form.size[:2])
                if not any(map(fails, islice(smaller, 200 if best.exact or hangs else 20))):
                    break
        if not hangs or best is first:
            return best
        self._deadline, self.caller.patience = math.inf, _PATIENCE
        again = self._trial(best.form)
        if not (again.fault or again.exact):
            self._sample(again, min(calls, 1_000))
        return again if again.fault else first


def check(function: Any, *, seed: int = 0) -> Verdict:
    """Try a function that `boolflow.method` has marked on small instances, against the truth.

    It runs in this process, for under a minute. A failure comes with a smallest instance.

    >>> from core.custom.functions import method
    >>> @method("layers")
    ... def one_clause_only(clauses, n):
    ...     return 2**n - sum(2 ** (n - len(clause)) for clause in clauses[:1])
    >>> check(one_clause_only)
    one_clause_only failed: wrong count on `x1 & ~x1`: it answers 1, and the count is 0
    """
    return Check(marking_of(function).loaded(), SEED.check(seed)).verdict()
