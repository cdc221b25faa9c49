"""Shrinking an instance while it keeps a property: fewest parts first, then smallest numbers."""

from collections.abc import Callable, Iterator
from itertools import combinations, islice, permutations

from core.search.forms import Form, replaced


def shrink(form: Form, keeps: Callable[[Form], bool]) -> Iterator[Form]:
    """Yield the smallest form so far after each test, until no single step makes it smaller.

    A step never adds an oddity, such as an empty clause or a loop. The caller may stop early.

    >>> start = Form("cnf", 4, ((1, 2), (-3, 4), (2, -4, 3)))
    >>> *_, last = shrink(start, lambda form: any(len(row) == 3 for row in form.parts))
    >>> last.words
    '(x1 | x2 | x3)'
    """
    tested, before = {form}, None
    fewer = _fewer_vertices if form.is_graph else _fewer_literals
    yield form
    while form != before:
        before = form
        for steps in (_fewer_parts, fewer, _smaller_numbers, _fewer_pairs):
            candidates, place = steps(form), 0
            while (candidate := next(candidates, None)) is not None:
                is_new = candidate not in tested and candidate.oddities <= form.oddities
                if is_new and candidate.size < form.size:
                    tested.add(candidate)
                    if keeps(candidate):
                        # The steps before this place have just failed, so they wait for next time.
                        form, candidates = candidate, islice(steps(candidate), place, None)
                        place -= 1
                    yield form
                place += 1


def _fewer_parts(form: Form) -> Iterator[Form]:
    return map(form.without_part, reversed(range(len(form.parts))))


def _fewer_pairs(form: Form) -> Iterator[Form]:
    """Remove two parts that only matter together, such as a path's arcs, or join equal ones."""
    for earlier, later in combinations(range(len(form.parts)), 2):
        yield (shorter := form.without_part(later)).without_part(earlier)
        if form.numbers_parts and form.parts[earlier] == form.parts[later]:
            yield shorter.with_number(earlier, form.numbers[earlier] + form.numbers[later])


def _smaller_numbers(form: Form) -> Iterator[Form]:
    for divisor in (max(form.numbers, default=0), 10, 3, 2):
        if divisor:
            yield form._replace(numbers=tuple(-(-number // divisor) for number in form.numbers))
    for index, number in enumerate(form.numbers):
        cuts = (number >> shift for shift in range(1, number.bit_length()))
        for smaller in (1, *(number - cut for cut in cuts)):
            yield form.with_number(index, smaller)
    yield form._replace(numbers=tuple(number - (number > 1) for number in form.numbers))


def _fewer_vertices(form: Form) -> Iterator[Form]:
    """Remove each vertex but the terminals, then merge it into each other one."""
    removable = range(2 if form.kind == "flow" else 0, form.n) if form.n > 1 else range(0)
    merges = (pair for pair in permutations(range(form.n), 2) if pair[0] in removable)
    for gone, heir in (*((vertex, None) for vertex in removable), *merges):
        smaller = form
        for index, edge in reversed(list(enumerate(form.parts))):
            ends = [heir if end == gone else end for end in edge]
            kept = tuple(end - (end > gone) for end in ends if end is not None)
            if len(kept) < 2 or (gone in edge and heir in edge):
                smaller = smaller.without_part(index)
            else:
                smaller = smaller.with_part(index, kept)
        numbers = smaller.numbers if form.numbers_parts else replaced(form.numbers, gone)
        yield (smaller := smaller._replace(n=form.n - 1, numbers=numbers))
        if heir is not None and not form.numbers_parts:
            # Vertices with the same neighbours act as one that has both their weights.
            edges = tuple(dict.fromkeys(tuple(sorted(edge)) for edge in smaller.parts))
            weight = form.numbers[heir] + form.numbers[gone]
            yield smaller._replace(parts=edges).with_number(heir - (heir > gone), weight)


def _fewer_literals(form: Form) -> Iterator[Form]:
    """Remove each variable or put another literal for it, drop literals and signs, and renumber."""
    variables = range(1, form.n + 1)
    for gone in variables if form.n > 1 else ():
        for heir in (0, *(sign * v for v in variables if v != gone for sign in (1, -1))):
            yield _substituted(form, gone, heir)
    for index, row in enumerate(form.parts):
        for at, literal in enumerate(row):
            yield form.with_part(index, replaced(row, at))
            yield form.with_part(index, replaced(row, at, abs(literal)))
    for v in variables:
        flipped = (tuple(-each if abs(each) == v else each for each in row) for row in form.parts)
        yield form._replace(parts=tuple(flipped))
    order = dict.fromkeys([*(abs(each) for row in form.parts for each in row), *variables])
    new = {sign * v: sign * place for place, v in enumerate(order, 1) for sign in (1, -1)}
    renumbered = (tuple(new[each] for each in row) for row in form.parts)
    yield form._replace(parts=tuple(tuple(sorted(row, key=abs)) for row in renumbered))


def _substituted(form: Form, gone: int, heir: int) -> Form:
    """Put the literal `heir`, or nothing for 0, in place of a variable, and close the gap."""
    smaller = form._replace(n=form.n - 1)
    for index, row in reversed(list(enumerate(form.parts))):
        literals = [heir * (each // gone) if abs(each) == gone else each for each in row]
        if gone in map(abs, row):
            literals = list(dict.fromkeys(filter(None, literals)))
        closed = tuple(each - (each > gone) + (each < -gone) for each in literals)
        emptied = row and not closed
        smaller = smaller.without_part(index) if emptied else smaller.with_part(index, closed)
    return smaller
