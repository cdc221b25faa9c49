"""Getting a user's function's answers as part of a run: from a child process, or from this one."""

import codecs
import sys
from collections import Counter
from collections.abc import Generator, Iterable
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

from core.custom import worker
from core.custom.calling import HANGS, Batch, Caller, Order, batches, death_at, hang_at
from core.custom.contracts import Given
from core.custom.functions import Source, UserFunction
from core.engines.child import Child, in_child
from core.errors import InputError, one_line
from core.formula import Formula
from core.graph import Graph
from core.maxsat.clauses import prepare
from core.maxsat.relaxation import effort_for, relax
from core.run import SLICE_SECONDS, Clock, finish

# Starting Python and running the file's top level may take this long, and is not solving time.
STARTING_SECONDS = 30.0


def read_files(paths: Iterable[Path]) -> list[UserFunction]:
    """Return the functions that these files mark. Only a child process runs them."""
    users = [user for path in dict.fromkeys(paths) for user in _read_file(path)]
    for (problem, name), times in Counter((user.problem, user.name) for user in users).items():
        if times > 1:
            raise InputError(f"two methods for {problem} are named {name}; rename one")
    return users


def _read_file(path: Path) -> list[UserFunction]:
    name = one_line(path.name)
    try:
        code = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {one_line(str(path))}: {error.strerror}") from None
    # This is what `boolflow new flow > mine.py` writes in Windows PowerShell.
    if code.startswith(codecs.BOM_UTF16_LE):
        code = code.decode("utf-16", "replace").encode()
    source, clock = Source(str(path.absolute()), code), Clock(STARTING_SECONDS)
    found = finish(in_child(clock, "", worker.describe, source))
    if found is None:
        what = f"took over {STARTING_SECONDS:g} s" if clock.expired else "ended the process"
        raise InputError(f"{name}: the code outside its functions {what}")
    if not found:
        raise InputError(f'{name} marks no function, as with @boolflow.method("flow")')
    return found


def lp_of(user: UserFunction, instance: Formula | Graph, gap: float | None = None) -> Any:
    """Return x̂ as the page has it, if the function asks for it."""
    if "lp" not in user.asks or not isinstance(instance, Formula):
        return ()
    clauses = prepare(instance)
    return finish(relax(clauses, effort_for(clauses, gap), Clock())).x


def given_of(instance: Formula | Graph, problem: str, lp: Any = ()) -> Given:
    """Return the instance as built-in values.

    A hard clause outweighs all others together, and an infinite capacity all finite ones.
    Parallel arcs add up, and an undirected edge is an arc each way.
    """
    if isinstance(instance, Formula):
        weights: list[Any] = [1] * instance.m
        if (soft := instance.weights) is not None and instance.hard is not None:
            weights = [soft.total + 1 if hard else soft[j] for j, hard in enumerate(instance.hard)]
        return Given(instance.n, list(instance.rows()), weights, list(map(float, lp)))
    nodes = list(map(instance.node, range(instance.n)))
    if len(set(nodes)) < len(nodes):
        raise InputError("two vertices have the same name, so a function cannot tell them apart")
    ends = zip(instance.tails.tolist(), instance.heads.tolist(), strict=True)
    edges = [(nodes[u], nodes[v]) for u, v in ends]
    if problem != "flow":
        weights = [instance.weights[v] for v in range(instance.n)]
        return Given(instance.n, edges, weights, nodes=nodes)
    assert instance.source is not None and instance.sink is not None
    capacities: dict[Any, Any] = {}
    for edge, (u, v) in enumerate(edges):
        limited = not instance.infinite[edge]
        capacity = instance.capacities[edge] if limited else instance.capacities.total + 1
        for arc in [(u, v), (v, u)][: 2 if instance.undirected[edge] and u != v else 1]:
            capacities[arc] = capacities.get(arc, 0) + capacity
    source, sink, scale = nodes[instance.source], nodes[instance.sink], instance.capacities.scale
    return Given(
        instance.n, edges, nodes=nodes, capacities=capacities, source=source, sink=sink, scale=scale
    )


def answers_of(user: UserFunction, order: Order, clock: Clock) -> Generator[Batch, None, None]:
    """Yield a batch, which may be empty, about every 50 ms.

    If the clock runs out first, the last batch has a fault of the kind HANGS.
    """
    if user.source is not None:
        yield from _from_child(user, order, clock)
        return
    with Caller(user, clock.remaining) as caller:
        for batch in batches(caller, order):
            if batch.fault is not None and batch.fault.kind == HANGS:
                clock.expire()
            yield batch
            if clock.expired and not batch.is_last:
                yield Batch([], hang_at(user.file, None), is_last=True)
                return
            caller.patience = clock.remaining


def _from_child(user: UserFunction, order: Order, clock: Clock) -> Generator[Batch, None, None]:
    """A child that was halted starts again, and the answers that we have are passed over."""
    began, delivered = clock.seconds, 0
    while True:
        with closing(_one_child(user, order, clock, began)) as attempt:
            seen = 0
            for batch in attempt:
                fresh = batch.answers[max(0, delivered - seen) :]
                seen, delivered = seen + len(batch.answers), delivered + len(fresh)
                yield batch._replace(answers=fresh)
                if batch.is_last:
                    return


def _one_child(
    user: UserFunction, order: Order, clock: Clock, began: float
) -> Generator[Batch, None, None]:
    """Yield a child's batches. They end without a last one only if it is halted."""
    seconds, line, started = clock.limit - began + STARTING_SECONDS, None, False
    limit = clock.limit
    with Child(partial(worker.serve, user, order), seconds, reports=True) as child:
        while not (started and clock.expired):
            if (message := child.receive(SLICE_SECONDS)) is None:
                clock.charge(0 if started else began - clock.seconds)
                # A caller that has let the clock expire wants no more waiting.
                started = started or clock.limit < limit
                yield Batch([])
                continue
            _, kind, value = message
            if kind != "report":
                if child.halted:
                    return
                if child.out_of_time:
                    break
                yield Batch([], death_at(user.file, line), is_last=True)
                return
            # The child works on while this run is suspended, and that is solving time too.
            ahead = began + value.seconds - clock.seconds
            clock.charge(max(ahead, 0) if started else ahead)
            started, line = True, value.line or line
            if value.printed and sys.stderr is not None:
                sys.stderr.write(value.printed)
            if value.batch is not None:
                yield value.batch
    clock.expire()
    yield Batch([], hang_at(user.file, line), is_last=True)
