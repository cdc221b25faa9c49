"""A topic's page with its plots, player and lesson, or an exercise alone, as one HTML file."""

from collections.abc import Iterable, Mapping
from typing import Any

from boolflow.export.deck_page import deck_page
from boolflow.slides.building import PageSlides
from boolflow.slides.slide import Slide, player_slide, plot_slide, text_slide
from boolflow.state.outcome import Exhibit
from boolflow.state.sources import Example
from boolflow.state.view import View
from boolflow.words import latex, text
from core.formula import Formula

_MOST_ROWS = 30


def page_parts(slides: PageSlides, on_screen: Iterable[Exhibit] = ()) -> dict[str, list[Slide]]:
    """Return a page's slides, under the name of each part. `on_screen` adds an open tab's plots."""
    page, setup = slides.page, slides.setup
    known = {*(plot.label for plot in setup.view.plots), *(s.title for s in page.theory.steps)}
    return {
        page.title: [text_slide(page.title, f"{page.sentence}\n\n{_instance(slides)}")],
        "Plots": [*slides.plots(), *(plot_slide(e) for e in on_screen if e.label not in known)],
        "Step through and practise": [slides.player()],
        "Lesson": slides.lesson.slides(setup.lesson),
    }


def _instance(slides: PageSlides) -> str:
    """Return Markdown that says what the instance is, since a file has no sidebar."""
    source, instance = slides.setup.source, slides.instance
    words = f"{text.capitalised(text.sizes(instance))}."
    if isinstance(source, Example):
        words = f"{source.sample.title}. {words} {source.sample.description}"
    is_short = isinstance(instance, Formula) and instance.m <= _MOST_ROWS
    formula = f"\n\n$$\n{latex.formula(instance, _MOST_ROWS)}\n$$" if is_short else ""
    return f"**The instance.** {text.markdown(words)}{formula}"


def contents(parts: Mapping[str, list[Slide]]) -> dict[str, str]:
    """Return the address of each part's first slide."""
    addresses, before = {}, 0
    for name, slides in parts.items():
        addresses[name] = f"#slide-{before + 1}"
        before += len(slides)
    return addresses


def offline_page(slides: PageSlides, on_screen: Iterable[Exhibit] = ()) -> str:
    parts = page_parts(slides, on_screen)
    deck = [slide for part in parts.values() for slide in part]
    return deck_page(slides.page.title, deck, links=[contents(parts)])


def offline_exercise(
    title: str, view: View, instance: Any, method: str, options: Mapping[str, Any]
) -> str:
    """Return the player in Practise, without the facts and plots, which give the answer away."""
    return deck_page(title, [player_slide(view, instance, [method], options, 0, {"practise": "0"})])
