"""Values that both course_lib and the lessons' reference answers must reproduce."""

import pytest

from course_engine.fitting.methods import ESTIMATORS

# The record, the skew of its logarithms, and its 100-year flood by Log-Pearson III.
LP3_SKEWS_AND_FLOODS = [
    ("big_sandy", -0.1874, 18_860),
    ("ocmulgee_macon", -0.7061, 105_460),
    ("north_saskatchewan", 0.7107, 190_500),
    ("fox_berlin", -0.5468, 8_375.0),
    ("synthetic_major_river", 0.1396, 6_074.0),
]
EVERY_FIT = [(family, method) for family, methods in ESTIMATORS.items() for method in methods]
every_fit = pytest.mark.parametrize(("family", "method"), EVERY_FIT)
