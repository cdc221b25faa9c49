"""Graphs as students type them and other programs save them."""

import io
import json
import zipfile

import networkx as nx
import openpyxl
import pytest

from core import limits, max_flow, vertex_cover
from core.formats import parse
from tests.core.formats.support import edges, refusal, weights

_FLOW, _COVER = {"kinds": ("flow", "graph")}, {"kinds": ("graph", "flow")}
_PATH = ["s>a 3", "a>t 4"]


@pytest.mark.parametrize(
    "text",
    [
        "s -3-> a\na --4--> t",
        "s->a:3, a->t:4",
        "s -> a cap=3\na -> t (capacity 4)",
        '"","from","to","w"\n"1","s","a",3\n"2","a","t",4',
        "  u  v  cap\n0 s a 3\n1 a t 4",
        "| From | To | Cap |\n|---|---|--:|\n| s | a | 3 |\n| a | t | 4 |",
        "Start Ende Liter\ns a 3\na t 4",
        "s: a(3)\na: t(4)",
        "{'s': [('a', 3)], 'a': [('t', 4)]}",
        "capacity = {('s', 'a'): 3, ('a', 't'): 4}",
        '[{"from": "s", "to": "a", "cap": 3}, {"from": "a", "to": "t", "cap": 4}]',
        '{"nodes": [{"name": "s"}, {"name": "a"}, {"name": "t"}], "links": '
        '[{"source": 0, "target": 1, "value": 3}, {"source": 1, "target": 2, "value": 4}]}',
        "(s, a): 3\n(a, t): 4",
        "c(s,a) = 3, c(a,t) = 4",
        'strict digraph "a {" { s -> a [capacity=1] /* again */ s -> a [capacity=3]\n'
        'subgraph x { edge [capacity="4"]; a:n -> t } }',
        "digraph { 0 [label=s] 1 [label=a] 2 [label=t]\n"
        '0 -> 1 [label=" 3"] 2 -> 1 [label=4 dir=back] }',
        "1 s\n2 a\n3 t\n#\n1 2 3\n2 3 4",
        '*Vertices 3\n1 "s" 0.1 0.2\n2 "a"\n3 "t"\n*Matrix\n0 3 0\n0 0 4\n0 0 0',
    ],
)
def test_a_clean_network_is_read_without_a_warning(text):
    graph = parse(text, **_FLOW)
    assert (edges(graph), graph.kind, graph.warnings) == (_PATH, "flow", ())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (",0,1,2\n0,s,a,3\n1,a,t,4", "read as a header"),
        ("0,s,a,3\n1,a,t,4", "Left out: column 1"),
        ("From,To,Cap\ns,a,3\n#N/A,t,9\na,t,4", "line 3 (a comment)"),
        ("From,To,Cap\ns,a,3\na,t,4\n,Sum,7", "totals"),
        ("s,a,3\na,t,4\nTotal,,7", "totals"),
        ("s -> a 2 / 3\na -> t 4/4", "read as flow/capacity"),
        ("[('s', 'a', {'litres': 3}), ('a', 't', {'litres': 4})]", "'litres'"),
    ],
)
def test_what_is_left_out_or_guessed_is_named(text, words):
    graph = parse(text, **_FLOW)
    assert edges(graph) == _PATH and words in graph.warnings[0]


