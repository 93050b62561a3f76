"""The error that `floodcourse` reports in one sentence, without a traceback."""


class CourseError(Exception):
    """Something that the person at the keyboard can put right. The message says how."""
