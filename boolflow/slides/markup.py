"""Markdown with formulas as HTML. Whoever wrote it, it cannot hold markup or a script."""

import re
import threading
from functools import cache, lru_cache
from textwrap import dedent
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline

# A coloured label, written as in Streamlit.
_BADGE = re.compile(r":(gray|blue|green|orange|red|violet)-badge(?=\[)")
_LINK = re.compile(r"https?://|mailto:|\?|[\w-]+\.html(#[\w-]*)?$", re.IGNORECASE)
# A line may not break before the punctuation after a formula.
_UNBROKEN = re.compile(r'<math display="inline">(?:(?!</math>).)*</math>[.,;:?!)]+')
_loading = threading.Lock()


@lru_cache(maxsize=512)
def markup(markdown: str) -> str:
    r"""Return the HTML of some paragraphs, which may be indented as a whole.

    >>> print(markup("**One** <b> $n$"), end="")
    <p><strong>One</strong> &lt;b&gt; <math display="inline"><mrow><mi>n</mi></mrow></math></p>
    >>> markup("So $n$.").startswith('<p>So <span class="unbroken"><math')
    True
    """
    # Two visitors who import a package at once can each get half of it.
    with _loading:
        parser = _parser()
    return _UNBROKEN.sub(r'<span class="unbroken">\g<0></span>', parser.render(dedent(markdown)))


@cache
def _parser() -> "MarkdownIt":
    """Return the parser. Its libraries load here, so that no page's first plot waits for them."""
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    from boolflow.slides.mathml import mathml

    def formula(_renderer: Any, tokens: Any, at: int, *_: Any) -> str:
        return mathml(tokens[at].content, is_block=tokens[at].type != "math_inline")

    # A picture would be fetched from wherever its author chose.
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    parser.validateLink = lambda url: bool(_LINK.match(url))  # type: ignore[method-assign]
    parser.use(dollarmath_plugin, allow_labels=False, double_inline=True)
    for kind in ("math_inline", "math_inline_double", "math_block"):
        parser.add_render_rule(kind, formula)
    parser.inline.ruler.before("link", "badge", _badge)
    # The parser compiles its rules on first use, which is not safe on two threads.
    parser.render("*a*")
    return parser


def _badge(state: "StateInline", silent: bool) -> bool:
    found = _BADGE.match(state.src, state.pos, state.posMax)
    if found is None or (end := state.md.helpers.parseLinkLabel(state, found.end())) < 0:
        return False
    if not silent:
        limit, state.pos, state.posMax = state.posMax, found.end() + 1, end
        state.push("badge_open", "span", 1).attrSet("class", f"badge {found[1]}")
        state.md.inline.tokenize(state)
        state.push("badge_close", "span", -1)
        state.posMax = limit
    state.pos = end + 1
    return True
