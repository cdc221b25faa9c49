"""What makes a real problem out of one of ours: a way to encode it, and a way to decode.

The *subject* is what the user has, and the *reduction* is the formula or network made of it.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass, field, fields, replace
from functools import partial
from typing import Any, NamedTuple, TypeVar

from core.parameters import TIME_LIMIT, Parameter, check_all
from core.problem import Problem
from core.reduction import Reduction
from core.run import Clock, Result, Run, TimeIsUp, timed


class Details(NamedTuple):
    subject: Any
    reduction: Any
    solved: Any


@dataclass(frozen=True, kw_only=True)
class Decoded(Result):
    """An answer in the subject's own terms. `details` is not public."""

    details: Details = field(repr=False, compare=False)


D = TypeVar("D", bound=Decoded)


@dataclass(frozen=True, kw_only=True)
class Model(Problem[D]):
    """A problem with the methods and options of its `base`, and with `settings` of its own.

    `encode(subject, **settings)` gives the reduction, or an `Encoding` if that can take long.
    `decode(subject, reduction, solved)` gives the fields of a `result`, and is called on
    partial results too.
    """

    base: Problem[Any]
    settings: tuple[Parameter, ...] = ()
    encode: Callable[..., Any]
    decode: Callable[[Any, Any, Any], dict[str, Any]]
    result: type[D]

    @classmethod
    def on(cls, base: Problem[Any], without: Iterable[str] = (), **own: Any) -> "Model[Any]":
        """`without` names options of the base that mean nothing here."""
        options = (*own.get("settings", ()), *(o for o in base.options if o.name not in without))
        shared = {"methods": base.methods, "runner": base.runner, "options": options}
        return cls(base=base, **{"report": _own_fields} | shared | own)  # type: ignore[arg-type]

    def base_options(self, options: Mapping[str, Any]) -> dict[str, Any]:
        own = [setting.name for setting in self.settings]
        return check_all(self.base.options, {k: v for k, v in options.items() if k not in own})

    def reduction(self, subject: Any, options: Mapping[str, Any]) -> Reduction:
        """Return the subject's reduction. The last is kept with it, as each method asks for it."""
        settings = {each.name: options.get(each.name, each.default) for each in self.settings}
        key, kept = (self.name, *settings.values()), subject.__dict__.get("_reduction")
        if kept is None or kept.key != key:
            kept = Reduction(partial(self.encode, subject, **settings), key)
            subject.__dict__["_reduction"] = kept
        return kept

    def start(self, instance: Any, method: str | None = None, **options: Any) -> Run[D]:
        self.check_kind(instance.kind)
        self.method(method)
        return self._run(instance, method, check_all(self.options, options))

    def _run(self, subject: Any, method: str | None, options: dict[str, Any]) -> Run[D]:
        """Finding cut sets uses up the time limit, but `seconds` are the method's alone."""
        making = self.reduction(subject, options)
        is_timed, clock = making.is_pending, Clock(options["time_limit"])
        reduction = yield from timed(making.wait(clock), clock)
        left = {"time_limit": max(clock.remaining, TIME_LIMIT.low or 0)} if is_timed else {}
        run = self.base.start(reduction, method, **self.base_options(options | left))
        return (yield from _mapped(run, partial(self.decoded, subject, reduction)))

    def decoded(self, subject: Any, reduction: Any, solved: Any) -> D:
        return self.result(
            method=solved.method,
            seconds=solved.seconds,
            timed_out=solved.timed_out,
            warnings=(*subject.warnings, *solved.warnings),
            details=Details(subject, reduction, solved),
            **self.decode(subject, reduction, solved),
        )


def _own_fields(result: Decoded) -> dict[str, Any]:
    own = fields(result)[len(fields(Decoded)) :]
    return {each.name: getattr(result, each.name) for each in own if each.repr}


def _mapped(run: Run[Any], change: Callable[[Any], D]) -> Run[D]:
    with closing(run):
        try:
            progress = next(run)
            while True:
                try:
                    yield replace(progress, partial=progress.partial and change(progress.partial))
                except TimeIsUp as signal:
                    progress = run.throw(signal)
                else:
                    progress = next(run)
        except StopIteration as end:
            return change(end.value)


def distinct(names: Iterable[str]) -> tuple[str, ...]:
    """Number each name that has come before.

    >>> distinct(["a", "b", "a", "a #2"])
    ('a', 'b', 'a #2', 'a #2 #2')
    """
    taken: dict[str, None] = {}
    uses: Counter[str] = Counter()
    for name in names:
        numbered = name
        while numbered in taken:
            uses[name] += 1
            numbered = f"{name} #{uses[name] + 1}"
        taken[numbered] = None
    return tuple(taken)
