"""Reading typed and LaTeX formulas, with runs of letters as words or as products."""

import re
from dataclasses import replace

from core import limits
from core.errors import InputError
from core.formats.formulas import compiling, lists
from core.formats.formulas.grammar import Parser
from core.formats.formulas.headings import declared_variables, heading_of, without_line_numbers
from core.formats.formulas.normal_forms import formula_of, is_in_form
from core.formats.formulas.products import verdict_on
from core.formats.formulas.slips import check_for_slips
from core.formats.formulas.statements import labels_in
from core.formats.formulas.symbols import SHARED_SIGNS, Lexer
from core.formats.request import Fit, Request
from core.formats.text.places import quoted
from core.formats.text.sample import Sample
from core.formula import Formula

_SAMPLE_LENGTH = 4096
_NO_OPERATORS = ("NAME", "NEWLINE", "COMMA", "OPEN", "CLOSE", "BAD", "DOT", "EQUALS")
_ODD_SIGN = re.compile(r"\(|\w++ ++[^\w\s<>:=,;-]++ ")


def recognise(sample: Sample, format: str) -> Fit | None:
    words, products = sample.once(_fits)
    if format == "products":
        return products
    return words if _is_latex(sample) == (format == "latex") else None


def _is_latex(sample: Sample) -> bool:
    return any(re.search(r"\$|\\[A-Za-z]{2}", line) for line in sample.lines)


def _fits(sample: Sample) -> tuple[Fit | None, Fit | None]:
    """Return how well the text fits with runs of letters as words, and as products."""
    if sample.is_numeric or not sample.lines or lists.recognise(sample) is Fit.LIKELY:
        return None, None
    is_whole = sample.is_whole and len(sample.head) <= _SAMPLE_LENGTH
    text = without_line_numbers(sample.head[:_SAMPLE_LENGTH])
    text = text if is_whole else text[: max(map(text.rfind, " \n)&|+")) + 1] or text
    if compiling.has_statements(text):
        return compiling.fit_as_statements(sample, text), None
    heading = heading_of(text)
    lexer = Lexer(text, heading.end)
    declared = (*declared_variables(sample.comments + text), *heading.variables)
    words, products = verdict_on(lexer, declared)
    has_products = products is not None and products < words
    best = Lexer(text, heading.end, products=True) if has_products else lexer
    fit = _fit_as_formula(sample, best, _is_well_formed(best, is_whole))
    if fit is None:
        return None, None
    as_words = max(words, fit) if fit < Fit.NEAR or not has_products else None
    return as_words, None if products is None else max(products, fit)


def _is_well_formed(lexer: Lexer, is_whole: bool) -> bool:
    """Return whether the text parses. The opening of a longer one may break off."""
    try:
        Parser(lexer, {}).tree()
    except InputError as failure:
        return not is_whole and bool(re.search("found the end|never closed", failure.what))
    return True


def _fit_as_formula(sample: Sample, lexer: Lexer, is_well_formed: bool) -> Fit | None:
    """Return how much the text looks like a formula, and not like a graph that shares its signs."""
    signs = {each.text for each in lexer.distinct if each.role or each.kind not in _NO_OPERATORS}
    signs -= {"0", "1"} if len(lexer.symbols) > 2 else set()
    kinds = {symbol.kind for symbol in lexer.distinct}
    lines = sample.lines
    has_own_signs = bool(signs - SHARED_SIGNS)
    has_edges = signs and not has_own_signs and not all(map(_may_be_formula, lines))
    if has_edges or not is_well_formed:
        is_odd = not signs and "COMMA" not in kinds and _ODD_SIGN.match(sample.head)
        is_near = (has_own_signs or is_odd) and 2 * sum(map(_may_be_formula, lines)) >= len(lines)
        return Fit.NEAR if is_near or sample.wants_formula or _is_latex(sample) else None
    is_table = len(lines) > 1 and sample.delimiter is not None and "OPEN" not in kinds
    if has_own_signs:
        return Fit.REMOTE if is_table and not any(" " in line for line in lines) else Fit.LIKELY
    if signs & {"v", "V"} and not is_table and any(" v " in line.lower() for line in lines):
        return Fit.LIKELY
    if signs - {"v", "V"}:
        if "OPEN" in kinds or signs & {"-", "–"}:
            return Fit.REMOTE if is_table else Fit.LIKELY
        is_network = re.fullmatch(r"(?i)(?:s|source)\W.*\b(?:t|sink)", lines[0])
        is_list = len(lines) > 1 or "COMMA" in kinds
        return Fit.REMOTE if is_list else Fit.POSSIBLE if is_network else Fit.LIKELY
    if "COMMA" in kinds:
        has_sets = any(symbol.text.endswith("{") for symbol in lexer.distinct)
        return Fit.POSSIBLE if has_sets else Fit.NEAR if sample.wants_formula else None
    is_alone = len(lines) == 1 and lines[0].lower() not in ("directed", "undirected")
    if "OPEN" in kinds or (is_alone and not re.match(r"\w++ ?:(?!=)", lines[0])):
        return Fit.LIKELY
    return Fit.NEAR if sample.wants_formula else None


