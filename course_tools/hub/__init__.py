"""A JupyterHub for one course, in which each person works under their own Unix account."""

from .command import hub

__all__ = ["hub"]