@pytest.mark.parametrize(
    ("text", "n", "expected"),
    [
        ("4 2\n0 1 5\n1 2 6\n0 2", 4, ["0>1 5", "1>2 6"]),
        ("4\n1 3 1\n2 3 6", 4, ["1>3 1", "2>3 6"]),
        ("4\n1 2\n2 3", 4, ["1>2 1", "2>3 1"]),
        ("vertex 1\nvertex 2\n1 - 1 inf", 2, ["1-1 inf"]),
        ("1: 2\n2: 3", 3, ["1>2 1", "2>3 1"]),
        ("a -> b, c\nb -> c", 3, ["a>b 1", "a>c 1", "b>c 1"]),
        ("A - B, C\nB - C", 3, ["A-B 1", "A-C 1", "B-C 1"]),
        ("a b c\nb a\nc a", 3, ["a-b 1", "a-c 1"]),
        ("New York: Boston, Los Angeles", 3, ["New York>Boston 1", "New York>Los Angeles 1"]),
        ("a-b b-c c-a", 3, ["a-b 1", "b-c 1", "c-a 1"]),
        ("int g[V][V] = { {0, 7, 0},\n{0, 0, 2},\n{0, 0, 0} };", 3, ["1>2 7", "2>3 2"]),
        ("np.array([[0., 7.], [0., 0.]], dtype=float)", 2, ["1>2 7"]),
        ("A = [0 1 0; 0 0 1; 0 0 0];", 3, ["1>2 1", "2>3 1"]),
        ("     [,1] [,2]\n[1,] 0 3\n[2,] 0 0", 2, ["1>2 3"]),
        ("0, 1, 0, 0,\n0, 0, 0, 0,\n0, 0, 0, 1,\n0, 0, 0, 0", 4, ["1>2 1", "3>4 1"]),
        ("[[0, 1, 5], [1, 2, 3], [0, 2, 4]]", 3, ["0>1 5", "1>2 3", "0>2 4"]),
        ("V = {a, b, c, d}\nE = {{a, b}, {b, c}}", 4, ["a-b 1", "b-c 1"]),
        ("E = {(1,2), (2,3)}", 3, ["1>2 1", "2>3 1"]),
        ("g = {'A': ['B'], 'B': ['A'], 'C': []}", 3, ["A-B 1"]),
        ("Quelle,Ziel,Typ\na,b,Ungerichtet\nb,c,Gerichtet", 3, ["a-b 1", "b>c 1"]),
        ("Source,Target,Type\na,b,Non dirigé\nb,c,Неориентированное", 3, ["a-b 1", "b-c 1"]),
        ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0\n2 1 3", 2, ["2>1 3"]),
    ],
)
def test_edges(text, n, expected):
    graph = parse(text, **_FLOW)
    assert (graph.n, edges(graph), graph.warnings) == (n, expected, ())


@pytest.mark.parametrize(
    ("text", "other", "m"),
    [("person,friend\nann,bo\nbo,cy", "headless", 2), ("4 2\n1 2\n2 3", "edgelist", 2)],
)
def test_a_first_line_that_could_be_an_edge_can_be_read_as_one(text, other, m):
    graph = parse(text, **_COVER)
    (warning,) = graph.warnings
    assert (graph.m, graph.other_formats) == (m, (other,)) and f"'{other}'" in warning
    assert parse(text, format=other).m == m + 1


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("s -> a 3\ns -> b\nb -> t 2", 2, "from 's' to 'b' has no capacity"),
        ("s -> a 3\ns -> b2\nb -> t 2", 2, "put a space before it: 'b 2'"),
        ("1 2 5\n3 4 7\n2 3", 3, "has no capacity"),
        ("From,To,Capacity\ns,a,\na,t,2", 2, "has no capacity"),
    ],
)
def test_a_slip_is_named_with_its_line_whatever_the_job(text, line, words):
    (warning,) = parse(text, **_FLOW).warnings
    assert warning.line == line and words in warning
    assert parse(text, **_COVER).warnings == parse(text).warnings == (warning,)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("s -> a 1\ns - > b 2", "write '->'"),
        ("graph LR\n s -->|7| a", "Mermaid"),
        ("<NUMBER OF NODES> 2\n<END OF METADATA>\n1 2 9 ;", "TNTP"),
        ('<?xml version="1.0"?><svg/>', "not GraphML or GEXF"),
        ("The quick brown fox\njumps over the lazy dog", "expected a capacity"),
        ('{"name": "x"}', "expected its neighbours"),
        ("{'a': ['b'], 'a': ['c']}", "twice"),
        ("[(1, 2), (2, 3)", "never closed"),
    ],
)
def test_errors(text, words):
    assert words in str(refusal(text, **_FLOW))


