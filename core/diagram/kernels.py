"""A table of decision nodes, the operations on it, and Rudell's sifting of its variables.

A node asks one variable and goes on to `LOW` if it is false, or to `HIGH`. Nodes 0 and 1 are the
constants, and ask the variable n, which lies below all others. The same table holds Minato's
zero-suppressed diagrams, where a node is a family of sets and `HIGH` has those with the variable.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.jit import helper, kernel

# A node's columns. CHAIN is the next node in its bucket, and NEXT the next with its variable.
VARIABLE, LOW, HIGH, CHAIN, NEXT, REFERENCES = range(6)
# The counters: nodes in use, the highest ever used, a freed one, and where `evaluate` stands.
SIZE, TOP, FREE, GATE, DEPTH = range(5)
# A gate with an operation of 0 or more makes a zero-suppressed node on that variable.
# UNION and WITHOUT are on families: a WITHOUT b has the sets of a that contain no set of b.
AND, OR, UNION, WITHOUT = -1, -2, -3, -4
PENDING = -1


class Table(NamedTuple):
    """`first` starts each variable's list of nodes. `order` and `level` are inverses.

    A row of `memo` is an operation, two operands and their result. One of `stack` is two operands,
    the result on their low branches once that is known, and whether WITHOUT has a call to come.
    """

    nodes: NDArray[np.int32]
    buckets: NDArray[np.int32]
    memo: NDArray[np.int32]
    first: NDArray[np.int32]
    order: NDArray[np.int32]
    level: NDArray[np.int32]
    stack: NDArray[np.int32]
    counters: NDArray[np.int64]


@helper
def _slot(a: int, b: int, c: int, slots: int) -> int:
    mixed = np.int64(a) * 2_654_435_761 + np.int64(b) * 2_246_822_519 + np.int64(c) * 3_266_489_917
    return (mixed ^ (mixed >> 23)) & (slots - 1)  # type: ignore[return-value]


@helper
def _bucket(table: Table, node: int) -> int:
    nodes = table.nodes
    return _slot(nodes[node, VARIABLE], nodes[node, LOW], nodes[node, HIGH], len(table.buckets))


@helper
def _enter(table: Table, node: int, variable: int, low: int, high: int) -> None:
    nodes, bucket = table.nodes, _slot(variable, low, high, len(table.buckets))
    nodes[node, VARIABLE], nodes[node, LOW], nodes[node, HIGH] = variable, low, high
    nodes[node, CHAIN], table.buckets[bucket] = table.buckets[bucket], node
    nodes[node, NEXT], table.first[variable] = table.first[variable], node
    nodes[low, REFERENCES] += 1
    nodes[high, REFERENCES] += 1


@helper
def _withdraw(table: Table, node: int) -> None:
    nodes, bucket = table.nodes, _bucket(table, node)
    before = table.buckets[bucket]
    if before == node:
        table.buckets[bucket] = nodes[node, CHAIN]
    else:
        while nodes[before, CHAIN] != node:
            before = nodes[before, CHAIN]
        nodes[before, CHAIN] = nodes[node, CHAIN]
    nodes[nodes[node, LOW], REFERENCES] -= 1
    nodes[nodes[node, HIGH], REFERENCES] -= 1


@helper
def _node(table: Table, variable: int, low: int, high: int, of_sets: bool) -> int:
    """Return the one node with this content. The caller sees to it that there is room."""
    if high == (0 if of_sets else low):
        return low
    nodes, counters = table.nodes, table.counters
    node = table.buckets[_slot(variable, low, high, len(table.buckets))]
    while node:
        if nodes[node, LOW] == low and nodes[node, HIGH] == high:  # noqa: SIM102
            if nodes[node, VARIABLE] == variable:
                return node
        node = nodes[node, CHAIN]
    node = counters[FREE]
    if node:
        counters[FREE] = nodes[node, NEXT]
    else:
        counters[TOP] += 1
        node = counters[TOP]
    counters[SIZE] += 1
    _enter(table, node, variable, low, high)
    return node


@helper
def _branch(table: Table, node: int, variable: int, side: int, of_sets: bool) -> int:
    if table.nodes[node, VARIABLE] == variable:
        return table.nodes[node, side]
    return 0 if of_sets and side == HIGH else node


@helper
def _known(table: Table, operation: int, a: int, b: int) -> int:
    if operation == WITHOUT:
        if a == 0 or a == b or b < 2:
            return a if b == 0 else 0
    elif operation == UNION:
        if a == b or min(a, b) == 0:
            return max(a, b)
    elif a == b or min(a, b) < 2:
        return min(a, b) if min(a, b) == (operation == OR) else max(a, b)
    memo, slot = table.memo, _slot(operation, a, b, len(table.memo))
    is_kept = memo[slot, 0] == operation and memo[slot, 1] == a and memo[slot, 2] == b
    return memo[slot, 3] if is_kept else PENDING


@helper
def _top_variable(table: Table, a: int, b: int) -> int:
    level, nodes = table.level, table.nodes
    return table.order[min(level[nodes[a, VARIABLE]], level[nodes[b, VARIABLE]])]


@helper
def _apply(table: Table, operation: int, work: int, room: int) -> tuple[int, int]:
    """Go on with Bryant's recursion on the stack. Return its result or PENDING, and work left."""
    stack, memo, depth = table.stack, table.memo, table.counters[DEPTH]
    of_sets = operation <= UNION
    while work > 0 and table.counters[SIZE] < room:
        work -= 1
        result, side = _known(table, operation, stack[depth, 0], stack[depth, 1]), LOW
        while result != PENDING:
            if depth == 0:
                table.counters[DEPTH] = 0
                return result, work
            depth -= 1
            a, b, low = stack[depth, 0], stack[depth, 1], stack[depth, 2]
            if low == PENDING:
                stack[depth, 2], stack[depth, 3], side = result, operation == WITHOUT, HIGH
                break
            if stack[depth, 3]:
                stack[depth, 3] = False
                break
            result = _node(table, _top_variable(table, a, b), low, result, of_sets)
            slot = _slot(operation, a, b, len(memo))
            memo[slot, 0], memo[slot, 1], memo[slot, 2], memo[slot, 3] = operation, a, b, result
        a, b = stack[depth, 0], stack[depth, 1]
        variable = _top_variable(table, a, b)
        depth += 1
        stack[depth, 0] = _branch(table, a, variable, side, of_sets)
        stack[depth, 1] = _branch(table, b, variable, side, of_sets)
        stack[depth, 2] = PENDING
        if side == LOW and result != PENDING:
            # A set with the variable must also contain none of b's sets that lack it.
            stack[depth, 0] = result
    table.counters[DEPTH] = depth
    return PENDING, work


