"""The marking screen. It is made of widgets, so it needs only the notebook's own kernel."""

import contextlib
import html
from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets
from nbconvert.filters import markdown2html_mistune as from_markdown
from sqlalchemy.exc import OperationalError

from ..marking.assignment import released_notebooks
from ..marking.results import read_record
from ..marking.safe_output import pictures_in
from ..shared.course import lesson_named, open_course, open_gradebook
from ..shared.errors import CourseError
from .desk import Desk, Mark
from .questions import Question, questions_of, solution_cells

POINT_KEYS = "1234567890"
KEYS = "Click here, then: 1, 2, … tick · space done, and next · s skip · b back"
STYLE = """<style>
.prose-screen p, .prose-screen li, .prose-screen div { line-height: 1.45 }
.prose-screen p { margin: 0 0 0.4em }
.prose-screen .keys input { color: transparent; caret-color: transparent }
.prose-screen .keys input:focus { background: rgba(0, 158, 115, 0.25) }
.prose-screen .answer { white-space: pre-wrap; overflow-wrap: anywhere; font-size: 1.1em;
  padding: 0.6em 0.8em; border-left: 4px solid #0072b2; background: rgba(0, 114, 178, 0.08) }
.prose-screen .answer img { max-width: 100% }
</style>"""


def pane(*children: widgets.Widget) -> widgets.VBox:
    return widgets.VBox(children, layout={"width": "50%", "padding": "0 0.6em"})


class Screen(widgets.VBox):
    def __init__(
        self, desk: Desk, read: Callable[[str], tuple[dict, dict]], hide_names: bool
    ) -> None:
        """`read` gives a student's cell and their marking record."""
        self.desk, self.read, self.is_drawing, self.typed = desk, read, False, ""
        wide, question = {"width": "auto"}, desk.question
        self.status, self.answer, self.numbers, self.score = (widgets.HTML() for _ in range(4))
        self.answer.layout = {"max_height": "22em", "overflow": "auto"}
        self.hide = widgets.Checkbox(
            hide_names, description="Hide names", indent=False, layout=wide
        )
        self.who = widgets.Dropdown(layout={"width": "14em"})
        # A text box is the one widget that hears keys. What is typed stays in it, unseen.
        self.keyboard = widgets.Text(layout={"width": "5em"}).add_class("keys")
        self.ticks = [
            widgets.Checkbox(
                description=POINT_KEYS[k : k + 1],
                indent=False,
                layout={"width": "3em", "flex": "none"},
            )
            for k in range(len(question.rubric))
        ]
        self.comment = widgets.Textarea(
            placeholder="Comment", rows=2, continuous_update=False, layout=wide
        )
        self.reuse = widgets.Dropdown(layout=wide)
        actions = {"Back": "b", "Skip": "s", "Done, next": " "}
        buttons = [widgets.Button(description=words, layout={"width": "7em"}) for words in actions]
        for button, key in zip(buttons, actions.values(), strict=True):
            button.on_click(lambda _, key=key: self.act(partial(self.press, key)))
        self.on(self.keyboard, self.type_keys)
        self.on(self.hide, lambda _: None)
        self.on(self.who, desk.go_to)
        self.on(self.comment, partial(desk.save, None))
        self.on(self.reuse, desk.add_comment)
        for point, box in enumerate(self.ticks):
            self.on(box, lambda _, point=point: desk.toggle(point))

        def text(markdown: str) -> widgets.HTMLMath:
            return widgets.HTMLMath(from_markdown(markdown))

        rubric = [
            widgets.HBox([box, text(point)])
            for box, point in zip(self.ticks, question.rubric, strict=True)
        ]
        left = pane(text(f"**Question.** {question.text}"), self.answer, self.numbers)
        right = pane(
            *rubric,
            self.score,
            self.comment,
            self.reuse,
            text(f"{question.advice}\n\n{question.model}"),
        )
        top = [
            widgets.HBox([self.who, self.hide, *buttons, self.status]),
            widgets.HBox([self.keyboard, widgets.HTML(STYLE + KEYS)]),
        ]
        super().__init__([*top, widgets.HBox([left, right])])
        self.add_class("prose-screen")
        self.act(desk.skip)

    def on(self, widget: widgets.Widget, do: Callable[..., Any]) -> None:
        def changed(change: Any) -> None:
            if not self.is_drawing:
                self.act(partial(do, change.new))

        widget.observe(changed, "value")

    def act(self, do: Callable[[], Any]) -> None:
        try:
            do()
            self.is_drawing = True
            self.draw()
        except OperationalError:
            self.desk.db.rollback()
            self.status.value = "<b>NOT SAVED: the gradebook is locked. Try again.</b>"
        finally:
            self.is_drawing = False
            self.desk.db.rollback()  # so that no lock is held between keys

    def type_keys(self, text: str) -> None:
        # Selected text is replaced by the next key, and an erased key is no key.
        fresh = (
            text[len(self.typed) :]
            if text.startswith(self.typed)
            else text[-1:] * (text not in self.typed)
        )
        self.typed = text
        for key in fresh.lower():
            self.press(key)

    def press(self, key: str) -> None:
        desk = self.desk
        if key == "b":
            desk.back()
        elif key == "s" or key == " " and not desk.student:
            desk.skip()
        elif desk.student and key in POINT_KEYS:
            desk.toggle(POINT_KEYS.index(key))
        elif desk.student and key in " r":
            (desk.finish if key == " " else desk.start_afresh)()

    def draw(self) -> None:
        desk, student = self.desk, self.desk.student
        labels = [
            f"Answer {k}" if self.hide.value else one for k, one in enumerate(desk.students, 1)
        ]
        self.who.options = [("", None), *zip(labels, desk.students, strict=True)]
        self.who.value = student
        self.status.value = f"&nbsp;{len(desk.waiting())} of {len(desk.students)} still to mark"
        self.reuse.options = [
            ("Add a comment that was used before", ""),
            *((c, c) for c in desk.used_comments()),
        ]
        self.reuse.value = ""
        mark = desk.mark() if student else Mark([False] * len(self.ticks), "", None, False, False)
        for box, tick in zip(self.ticks, mark.ticks, strict=True):
            box.value, box.disabled = tick, not student or mark.is_from_elsewhere
        self.comment.value = mark.comment
        self.comment.disabled = self.reuse.disabled = not student
        self.score.value = score_line(mark, desk.question) if student else ""
        cell, record = (
            self.read(student) if student else ({"source": "No answer is waiting for you."}, {})
        )
        self.answer.value, self.numbers.value = answer_html(cell), numbers_html(record)


