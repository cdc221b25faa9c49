"""One LP for all the methods that run on the same formula at the same time.

Whichever run has its turn advances the shared solve. The tables hold their values weakly: a solve
stops when its last run is closed, and a relaxation is forgotten with its last result.
"""

import threading
from dataclasses import replace
from weakref import WeakValueDictionary

from core.formula import Formula
from core.instance import digest
from core.maxsat.clauses import Clauses, prepare
from core.maxsat.relaxation import Effort, Relaxation, relax, unsolved
from core.run import SLICE_SECONDS, Clock, Progress, Run, timed

# The share of a run's time limit that its LP may take; the rest is for finding an assignment.
_LP_SHARE = 0.8


class _Solve:
    def __init__(self, clauses: Clauses, effort: Effort, limit: float) -> None:
        self._arguments = (clauses, effort, limit)
        self._turn = threading.Lock()
        self._finished: Relaxation | None = None
        self._begin()

    def _begin(self) -> None:
        clauses, effort, limit = self._arguments
        self._clock = Clock(limit)
        self._run = timed(relax(clauses, effort, self._clock), self._clock)

    def advance(self) -> Relaxation | Progress[Relaxation]:
        if not self._turn.acquire(timeout=SLICE_SECONDS):
            return Progress(status="Solving the LP")
        try:
            return self._finished or next(self._run)
        except StopIteration as end:
            self._finished = replace(end.value, seconds=self._clock.seconds)
            return self._finished
        except BaseException:
            # The exception has ended the generator, and other runs may still need the LP.
            self._begin()
            raise
        finally:
            self._turn.release()


_clauses: WeakValueDictionary[str, Clauses] = WeakValueDictionary()
_solving: WeakValueDictionary[tuple[Clauses, Effort, float], _Solve] = WeakValueDictionary()
_solved: WeakValueDictionary[tuple[Clauses, Effort], Relaxation] = WeakValueDictionary()


def shared_clauses(formula: Formula) -> Clauses:
    name = digest(formula)
    return _clauses.get(name) or _clauses.setdefault(name, prepare(formula))


def shared_relaxation(clauses: Clauses, effort: Effort, clock: Clock) -> Run[Relaxation]:
    """Solve the LP or join its solve. The clock is charged in full, whoever did the work."""
    began, limit = clock.seconds, clock.limit * _LP_SHARE
    step: Relaxation | Progress[Relaxation] | None = _solved.get((clauses, effort))
    if not isinstance(step, Relaxation) or step.seconds > limit:
        solve = _solving.setdefault((clauses, effort, limit), _Solve(clauses, effort, limit))
        while isinstance(step := solve.advance(), Progress):
            if clock.expired:
                return replace(step.partial or unsolved(clauses), timed_out=True)
            yield step
        if not step.timed_out:
            _solved[clauses, effort] = step
    clock.charge(step.seconds - (clock.seconds - began))
    return step
