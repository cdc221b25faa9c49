"""A worksheet's pages as LaTeX, all in ASCII, so that any engine compiles it."""

import re
import unicodedata
from collections.abc import Sequence

from boolflow.worksheets.pages import WHY, Drawing, Page, Table

_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[margin=16mm]{geometry}
\usepackage{amsmath,array,longtable,tikz}
\pagestyle{empty}
\setlength{\parindent}{0pt}
\setlength{\parskip}{2.5mm}
\setlength{\LTpre}{2mm}
\setlength{\LTpost}{0mm}
\setlength{\tabcolsep}{1mm}
\newcolumntype{C}[1]{>{\centering\arraybackslash}m{#1}}
\newcolumntype{L}[1]{>{\raggedright\arraybackslash\footnotesize}m{#1}}
\newcommand{\blank}{\rule[-1pt]{38mm}{0.4pt}}
\begin{document}
"""
# In millimetres: the text's width, a column's padding and rule, a letter, and a line's number.
_WIDTH, _PADDING, _LETTER, _NUMBER = 177, 2.15, 1.9, 5
_ROWS_A_COLUMN = 8
_MATH = {
    "←": r"\gets", "→": r"\to", "≤": r"\le", "≥": r"\ge", "−": "-", "×": r"\times", "÷": r"\div",
    "¬": r"\neg", "∧": r"\land", "∨": r"\lor", "∅": r"\emptyset", "·": r"\cdot", "Σ": r"\Sigma",
    "½": r"\tfrac12", "¼": r"\tfrac14", "¾": r"\tfrac34", "|": "|", "<": "<", ">": ">",
    "^": r"\hat{\ }",
}  # fmt: skip
_TEXT = {"–": "--", "’": "'", "“": "``", "”": "''", "…": r"\dots{}", "ö": r"\"o", "x̂": r"$\hat{x}$"}
_SYMBOLS = (
    {sign: f"${{{command}}}$" for sign, command in _MATH.items()}
    | {sign: f"\\{sign}" for sign in "#$%&_{}"}
    | _TEXT
)
_SCRIPTS = {"<sub>": "_", "<super>": "^"}


def as_latex(pages: Sequence[Page], is_key: bool) -> str:
    body = "\\newpage\n".join(_page(page, is_key) for page in pages)
    height = f"\\renewcommand{{\\arraystretch}}{{{1.1 if is_key else 1.5}}}\n"
    return f"{_PREAMBLE}{height}{body}\\end{{document}}\n"


def escaped(words: str) -> str:
    r"""Write one of our own sentences as LaTeX.

    >>> print(escaped("N₁₂ ← 2ⁿ, 5%"))
    N$_{1}{}_{2}$ ${\gets}$ 2$^{n}$, 5\%
    """

    def symbol(found: re.Match[str]) -> str:
        if (sign := found[0]) in _SYMBOLS:
            return _SYMBOLS[sign]
        if script := _SCRIPTS.get(unicodedata.decomposition(sign).partition(" ")[0]):
            return f"${script}{{{unicodedata.normalize('NFKC', sign).replace('−', '-')}}}$"
        return sign

    return re.sub(r"x̂|[^A-Za-z0-9 ]", symbol, words).replace("}$$", "}{}")


def _page(page: Page, is_key: bool) -> str:
    if isinstance(page.instance, Drawing):
        given, is_wide = [_drawing(page.instance)], True
    else:
        given, is_wide = [_rows(page.instance)], len(page.instance) > _ROWS_A_COLUMN
    if page.code:
        lines = "\\par\n".join(map(_code_line, page.code))
        width = 76 if is_wide else 95
        given.append(
            f"\\begin{{minipage}}{{{width}mm}}\\small\\raggedright\n{lines}\n\\end{{minipage}}"
        )
    results = (
        f"\\mbox{{{escaped(name)}: " + (f"\\textbf{{{escaped(value)}}}}}" if is_key else "\\blank}")
        for name, value in page.results.items()
    )
    paragraphs = [
        f"\\textbf{{\\large {escaped(page.heading)}}} \\hfill "
        + ("Key" if is_key else "\\mbox{Name:~\\blank}"),
        escaped(page.task),
        "{\\centering " + "\n\\hfil\n".join(given) + "\\par}",
        *map(_table, page.tables),
        escaped(page.closing),
        "\\medskip{\\raggedright\\baselineskip=8mm " + " \\qquad\n".join(results) + "\\par}",
    ]
    return "\n\n".join(filter(None, paragraphs)) + "\n"


def _code_line(line: str) -> str:
    indent = (len(line) - len(line.lstrip())) / 2
    return f"\\leftskip={indent:g}em\\hangindent=1em {escaped(line.strip())}"


def _rows(rows: list[str]) -> str:
    half = len(rows) if len(rows) <= _ROWS_A_COLUMN else (len(rows) + 1) // 2
    columns = (" \\\\\n".join(f"${row}$" for row in part) for part in (rows[:half], rows[half:]))
    return "\\quad".join(
        f"{{\\def\\arraystretch{{1.15}}\\begin{{tabular}}{{l}}\n{each}\n\\end{{tabular}}}}"
        for each in columns
        if each
    )


def _table(table: Table) -> str:
    widths = {"": float(_NUMBER)}
    # The key's sentences get the room that its short cells leave. A sheet shares the room evenly.
    if WHY in table.columns:
        for at, name in enumerate(table.columns[1:-1], 1):
            longest = max(map(len, [*name.split(), *(line[at] for line in table.lines)]))
            widths[name] = _LETTER * min(max(longest + 0.5, 5), 24)
    room = _WIDTH - sum(widths.get(name, 0) + _PADDING for name in table.columns)
    share = room / sum(name not in widths for name in table.columns)
    kinds = "|".join(
        f"{'L' if name == WHY else 'C'}{{{widths.get(name, share):.1f}mm}}"
        for name in table.columns
    )
    head = " & ".join(f"\\footnotesize\\bfseries {escaped(name)}" for name in table.columns)
    lines = "".join(f"{' & '.join(map(escaped, line))} \\\\ \\hline\n" for line in table.lines)
    return (
        f"\\begin{{longtable}}{{|{kinds}|}}\n\\hline {head} \\\\ \\hline \\endhead\n{lines}"
        "\\end{longtable}"
    )


def _drawing(drawing: Drawing) -> str:
    lines = [r"\begin{tikzpicture}[x=1mm, y=-1mm, >=latex, baseline=(current bounding box.center)]"]
    for number, (x, y, name, weight) in enumerate(drawing.vertices):
        label = f", label={'below' if y else 'above'}:{weight}" * bool(weight)
        look = f"circle, draw, minimum size=7mm, inner sep=0{label}"
        lines.append(rf"\node[{look}] (v{number}) at ({x:g}, {y:g}) {{{name}}};")
    for tail, head, label in drawing.edges:
        words = f" node[fill=white, inner sep=1.5pt] {{{label}}}" * bool(label)
        lines.append(rf"\draw{'[->]' * drawing.has_arrows} (v{tail}) --{words} (v{head});")
    return "\n".join([*lines, r"\end{tikzpicture}"])
