"""A learner's commands. They need no autograde_tests."""
