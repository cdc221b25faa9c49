"""A lesson on one instance, as slides. A frame is a step's picture at one setting of its controls.

In the app a slide holds its first frame, and the browser asks for the others. A file holds all.
"""

import base64
import json
import math
import re
import zlib
from typing import Any

from boolflow.drawing.narrow import for_narrow_screen
from boolflow.sharing.envelope import link_query
from boolflow.sharing.state import state_of
from boolflow.slides.lesson import Basis, Control, Fold, Given, Lesson, Picture, Try, subject_of
from boolflow.slides.markup import markup
from boolflow.slides.settings import all_keys, kept_places, key_of, settings_of, value_of
from boolflow.slides.slide import Slide, text_slide
from boolflow.state.setup import LessonPlace, Setup
from boolflow.state.sources import Typed
from boolflow.state.view import View

MOST_FRAMES = 1024
ENDING = ("Try this", "Other methods", "The original papers")


class LessonSlides:
    """Steps are counted from 0. Links and downloads need the app, so a file's slides have none."""

    def __init__(self, lesson: Lesson, view: View, given: Given, *, for_file: bool) -> None:
        self.lesson, self.view, self.given, self.for_file = lesson, view, given, for_file
        self._subjects: dict[Basis, tuple[Any, bool]] = {}
        self._controls: dict[int, list[Control]] = {}

    def number_at(self, place: LessonPlace) -> int:
        """Return the slide that a link means. Its title counts first, as steps may have moved."""
        number = self.number_of(place.title)
        return place.step if number is None else number

    def number_of(self, title: str) -> int | None:
        """Return the slide that has this title, or had it in an earlier release."""
        titles = [(step.title, *step.formerly) for step in self.lesson.steps]
        titles += [(each,) for each in ENDING]
        return next((number for number, known in enumerate(titles) if title in known), None)

    def slides(self, place: LessonPlace) -> list[Slide]:
        """Return the steps and the ending, with the controls of one step set as `place` says."""
        at = self.number_at(place)
        numbers = range(len(self.lesson.steps))
        steps = [self._slide(n, place.controls if n == at else None) for n in numbers]
        return [*steps, *self._ending()]

    def slide_at(self, place: LessonPlace) -> Slide:
        if (number := self.number_at(place)) < len(self.lesson.steps):
            return self._slide(number, place.controls)
        ending = self._ending()
        return ending[min(number - len(self.lesson.steps), len(ending) - 1)]

    def _slide(self, number: int, key: str | None) -> Slide:
        step, controls = self.lesson.steps[number], self.controls(number)
        start = settings_of(controls, key)
        kept = kept_places(controls, start, MOST_FRAMES if self.for_file else math.inf)
        _, is_own = self._subject(number)
        challenge = step.challenge
        slide = {
            "kind": "step",
            "number": number,
            "role": step.role,
            "title": step.title,
            "html": markup(step.text),
            "folds": [_fold(fold) for fold in step.folds],
            "challengeHtml": markup(f"**Challenge.** {self._try(challenge)}") if challenge else "",
            "noteHtml": "" if is_own else markup(self._stand_in(step.basis)),
            "description": step.description,
            "wide": step.wide,
            "controls": [
                {"label": each.label, "kind": each.kind, "words": [*each.options.values()]}
                | {"start": places, "kept": usable}
                for each, places, usable in zip(controls, start, kept, strict=True)
            ],
            "key": key_of(start),
            "frame": self.frame(number, key_of(start)),
        }
        if not self.for_file:
            return slide | {"download": step.download.label if step.download else ""}
        frames = {key: self.frame(number, key) for key in all_keys(controls, start, kept)}
        packed = zlib.compress(json.dumps(frames).encode())
        return slide | {"packedFrames": base64.b64encode(packed).decode()}

    def controls(self, number: int) -> list[Control]:
        if number not in self._controls:
            subject, _ = self._subject(number)
            self._controls[number] = list(self.lesson.steps[number].controls(subject))
        return self._controls[number]

    def picture(self, number: int, key: str | None) -> Picture:
        controls, (subject, _) = self.controls(number), self._subject(number)
        values = map(value_of, controls, settings_of(controls, key))
        return self.lesson.steps[number].show(subject, *values)

    def frame(self, number: int, key: str) -> dict[str, str]:
        picture = self.picture(number, key)
        frame = {"readingHtml": markup(picture.reading)}
        if isinstance(picture.body, str):
            return frame | {"html": markup(picture.body)}
        figure = for_narrow_screen(picture.body) if self.given.narrow else picture.body
        return frame | {"figure": figure.to_json()}

    def _subject(self, number: int) -> tuple[Any, bool]:
        basis = self.lesson.steps[number].basis
        if basis not in self._subjects:
            self._subjects[basis] = subject_of(basis, self.view, self.given)
        return self._subjects[basis]

    def _link(self, words: str, setup: Setup) -> str:
        return words if self.for_file else f"[{words}](?{link_query(state_of(setup))})"

    def _try(self, each: Try) -> str:
        return f"{self._link(f'*{each.link}*', each.setup(self.view))}. {_one_line(each.question)}"

    def _stand_in(self, basis: Basis) -> str:
        setup = Setup.opening(self.view)
        setup.use(Typed(basis.example))
        example = self._link("the lesson's own example", setup)
        return f"This is {example}. Yours is used when {basis.needs}."

    def _ending(self) -> list[Slide]:
        lesson = self.lesson
        how = "These are in the boolflow app." if self.for_file else "Each link opens in a new tab."
        tries = "".join(f"\n- {self._try(each)}" for each in lesson.tries)
        papers = "".join(f"\n- {_one_line(paper)}" for paper in lesson.papers)
        return list(map(text_slide, ENDING, (f"{how}\n{tries}", lesson.beside, papers)))


def _fold(fold: Fold) -> dict[str, str]:
    return {"title": fold.title, "html": markup(fold.text), "solutionHtml": markup(fold.solution)}


def _one_line(words: str) -> str:
    return re.sub(r"\s+", " ", words).strip()
