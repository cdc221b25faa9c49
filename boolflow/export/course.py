"""A course as static files: an index, a page for each topic, and a page for each lecture."""

from collections.abc import Iterator, Sequence
from html import escape

from plotly.offline import get_plotlyjs

from boolflow.export.deck_page import deck_page, framed_page
from boolflow.export.offline import contents, page_parts
from boolflow.slides.building import PageSlides
from boolflow.slides.slide import Slide
from boolflow.state.routes import Topic, Topics
from boolflow.state.setup import Setup

INDEX, PLOTLY = "index.html", "plotly.min.js"
# A lecture's title and its slides.
Lecture = tuple[str, Sequence[Slide]]


def file_names(topics: Topics, lectures: int = 0) -> list[str]:
    return [*map(_topic_file, topics), *map(_lecture_file, range(lectures)), PLOTLY, INDEX]


def course_files(
    title: str, topics: Topics, lectures: Sequence[Lecture] = ()
) -> Iterator[tuple[str, str]]:
    """Yield each file's name and text. A topic's page shows the example that the app opens on."""
    home = {title: INDEX}
    for topic in topics:
        yield (
            _topic_file(topic),
            _topic_page(topic, home | {t.title: _topic_file(t) for t in topics}),
        )
    for number, (name, slides) in enumerate(lectures):
        yield _lecture_file(number), deck_page(name, slides, links=[home], plotly_at=PLOTLY)
    yield PLOTLY, get_plotlyjs()
    yield INDEX, _index(title, topics, lectures)


def _topic_file(topic: Topic) -> str:
    return f"{topic.path}.html"


def _lecture_file(number: int) -> str:
    return f"lecture-{number + 1}.html"


def _topic_page(topic: Topic, site: dict[str, str]) -> str:
    """Return one deck of all the topic's problems. The contents list the first one's parts."""
    pages = topic.load_pages()
    first, *others = (page_parts(PageSlides.solved(p, Setup.opening(p.view))) for p in pages)
    parts = dict(first)
    for page, other in zip(pages[1:], others, strict=True):
        parts[page.title] = [slide for part in other.values() for slide in part]
    deck = [slide for part in parts.values() for slide in part]
    return deck_page(pages[0].title, deck, links=[site, contents(parts)], plotly_at=PLOTLY)


def _index(title: str, topics: Topics, lectures: Sequence[Lecture]) -> str:
    body = "<p>Each topic has plots, an algorithm to step through, exercises and a lesson.</p>"
    body += _cards([(_topic_file(each), each.title, each.summary) for each in topics])
    if lectures:
        rows = [
            (_lecture_file(number), name, f"{len(slides)} slide{'s' * (len(slides) != 1)}")
            for number, (name, slides) in enumerate(lectures)
        ]
        body += f"<h2>Lectures</h2>{_cards(rows)}"
    return framed_page(title, f"<main>{body}</main>")


def _cards(rows: Sequence[tuple[str, str, str]]) -> str:
    cards = "".join(
        f'<a href="{file}" dir="auto"><b>{escape(name)}</b>{escape(note)}</a>'
        for file, name, note in rows
    )
    return f'<div class="cards">{cards}</div>'
