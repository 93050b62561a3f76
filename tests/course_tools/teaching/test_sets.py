"""A problem set, from `init` to feedback."""

import json
import lzma
import os
import shutil

import nbformat
import pytest
from classroom import Classroom
from nbclient import NotebookClient

from autograde_tests import set_names
from course_tools.shared.cells import grade_id, is_check

pytestmark = pytest.mark.slow
SET = set_names()[0]


def with_id(notebook, source):
    changed = nbformat.from_dict(json.loads(json.dumps(notebook)))
    next(c for c in changed.cells if grade_id(c) == "student_id_answer").source = source
    return changed


def run(notebook, folder, **environment):
    client = NotebookClient(notebook, kernel_name="python3", allow_errors=True)
    client.execute(cwd=folder, env={**os.environ, **environment})
    return [output for cell in notebook.cells if is_check(cell) for output in cell.outputs]


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    room = Classroom(tmp_path_factory.mktemp("sets") / "course", lessons=[SET], variants=40)
    # With a known secret, the marks below are the same in every run.
    for path in [*room.folder.glob("*/*/*.variants"), *room.folder.rglob("*.key")]:
        path.unlink()
    (room.folder / "marking/_course/secret.json").write_text('["test", 40]')
    room.nbgrader("generate_assignment", SET, "--force")
    room.desk, solved = room.folder.parent / "desk", {}
    for student in ("ann", "daan", "hub7"):
        path = room.desk / f"{student}.ipynb"
        room.run("course_tools", "answers", "set_1", "--student", student, "-o", path)
        solved[student] = nbformat.read(path, 4)
    room.solved = solved
    room.hand_in("ann", with_id(solved["ann"], 'student_id = " Ann"'), SET)
    room.hand_in("bob", with_id(solved["ann"], 'student_id = "bob"'), SET)
    room.hand_in("cat", solved["ann"], SET)
    room.hand_in("dan", solved["daan"], SET)
    on_hub = with_id(solved["hub7"], "student_id = ...")
    room.hand_in("hub7", on_hub, SET)
    room.hub_outputs = run(on_hub, room.desk, JUPYTERHUB_USER="hub7")
    room.hand_in("hub8", on_hub, SET)
    room.hand_in("eve", nbformat.read(room.folder / "release" / SET / f"{SET}.ipynb", 4), SET)
    room.run("course_tools", "grade", "set_1")
    return room


def test_own_work_earns_everything_and_a_copy_little(room):
    marks = {student: one.total for student, one in room.marks(SET).items()}
    assert marks.pop("bob") < 7
    assert marks == {"ann": 28, "hub7": 28, "dan": 28, "cat": 0, "hub8": 0, "eve": 0}
    assert "EYE" not in room.notes("ann", SET) + room.notes("hub7", SET)
    assert "EYE: Worked under the id 'daan'" in room.notes("dan", SET)
    assert "EYE: Worked under the id of hub7" in room.notes("hub8", SET)


def test_the_check_tells_only_the_form(room):
    wrong = with_id(room.solved["ann"], 'student_id = "ann"')
    for cell in wrong.cells:
        cell.source = cell.source.replace("risk_3 = risk", "risk_3 = 0.987")
    cards = [one.data for one in run(wrong, room.desk)]
    assert cards == [one.data for one in room.hub_outputs]
    assert all("right form" in c["text/plain"] and "not a mark" in c["text/plain"] for c in cards)


def test_nbgraders_own_marker_cannot_give_marks_for_form(room):
    outputs = run(
        with_id(room.solved["ann"], "student_id = 'ann'"), room.desk, NBGRADER_EXECUTION="autograde"
    )
    assert [one.output_type for one in outputs] == ["error"] * 7


def test_the_release_holds_statements_only(room):
    files = {path.suffix: path for path in (room.folder / "release" / SET).iterdir()}
    assert files.keys() == {".ipynb", ".variants"}
    kinds = set()
    json.loads(
        lzma.decompress(files[".variants"].read_bytes()),
        object_hook=lambda d: kinds.add(d.get("__record__")),
    )
    assert kinds <= {None, "Pool", "Statement", "Question", "Grid", "Chart", "Trace"}


def test_feedback_and_the_report_diagnose_by_problem(room):
    room.nbgrader("generate_feedback", SET, "--student", "bob")
    page = (room.folder / "feedback" / "bob" / SET / f"{SET}.html").read_text(encoding="utf-8")
    assert "Not yet" in page and "variant of `bob`" in page
    room.run("course_tools", "report", "set_1")
    assert "7: A forest road" in (room.folder / "reports" / f"{SET}.html").read_text("utf-8")


def test_the_instructor_can_accept_a_classmates_id(room):
    assert f"floodcourse accept {SET} cat ann" in room.notes("cat", SET)
    room.run("course_tools", "accept", SET, "cat", "ann")
    room.run("course_tools", "grade", SET, "--student", "cat")
    assert room.marks(SET)["cat"].total == 28


def test_variants_stay_through_a_new_release_and_differ_between_courses(room, tmp_path):
    released = room.folder / "release" / SET / f"{SET}.variants"
    before = released.read_bytes()
    (room.folder / "source" / SET / released.name).unlink()
    room.nbgrader("generate_assignment", SET, "--force")
    assert released.read_bytes() == before
    others = [Classroom(tmp_path / name, lessons=[SET]).folder for name in "ab"]
    assert len({(one / "release" / SET / released.name).read_bytes() for one in others}) == 2
    shutil.rmtree(others[0] / "marking" / "_course" / "sets")
    lost = Classroom.__new__(Classroom)
    lost.folder = others[0]
    assert "Restore it" in lost.nbgrader("generate_assignment", SET, "--force", status=1)
