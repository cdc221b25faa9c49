"""Practise, played as a student would. The traces' own questions are the answer key."""

from fractions import Fraction

import pytest
from playwright.sync_api import expect

from boolflow.player.questions import Choose, Number, Option, exercise
from boolflow.player.trace import Trace
from tests.boolflow.topics.test_questions import VIEWS, first_trace
from tests.browser.player_driver import PlayerDriver, offline
from tests.browser.test_player import NAME
from tests.browser.test_present import MEASURE
from tests.browser.test_share_and_export import download

STEPPED = [(key, view.stepped or view.methods[0]) for key, view in VIEWS.items()]


class Student(PlayerDriver):
    def __init__(self, page):
        super().__init__(page)
        self.card, self.verdict = self.root.locator(".card"), self.root.locator(".verdict")

    def type(self, text):
        self.card.get_by_label("Your answer").fill(text)
        self.page.keyboard.press("Enter")

    def click_shape(self, shape):
        box = shape.bounding_box()
        self.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def answer(self, question, rightly):
        """Returns whether the answer was right, since a tie has no wrong one, and its reason."""
        assert self.card.locator(".prompt").text_content() == question.prompt
        if isinstance(question, Number):
            self.type(str(question.value + (not rightly)))
            return rightly, question.reason
        options = list(question.options)
        picked = [option for option in options if option.allowed]
        wrong = [option for option in options if not option.allowed]
        if not rightly and (wrong or (question.every and picked[1:])):
            telling, picked = (wrong[0], [*picked, wrong[0]]) if wrong else (picked[0], picked[1:])
        else:
            rightly, telling = True, picked[0 if question.every else -1]
        for option in picked if question.every else [telling]:
            self.card.locator(".option").nth(options.index(option)).press("Enter")
        if question.every:
            self.card.get_by_role("button", name="Check").press("Enter")
        return rightly, telling.reason

    def sit(self, trace, rightly=lambda _: True):
        results = []
        for number, decision in enumerate(exercise(trace.decisions)):
            if number:
                self.page.keyboard.press("Enter")
            for question in decision.questions:
                is_right, reason = self.answer(question, rightly(len(results)))
                said = self.verdict.text_content()
                assert said.startswith("✓ Right." if is_right else "✗ Not so.") and reason in said
                assert not self.is_presenting or self.root.evaluate(MEASURE)["scrolling"] == []
                results.append(is_right)
                self.page.keyboard.press("Enter")
            assert self.sentence == trace.steps[decision.step].sentence
        expect(self.card.locator(".score")).to_have_text(f"{sum(results)} of {len(results)} right")
        return results


@pytest.mark.parametrize(("key", "method"), STEPPED)
def test_every_topic_is_played_with_right_and_with_wrong_answers(opened, key, method):
    trace = first_trace(key, method)
    screen = {"viewport": {"width": 1366, "height": 768}, "reduced_motion": "reduce"}
    student = Student(opened(offline(trace, present="on"), **screen))
    student.click("Practise")
    assert all(student.sit(trace))
    student.click("Try again")
    results = student.sit(trace, lambda _: False)
    assert sum(results) < len(results) / 2


def quiz(make):
    """Two decisions, before steps 3 and 6, on two discs with a label over the second."""
    trace = Trace("Quiz", {"decide": "decide"})
    panel = trace.panel("Discs", 680, 200)
    discs = [panel.circle(x, 100, 30, name=name) for x, name in ((200, "left"), (400, "right"))]
    panel.text(400, 100, "a label")
    for step in range(8):
        if step in (3, 6):
            trace.ask("any", "decide", make(*discs))
        trace.step(None, f"Step {step}.")
    return trace


def either(left, right):
    options = [
        Option(NAME, True, "Left will do.", [left]),
        Option("R", True, "So will right.", [right]),
    ]
    return Choose(NAME, [*options, Option("None", False, "One must go.")], [NAME], taken=NAME)


def test_a_click_on_the_picture_answers_and_no_control_gets_past_a_question(opened):
    student = Student(opened(offline(quiz(either), step=1)))
    student.click("Practise")
    student.scrub(-1)
    student.page.keyboard.press("End")
    student.page.keyboard.press("ArrowRight")
    assert (student.step, student.lit_lines) == (2, ["decide"])
    student.back()
    student.click_shape(student.shape("left"))
    student.click("Next question")
    student.click_shape(student.shape("right"))
    expect(student.verdict).to_have_text(f"✓ Right. So will right. This run goes on with: {NAME}.")
    student.click("Continue")
    student.click("Play")
    expect(student.card).to_contain_text("Question 2 of 2")
    expect(student.card.locator(".prompt")).to_be_focused()
    for key in ("ArrowUp", "Enter"):
        student.page.keyboard.press(key)
    expect(student.verdict).to_contain_text("✗ Not so. One must go.")
    student.click("Continue")
    expect(student.card).to_contain_text("1 of 2 right")
    assert student.page.evaluate("localStorage.length + sessionStorage.length") == 0
    student.click("Practise")
    assert student.step == 1


@pytest.mark.parametrize(
    ("value", "right", "wrong"),
    [
        (-1024, ["-1024", "−1,024", "-2^10", "-2¹⁰", " -2 ** 10 ", "-1.024e3"], ["1024", "-1,02"]),
        (Fraction(1, 3), ["1/3", "2/6", "0.33", "0,333", "3^-1"], ["0.3", "0.34", "0"]),
        (Fraction(1, 1000), ["0.001", "1×10⁻³"], ["0.00"]),
        (2**20_000, ["2^20000"], ["2^19999"]),
        (2**53 + 1, [str(2**53 + 1)], [str(2**53)]),
    ],
    ids=range(5),
)
def test_a_number_is_read_exactly_however_it_is_written(opened, value, right, wrong):
    trace = quiz(lambda *_: Number("How much?", value, "So much.", slips={1024: "The sign."}))
    student = Student(opened(offline(trace, practise="0")))
    for no_number in ("", "many", "1/0", "0^-1", "9^99999999", "1..2"):
        student.type(no_number)
        expect(student.verdict).to_contain_text("Type a number")
    for typed in [*right, *wrong]:
        student.type(typed)
        slip = "The sign. " * (typed == "1024")
        verdict = "✓ Right. So much." if typed in right else f"✗ Not so. {slip}So much."
        assert student.verdict.text_content() == verdict, typed
        student.click("Practise")
        student.click("Practise")


def test_a_lecturer_hands_out_an_exercise_and_the_student_asks_for_another(visit, opened):
    lecturer = visit("vertex-cover").press("Share").press("As an exercise")
    link = lecturer.page.locator(".st-key-share-link code").inner_text()
    lecturer.page.keyboard.press("Escape")
    file = download(lecturer.settle().press("Export"), "Offline exercise").decode()
    assert "plotly" not in file

    visitor = visit(link.rpartition("/")[2])
    facts = visitor.facts()
    for page in (visitor.page, opened(file)):
        student = Student(page)
        assert student.is_presenting == (page is visitor.page)
        student.sit(first_trace("cover", "cut"))
        student.click("Another like this")
        expect(student.card).to_contain_text("Question 1 of")
        student.sit(first_trace("cover", "cut", number=1), lambda number: number % 2 == 0)
    score = Student(visitor.page).card.locator(".score").inner_text()
    Student(visitor.page).click("Leave")
    visitor.settle().tab("Instance").tab("Practise")
    expect(Student(visitor.page).card).to_contain_text(score)
    assert visitor.facts() == facts
