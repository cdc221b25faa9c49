from dataclasses import replace

import pytest

from boolflow.compare.choices import Choices
from boolflow.compare.figures import SweepOutcome, exhibit_of
from boolflow.compare.figures.outcome import Lines
from boolflow.compare.reading import key
from boolflow.compare.sharing import apply_state, state_of
from core.experiments.rows import Row
from core.experiments.sweep import plan


def outcome(lines, m="10,20"):
    sweep = plan("flow", family="random-network", parameters={"m": m}, methods=["fifo"], repeats=3)
    rows = [Row(case, "done", seconds=(1, 2, 9)[case.seed]) for case in sweep.cases()]
    return replace(SweepOutcome.of(sweep, rows), lines=lines)


def drawn(*arguments):
    return exhibit_of(outcome(*arguments), "seconds").figure


@pytest.mark.parametrize(("medians", "middle"), [(False, 4), (True, 2)])
def test_the_line_goes_through_the_means_or_the_medians(medians, middle):
    (line,) = (each for each in drawn(Lines(medians=medians)).data if each.name == "FIFO")
    assert list(line.y) == pytest.approx([middle, middle])
    assert ("medians" in key(outcome(Lines(medians=medians)), "seconds")) == medians


@pytest.mark.parametrize("bands", [False, True])
def test_the_bands_can_be_turned_off(bands):
    assert any(each.fill == "toself" for each in drawn(Lines(bands=bands)).data) == bands


@pytest.mark.parametrize(
    ("scale", "m", "kind"),
    [
        ("auto", "10,20", "linear"),
        ("log", "10,20", "log"),
        ("auto", "1,2,4,20", "log"),
        ("linear", "1,2,4,20", "linear"),
        ("log", "0,20", "linear"),
    ],
)
def test_the_x_axis_is_logarithmic_if_asked_and_possible(scale, m, kind):
    assert drawn(Lines(scale), m).layout.xaxis.type == kind
    assert ("stays linear" in key(outcome(Lines(scale), m), "seconds")) == m.startswith("0")


def test_a_link_keeps_the_lines():
    restored = Choices()
    apply_state(state_of(Choices(lines=Lines("log", True, False))), restored)
    assert restored.lines == Lines("log", True, False)
