"""The problems of practice and of the problem sets: one file a lesson."""
