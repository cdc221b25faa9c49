"""Proving an optimum: RC2 on a work budget in this process, or RC2 and CP-SAT side by side."""

from collections.abc import Generator, Iterable
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import partial
from queue import Empty, SimpleQueue
from typing import Any, Self

from core.engines import cp_sat, rc2
from core.engines.child import WAITING, Child, Message
from core.engines.task import Claim, Task, Values
from core.engines.turns import Turns
from core.exact import Exact
from core.guard import Bound, guard
from core.run import SLICE_SECONDS, Clock, Progress

RC2, CP_SAT = "RC2", "CP-SAT"

Steps = Generator[Progress[Any], None, None]

# About a tenth of a second. It spares small tasks the start of two processes.
_QUICK_LITERALS, _QUICK_WORK = 5_000, 1_000_000


@dataclass(eq=False)
class Proof:
    """The cheapest solution known, which has been checked, and each source's highest bound.

    `finder` is the engine that last improved either.
    """

    task: Task
    values: Values
    cost: int
    claimed: dict[str, Exact | float]
    warnings: list[str] = field(default_factory=list)
    finder: str = ""

    @classmethod
    def starting_from(cls, task: Task, values: Values, bounds: Iterable[Bound]) -> "Proof":
        cost = task.cost(values)
        assert cost is not None, "the start must keep the hard clauses"
        return cls(task, values, cost, dict(bounds))

    @property
    def bounds(self) -> list[Bound]:
        return [Bound(*claim) for claim in self.claimed.items()]

    @property
    def bound(self) -> Exact | float:
        """Return the highest bound that the guard lets stand."""
        return guard(self.bounds, self.cost).cost

    @property
    def settled(self) -> bool:
        return self.bound == self.cost

    def offer(self, values: Values) -> None:
        """Keep the values if they are a cheaper solution."""
        cost = self.task.cost(values)
        if cost is not None and cost < self.cost:
            self.values, self.cost = values, cost

    def accept(self, source: str, claim: Claim) -> None:
        before = self.cost, self.bound
        self.claimed[source] = max(self.claimed.get(source, 0), claim.bound)
        if claim.values is not None:
            self.offer(claim.values)
        if (self.cost, self.bound) != before:
            self.finder = source


def try_quickly(proof: Proof) -> None:
    if not proof.settled and len(proof.task.literals) <= _QUICK_LITERALS:
        report, spend = partial(proof.accept, RC2), rc2.budget(_QUICK_WORK)
        # On the main thread, PySAT would take over Ctrl-C while it propagates.
        Turns(partial(rc2.minimise, proof.task, proof.values, report, spend)).take()


class Cores:
    """Core-guided search in this process, which goes on where it stopped, within a `with`.

    Work is counted in propagations, so what it finds does not depend on the machine.
    """

    def __init__(self, proof: Proof) -> None:
        self._proof, self._left = proof, 0.0
        self._turns = Turns(self._search)
        # The search's thread leaves its news here, to be taken up between its turns.
        self._claims: list[Claim] = []
        self._warnings: list[str] = []
        self._spent = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._turns.close()

    def advance(self, work: float, clock: Clock, status: str) -> Steps:
        """Improve the proof for this much more work, unless it is settled or time is up first.

        Yields after each call of the SAT solver, which may be very often, and during a long one.
        """
        self._left += work
        while self._left > 0 and not (self._turns.ended or self._proof.settled or clock.expired):
            if self._turns.take(SLICE_SECONDS):
                self._take_news()
            yield Progress(status=status)

    def _take_news(self) -> None:
        for claim in self._claims:
            self._proof.accept(RC2, claim)
        self._proof.warnings += self._warnings
        self._left -= self._spent
        self._claims.clear()
        self._warnings.clear()
        self._spent = 0

    def _search(self) -> None:
        proof = self._proof
        try:
            rc2.minimise(proof.task, proof.values, self._claims.append, self._spend)
        except MemoryError:
            self._warnings.append(f"{RC2} ended without an answer (it ran out of memory).")

    def _spend(self, work: int) -> bool:
        self._spent = work
        return self._turns.give()


def race(proof: Proof, clock: Clock, status: str) -> Steps:
    """Improve the proof until it is settled, time is up, or no engine has more to say.

    Yields whenever it improves, and between times. An engine that was halted starts again from
    the best solution.
    """
    if proof.settled or clock.expired:
        return
    engines = {RC2: rc2.minimise} | ({CP_SAT: cp_sat.minimise} if cp_sat.takes(proof.task) else {})
    inbox: SimpleQueue[Message] = SimpleQueue()
    with ExitStack() as stack:
        working: dict[Child, str] = {}

        def start(name: str) -> None:
            call = partial(engines[name], proof.task, proof.values)
            working[stack.enter_context(Child(call, clock.remaining, inbox, reports=True))] = name

        for name in engines:
            start(name)
        next_report = clock.seconds + SLICE_SECONDS
        while working and not proof.settled and not (clock.expired and inbox.empty()):
            before = proof.cost, proof.bound
            try:
                child, kind, value = inbox.get(timeout=min(SLICE_SECONDS, clock.remaining))
            except Empty:
                pass
            else:
                name = working[child] if kind == "report" else working.pop(child)
                if kind == "report":
                    proof.accept(name, value)
                elif kind == "death" and child.halted:
                    start(name)
                elif child.out_of_time:
                    clock.expire()
                elif kind != "value":
                    why = (
                        "its process died" if value is None else f"{type(value).__name__}: {value}"
                    )
                    proof.warnings.append(f"{name} ended without an answer ({why}).")
            is_news = inbox.empty() and (proof.cost, proof.bound) != before
            if is_news or clock.seconds >= next_report:
                held_up = working and all(child.waiting for child in working)
                yield Progress(status=WAITING if held_up else status)
                next_report = clock.seconds + SLICE_SECONDS
