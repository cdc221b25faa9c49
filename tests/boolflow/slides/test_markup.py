"""Whatever is written, only known elements and attributes come out."""

from html.parser import HTMLParser

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from boolflow.slides.markup import markup
from boolflow.words import latex, text

PROSE = {"p", "em", "strong", "code", "pre", "a", "span", "ul", "ol", "li", "br", "hr"}
PROSE |= {"blockquote", *(f"h{level}" for level in range(1, 7))}
HOSTILE = [
    "<script>alert(1)</script>",
    "<img src=x onerror=alert(1)>",
    "![a](https://example.org/a.png)",
    "[a](javascript:alert(1))",
    "[a](JAVASCRIPT&#58;alert(1))",
    "<data:text/html,a>",
    ":red-badge[<img src=x onerror=alert(1)>]",
    r"$\text{<img src=x onerror=alert(1)>}$",
    r"$\mbox{<img src=x onerror=alert(1)>}$",
    r"$\mbox{&#x3C;b&#x3E;}$",
    r"$\href{javascript:alert(1)}{a}$",
    r"$\style{background:url(a)}{b} \class{deck}{c}$",
    r"""$\color{a" onclick="alert(1)}{b} \hspace{1" onclick="a}$""",
    r"$$\operatorname{<b>}\verb|<i>|\unicode{x3C}b>$$",
]


class Parsed(HTMLParser):
    def __init__(self, markdown):
        super().__init__()
        self.elements, self.text = [], ""
        self.feed(markup(markdown))

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    @property
    def tags(self):
        return [tag for tag, _ in self.elements]


def assert_is_inert(markdown):
    for tag, attributes in Parsed(markdown).elements:
        assert tag in PROSE or (tag.startswith("m") and tag not in ("meta", "marquee", "mglyph"))
        assert not [name for name in attributes if name.startswith(("on", "style", "src"))]
        if "href" in attributes:
            assert tag == "a" and attributes["href"].startswith(("https://", "?"))


@pytest.mark.parametrize("markdown", HOSTILE)
def test_markup_and_scripts_stay_text(markdown):
    assert_is_inert(markdown)


@settings(max_examples=60, deadline=None)
@given(st.lists(st.sampled_from([*HOSTILE, *'$[]{}`"\\\n', r"\text{", r"\frac"]), max_size=6))
def test_so_do_their_pieces_in_any_order(pieces):
    assert_is_inert("".join(pieces))


@pytest.mark.parametrize("name", ["<b>a</b>", "a}b{c", "$x$ & 5%", 'a\\b"^~', "&#x41;", "水_1"])
def test_a_name_reads_the_same_in_prose_in_a_badge_and_in_a_formula(name):
    written = text.markdown(name)
    for markdown in (written, f":blue-badge[{written}]", f"${latex.name(name)}$"):
        assert Parsed(markdown).text.replace("\u2060", "").replace("\xa0", " ").strip() == name


@pytest.mark.parametrize(
    "source", [r"\frac{1}", r"\nosuch x", "x^1^2", r"\def\a{\a\a}\a", "{" * 2000 + "}" * 2000]
)
def test_a_faulty_formula_is_shown_as_it_was_written(source):
    parsed = Parsed(f"${source}$")
    assert (parsed.tags, parsed.text.strip()) == (["p", "code"], source)


def test_aligned_rows_become_a_table():
    parsed = Parsed("$$\n" + r"\begin{aligned} a &= 1{,}000 \\[4pt] b &= 2 \end{aligned}" + "\n$$")
    assert (parsed.tags.count("mtr"), parsed.tags.count("mtd")) == (2, 4)
    assert parsed.text == "a=1,000b=2"


def test_a_binomial_takes_one_digit_each_and_gathered_keeps_its_rows():
    assert "<mn>6</mn>" in markup(r"$\binom62=15$")
    assert Parsed(r"$\begin{gathered} a \\ b \end{gathered}$").tags.count("mtr") == 2
