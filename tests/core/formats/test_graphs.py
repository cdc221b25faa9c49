from fractions import Fraction

import networkx as nx
import pytest

from core.formats import parse, read
from tests.core.formats.support import DATA, edges, refusal, weights

_PATH = ["s>a 10", "a>t 5/2"]


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("# pipes\ns -> a 10\na -> t 2.5  # narrow", "edgelist"),
        ("s→a 1e1\na->t: 5/2", "edgelist"),
        ("s -> a (10), a -> t 2,5", "edgelist"),
        ("s\t->\ta\t10\nt <- a 2.5", "edgelist"),
        ("from to capacity\ns a 10\na t 2.5", "edgelist"),
        ("s a {'weight': 10}\na t {'capacity': 2.5}", "edgelist"),
        ("s,a,10\na,t,2.5", "csv"),
        ("s\ta\t10\na\tt\t2.5", "csv"),
        ('"Source","Target","Capacity"\n"s","a","10"\n"a","t","2,5"', "csv"),
        ("Pipes, 2026\n\nFrom,To,Cost,Capacity (m3/h),\ns,a,,10,\n,,,,\na,t,,2.5,", "csv"),
        ("sep=;\nWeight;Target;Source\n10;a;s\n2,5;t;a", "csv"),
        ("Source,Target,Type,Id,Label,Weight\ns,a,Directed,0,,10.0\na,t,Directed,1,,2.5", "csv"),
        (",s,a,t\ns,0,10,0\na,0,0,2.5\nt,0,0,0", "matrix"),
        ("   s  a  t\ns  - 10  -\na  -  - 2.5\nt  -  -  -", "matrix"),
        ("s;a;t\n0;10;0\n0;0;2,5\n0;0;0", "matrix"),
    ],
)
def test_every_spelling_gives_the_same_network(text, format):
    graph = parse(text)
    assert (edges(graph), graph.format, graph.warnings) == (_PATH, format, ())
    assert (graph.name(graph.source), graph.name(graph.sink)) == ("s", "t")


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("arrows.txt", ["s>a 10", "s>b 5", "a>b inf", "a>t 4", "b>t 9"]),
        ("spreadsheet.csv", ["s>Köln 5/2", "Köln>t 5/4"]),
        ("one-percent.mtx", ["2-1 1", "3-2 1"]),
    ],
)
def test_small_files(file, expected):
    assert edges(read(DATA / file)) == expected


@pytest.mark.parametrize(
    ("text", "format", "n", "expected"),
    [
        ("a - b\nb -- c 2", "edgelist", 3, ["a-b 1", "b-c 2"]),
        ("a-b, b-c", "edgelist", 3, ["a-b 1", "b-c 1"]),
        ("a -> b -> c 3", "edgelist", 3, ["a>b 3", "b>c 3"]),
        ("undirected\nc d\nu v", "edgelist", 4, ["c-d 1", "u-v 1"]),
        ('New York -> "a b" 3', "edgelist", 2, ["New York>a b 3"]),
        ("<b>x</b> -> $x$ 3\n[a](b) -> =1+1 2", "edgelist", 4, ["<b>x</b>>$x$ 3", "[a](b)>=1+1 2"]),
        ("# SNAP\n900\t7\n7\t900\n7\t7", "edgelist", 2, ["900>7 1", "7>900 1", "7>7 1"]),
        ("# Undirected graph: x\n0 1", "edgelist", 2, ["0-1 1"]),
        ("0 00\n5 7", "edgelist", 4, ["0>00 1", "5>7 1"]),
        ("1 0\n2 0\n3 0", "edgelist", 4, ["1>0 1", "2>0 1", "3>0 1"]),
        ("007 7\n7 8", "edgelist", 3, ["007>7 1", "7>8 1"]),
        (
            "% sym positive\n% 2 3 3\n1 2 4 1700000000\n2 3 .5 1",
            "edgelist",
            3,
            ["1-2 4", "2-3 1/2"],
        ),
        ("% bip unweighted\n1 1\n2 1", "edgelist", 3, ["L1-R1 1", "L2-R1 1"]),
        ("4 2\n1 2 5\n2 3 4", "counted", 4, ["1>2 5", "2>3 4"]),
        ("u,v\nv,w", "csv", 3, ["u>v 1", "v>w 1"]),
        ("node_1,node_2\n5,1", "csv", 2, ["5>1 1"]),
        ("source,a\na,sink", "csv", 3, ["source>a 1", "a>sink 1"]),
        ("1,2,3,\n2,3,4,\n3,1,1,\n1,3,2,", "csv", 3, ["1>2 3", "2>3 4", "3>1 1", "1>3 2"]),
        ('Source,Target,Type\n"a, b",c,Undirected', "csv", 2, ["a, b-c 1"]),
        ("Von;Nach;Menge\na;b;1.234,5\nb;c;1.234", "csv", 3, ["a>b 2469/2", "b>c 1234"]),
        ("4 2 0\n2 4\n1\n\n1\n\n", "metis", 4, ["1-2 1", "1-4 1"]),
        ("% a\n3 2 1\n2 7\n% b\n1 7 3 2\n2 2", "metis", 3, ["1-2 7", "2-3 2"]),
        ("3 3 2\n2 1\n3 2", "mtx", 3, ["2>1 1", "3>2 1"]),
        ("%%MatrixMarket matrix coordinate real general\n3 3 1\n1 2 .5", "mtx", 3, ["1>2 1/2"]),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n%3 3 1\n2 1\n", "mtx", 3, ["2-1 1"]),
        ("%%MatrixMarket matrix array real general\n2 2\n0\n3\n0\n0", "mtx", 2, ["2>1 3"]),
        ("%%MatrixMarket matrix array real symmetric\n2 2\n0\n3\n0", "mtx", 2, ["1-2 3"]),
        ("0 1 0\n1 0 1\n0 1 0", "matrix", 3, ["1-2 1", "2-3 1"]),
        ("2\n0 inf\n0 0", "matrix", 2, ["1>2 inf"]),
        ("capacity = [[0, 3], [1, 0]]", "matrix", 2, ["1>2 3", "2>1 1"]),
    ],
)
def test_edges(text, format, n, expected):
    graph = parse(text)
    assert (graph.format, graph.n, edges(graph)) == (format, n, expected)


