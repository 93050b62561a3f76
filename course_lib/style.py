"""The look of the course's figures."""

from importlib.metadata import distribution

import matplotlib.style
from cycler import cycler

# Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]

ON_A_LAPTOP = {
    "axes.axisbelow": True,
    "axes.formatter.limits": (-4, 7),
    "axes.formatter.min_exponent": 7,  # a log axis reads 600, not 6×10²
    "axes.formatter.use_mathtext": False,
    "axes.grid": True,
    "axes.prop_cycle": cycler(color=COLOURS),
    "figure.constrained_layout.use": True,
    "figure.dpi": 100,
    "figure.facecolor": "white",
    "figure.figsize": (7.0, 4.2),
    "font.family": ["STIXGeneral", "DejaVu Serif"],  # both come with Matplotlib
    "font.size": 13,
    "grid.color": "0.9",
    "legend.edgecolor": "0.8",
    "legend.fontsize": 11.5,
    "legend.framealpha": 0.95,
    "legend.frameon": True,
    "lines.linewidth": 1.6,
    "lines.markersize": 5,
    "mathtext.fontset": "stix",
    "savefig.pad_inches": 0.1,
    "xtick.minor.visible": False,
    "xtick.top": False,
    "ytick.minor.visible": False,
}


def use_style() -> None:
    """Draw all later figures in SciencePlots' style, without LaTeX and sized for a screen.

    >>> from course_lib import use_style
    >>> use_style()

    Taught in lesson 01.
    """
    # By path, because `import scienceplots` (2.2) calls functions that Matplotlib 3.13 removes.
    folder = distribution("scienceplots").locate_file("scienceplots/styles")
    sheets = [f"{folder}/science.mplstyle", f"{folder}/misc/no-latex.mplstyle"]
    matplotlib.style.use([*sheets, ON_A_LAPTOP])
