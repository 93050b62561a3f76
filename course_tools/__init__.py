"""The `floodcourse` command: `cli` reads the arguments, and each job has a folder.

authoring      build the lessons from their solutions
studying       a learner's folder and progress
teaching       an instructor's course: set it up, mark it, report on it
marking        run and judge what a class hands in
prose          the screen for marking written answers, and answers that are alike
platforms      hand out, collect and export through Canvas, Moodle and the like
book           the course as a static site
hub            a JupyterHub for one course
doctor         find what is wrong with an install, a course or a Hub
design_flood   the report on a river
shared         what several of these need
"""

import course_engine.moved  # noqa: F401  (a course's nbgrader_config.py may use a released path)
