"""What each kind of quantity can be, so that a check can name an impossible answer."""

from math import inf

from course_engine.checking.compare_values import Range

PROBABILITY = Range(0, 1, "cannot be a probability, which lies between 0 and 1.")
PERIOD = Range(
    1, inf, "cannot be the return period of an annual maximum, which is at least 1 year."
)
FLOW = Range(0, inf, "cannot be a flow, which is never negative.")
SPREAD = Range(0, inf, "cannot be a measure of spread, which is never negative.")
