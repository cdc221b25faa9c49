from itertools import product
from random import Random

from core.formula import Formula
from tests.boolflow.topics.answer_keys.support import (
    found,
    mark,
    offered,
    random_rows,
    trace_of,
    true_literals,
)

ASSIGNMENTS = [set(each) for each in product(*((-v, v) for v in range(1, 6)))]


def decisions(method):
    for seed in range(15):
        rows = random_rows(Random(seed), 5, 6, (1, 2, 3, 3))
        for decision in trace_of("layers", Formula.from_rows("cnf", rows, n=5), method).decisions:
            yield rows, decision


def clause(rows, name):
    return rows[int(found(r"(\d+)", name)) - 1]


def test_a_set_enters_with_the_signed_count_of_the_assignments_that_falsify_it():
    seen = set()
    for rows, decision in decisions("auto"):
        names = found(r"\{(.*)\}", decision.questions[0].prompt).split(", ")
        count = sum(
            all(true.isdisjoint(clause(rows, name)) for name in names) for true in ASSIGNMENTS
        )
        mark(decision, *([{"Yes"}, (-1) ** (len(names) - 1) * count] if count else [{"No"}]))
        seen.add(len(names) if count else "rejected")
    assert seen >= {1, 2, 3, 4, "rejected"}


def test_any_false_clause_shows_that_an_assignment_is_no_model():
    seen = set()
    for rows, decision in decisions("brute-force"):
        true, names = true_literals(decision.questions[0].given), offered(decision)[1:]
        assert true in ASSIGNMENTS and len(names) == len(rows)
        false = {name for name in names if true.isdisjoint(clause(rows, name))}
        mark(decision, false or {"A model"})
        seen.add(len(false))
    assert seen >= {0, 1, 2}
