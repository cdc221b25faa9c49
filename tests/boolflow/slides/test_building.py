"""From a page's state to slides."""

import base64
import json
import zlib

import pytest

from boolflow.sharing.state import setup_from, state_of
from boolflow.slides.building import page_of, slides_from
from boolflow.slides.lesson import picks, slider
from boolflow.slides.settings import all_keys, kept_places, key_of, settings_of
from boolflow.state.setup import LessonPlace, Setup
from boolflow.state.sources import Typed
from boolflow.topics.table import TOPICS
from core import InputError

FLOW = TOPICS.views["flow"]
# The full arcs a → t and s → b make a cut of 2 + 3.
NETWORK = "s -> a 9\na -> t 2\ns -> b 3\nb -> t 7"


def slide_from(state, shown, topics):
    return slides_from(state, topics, {}, for_file=True).slide(shown)


def state(step=0, **changes):
    setup = Setup.opening(FLOW)
    setup.use(Typed(NETWORK))
    vars(setup).update(changes)
    return state_of(setup, step)


def frames_of(slide):
    return json.loads(zlib.decompress(base64.b64decode(slide["packedFrames"])))


def test_a_plot_slide_is_the_open_plot_with_the_facts():
    label = FLOW.plots[-1].label
    slide = slide_from(state(plot=label), "plot", TOPICS)
    assert (slide["title"], slide["facts"][0][1]) == (label, "5")


def test_a_player_slide_keeps_its_step_and_an_exercise_starts_in_practise():
    shared = state(step=3, stage={"beside": "dinic", "present": "on"})
    player, exercise = (slide_from(shared, kind, TOPICS) for kind in ("player", "exercise"))
    player, exercise = player["payload"], exercise["payload"]
    assert (player["step"], player["stage"], len(player["traces"])) == (3, {}, 2)
    assert (exercise["stage"], len(exercise["traces"])) == ({"practise": "0"}, 1)


def test_a_step_opens_at_its_controls_and_holds_every_other_frame():
    first = page_of(FLOW, TOPICS).theory.steps[0]
    # The title finds the step, wherever it stood when the link was made.
    slide = slide_from(state(lesson=LessonPlace(5, first.title, "2")), "lesson", TOPICS)
    frames = frames_of(slide)
    assert (slide["title"], slide["key"], [*frames]) == (first.title, "2", ["0", "1", "2"])
    assert slide["frame"] == frames["2"] != frames["1"]


def test_a_place_travels_in_a_state_and_a_damaged_one_is_refused():
    place = LessonPlace(3, "A title", "2|0,1")
    shared = json.loads(json.dumps(state(lesson=place, presenting=True)))
    opened = setup_from(shared, TOPICS)
    assert (opened.lesson, opened.presenting) == (place, True)
    with pytest.raises(InputError, match="controls"):
        setup_from(shared | {"lesson": {"controls": [2]}}, TOPICS)


def test_a_page_refuses_an_instance_of_another_kind():
    with pytest.raises(InputError):
        slide_from(state() | {"instance": {"text": "p cnf 1 1\n1 0\n"}}, "plot", TOPICS)


CONTROLS = [slider("n", range(100), 37), picks("On", dict.fromkeys(range(6), ""), [0, 5])]


@pytest.mark.parametrize("key", [None, "", "1", "100|", "1,2|", "-1|", "1|6", "1|²", "9" * 5000])
def test_a_key_that_does_not_fit_gives_the_start(key):
    assert settings_of(CONTROLS, key) == [(37,), (0, 5)]


@pytest.mark.parametrize("most", [1, 40, 500, 6400])
def test_a_file_keeps_few_enough_frames_and_always_the_start(most):
    start = settings_of(CONTROLS, None)
    kept = kept_places(CONTROLS, start, most)
    keys = list(all_keys(CONTROLS, start, kept))
    assert most / 2.1 < len(keys) == len(set(keys)) <= most
    assert key_of(start) in keys
    assert all(key_of(settings_of(CONTROLS, key)) == key for key in keys)


def test_a_slides_true_value_follows_the_pages_settings():
    setup = Setup.opening(TOPICS.views["reliability"])
    setup.use(Typed("s - a 0.1\na - t 0.1"))
    setup.options["failure"] = 0.5
    outcome = slides_from(state_of(setup), TOPICS, {}, for_file=True).outcome
    # Two edges in a row, which each fail half of the time, both work one time in four.
    assert outcome.references["exact"].value == 0.75
