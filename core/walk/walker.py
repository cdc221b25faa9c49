"""Try after try, in slices, noting states on the way.

Try i draws from stream i of the seed, and every failed try has the same length. So each flip has
a fixed *position* in the run, and any try can be made alone: by another thread, or again.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.clauses import ClauseIndex
from core.jit import helper, kernel
from core.rng import stream
from core.walk.flips import Try, begin, new_try, toss, walk
from core.walk.path import Path, empty_path
from core.walk.rules import Rule

NO_LIMIT = 2**62
# The first and last states of so many tries are always noted.
MARKED_TRIES = 40

_PLAN = ("seed", "stride", "limit", "gap", "fineness")
_PROGRESS = ("index", "walking", "found", "flips", "tries", "failed", "noted", "due")
_COURSE = np.dtype([(name, np.int64) for name in _PLAN + _PROGRESS])


class Walker:
    """Makes tries `first`, `first + stride`, … until one succeeds or position `limit` is reached.

    Up to `rows` states are noted, `gap` flips apart, or position/`fineness` once that is more.
    """

    def __init__(
        self,
        clauses: ClauseIndex,
        rule: Rule,
        seed: int,
        *,
        limit: int,
        rows: int,
        first: int = 0,
        stride: int = 1,
        gap: int = 1,
        fineness: int = NO_LIMIT,
    ) -> None:
        self._state, self._path = new_try(clauses), empty_path(clauses.n, rows)
        plan = (seed, stride, limit, gap, fineness, first, *[0] * (len(_PROGRESS) - 1))
        course = np.array([plan], _COURSE)
        self._arguments = (clauses, rule, self._state, course, self._path)
        self.course = course[0]
        self.ended = False

    def advance(self, work: int) -> None:
        """Do about as much as `work` flips take."""
        self.ended = _advance(*self._arguments, work)

    @property
    def fewest_false(self) -> int:
        return int(self._state.counters["fewest"][0])

    @property
    def path(self) -> Path:
        return self._path.rows(slice(self.course["noted"]))


def replay(
    clauses: ClauseIndex, rule: Rule, seed: int, index: int, flips: int, gap: int = 1
) -> Path:
    """Return every gap-th state in the first flips of one try, and the last."""
    flips = min(flips, rule.length)
    limit, rows = index * rule.length + flips, flips // gap + 2
    walker = Walker(clauses, rule, seed, limit=limit, rows=rows, first=index, gap=gap)
    walker.advance(NO_LIMIT)
    return walker.path


@kernel
def _advance(
    clauses: ClauseIndex, rule: Rule, state: Try, courses: NDArray[Any], path: Path, work: int
) -> bool:
    course, now = courses[0], state.counters[0]
    while not course.found:
        start = course.index * rule.length
        if start + course.walking * now.step >= course.limit and (course.tries or course.index):
            break
        if work <= 0:
            return False
        if course.walking:
            position = start + now.step
            goal = min(start + rule.length, course.limit, course.due, position + work)
            walk(clauses, rule, state, goal - position)
            made = start + now.step - position
            course.flips += made
            work -= made
        else:
            begin(clauses, rule, state, toss(state, stream(course.seed, course.index)))
            course.walking = 1
            course.tries += 1
            work -= 1 + (clauses.n + len(clauses.literals)) // 16
        course.found = now.false == 0
        _note_if_due(state, course, path, start + now.step, now.step in (0, rule.length))
        if now.step == rule.length and not course.found:
            course.walking = 0
            course.failed += 1
            course.index += course.stride
    return True


@helper
def _note_if_due(state: Try, course: Any, path: Path, position: int, between_tries: bool) -> None:
    is_marked = between_tries and course.index < MARKED_TRIES
    if position < min(course.due, course.limit) and not is_marked and not course.found:
        return
    # At even gaps, a walk that swings between two states would seem to stand still.
    course.due = position + max(course.gap, position // course.fineness | 1)
    course.noted = min(course.noted + 1, len(path.moments))
    now, moment = state.counters[0], path.moments[course.noted - 1]
    moment.flips, moment.index, moment.false = position, course.index, now.false
    moment.clause, moment.literal = now.clause, now.literal
    for word in range(len(state.values)):
        path.values[course.noted - 1, word] = state.values[word]
