import subprocess
import sys
from fractions import Fraction
from html.parser import HTMLParser

import networkx as nx
import pytest
from plotly.graph_objects import Figure

import boolflow
import core
from core.registry import PROBLEM_NAMES, problem_named

NAME = "<img src=x>$x$</script>"
TERMS = [[3, -4, -1], [1, 4], [4, -2], [3, 4, -2], [3, -2]]
ARCS = [("s", NAME, 3), (NAME, "t", 2)]


class Markup(HTMLParser):
    """The tags, attributes and text of some HTML, as a browser would read them."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], {}, ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= dict(attributes)

    def handle_data(self, data):
        self.text += data


def test_importing_boolflow_loads_nothing_heavy():
    code = "import sys, boolflow; print(*{'streamlit', 'plotly', 'numba'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""


@pytest.mark.parametrize("problem", PROBLEM_NAMES)
def test_every_problem_shows_its_plots_and_player(problem, tmp_path):
    instance = ARCS if "graph" in problem_named(problem).kinds else TERMS
    shown = boolflow.show(problem, instance, seed=1)
    for name, result in shown.results.items():
        assert result.method == name
    assert {type(figure) for figure in shown.figures.values()} == {Figure}
    shown.save(tmp_path / "page.html")
    framed = Markup(shown._repr_html_())
    assert framed.tags == ["iframe"]
    for page in (framed.attributes["srcdoc"], (tmp_path / "page.html").read_text("utf-8")):
        assert '"payload"' in page and '"figure"' in page
        assert NAME not in page and "img" not in Markup(page).tags


def test_results_are_the_library_s():
    shown = boolflow.show("count", TERMS, "karp-luby", seed=3, epsilon=0.2)
    expected = core.count_models(TERMS, "karp-luby", seed=3, epsilon=0.2)
    assert shown.results["karp-luby"].count == expected.count
    graph = nx.DiGraph([(1, 2, {"capacity": 5})])
    assert boolflow.show("flow", graph, "fifo", source=1, sink=2).results["fifo"].value == 5


def test_a_wrong_function_is_shown_with_its_warning_and_then_forgotten():
    @boolflow.method("flow")
    def nothing(graph):
        return {}

    shown = boolflow.show("flow", ARCS, nothing, "fifo")
    assert [each.verified for each in shown.results.values()] == [False, True]
    assert "Warning: " in repr(shown) and "Warning:" in shown._repr_html_()
    assert "nothing" not in problem_named("flow").methods


@pytest.mark.parametrize(
    ("arguments", "options", "words"),
    [
        (("flows", ARCS), {}, "unknown problem"),
        (("flow", ARCS, "quick"), {}, "unknown method"),
        (("flow", ARCS, ["fifo"]), {}, "a name or a function, not list"),
        (("flow", ARCS, lambda graph: {}), {}, "mark the function first"),
        (("flow", ARCS, boolflow.method("cover")(lambda graph: [])), {}, "for cover, not flow"),
        (
            ("cover", ARCS, *(boolflow.method("cover")(lambda graph: []) for _ in "ab")),
            {},
            "two of",
        ),
        (("flow", ARCS), {"epsilon": 0.1}, "unknown parameter"),
        (("cover", ARCS), {"source": "s"}, "takes no source"),
        (("count", "p cnf 2 1\n1 2 0"), {}, "no plots for a CNF; use layers"),
    ],
)
def test_bad_input_is_refused(arguments, options, words):
    with pytest.raises(core.InputError, match=words):
        boolflow.show(*arguments, **options)


def test_a_formula_is_typeset_with_its_names_as_text():
    formula = core.Formula.from_rows("cnf", [[1, -2], []], names=("x12", NAME))
    shown = Markup(formula._repr_html_())
    assert shown.text.startswith(f"(x12 ∨ ¬{NAME}) ∧ ⊥") and "img" not in shown.tags
    assert formula._repr_latex_().count("$") == 2
    weighted = core.parse("h 1 0\n7 -1 2 0\n", format="wcnf")
    assert weighted._repr_latex_() == r"$(x_{1})_{\infty} \land (\neg x_{1} \lor x_{2})_{7}$"
    assert len(core.generate("uniform-cnf", n=50, m=5_000)._repr_html_()) < 10_000


def test_an_estimate_reads_as_a_decimal():
    result = core.CountResult(method="m", count=Fraction(24800, 2767), warnings=(NAME,))
    assert "count=≈8.96278," in repr(result)
    assert f"warning{NAME}" in Markup(result._repr_html_()).text
    exact = core.CountResult(method="m", count=None, probability=Fraction(5, 81), exact=True)
    assert "probability=5/81 (≈0.0617284)," in repr(exact)