def test_an_edge_list_takes_odd_names_only_when_asked():
    text = "a b\nGO:1 GO:2\nb c"
    assert refusal(text, **_COVER).other_readings == (("edgelist", "Edge list"),)
    assert parse(text, format="edgelist").n == 5


def test_only_what_the_job_uses_is_judged():
    signed = "source,target,weight\ns,a,-0.4\na,t,NaN"
    assert vertex_cover(signed, "exact").cover == ("a",)
    assert refusal(signed, **_FLOW).line == 2
    weighted = "vertex a -1\ns -> a 2\na -> t 3"
    assert max_flow(weighted).value == 2
    assert refusal(weighted, **_COVER).line == 1


def test_graphml_follows_its_specification():
    graph = parse(
        """<?xml version="1.0" encoding="ISO-8859-7"?><graphml xmlns:y="y">
        <key id="w" for="all" attr.name="weight"/><key id="g" for="node"/>
        <graph edgedefault="directed">
          <node id="a"><data key="g"><y:NodeLabel>α<y:Model>x</y:Model></y:NodeLabel></data>
            <port name="p"><data key="w">9</data></port></node>
          <node id="b"><data key="g"><y:NodeLabel>β</y:NodeLabel></data>
            <graph edgedefault="undirected"><edge source="a" target="b"/></graph></node>
          <edge source="b" target="a" targetport="p"/>
        </graph></graphml>""".encode("iso8859_7")
    )
    assert (edges(graph), weights(graph)) == (["α-β 1", "β>α 1"], {"α": 1, "β": 1})
    assert graph.warnings == ()


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    "save",
    [
        lambda graph: "\n".join(nx.generate_gexf(graph)),
        lambda graph: "\n".join(nx.generate_pajek(graph)),
        lambda graph: json.dumps(nx.node_link_data(graph)),
        lambda graph: json.dumps(nx.adjacency_data(graph)),
        lambda graph: json.dumps(nx.cytoscape_data(graph)),
        lambda graph: str(nx.to_dict_of_dicts(graph)),
    ],
)
def test_what_networkx_saves_has_the_same_flow(kind, save):
    given = kind()
    given.add_weighted_edges_from([("s", "a", 2.5), ("a", "t", 4), ("t", "s", 1)])
    assert max_flow(save(given)).value == max_flow(given).value == 2.5 + (kind is nx.Graph)


def _workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def test_a_workbook_gives_its_sheet_of_edges():
    rows = [["Pipes"], [], [None, "From", "To", "Capacity"], [None, "s", "a, b", 0.1 + 0.2]]
    graph = parse(_workbook(Nodes=[["s"]], Edges=rows))
    assert edges(graph) == ["s>a, b 3/10"] and "Left out: the sheet 'Nodes'" in graph.warnings[0]
    assert refusal(_workbook(Edges=[*rows, [None, "s", "t", "wide"]])).line == 5


def test_a_workbook_is_limited_by_its_unpacked_size(monkeypatch):
    content = _workbook(Edges=[["s", "t", 1]])
    unpacked = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).filelist)
    monkeypatch.setattr(limits, "FILE_BYTES", limits.Limit(unpacked - 1, "bytes"))
    assert len(content) < unpacked - 1 and "limit" in str(refusal(content))


@pytest.mark.parametrize(
    "text",
    [
        "digraph { {a b c d e f} -> {g h i j k l} }",
        "a: " + "b " * 31,
        "[" + "('a', 'b'), " * 31 + "]",
        "*Vertices 2\n*Arcs\n" + "1 2\n" * 31,
        "1\n2\n#\n" + "1 2\n" * 31,
        "<gexf><graph>" + '<edge source="a" target="a"/>' * 31 + "</graph></gexf>",
    ],
    ids=lambda text: text[:10],
)
def test_every_reader_keeps_the_limit_on_edges(monkeypatch, text):
    monkeypatch.setattr(limits, "EDGES", limits.Limit(30, "edges"))
    assert "limit of 30 edges" in str(refusal(text, **_FLOW))
