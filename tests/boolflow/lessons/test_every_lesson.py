"""The shape that all lessons share."""

import html
import json
import re
from urllib.parse import parse_qsl

import pytest

from boolflow.drawing.narrow import for_narrow_screen
from boolflow.export.plot_data import plot_csv
from boolflow.slides.lesson import Given, subject_of
from boolflow.state.examples import samples
from boolflow.state.models import ModelView
from boolflow.state.setup import TABS, Setup
from boolflow.state.sources import Example, Typed, read_source
from boolflow.topics.table import TOPICS
from tests.boolflow.drawing.support import checked_json
from tests.boolflow.driving import App
from tests.boolflow.lessons.support import LESSONS, Reader
from tests.boolflow.topics.test_every_page import degenerate_texts

every_lesson = pytest.mark.parametrize("key", TOPICS.views)


def lesson_on_page(app):
    app.setup.tab = "Theory"
    sent = (json.loads(each.proto.json) for each in app.run().test.get("bidi_component"))
    return next(data["slides"] for data in sent if "slides" in data)


def extremes(control):
    options = list(control.options)
    return ([], options) if control.kind == "picks" else (options[0], options[-1])


def check_picture(picture):
    assert not re.search(r"\b(nan|inf|undefined|None)\b[^ ]", picture.reading)
    if not isinstance(picture.body, str):
        assert len(checked_json(picture.body)) < 200_000
        # Plotly would shift bars that have their own bases sideways, as a group.
        based = [part for part in picture.body.data if part.type == "bar" and part.base is not None]
        assert len(based) < 2 or picture.body.layout.barmode == "overlay"


@every_lesson
def test_a_lesson_has_every_part_and_few_controls(key):
    reader = Reader(key)
    steps = reader.lesson.steps
    if isinstance(reader.view, ModelView):
        assert [step.role for step in steps] == ["Proof"]
    else:
        assert steps[0].role == "Problem"
        assert {"Theorem", "Proof", "Trap"} <= {step.role for step in steps}
    assert reader.lesson.papers and reader.lesson.tries
    for step in steps:
        subject, _ = reader.subject(step.title)
        controls, picture = step.controls(subject), reader.see(step.title)
        assert len(controls) <= 2
        assert all(each.kind == "picks" or each.start in each.options for each in controls)
        if not isinstance(picture.body, str):
            assert step.description and picture.reading
            assert len(for_narrow_screen(picture.body).data) == len(picture.body.data)
            assert plot_csv(picture.body)
        for ends in zip(*map(extremes, controls), strict=True):
            check_picture(step.show(subject, *ends))
            if len(ends) == 2:
                check_picture(step.show(subject, ends[0], controls[1].start))


@every_lesson
def test_every_example_and_degenerate_instance_has_a_lesson(key):
    view = TOPICS.views[key]
    options = Setup.opening(view).options
    for source in (*map(Example, samples(key)), *map(Typed, degenerate_texts(view))):
        given = Given(read_source(source, view), options)
        subjects = {step.basis: None for step in LESSONS[key].steps if step.basis.example}
        subjects = {basis: basis.prepare(given) for basis in subjects}
        for step in LESSONS[key].steps:
            if (subject := subjects.get(step.basis)) is not None:
                check_picture(step.show(subject, *(c.start for c in step.controls(subject))))


@every_lesson
def test_each_stand_in_example_suits_its_own_steps(key):
    view = TOPICS.views[key]
    for step in LESSONS[key].steps:
        if step.basis.example:
            example = read_source(Typed(step.basis.example), view)
            given = Given(example, Setup.opening(view).options)
            subject, is_own = subject_of(step.basis, view, given)
            assert is_own and step.basis.needs
            check_picture(step.show(subject, *(c.start for c in step.controls(subject))))


@every_lesson
def test_the_page_shows_every_step_and_its_links_open(key):
    app = App(key)
    slides = lesson_on_page(app)
    titles = [step.title for step in LESSONS[key].steps]
    assert [slide["title"] for slide in slides if slide["kind"] == "step"] == titles
    assert "unreadable" not in json.dumps(slides)
    links = re.findall(r'href="\?(v=[^"]+)"', html.unescape(slides[len(titles)]["html"]))
    assert len(links) == len(LESSONS[key].tries)
    assert all(each.tab in ("", *TABS) for each in LESSONS[key].tries)
    opened = App(key, dict(parse_qsl(links[0]))).frame()
    promised = LESSONS[key].tries[0].setup(app.view)
    assert (opened.setup.source, opened.setup.methods) == (promised.source, promised.methods)


def test_an_instance_too_large_to_draw_gives_way_to_an_example_that_says_so():
    def notes(app):
        return [slide["noteHtml"] for slide in lesson_on_page(app) if slide.get("noteHtml")]

    app = App("cover")
    assert not notes(app)
    app.setup.use(Typed("\n".join(f"v{i} - v{i + 1}" for i in range(30))))
    assert "at most 10 vertices" in notes(app)[0]
