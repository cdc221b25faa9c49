"""Formats that are known but not read. Each is refused by name, with what to do instead."""

import re

from core.errors import InputError
from core.formats.text.dimacs import FORMAT_OF_PROBLEM
from core.formats.text.places import error_at, quoted
from core.formats.text.sample import Sample

_TO_CNF = "convert it to DIMACS CNF"
_TO_EDGES = "save its edges as CSV, with the columns From, To and Capacity"
_TO_ARROWS = "write each edge on a line, as in s -> a 7"
_CIRCUIT = "have ABC or Yosys write it as a CNF or a PLA, or type its formula"
_OPB = f"a pseudo-Boolean problem (OPB); {_TO_CNF} or WCNF, for example with PySAT's pb module"
# Each pattern is looked for at the start of the first lines.
_SIGNS = {
    r"\*.*#variable=|(?:min:|soft:|\[\d+\])?\s*+(?:[-+]?\d++[\s*]++(?:~?x\d++\s*+)++)++"
    r"(?:[<>]?=\s*+[-+]?\d++\s*+)?;": _OPB,
    r"x ?-?\d++(?: ++-?\d++)* ++0$": f"a CNF with XOR clauses; {_TO_CNF}, or type them with xor",
    r"module\s++\w++\s*+[(;#]|assign\s++\w++\s*+=|endmodule": f"Verilog; {_CIRCUIT}",
    r"(?i:library\s++ieee|entity\s++\w++\s++is\b)": f"VHDL; {_CIRCUIT}",
    r"\.(?:inputs|names)\s": f"a BLIF circuit; {_CIRCUIT}",
    r"\Aa[ai]g(?: \d++){5}": f"an AIGER circuit; {_CIRCUIT}",
    r"INPUT\(\w++\)$": f"an ISCAS bench circuit; {_CIRCUIT}",
    r"\((?:set-logic|set-info|declare-(?:const|fun)|assert)\s": "SMT-LIB; keep only the formula "
    "that is asserted, as in (or (and a b) c)",
    r"(?:fof|cnf)\(\w++, ?(?:axiom|conjecture|hypothesis)": f"a TPTP problem; {_TO_CNF}",
    r"(?i:subject to|s\.t\.)$|ROWS$(?=\n\s*+[NLGE]\s)": "a linear program (LP or MPS); give the "
    "formula or the graph that it came from",
    r"<NUMBER OF (?:ZONES|NODES|LINKS)>": f"a TNTP road network; {_TO_EDGES}",
    r"(?:graph|flowchart)\s++(?:LR|RL|TD|TB|BT)\b(?!\s*+\{)|stateDiagram|flowchart$": "a Mermaid "
    f"diagram; {_TO_ARROWS}",
    r"@startuml": f"a PlantUML diagram; {_TO_ARROWS}",
    r"\\begin\{tikzpicture\}|\\(?:draw|node)\b": f"a TikZ picture; {_TO_ARROWS}",
    r"(?:NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION": f"a TSPLIB file; {_TO_EDGES}",
    r"33D32945|(?i:section graph$)": f"a SteinLib (STP) file; {_TO_EDGES}",
    r"LEDA\.GRAPH": f"a LEDA graph; {_TO_EDGES}",
    r"@nodes$": f"a LEMON (LGF) graph; {_TO_EDGES}",
    r"(?i:\Adl\b[\s,]*+n\s*+=)": f"a UCINET DL file; {_TO_EDGES}",
    r"(?i:nodedef>)": f"a GDF file; {_TO_EDGES}",
    r"(?i:\*node data)": f"a Netdraw VNA file; {_TO_EDGES}",
    r">>(?:graph|sparse|digraph)6<<": "in graph6; read it with NetworkX and pass the graph",
    r'(?i:\A"?id"?[,;\t]"?label"?(?:[,;\t](?!.*(?:source|from)).*)?$)': "a table of nodes; use "
    "the table of edges",
    r"\A(?:\S++[ \t]++(?:p[pdrm]|rc|cr|gl|mp)[ \t]++\S.*+\n?){2}": "Cytoscape's SIF; with one "
    "target a line, read it with --columns 1,3",
    r"\(tlp ": f"a Tulip graph; {_TO_EDGES}",
    r"import \w[\w.]*+(?: as \w++)?$|from [\w.]++ import |#include\s*+<|def \w++\(": "a program, "
    "and input is never run; paste only the formula, the edges or the matrix",
    r"\A(?:---\n)?[\w\"']++:\n\s++(?:- |[\w\"']++:)": f"YAML; save it as JSON, or {_TO_ARROWS}",
    r"(?i:\A<(?:!doctype html|html))": "a web page; download the raw file that it shows",
    r"\A<(?:\?xml|!--|!DOCTYPE|\w++\s++\w++=)": "XML, but not GraphML or GEXF; export one of those",
    r"\Aversion https://git-lfs": "a Git LFS pointer, not the file that it points to",
}
_PROBLEMS = {
    "min": "a minimum-cost flow problem; write 'p max', and its arcs as 'a FROM TO CAPACITY'",
    "sp": "a shortest-path problem; write 'p max' to read its lengths as capacities",
    "asn": "an assignment problem; write it as a network under 'p max'",
    "xnf": f"a CNF with XOR clauses; {_TO_CNF}",
    "knf": f"a CNF with cardinality constraints; {_TO_CNF}",
    "gcnf": f"a CNF in groups; {_TO_CNF}",
    "sat": f"in DIMACS's SAT format; {_TO_CNF}, or type the formula",
}
_HEADER_ANYWHERE = re.compile(r"(?im)^[ \t]*p[ \t]+([a-z]+)[ \t]+-?[0-9]+[ \t]+-?[0-9]+")
_TRUTH_ROW = re.compile(r"(?i)[\s|,;]*+(?:[01tf][\s|,;]*+){3,}")


