"""What ten seconds of search find, beside what a plain annealer on the public functions found."""

from collections.abc import Iterator
from statistics import median

from benchmarks.harness import Bench, Row, require_agreement
from boolflow.words.text import number
from core import worst_case
from core.formats import parse
from core.worst.question import ask

TITLE = "Worst cases: the median find of ten seconds, one seed a repeat"

# The problem, the method, the measure, the sizes and the value to match.
_QUESTIONS = (
    ("flow", "relabel-to-front", "pushes", {"n": 8}, 244),
    ("flow", "relabel-to-front", "greatest_height", {"n": 8}, 14),
    ("flow", "edmonds-karp", "augmentations", {"n": 8}, 28),
    ("cover", "greedy", "optimum_ratio", {"n": 8}, 2.47),
    ("cover", "pruned", "optimum_ratio", {"n": 8}, 1.55),
    ("maxsat", "lp", "optimum_ratio", {"n": 6, "m": 10}, 0.75),
)


def run(bench: Bench) -> Iterator[Row]:
    for problem, method, measure, sizes, target in _QUESTIONS:
        question, seconds = ask(problem, method, measure, **sizes), 10 * bench.scale
        finds = [
            worst_case(problem, method, measure, seed=seed, time_limit=seconds, **sizes)
            for seed in range(bench.repeats)
        ]
        for found in finds:
            again = question.value(parse(found.instance))
            require_agreement(again == found.value, f"the find for {method} scores {again} as text")
        values = sorted(found.value for found in finds)
        matched = sum(not question.is_worse(target, value) for value in values)
        note = (
            f"{number(median(map(float, values)))} ({number(values[0])} to {number(values[-1])}); "
            f"{matched} of {len(values)} match {target}; "
            f"{round(median(found.tried for found in finds)):,} instances"
        )
        yield Row(f"`{method}`, `{measure}`", median(found.seconds for found in finds), note=note)
