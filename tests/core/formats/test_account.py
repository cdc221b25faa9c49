"""What a reading takes and leaves, and the user's choice of columns and direction."""

import io

import networkx as nx
import openpyxl
import pandas as pd
import pytest

from core.formats import parse
from core.formats.objects import as_graph
from tests.core.formats.support import edges, refusal, weights

_PATH = ["s>a 7", "a>t 3"]
_PIPES = "pipe,up,down,cost,litres\np1,s,a,9,7\np2,a,t,8,3"


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("from,to,capacity_cost,capacity\ns,a,9,7\na,t,8,3", "the column 'capacity_cost'"),
        ("from,to,weight,pipe capacity\ns,a,9,7\na,t,8,3", "the column 'weight'"),
        ("u;v;low;upper\ns;a;1;7\na;t;0;3", "the column 'low'"),
        ("from to cap back both\ns a 7 0 no\na t 3 5 yes", "the columns 'back' and 'both'"),
        ("road,up,down,cars\nHigh St,s,a,7\nLow St,a,t,3", "the column 'road'"),
        ("Line,From Bus,To Bus,MW\n1,s,a,7\n2,a,t,3", "the column 'Line'"),
        ("from,to,cap,x\ns,a,7,1\n# 1,t,4,1\na,t,3,1", "the column 'x'; line 3 (a comment)"),
        ("digraph { s -> a [capacity=7 lower=2 penwidth=2] a -> t [capacity=3] }", "'lower'"),
        ("digraph { s -> a [label=7] a -> t [label=3] a [capacity=2 shape=box] }", "'capacity'"),
    ],
)
def test_one_warning_names_what_was_left_whatever_the_job(text, left):
    graph = parse(text)
    (warning,) = graph.warnings
    assert edges(graph) == _PATH and warning.what.endswith(f"{left}.")
    assert parse(text, kinds=("graph", "flow")).warnings == (warning,)


def test_python_objects_give_the_same_account():
    table = pd.read_csv(io.StringIO(_PIPES))
    assert as_graph(table).warnings == parse(_PIPES).warnings
    given = nx.DiGraph([("s", "t", {"capacity": 1})])
    given.nodes["s"]["demand"] = -1
    assert as_graph(given).warnings == ("Left out: the vertex attribute 'demand'.",)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("L1,1,2,5\nL2,3,2,6", ["1>2 5", "3>2 6"]),
        ("road,a,b\nr1,x,y\nr2,z,y", ["x>y 1", "z>y 1"]),
        ("ann,knows,bo\nbo,likes,cy\nbo,knows,di", ["ann>bo 1", "bo>cy 1", "bo>di 1"]),
        ("name,b,bus0,bus1\n0,0,x,y\n1,0,y,z", ["x>y 1", "y>z 1"]),
        ("Line,Bus A,Bus B,MW\n1,1,2,7\n2,3,2,4", ["1>2 7", "3>2 4"]),
        ("who,film,score1,score2\nann,up,3,4\nbo,up,5,1", ["ann>up 3", "bo>up 5"]),
        ("ann,hub,3,9\nbo,hub,4,8", ["ann>hub 3", "bo>hub 4"]),
        ("leaf,hub,km\n1,2,175\n3,2,400\n4,2,9", ["1>2 175", "3>2 400", "4>2 9"]),
        ("from,to,way\na,b,one-way\nb,c,Both ways", ["a>b 1", "b-c 1"]),
        ("0,1,2\n0,5,0\n0,0,2\n0,0,0", ["0>1 5", "1>2 2"]),
        (",a,b,c\na,,,\nb,1,,\nc,,2,", ["b>a 1", "c>b 2"]),
        ("V = {A, B, D, E}\nE = {AB, DE}", ["A-B 1", "D-E 1"]),
    ],
)
def test_the_ends_are_found(text, expected):
    assert edges(parse(text)) == expected


@pytest.mark.parametrize("text", ["4 2\n9 1 2.5 1\n1 2\n1 3", "4 2\n1 2\n1 3\n9 1 2.5 1"])
def test_a_contests_line_of_weights_is_read(text):
    assert weights(parse(text)) == {"1": 9, "2": 1, "3": 2.5, "4": 1}


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        (_PIPES, "up,down,litres"),
        (_PIPES, ["UP", 3, 5]),
        ('"to, b",from,w\na,s,7\nt,a,3', 'from,"to, b",w'),
        ("a 7 s\nt 3 a", (3, 1, 2)),
    ],
)
def test_chosen_columns_are_read_in_silence(text, columns):
    graph = parse(text, columns=columns)
    assert (edges(graph), graph.warnings) == (_PATH, ())


def test_a_chosen_direction_overrules_the_table():
    text = "from,to,type\na,b,Undirected\nb,c,Directed"
    assert edges(parse(text, direction="one-way")) == ["a>b 1", "b>c 1"]
    assert edges(parse(text, direction="two-way")) == ["a-b 1", "b-c 1"]


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (_PIPES, {"columns": "up,nowhere"}, "no column 'nowhere'; expected 'pipe'"),
        (_PIPES, {"columns": "1,6"}, "a number from 1 to 5"),
        (_PIPES, {"columns": "up,2"}, "twice"),
        (_PIPES, {"columns": "up"}, "FROM,TO"),
        (_PIPES, {"columns": 2}, "FROM,TO"),
        (_PIPES, {"direction": "up"}, "one-way or two-way"),
        ("p max 2 1\na 1 2 3", {"columns": "1,2"}, "only in a table"),
        ("0 1 1\n1 0 1\n1 1 0", {"direction": "one-way"}, "undirected"),
        (",j1,j2\nann,1,0\nbo,1,1\ncy,0,1", {}, "different labels"),
        (",a,b,note\na,0,1,x\nb,0,0,old", {}, "different labels"),
        ("a pp b\nb pd c", {}, "SIF"),
    ],
)
def test_errors(text, options, words):
    assert words in str(refusal(text, **options))


def test_a_formula_with_no_value_is_named():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (["from", "to", "capacity"], ["s", "a", 7], ["a", "t", "=C2/2"]):
        book.active.append(row)
    book.save(saved)
    assert "the cell 'C3' (a formula with no value" in parse(saved.getvalue()).warnings[0]