def refuse_foreign(sample: Sample) -> None:
    header = sample.header
    if header and header.problem in _PROBLEMS and "".join(header.fields).isdigit():
        raise header.error(f"'{header.problem}' is {_PROBLEMS[header.problem]}")
    _refuse_broken_dimacs(sample)
    head = "\n".join(line.strip()[:500] for line in sample.head.split("\n", 60)[:60])
    for sign, description in _SIGNS.items():
        if re.search(rf"(?m)^(?:{sign})", head):
            raise InputError(f"this is {description}")
    if _is_truth_table(sample):
        raise InputError(
            "this is a truth table; list its true rows, as in f(a, b, c) = Σm(1, 3, 6)"
        )


def _refuse_broken_dimacs(sample: Sample) -> None:
    text, stray = sample.text, _HEADER_ANYWHERE.search(sample.head)
    if stray and sample.header:
        found = f"found the problem {quoted(sample.header.problem)}"
        raise sample.header.error(f"{found}, expected cnf, dnf, wcnf, max or edge")
    first = stray and re.search(rb"(?m)^[ \t]*+([^\scC#%][^\n]*)", text)
    if stray and first and stray[1].lower() in FORMAT_OF_PROBLEM:
        expected = "expected the 'p' line, or a comment that starts with 'c'"
        raise error_at(text, first.start(1), f"found {quoted(first[1])}, {expected}")


def _is_truth_table(sample: Sample) -> bool:
    """Under a header, a row for each way to set all columns but the last."""
    rows = [re.sub(r"[\s|,;]", "", line) for line in sample.lines[1:] if _TRUTH_ROW.fullmatch(line)]
    inputs = {row[:-1] for row in rows}
    has_header = rows and re.match(r"[^\W\d_]|\|", top := sample.lines[0])
    is_full = rows and len(rows) == len(inputs) == 2 ** (len(rows[0]) - 1) >= len(sample.lines) - 2
    return bool(has_header and is_full and not _TRUTH_ROW.fullmatch(top))
