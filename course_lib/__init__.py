"""Helpers for the flood frequency course. Read any of them in a notebook with `name??`.

Each name is imported on first use, so `import course_lib` loads neither SciPy nor Matplotlib.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .checking.notebook import check as check
    from .checking.notebook import hint as hint
    from .diagnostics import gev_diagnostics as gev_diagnostics
    from .errors import DataError as DataError
    from .errors import FitWarning as FitWarning
    from .factors import frequency_factor as frequency_factor
    from .factors import reduced_variate as reduced_variate
    from .fitting.methods import fit as fit
    from .fitting.model import Fit as Fit
    from .maxima import annual_maxima as annual_maxima
    from .maxima import water_year as water_year
    from .paper import gumbel_paper as gumbel_paper
    from .ranks import plotting_positions as plotting_positions
    from .records import data_path as data_path
    from .records import load_record as load_record
    from .style import use_style as use_style

_MODULE_OF = {
    "DataError": "errors",
    "Fit": "fitting.model",
    "FitWarning": "errors",
    "annual_maxima": "maxima",
    "check": "checking.notebook",
    "data_path": "records",
    "fit": "fitting.methods",
    "frequency_factor": "factors",
    "gev_diagnostics": "diagnostics",
    "gumbel_paper": "paper",
    "hint": "checking.notebook",
    "load_record": "records",
    "plotting_positions": "ranks",
    "reduced_variate": "factors",
    "use_style": "style",
    "water_year": "maxima",
}
__all__ = list(_MODULE_OF)


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"course_lib has no {name!r}. It offers: {', '.join(__all__)}.")
    return getattr(import_module(f".{_MODULE_OF[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
