"""What the `floodcourse` command does."""
