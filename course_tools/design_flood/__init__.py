"""The design-flood report: `study` computes, `figures` draws, `conclusions` says what follows."""

from .document import design_flood_report

__all__ = ["design_flood_report"]