def test_a_square_of_three_columns_can_be_read_either_way():
    text = "1 2 5\n2 3 4\n1 3 2"
    assert (parse(text).format, parse(text).other_formats) == ("edgelist", ("matrix",))
    assert len(edges(parse(text, format="matrix"))) == 9


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("vertex a 3\nb = 0.5\nc\na - b", {"a": 3, "b": 0.5, "c": 1}),
        ("a b 7", {"a": 1, "b": 1}),
        ("2 1 10\n4 2\n6 1", {"1": 4, "2": 6}),
        ("2 1 111 2\n9 4 8 2 3\n9 6 8 1 3", {"1": 4, "2": 6}),
    ],
)
def test_vertex_weights(text, expected):
    assert weights(parse(text)) == expected


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("a b\nb c", {}, None),
        ("a b\nb c", {"source": "c", "sink": "a"}, ("c", "a")),
        ("S -> T 1", {}, ("S", "T")),
        ("source a\na sink", {}, ("source", "sink")),
        ("s a\na t", {"sink": "a"}, ("s", "a")),
        ("source: t\nsink s\nt -> s 1", {}, ("t", "s")),
        ("p max 3 0\nn 1 s\nn 2 t", {"sink": 3}, ("1", "3")),
    ],
)
def test_source_and_sink(text, options, expected):
    graph = parse(text, **options)
    ends = (graph.name(graph.source), graph.name(graph.sink)) if graph.kind == "flow" else None
    assert ends == expected


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("generate", [nx.generate_graphml, nx.generate_gml])
def test_what_networkx_writes_is_read(generate, directed):
    given = nx.MultiDiGraph() if directed else nx.MultiGraph()
    given.add_node("Köln & Co", weight=2)
    given.add_node("lone")
    given.add_edge("Köln & Co", "b", capacity=0.1, weight=9)
    given.add_edge("Köln & Co", "b", capacity=1e-20)
    graph = parse("\n".join(generate(given)))
    link = "Köln & Co>b" if directed else "Köln & Co-b"
    assert edges(graph) == [f"{link} 1/10", f"{link} {Fraction(1, 10**20)}"]
    assert weights(graph) == {"Köln & Co": 2, "lone": 1, "b": 1}


def test_graphml_has_defaults_and_mixed_edges():
    graph = parse(
        '<?xml version="1.0" encoding="UTF-16"?><graphml>'
        '<key id="d" for="edge" attr.name="Weight"><default>2</default></key>'
        '<graph edgedefault="undirected"><node id="a"/><node id="b"/><edge source="a" target="b"/>'
        '<edge source="b" target="a" directed="true"><data key="d">3</data></edge>'
        "</graph></graphml>".encode("utf-16")
    )
    assert edges(graph) == ["a-b 2", "b>a 3"]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("s -> a 1\na -> t ten", 2, "found 'ten', expected a capacity"),
        ("s -> a -3", 1, "cannot be negative"),
        ("s -> a 1\na ->", 2, "expected a vertex"),
        ("s a 1,234", 1, "write 1234 or 1.234"),
        ("vertex a inf\na - b", 1, "expected a weight"),
        ("a -> b 1\nsource: a\nsink: a", 3, "different"),
        ("a -> b 1\nsource: z", None, "'z', is not one of"),
        ("1 2 3\n2 3 -4", 2, "cannot be negative"),
        ("s,a,ten\na,t,3", 1, "'ten'"),
        ("From,To,Capacity\ns,a,2,5", 2, "no more than 3 cells"),
        ("From,To\ns,a\nb,", 3, "expected two vertices"),
        ('From,To\n"s,a\nb,c', 2, "never closed"),
        ("3 2\n2\n1 9\n2", 3, "a vertex from 1 to 3"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 0", 2, "square"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 -1", 3, "negative"),
        ("0 1 0 0 0\n0 0 1 0 0\n0 0 0 1\n0 0 0 0 1\n0 0 0 0 0", 3, "found 4 entries, expected 5"),
        ('<graphml>\n<graph>\n<edge source="a" target="b"/></graph></graphml>', 3, "node's id"),
        ("<graphml>\n<graph>\n</graphml>", 3, "well-formed"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml><graph/></graphml>', 1, "never expanded"),
        ("graph [\n node [ id 1 ]\n node [ id 1 ]\n]", 3, "again"),
        ("graph [\n node [ id ]\n]", 2, "a value for 'id'"),
        ("digraph {\n a -> }", 2, "expected a name"),
    ],
)
def test_errors(text, line, words):
    error = refusal(text)
    assert error.line == line and words in str(error)


def test_a_row_with_only_a_note_is_left_out_with_a_warning():
    graph = parse("From;To;Capacity;Note\na;b;2;\n;;;checked\nb;c;3;old\n")
    assert (graph.names, graph.m) == (("a", "b", "c"), 2)
    assert "line 3" in graph.warnings[0]