def score_line(mark: Mark, question: Question) -> str:
    if mark.score is None:
        return "<b>Not marked</b>"
    elsewhere = " It was given elsewhere: r replaces it by ticks." * mark.is_from_elsewhere
    again = " The work or its points have changed since." * mark.is_waiting
    return f"<b>{mark.score:g} of {question.points:g}</b>, saved.{elsewhere}{again}"


def answer_html(cell: dict) -> str:
    pictures = "".join(
        f'<img alt="Their picture" src="data:{kind};base64,{data}">'
        for bundle in cell.get("attachments", {}).values()
        for kind, data in pictures_in(bundle).items()
    )
    text = html.escape(
        cell.get("source", "Their marked notebook is missing. Grade again with --force.")
    )
    return f'<div class="answer">{text}{pictures}</div>'


def numbers_html(record: dict) -> str:
    right = {
        f["name"]: f["status"] == "correct"
        for one in record.get("findings", {}).values()
        for f in one
    }
    shown = [
        f"<code>{html.escape(name)}</code>&nbsp;{html.escape(value)}&nbsp;"
        + ("✓" if right.get(name) else "✗")
        for name, value in record.get("values", {}).items()
    ]
    return f"<p><b>Their own numbers.</b> {' &ensp; '.join(shown)}</p>" if shown else ""


OPEN = contextlib.ExitStack()


def marking_screen(assignment: str, question: int = 1, hide_names: bool = True) -> Screen:
    """For an assignment that has been graded. Run it in a notebook in the course's folder."""
    name, course = lesson_named(assignment), open_course().coursedir
    OPEN.close()  # this kernel's earlier screen
    gradebook = OPEN.enter_context(open_gradebook(course))
    released_notebooks(course, gradebook, name)
    questions = questions_of(course, name)
    if not 1 <= question <= len(questions):
        raise CourseError(f"{name} has no written question {question}. It has {len(questions)}.")
    desk = Desk(course, gradebook, name, asked := questions[question - 1])
    if not desk.students:
        raise CourseError(f"Nothing of {name} has been marked. Run `floodcourse grade {name}`.")
    OPEN.callback(desk.leave)

    def read(student: str) -> tuple[dict, dict]:
        cell = solution_cells(course, name, student).get(asked.id, {})
        return cell, read_record(course, name, student) or {}

    return Screen(desk, read, hide_names)