def _may_be_formula(line: str) -> bool:
    """Return False for a line such as `u v 3` or `u -> v 3`, which is an edge."""
    return not re.fullmatch(r"\S++\s++(?:\W{1,3}\s++)?\S*\w\S*+\s++[0-9.]++", line)


def read(content: bytes, request: Request) -> Formula:
    if len(content) > limits.LITERALS.most:
        limits.LITERALS.check(_operator_count(content))
    text = without_line_numbers(typed := content.decode())
    # Only MAX-SAT takes `1:`, `2:`, `3:` for weights, and not for the numbers of the lines.
    may_weigh = text != typed and any(label["weight"] for label in labels_in(typed))
    if may_weigh and "wcnf" in request.kinds and "dnf" not in request.kinds:
        formula = compiling.read(typed, request)
        note = "'1:', '2:', … were read as weights; if they number the lines, write '1.', '2.', …."
        return replace(formula, warnings=(note, *formula.warnings))
    if compiling.has_statements(text):
        return compiling.read(text, request)
    heading = heading_of(text)
    if re.fullmatch(r"[\s(\[]*+(?:[01][\s,]*+){4,}[\s)\].]*+", text[heading.end :]):
        raise InputError("a truth table's vector cannot be read; list its ones, as in Σm(0, 2)")
    lexer = Lexer(text, heading.end, products=request.format == "products")
    numbers: dict[str, int] = {}
    parser = Parser(lexer, numbers)
    tree = parser.tree()
    warnings = [*check_for_slips(lexer, parser.implied), *parser.warnings]
    if may_weigh and ("wcnf" in request.kinds or not request.kinds):
        warnings.append("'1:', '2:', … were read as line numbers; for weights, begin with '1.0:'.")
    listed = [lexer.name_as(name) for name in heading.variables]
    # In F(x) = x1 ∨ x2, the x stands for them all.
    if len(listed) == 1 and numbers and listed[0] not in numbers:
        listed = []
    if listed and (unlisted := numbers.keys() - set(listed)):
        warnings.append(f"{quoted(min(unlisted))} is not in the heading's list of variables.")
    if not heading.is_usual:
        warnings.append(
            f"{quoted(heading.label)} was read as the formula's name; write <-> for equivalence."
        )
    lines = text[:_SAMPLE_LENGTH].split("\n")
    if sum(line.startswith("- ") for line in lines) == sum(map(bool, lines)) > 1:
        warnings.append("The '-' that opens each line was read as 'not'.")
    says_cnf = "cnf" in heading.label.lower() and is_in_form(tree, "cnf")
    declared = [*map(lexer.name_as, declared_variables(text)), *listed]
    form = request.form or ("cnf" if says_cnf else None)
    return formula_of(tree, list(numbers), form, declared, warnings)


def _operator_count(text: bytes) -> int:
    """Count the operators, which is a quick lower bound on the number of literals."""
    signs = ("&", "|", "+", "*", "∧", "∨", " and ", " or ", r"\land", r"\lor", r"\vee", r"\wedge")
    doubled = text.count(b"&&") + text.count(b"||")
    return sum(text.count(sign.encode()) for sign in signs) - doubled
