"""Drawing a lesson's steps and following its links, without a page."""

import re
from urllib.parse import parse_qsl

from boolflow.sharing.envelope import link_query, open_link
from boolflow.sharing.state import setup_from, state_of
from boolflow.slides.lesson import Given, subject_of
from boolflow.state.outcome import Outcome
from boolflow.state.setup import Setup
from boolflow.state.sources import Typed, read_source
from boolflow.topics.table import TOPICS
from core.run import Clock, finish

LESSONS = {page.view.key: page.theory for topic in TOPICS for page in topic.load_pages()}


def outcome_of(setup):
    view, instance = setup.view, read_source(setup.source, setup.view)
    results = {
        name: finish(view.problem.start(instance, name, **setup.options)) for name in setup.methods
    }
    found = {name: finish(start(instance, Clock(2))) for name, start in view.references.items()}
    references = {name: value for name, value in found.items() if value is not None}
    return Outcome(instance, results, setup.options, references)


class Reader:
    """A lesson on the page's first example, or on typed text."""

    def __init__(self, key, typed=None):
        self.lesson, self.view = LESSONS[key], TOPICS.views[key]
        setup = Setup.opening(self.view)
        if typed is not None:
            setup.use(Typed(typed))
        self.outcome = outcome_of(setup)
        self.instance = self.outcome.instance
        self._given = Given(self.instance, setup.options, self.outcome)

    def step(self, title):
        (step,) = (step for step in self.lesson.steps if step.title.startswith(title))
        return step

    def subject(self, title):
        return subject_of(self.step(title).basis, self.view, self._given)

    def see(self, title, *values):
        """The picture, with its controls at these values or else as they start."""
        step, (subject, _) = self.step(title), self.subject(title)
        return step.show(subject, *(values or [each.start for each in step.controls(subject)]))


def follow(key, link):
    """The setup and the outcome that one of the lesson's links opens on."""
    (chosen,) = (each for each in LESSONS[key].tries if each.link.startswith(link))
    query = link_query(state_of(chosen.setup(TOPICS.views[key])))
    setup = setup_from(open_link(dict(parse_qsl(query))), TOPICS)
    return setup, outcome_of(setup)


def trace(picture, name):
    return next(each for each in picture.body.data if (each.name or "").startswith(name))


def bold_numbers(picture):
    """The first number in each bold part of the reading."""
    parts = re.findall(r"\*\*(.+?)\*\*", picture.reading.replace("−", "-"))
    numbers = (re.search(r"-?\d[\d,]*(\.\d+)?", part) for part in parts)
    return [float(number[0].replace(",", "")) for number in numbers if number]
