"""What a file holds besides plain edges is read right, or named."""

import pytest

from core.formats import parse
from tests.core.formats.support import edges


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("s,a,t,node\n0,5,1,s\n0,0,3,a\n0,0,0,t", ""),
        ("s a t\n0 5 1 s\n0 0 3 a\n0 0 0 t", ""),
        (",name,s,a,t\n0,s,0,5,1\n1,t,0,0,0\n2,a,,,3", ""),
        ("id;name;s;a;t\n1;s;0;5;1\n2;a;0;0;3\n3;t;0;0;0", "Left out: the column 'id'."),
    ],
)
def test_a_matrix_may_have_its_labels_in_any_column(text, left):
    graph = parse(text)
    assert (edges(graph), " ".join(graph.warnings)) == (["s>a 5", "s>t 1", "a>t 3"], left)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('digraph { s -> a [label="(0,7)"]; a -> t [label="(0,3)"] }', "pair of bounds"),
        ('{"edges": [["s", "a", 9], ["a", "t", 8]], "limits": {"a": 3}}', "the member 'limits'"),
        ('*Vertices 2\n1 "s" capacity 3\n2 "t"\n*Arcs\n1 2 9', "vertex attribute 'capacity'"),
        ("*Vertices 2\n*Arcs\n1 2 9 c Red w 2 lower 2", "Left out: the edge attribute 'lower'."),
        ("from to capacity\ns a 3\n#2 t 3\na t 1", "line 3 (a comment)"),
        ("ann knows bo\nbo knows cy", "may name a relation"),
    ],
)
def test_what_was_left_or_could_be_read_otherwise_is_named(text, words):
    assert words in " ".join(parse(text).warnings)


def test_an_edge_in_a_list_of_records_may_say_that_it_is_undirected():
    text = '[{"u": "s", "v": "a", "directed": true}, {"u": "t", "v": "a", "directed": false}]'
    assert edges(parse(text)) == ["s>a 1", "t-a 1"]


def test_a_header_is_known_over_pairs_that_stand_alone():
    assert parse("Pupil,Topic\nAnn,Sets\nBo,Graphs\nCy,Logic").m == 3
