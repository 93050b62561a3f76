"""The checks behind `floodcourse doctor`. They change nothing."""
