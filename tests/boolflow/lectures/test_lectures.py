"""Lecture files, their slides, and the ready lectures."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from boolflow.lectures.building import Builder
from boolflow.lectures.file import lecture_text, read_lecture
from boolflow.lectures.lecture import SLIDES, Item, Lecture
from boolflow.site.ready_lectures import ready_lecture
from boolflow.slides.building import page_of
from boolflow.slides.lesson import Given
from boolflow.slides.steps import LessonSlides
from boolflow.topics.table import TOPICS
from boolflow.widgets.desk import Desk
from core.errors import InputError

FIXTURES = Path(__file__).parents[2] / "fixtures"
STORED = FIXTURES / "lecture-v1.yaml"
HEAD = "format: boolflow-lecture\nversion: 1\n"


def built(*items):
    return list(Builder(TOPICS, for_file=False).all(Lecture("", items)))


def steps_of(view_key, change=lambda steps: steps):
    page = page_of(TOPICS.views[view_key], TOPICS)
    lesson = replace(page.theory, steps=change(page.theory.steps))
    return LessonSlides(lesson, page.view, Given(None, {}), for_file=False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_lecture_of_version_1_opens_whole(encoding):
    lecture = read_lecture(STORED.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    words, plot, step, player, exercise, figure = (each.slide for each in built(*lecture.items))
    assert lecture.title == "Week 1: Ροή" and "<math" in words["html"] and "最大流" in words["html"]
    # The sink that was chosen is a, which only the arc of 3 enters.
    assert (plot["title"], plot["facts"][0][1]) == ("Our network", "3")
    assert step["kind"] == "step" and step["key"] == "2"
    assert player["payload"]["step"] == 2 and exercise["payload"]["stage"] == {"practise": "0"}
    assert json.loads(figure["frame"]["figure"])["data"][0]["y"] == [3, 2]
    assert read_lecture(lecture_text(lecture).encode()) == lecture


@given(st.text(), st.text())
@example("no", " a \n\x85\u200c\r\n---\n*x\t\n\n")
def test_any_text_comes_back_from_the_file(title, words):
    lecture = Lecture(title, (Item("text", title, words),))
    assert read_lecture(lecture_text(lecture).encode()) == lecture


@pytest.mark.parametrize(
    ("written", "complaint"),
    [
        ("title: x", "not a lecture"),
        (HEAD.replace("1", "2"), "needs a newer boolflow"),
        (HEAD, '"slides" must be a list'),
        (HEAD + "slides: [", "line 3: this is not valid YAML"),
        (HEAD + "slides: [{title: 2026-01-01}]", "needs quotes"),
        (HEAD + "slides: [{}, {txet: a}]", "in slide 2, 'txet' is no key"),
        (HEAD + "slides: [{show: plot, page: a}]", "the page 'a' is not under"),
        (HEAD + "slides: [{show: script}]", '"show" must be one of'),
        (HEAD + "slides: [&a {}, *a]", "needs quotes"),
        (HEAD + "slides: !!python/object/apply:list []", "not valid YAML"),
        (HEAD + "slides: " + "[" * 5000, "damaged"),
        (HEAD + "slides: [" + "{}, " * (SLIDES.most + 1) + "]", "slides in a lecture"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_faulty_file_is_refused_with_the_reason(written, complaint):
    with pytest.raises(InputError, match=complaint):
        read_lecture(written.encode())


def test_a_slide_that_cannot_be_made_says_why_and_spares_the_others():
    _, plot, step, *_ = read_lecture(STORED.read_bytes()).items
    fetching = {"data": [], "layout": {"images": [{"source": "picture.png"}]}}
    slides = built(
        replace(plot, state={**plot.state, "methods": ["mine"]}),
        replace(step, state={**step.state, "lesson": {"title": "Gone", "step": 1}}),
        Item("figure", figure=json.dumps(fetching)),
        Item("figure", figure='{"data": [{"type": "scattergeo"}], "layout": {}}'),
        plot,
    )
    for each, reason in zip(slides, ("mine", "no step 'Gone'", "fetch", "damaged"), strict=False):
        assert reason in each.fault and each.slide["kind"] == "text"
    assert slides[-1].slide["kind"] == "plot"


def test_a_step_is_found_after_it_is_moved_and_reworded():
    def rewritten(steps):
        return [*steps[1:], replace(steps[0], title="New words", formerly=[steps[0].title])]

    steps = steps_of("flow").lesson.steps
    assert steps_of("flow", rewritten).number_of(steps[0].title) == len(steps) - 1


def test_every_step_that_a_stored_lecture_can_name_is_still_found():
    """If this fails, put the step's old title in its `formerly`."""
    released = json.loads((FIXTURES / "lesson-steps-v1.json").read_text("utf-8"))
    for key, titles in released.items():
        numbers = {title: steps_of(key).number_of(title) for title in titles}
        assert None not in numbers.values() and len(set(numbers.values())) == len(titles), numbers


@pytest.mark.parametrize("topic", list(TOPICS), ids=lambda topic: topic.path)
def test_a_ready_lecture_has_every_kind_of_slide_and_a_short_player(topic):
    lecture = read_lecture(lecture_text(ready_lecture(topic)).encode())
    slides = [each.slide for each in built(*lecture.items)]
    kinds = {"lesson": "step", "exercise": "player"}
    assert [s["kind"] for s in slides] == [kinds.get(i.show, i.show) for i in lecture.items]
    assert {item.show for item in lecture.items} == {"text", "lesson", "player", "plot", "exercise"}
    assert not any("unreadable" in slide.get("html", "") for slide in slides)
    traces = [slide["payload"]["traces"][0] for slide in slides if slide["kind"] == "player"]
    assert all(trace["steps"] < 80 and trace["has_exercise"] for trace in traces)


def test_changes_can_be_undone_and_a_file_never_displaces_slides():
    desk, (a, b, c) = Desk(), (Item(title=title) for title in "abc")
    desk.open(Lecture("Mine", (a, b, c)))
    desk.change(lambda lecture: lecture.moved(0, 2))
    desk.open(Lecture("Theirs", (a,)))
    assert (desk.lecture.items, desk.shown.title) == ((b, c, a), "Theirs")
    desk.change(lambda lecture: lecture.spliced(0, 0, *[a] * SLIDES.most))
    desk.undo()
    assert desk.lecture == Lecture("Mine", (a, b, c)) and "not changed" in desk.news[0]


def test_the_site_gives_a_lecture_a_page_and_names_a_faulty_one(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("boolflow.export.course._topic_page", lambda *_: "")
    faulty = tmp_path / "faulty.yaml"
    faulty.write_text(STORED.read_text("utf-8").replace("Amplification", "Gone"), "utf-8")
    refused = cli("site", str(tmp_path / "site"), str(faulty))
    assert refused.exit_code == 2 and "in slide 3, the lesson has no step" in refused.output
    assert cli("site", str(tmp_path / "site"), str(STORED)).exit_code == 0
    assert "Week 1: Ροή" in (tmp_path / "site" / "index.html").read_text("utf-8")
    assert "Our network" in (tmp_path / "site" / "lecture-1.html").read_text("utf-8")
