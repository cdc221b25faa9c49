"""Choosing the problem that a batch of uploaded files is for."""

from collections import Counter
from collections.abc import Sequence

from core.errors import InputError
from core.experiments.files import File
from core.formats import parse
from core.registry import problem_named

# The problem that each kind of file is usually meant for.
_USUAL = {"dnf": "count", "cnf": "walk", "wcnf": "maxsat", "flow": "flow", "graph": "cover"}
# The page waits while the files are read, so only this much of a large batch has a say.
_MOST_BYTES = 20_000_000


def problem_for(files: Sequence[File], current: str, is_picked: bool) -> str:
    """Return the problem that takes the most files. One that the visitor picked wins a tie."""
    kinds = _kinds(files)

    def merit(name: str) -> tuple[int, bool, int]:
        # Flow refuses a plain graph unless the visitor names a source and a sink.
        is_kept = is_picked and name == current
        takes = ("flow",) if name == "flow" and not is_kept else problem_named(name).kinds
        usual = sum(count for kind, count in kinds.items() if _USUAL.get(kind) == name)
        taken = sum(kinds[kind] for kind in takes)
        return taken, is_kept, usual

    return max([current, *_USUAL.values()], key=merit)


def _kinds(files: Sequence[File]) -> Counter[str]:
    """Count the kinds of the readable files, the smallest files first."""
    kinds: Counter[str] = Counter()
    named = [(file.content, file.name) for file in files if isinstance(file.content, bytes)]
    size = 0
    for content, name in sorted(named, key=lambda each: len(each[0])):
        size += len(content)
        if size > _MOST_BYTES and kinds:
            break
        try:
            kinds[parse(content, name=name).kind] += 1
        except InputError:
            continue
    return kinds
