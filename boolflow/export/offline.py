"""A topic's page with its plots, player and lesson, or an exercise alone, as one HTML file."""

from collections.abc import Iterable, Mapping
from typing import Any

from boolflow.export.deck_page import deck_page
from boolflow.slides.building import PageSlides
from boolflow.slides.slide import Slide, player_slide, plot_slide, text_slide
from boolflow.state.outcome import Exhibit
from boolflow.state.view import View
from boolflow.words import text


def page_parts(slides: PageSlides, on_screen: Iterable[Exhibit] = ()) -> dict[str, list[Slide]]:
    """Return a page's slides, under the name of each part. `on_screen` adds an open tab's plots."""
    page, setup = slides.page, slides.setup
    sizes = text.markdown(text.sizes(slides.instance))
    known = {*(plot.label for plot in setup.view.plots), *(s.title for s in page.theory.steps)}
    return {
        page.title: [text_slide(page.title, f"{page.sentence} The instance has {sizes}.")],
        "Plots": [*slides.plots(), *(plot_slide(e) for e in on_screen if e.label not in known)],
        "Step through and practise": [slides.player()],
        "Lesson": slides.lesson.slides(setup.lesson),
    }


def contents(parts: Mapping[str, list[Slide]], before: int = 0) -> dict[str, str]:
    """Return the address of each part's first slide, when `before` slides precede them all."""
    addresses = {}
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
