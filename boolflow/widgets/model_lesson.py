"""A model's page, whose lesson is one step on why the reduction is right."""

from collections.abc import Callable, Sequence
from typing import Any

from boolflow.slides.lesson import Basis, Given, Lesson, Page, Step, Try
from boolflow.state.view import View
from core.errors import InputError
from core.run import finish


def model_page(
    view: View,
    name: str,
    sentence: str,
    fits: Callable[[Any], bool],
    needs: str,
    topic: str,
    tries: Sequence[Try],
    papers: Sequence[str],
    method: str | None = None,
    heading: str = "",
    **step: Any,
) -> Page:
    """The step's picture is given a decoded result that `fits`, or that of the typed example.

    `method` is for a step that any answer suits, where the default would search for the best.
    """

    def prepare(given: Given) -> Any:
        if given.outcome is not None:
            result = list(given.outcome.results.values())[-1]
        elif given.instance.m > _MOST_SOLVED_AT_ONCE:
            return None
        else:
            try:
                options = {**given.options, "time_limit": _MOST_SECONDS}
                result = finish(view.problem.start(given.instance, method, **options))
            except InputError:
                return None
        return result if not result.timed_out and fits(result) else None

    lesson = Lesson(
        [Step("Proof", basis=Basis(prepare, view.typed_example, needs), **step)],
        beside=f"The methods are those of **{topic}**, at the top of the sidebar, and that lesson "
        "explains them. Step through and Guarantee show them at work on the reduction.",
        tries=tries,
        papers=papers,
    )
    return Page(view, heading or view.problem.label, sentence, lesson, name=name)


# A lesson that is drawn before the page's runs have ended solves an instance this small itself.
_MOST_SOLVED_AT_ONCE = 40
# The example must be solved even on a busy machine, as the step has nothing else to show.
_MOST_SECONDS = 10.0
