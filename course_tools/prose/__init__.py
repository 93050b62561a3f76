"""Written answers: the screen on which they are marked, and those that are nearly alike."""
