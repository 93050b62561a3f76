"""`floodcourse doctor`: what is wrong with this install, course or Hub, and the fix."""

import os
import textwrap

from ..shared.errors import CourseError
from . import course as course_checks
from . import hub as hub_checks
from . import install as install_checks
from .finding import Finding, problem


def doctor(hub: bool) -> int:
    sections = {"Install": list(install_checks.findings())}
    if sections["Install"][0].level == "ok":  # the other checks need the packages
        try:
            app = course_checks.configured_nbgrader()
        except CourseError as error:
            app, sections["Course"] = None, [problem(str(error), "Correct that file.")]
        if app:
            sections["Course"] = list(course_checks.findings(app))
        if hub or "JUPYTERHUB_USER" in os.environ:
            sections["Hub"] = list(hub_checks.findings(app))
    for title, findings in sections.items():
        print(title)
        for finding in findings:
            show(finding)
    if "Course" not in sections:
        print("No nbgrader course here. In a course's folder, this checks the course too.")
    problems = sum(f.level == "PROBLEM" for findings in sections.values() for f in findings)
    print(f"Problems found: {problems}." if problems else "No problem found.")
    return int(bool(problems))


def show(finding: Finding) -> None:
    print(f"  {finding.level:<8}{finding.text}")
    if finding.fix:
        print(textwrap.indent(f"Fix: {finding.fix}", " " * 10))
