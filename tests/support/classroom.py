"""A course folder to hand things in to."""

import contextlib
import csv
import json
import multiprocessing
import os
import runpy
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from unittest import mock

import nbformat
from nbgrader.api import Gradebook
from submissions import LESSON

from course_tools.marking.standings import class_marks
from course_tools.teaching.init import init


def as_a_command(module, arguments, cwd, environment, log):
    os.environ.clear()
    os.environ.update(environment)
    os.chdir(cwd)
    for stream in (1, 2):
        os.dup2(os.open(log, os.O_WRONLY | os.O_APPEND), stream)
    sys.argv[1:] = arguments
    runpy.run_module(module, run_name="__main__", alter_sys=True)


def run_forked(module, *arguments, cwd, status=0):
    """`python -m`, in a process forked after nbgrader's slow import."""
    scripts = sysconfig.get_path("scripts")
    folders = [folder for folder in os.environ["PATH"].split(os.pathsep) if folder != scripts]
    environment = {**os.environ, "PATH": os.pathsep.join(folders)}
    forks = multiprocessing.get_context("forkserver")
    forks.set_forkserver_preload(["nbgrader.apps"])
    with tempfile.NamedTemporaryFile("r", encoding="utf-8") as log:
        details = (module, list(map(str, arguments)), cwd, environment, log.name)
        process = forks.Process(target=as_a_command, args=details)
        process.start()
        process.join()
        said = log.read()
    assert process.exitcode == status, said
    return said


class Classroom:
    def __init__(self, folder, *settings, lessons=(LESSON,), variants=2):
        self.folder = Path(folder)
        with mock.patch.multiple("autograde_tests", lesson_names=lambda: lessons, set_names=list):
            init(self.folder, "floods", variants=variants)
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

    def nbgrader(self, *arguments, status=0):
        """Its command, in a process forked after its slow import where that is possible."""
        if "forkserver" not in multiprocessing.get_all_start_methods():
            return self.run("nbgrader", *arguments, status=status)
        return run_forked("nbgrader", *arguments, cwd=self.folder, status=status)

    def exported(self, lesson=LESSON):
        self.nbgrader("export")
        with open(self.folder / "grades.csv", newline="") as file:
            rows = [row for row in csv.DictReader(file) if row["assignment"] == lesson]
        return {row["student_id"]: float(row["score"]) for row in rows}

    def mark_by_hand(self, student, score, cell="advice", lesson=LESSON):
        with self.gradebook() as book:
            grade = book.find_grade(cell, lesson, lesson, student)
            grade.manual_score, grade.needs_manual_grade = score, False
            book.db.commit()

    @contextlib.contextmanager
    def editing(self, lesson=LESSON):
        path = self.folder / "source" / lesson / f"{lesson}.ipynb"
        notebook = nbformat.read(path, as_version=4)
        yield notebook
        nbformat.write(notebook, path)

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
