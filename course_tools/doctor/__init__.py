"""`floodcourse doctor` and its checks, which change nothing."""

from .command import doctor

__all__ = ["doctor"]
