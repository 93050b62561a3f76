"""The one error and the one warning that course_lib raises about data."""


class DataError(ValueError):
    """The data cannot be used. The message names the cause and the fix."""


class FitWarning(UserWarning):
    """A result was computed, but should not be designed with before reading this."""
