"""Helpers for the flood frequency course. Read any of them in a notebook with `name??`.

Each name is imported on first use, so `import course_lib` loads neither SciPy nor Matplotlib.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .capstone import gauge_file as gauge_file
    from .capstone import true_flood as true_flood
    from .checking.notebook import check as check
    from .checking.notebook import hint as hint
    from .diagnostics import gev_diagnostics as gev_diagnostics
    from .errors import DataError as DataError
    from .errors import FitWarning as FitWarning
    from .factors import frequency_factor as frequency_factor
    from .factors import reduced_variate as reduced_variate
    from .fitting.bulletin import bulletin_17b as bulletin_17b
    from .fitting.bulletin import bulletin_limits as bulletin_limits
    from .fitting.bulletin import grubbs_beck as grubbs_beck
    from .fitting.bulletin import skew_mse as skew_mse
    from .fitting.bulletin import weighted_skew as weighted_skew
    from .fitting.goodness import goodness_of_fit as goodness_of_fit
    from .fitting.methods import fit as fit
    from .fitting.model import Fit as Fit
    from .fitting.moving_location import fit_trend as fit_trend
    from .fitting.threshold import fit_threshold as fit_threshold
    from .lmoments import gev_l_moment_ratios as gev_l_moment_ratios
    from .lmoments import l_moments as l_moments
    from .maxima import annual_maxima as annual_maxima
    from .maxima import water_year as water_year
    from .paper import gumbel_paper as gumbel_paper
    from .peaks import decluster as decluster
    from .ranks import plotting_positions as plotting_positions
    from .ratio_diagram import l_moment_diagram as l_moment_diagram
    from .reading.annual import read_annual_maxima as read_annual_maxima
    from .reading.usgs import usgs_peaks as usgs_peaks
    from .records import data_path as data_path
    from .records import load_record as load_record
    from .style import use_style as use_style
    from .trend import trend_tests as trend_tests

_MODULE_OF = {
    "DataError": "errors",
    "Fit": "fitting.model",
    "FitWarning": "errors",
    "annual_maxima": "maxima",
    "bulletin_17b": "fitting.bulletin",
    "bulletin_limits": "fitting.bulletin",
    "check": "checking.notebook",
    "data_path": "records",
    "decluster": "peaks",
    "fit": "fitting.methods",
    "fit_threshold": "fitting.threshold",
    "fit_trend": "fitting.moving_location",
    "frequency_factor": "factors",
    "gauge_file": "capstone",
    "gev_diagnostics": "diagnostics",
    "gev_l_moment_ratios": "lmoments",
    "goodness_of_fit": "fitting.goodness",
    "grubbs_beck": "fitting.bulletin",
    "gumbel_paper": "paper",
    "hint": "checking.notebook",
    "l_moment_diagram": "ratio_diagram",
    "l_moments": "lmoments",
    "load_record": "records",
    "plotting_positions": "ranks",
    "read_annual_maxima": "reading.annual",
    "reduced_variate": "factors",
    "skew_mse": "fitting.bulletin",
    "trend_tests": "trend",
    "true_flood": "capstone",
    "use_style": "style",
    "usgs_peaks": "reading.usgs",
    "water_year": "maxima",
    "weighted_skew": "fitting.bulletin",
}
__all__ = list(_MODULE_OF)


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"course_lib has no {name!r}. It offers: {', '.join(__all__)}.")
    return getattr(import_module(f".{_MODULE_OF[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
