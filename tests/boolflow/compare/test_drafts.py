from dataclasses import replace

import pytest

from boolflow.compare.card import thumbnail
from boolflow.compare.choices import Choices
from boolflow.compare.draft import Draft, families_for
from boolflow.compare.experiments import EXPERIMENTS
from boolflow.compare.figures import exhibit_of
from boolflow.compare.live import shared_rows
from boolflow.compare.reading import reading
from core.experiments.files import File
from core.generators import family_named
from core.registry import PROBLEM_NAMES, problem_named
from tests.boolflow.compare.support import (
    outcome_of,
    ready,
)


def test_a_wider_sweep_reuses_rows_and_a_changed_option_does_not():
    draft, outcome = EXPERIMENTS["walk-tries"].draft, ready("walk-tries")
    earlier = outcome.sweep, outcome.rows
    assert len(shared_rows(earlier, replace(draft, seed=15).sweep())) == 5 * 11
    assert shared_rows(earlier, replace(draft, options={"delta": 0.5}).sweep()) == []


@pytest.mark.parametrize("problem", PROBLEM_NAMES)
def test_every_family_and_axis_starts_with_several_sound_values(problem):
    for family in families_for(problem):
        draft = Draft(problem=problem, methods=()).with_family(family)
        for parameter in family_named(family).parameters:
            draft = draft.with_axis(parameter.name)
            assert draft.sweep().varied == [parameter.name]


DEGENERATE = [
    b"",
    b"p cnf 0 0",
    b"p cnf 1 1\n0",
    b"p dnf 1 1\n1 0",
    b"p edge 1 0",
    b"s -> a\nt -> a",
]


@pytest.mark.parametrize("problem", PROBLEM_NAMES)
def test_every_family_and_degenerate_file_can_be_drawn_for_every_method(problem):
    methods = tuple(name for name in problem_named(problem).methods if name != "exact")
    base = Draft(problem=problem, methods=methods, options={"time_limit": 0.02})
    drafts = [replace(base, files=tuple(File.of_bytes(repr(each), each) for each in DEGENERATE))]
    for family in families_for(problem):
        first = family_named(family).parameters[0]
        drafts.append(replace(base, family=family, parameters={first.name: [first.low, 12]}))
    for draft in drafts:
        outcome = outcome_of(draft.sweep())
        assert not [row.message for row in outcome.rows if "Error: " in row.message]
        for measure in list(outcome.measures)[:2]:
            assert exhibit_of(outcome, measure).figure.data and reading(outcome, measure)


def test_a_late_report_from_the_last_experiment_s_controls_is_dropped():
    chosen = Choices()
    report = chosen.editor(Draft.with_methods)
    chosen.pick_experiment("layer-sizes")
    report(["brute-force", "naive"])
    assert chosen.draft == EXPERIMENTS["layer-sizes"].draft


def test_the_thumbnail_is_a_real_plot():
    naive = next(trace for trace in thumbnail().data if trace.name == "Naive sampling")
    assert list(naive.y) == sorted(naive.y) and naive.y[-1] > 100 * naive.y[0]
