"""The numbers of the lesson on the layers, against enumeration."""

import math
from collections import Counter
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest
from pytest import approx

from tests.boolflow.lessons.support import Reader, bold_numbers, follow, trace

CLAUSES = [[1, 2], [2, 3, 3], [3, -4], [1, 5], [-2, 4, 5], [4, -4]]
FALSIFIED = [
    {j for j, row in enumerate(CLAUSES) if all(values[abs(each) - 1] != (each > 0) for each in row)}
    for values in product((False, True), repeat=5)
]
MODELS = FALSIFIED.count(set())


def falsifying_all(members):
    return sum(set(members) <= each for each in FALSIFIED)


def layer_sum(k):
    return (-1) ** (k - 1) * sum(map(falsifying_all, combinations(range(6), k)))


@pytest.fixture(scope="module")
def reader():
    lines = (f"{' '.join(map(str, row))} 0" for row in CLAUSES)
    return Reader("layers", "\n".join(["p cnf 5 6", *lines]))


def test_the_grid_counts_what_fails(reader):
    failing = sum(bool(each & {0, 2}) for each in FALSIFIED)
    assert bold_numbers(reader.see("Count what", [0, 2])) == [16, failing, MODELS]
    assert f"leaves {32 - failing}, for 2 of the 6" in reader.see("Count what", [0, 2]).reading


@pytest.mark.parametrize("clauses", [(0, 1, 2), (0, 3, 4), (1, 2, 5)])
def test_each_region_of_the_venn_picture_has_its_assignments(reader, clauses):
    sizes = Counter(frozenset(each & set(clauses)) for each in FALSIFIED)
    for stage in range(3):
        picture = reader.see("Add, take", stage, clauses)
        circles = picture.body.layout.shapes

        def around(x, y, circles=circles):
            return frozenset(
                clause
                for clause, c in zip(clauses, circles, strict=True)
                if math.dist((x, y), ((c.x0 + c.x1) / 2, (c.y0 + c.y1) / 2)) < (c.x1 - c.x0) / 2
            )

        notes = {around(n.x, n.y): n.text for n in picture.body.layout.annotations[3:]}
        assert len(notes) == 7 and all(notes[each] == f"<b>{sizes[each]}</b>" for each in notes)
        weighted = sum(
            int(words[1:]) * sizes[around(x, y)]
            for part in picture.body.data
            for x, y, words in zip(part.x, part.y, part.text, strict=True)
        )
        assert bold_numbers(picture) == [weighted, 32 - sizes[frozenset()]]
    assert weighted == 32 - sizes[frozenset()]


def test_a_set_is_told_its_overlap(reader):
    for members in ([], [0, 1], [0, 4], [5], [0, 1, 2, 3]):
        picture = reader.see("Overlaps", members)
        assert bold_numbers(picture) == [falsifying_all(members)]
        assert ("✗" in picture.body) == (falsifying_all(members) == 0)


def test_the_table_adds_up_to_the_models(reader):
    picture = reader.see("The sum by")
    rows = [line.replace("−", "-").split("|") for line in picture.body.splitlines()[2:]]
    assert [int(row[3]) for row in rows] == [layer_sum(k) for k in (1, 2, 3, 4)]
    assert bold_numbers(picture) == [MODELS]


def test_the_waterfall_follows_the_closed_form(reader):
    picture = reader.see("Everything", 6)
    ends = {
        k: base + change
        for part in (trace(picture, "Added"), trace(picture, "Taken"))
        for k, base, change in zip(part.x, part.base, part.y, strict=True)
    }
    assert ends == {k: 1 - (-1) ** k * math.comb(5, k) for k in range(1, 7)}


def test_the_bracket_closes_in(reader):
    first, second, third = (32 - sum(map(layer_sum, range(1, k + 1))) for k in (1, 2, 3))
    assert bold_numbers(reader.see("Bonferroni", 2)) == [max(0, first), second]
    assert bold_numbers(reader.see("Bonferroni", 3)) == [third, second]
    assert third <= MODELS <= second
    last = reader.see("Bonferroni", 4)
    assert bold_numbers(last) == [MODELS] and set(last.body.data[1].x) - {None} == {MODELS / 32}


def test_the_shortcut_finds_five_models_where_there_are_four(reader):
    picture = reader.see("The shortcut")
    assert bold_numbers(picture) == [4, 5]
    assert trace(picture, "Skipped").text == ("{1,2,3}<br><b>+1</b>",)


def test_a_variable_is_harmless_as_often_as_its_placings_say(reader):
    p, picture = 0.3, reader.see("Large sets", 0.3)
    for k in (1, 2, 3):
        placings = np.array(list(product((0, 1), repeat=2 * k)))
        chances = np.where(placings, p, 1 - p).prod(axis=1)
        positive, negative = placings[:, :k], placings[:, k:]
        harmless = chances[~(positive.any(axis=1) & negative.any(axis=1))].sum()
        assert trace(picture, "Exact").y[k - 1] == approx(harmless)
        assert trace(picture, "(1 −").y[k - 1] == approx(
            chances[~(positive & negative).any(1)].sum()
        )


def test_past_the_line_the_bound_is_under_m(reader):
    picture = reader.see("When the mean", 0.25)
    mean = sum(math.comb(6, k) * (1 - (1 - 0.75**k) ** 2) ** 5 for k in range(1, 7))
    assert bold_numbers(picture) == approx([mean, 100 * (1 - (15 / 16) ** 5)], rel=0.02)
    bound, exact = trace(picture, "The bound"), trace(picture, "Exact")
    p = np.array(bound.x)
    assert 10 ** np.array(bound.y) == approx((1 + (1 - p**2) ** 5) ** 6 - 1)
    assert all(np.array(exact.y) <= np.array(bound.y) + 1e-9)
    assert max(np.array(bound.y)[5 * p**2 >= math.log(6)]) < math.log10(6)


def test_a_square_root_tames_the_square(reader):
    rare = Fraction(1, 2**40)
    plain, squared = (rare * 2 ** (40 * e) + (1 - rare) * 40**e for e in (1, 2))
    picture = reader.see("What “on", 0.5)
    assert 10 ** trace(picture, "Mean of T²").y[-1] == approx(float(squared))
    assert bold_numbers(picture)[::2] == approx([plain, plain])


def test_the_links_keep_their_promises():
    assert follow("layers", "The set")[1].results["auto"].models == 4
    assert follow("layers", "The worst")[1].results["auto"].work == 2**20 - 1
    past = follow("layers", "Past")[1]
    assert math.log(30) < 30 * 0.34**2 and past.results["auto"].details.tautologies > 25
