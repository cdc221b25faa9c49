from random import Random

import pytest

from core.formula import Formula
from tests.boolflow.topics.answer_keys.support import (
    found,
    literal,
    mark,
    offered,
    picture,
    random_rows,
    trace_of,
    true_literals,
)


@pytest.mark.parametrize("method", ["schoening", "walksat", "probsat"])
def test_any_false_clause_may_be_picked_and_any_flip_that_breaks_none_made(method):
    seen = set()
    for seed in range(12):
        rows = random_rows(Random(seed), 9, 34, (3, 3, 3, 7))
        formula = Formula.from_rows("cnf", rows, n=9)
        trace = trace_of("walk", formula, method, seed=seed, max_flips=30)
        for decision in trace.decisions:
            shown = picture(trace, decision)
            true = {v if shown[f"variable-{v}"]["text"] == "1" else -v for v in range(1, 10)}
            if decision.kind == "clauses":
                assert true_literals(decision.questions[0].given) <= true
                right = {
                    label
                    for label in offered(decision)
                    if true.isdisjoint(rows[int(found(r"^(\d+):", label)) - 1])
                }
            else:
                picked = rows[int(found(r"Clause (\d+)", shown["picked"]["text"])) - 1]
                assert set(map(literal, offered(decision))) == set(picked)
                right = {
                    label
                    for label in offered(decision)
                    for flipped in [true ^ {literal(label), -literal(label)}]
                    if all(flipped.intersection(row) for row in rows if true.intersection(row))
                }
            mark(decision, right)
            seen.add((decision.kind, len(right) > 1))
    assert len(seen) == (4 if method == "walksat" else 2)
