"""The one error and the one warning that course_lib raises about data."""

from course_engine.errors import DataError, FitWarning

__all__ = ["DataError", "FitWarning"]
