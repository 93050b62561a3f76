"""Building the lessons and their keys from solutions/ and autograde_tests/."""