@kernel
def evaluate(
    table: Table, gates: NDArray[np.int32], values: NDArray[np.int32], work: int, room: int
) -> int:
    """Find the node of each gate, until the work is spent or `room` nodes are in use.

    A gate is an operation, the two earlier gates that it takes, and how often it is taken itself.
    Return the work that is left. One step makes at most a node for each variable.
    """
    nodes, stack, counters = table.nodes, table.stack, table.counters
    while counters[GATE] < len(gates) and counters[SIZE] < room:
        gate = counters[GATE]
        operation, a, b = gates[gate, 0], values[gates[gate, 1]], values[gates[gate, 2]]
        if operation >= 0:
            result = _node(table, operation, a, b, True)
        else:
            if counters[DEPTH] == 0:
                stack[0, 0], stack[0, 1], stack[0, 2] = a, b, PENDING
            result, work = _apply(table, operation, work, room)
            if result == PENDING:
                break
        values[gate] = result
        nodes[result, REFERENCES] += gates[gate, 3]
        nodes[a, REFERENCES] -= 1
        nodes[b, REFERENCES] -= 1
        counters[GATE] += 1
    return work


@helper
def _sweep(table: Table, variable: int) -> int:
    """Free the variable's nodes that nothing refers to, and return how many it had."""
    nodes, node, kept, seen = table.nodes, table.first[variable], 0, 0
    while node:
        following, seen = nodes[node, NEXT], seen + 1
        if nodes[node, REFERENCES]:
            nodes[node, NEXT], kept = kept, node
        else:
            _withdraw(table, node)
            nodes[node, NEXT], table.counters[FREE] = table.counters[FREE], node
            table.counters[SIZE] -= 1
        node = following
    table.first[variable] = kept
    return seen


@kernel
def collect(table: Table) -> None:
    """Free all that no gate needs any more, and fill the buckets anew, as they may have grown."""
    nodes = table.nodes
    for slot in range(len(table.buckets)):
        table.buckets[slot] = 0
    for variable in table.order:
        node, kept = table.first[variable], 0
        while node:
            following = nodes[node, NEXT]
            if nodes[node, REFERENCES]:
                bucket = _bucket(table, node)
                nodes[node, CHAIN], table.buckets[bucket] = table.buckets[bucket], node
                nodes[node, NEXT], kept = kept, node
            else:
                nodes[nodes[node, LOW], REFERENCES] -= 1
                nodes[nodes[node, HIGH], REFERENCES] -= 1
                nodes[node, NEXT], table.counters[FREE] = table.counters[FREE], node
                table.counters[SIZE] -= 1
            node = following
        table.first[variable] = kept


@helper
def _swap(table: Table, level: int) -> int:
    """Exchange the variables on this level and the next in families, and return the work done.

    Every node keeps its number and its meaning.
    """
    nodes, x, y = table.nodes, table.order[level], table.order[level + 1]
    table.order[level], table.order[level + 1] = y, x
    table.level[y], table.level[x] = level, level + 1
    node, work = table.first[x], 1
    table.first[x] = 0
    while node:
        following, low, high = nodes[node, NEXT], nodes[node, LOW], nodes[node, HIGH]
        if nodes[low, VARIABLE] == y or nodes[high, VARIABLE] == y:
            _withdraw(table, node)
            without = _branch(table, low, y, LOW, True), _branch(table, high, y, LOW, True)
            within = _branch(table, low, y, HIGH, True), _branch(table, high, y, HIGH, True)
            low = _node(table, x, without[0], without[1], True)
            high = _node(table, x, within[0], within[1], True)
            _enter(table, node, y, low, high)
        else:
            nodes[node, NEXT], table.first[x] = table.first[x], node
        node, work = following, work + 1
    return work + _sweep(table, y)


@kernel
def sift(table: Table, variable: int) -> int:
    """Move a variable to the level where the families are smallest, and return the work done.

    It turns back once the diagram has grown by a fifth. A swap can triple it, and keeps the old
    nodes until it ends, so the table needs room for five times its size.
    """
    counters, last = table.counters, len(table.order) - 2
    best, best_size, work = table.level[variable], counters[SIZE], 0
    start = best
    for leg in range(3):
        goal = best if leg == 2 else last if (2 * start > last) == (leg == 0) else 0
        while table.level[variable] != goal:
            here = table.level[variable]
            work += _swap(table, here if here < goal else here - 1)
            here = table.level[variable]
            if counters[SIZE] < best_size:
                best, best_size = here, counters[SIZE]
            is_new = abs(goal - here) < abs(goal - start)
            if leg < 2 and is_new and 5 * counters[SIZE] > 6 * best_size:
                break
    return work
