"""A course folder to hand things in to."""

import json
import subprocess
import sys
from pathlib import Path
from unittest import mock

from nbgrader.api import Gradebook
from submissions import LESSON

from course_tools.marking.standings import class_marks
from course_tools.teaching.init import init


class Classroom:
    def __init__(self, folder, *settings, lessons=(LESSON,)):
        self.folder = Path(folder)
        with mock.patch("autograde_tests.lesson_names", lambda: list(lessons)):
            init(self.folder, "floods")
        self.configure(*settings)

    def configure(self, *settings):
        with open(self.folder / "nbgrader_config.py", "a", encoding="utf-8") as config:
            config.write("\n".join(settings) + "\n")

    def hand_in(self, student, work, lesson=LESSON):
        """`work` is a notebook or bytes, or a dictionary of them by file name."""
        folder = self.folder / "submitted" / student / lesson
        folder.mkdir(parents=True, exist_ok=True)
        is_single = isinstance(work, bytes) or "cells" in work
        for name, content in ({f"{lesson}.ipynb": work} if is_single else work).items():
            (folder / name).parent.mkdir(exist_ok=True)
            data = content if isinstance(content, bytes) else json.dumps(content, indent=1).encode()
            (folder / name).write_bytes(data)
        return folder

    def run(self, module, *arguments, status=0):
        command = [sys.executable, "-X", "utf8", "-m", module, *arguments]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8")
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout + done.stderr

    def gradebook(self):
        return Gradebook(f"sqlite:///{self.folder / 'gradebook.db'}", "floods")

    def marks(self, lesson=LESSON):
        with self.gradebook() as gradebook:
            return {one.student: one for one in class_marks(gradebook, lesson)}

    def notes(self, student, lesson=LESSON):
        record = json.loads((self.folder / "marking" / lesson / f"{student}.json").read_bytes())
        return " ".join("EYE: " * note["needs_eye"] + note["text"] for note in record["notes"])

    def marked_notebook(self, student):
        return self.folder / "autograded" / student / LESSON / f"{LESSON}.ipynb"
