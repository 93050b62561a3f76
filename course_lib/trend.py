"""Tests for a steady rise or fall in a record."""

from numpy.typing import ArrayLike
from scipy import stats

from course_engine.inputs import as_record, years_of


def trend_tests(peaks: ArrayLike, years: ArrayLike | None = None) -> dict[str, float]:
    """Mann-Kendall, Spearman, Sen's slope with its 95% limits, and the least-squares slope.

    Over all pairs of flows x in years t_i < t_j, Mann-Kendall's S = Σ sign(x_j - x_i), and Sen's
    slope is the median of (x_j - x_i) / (t_j - t_i). Without ties, `kendall_tau` is S over the
    number of pairs. Slopes are in flow a year. The p-values are two-sided, and assume independent
    years: runs of wet and dry years make them too small.

    peaks  annual maxima, as a Series indexed by year
    years  the year of each peak, if `peaks` has no such index

    >>> from course_lib import trend_tests
    >>> found = trend_tests([100, 120, 110, 130, 160], years=[2001, 2002, 2003, 2004, 2005])
    >>> round(found["kendall_tau"], 2), round(found["sen_slope"], 1)
    (0.8, 14.2)

    Taught in lesson 11.
    """
    record = as_record(peaks, at_least=4, must_vary=True)
    when = years_of(peaks, years, record.size)
    kendall, spearman = stats.kendalltau(when, record), stats.spearmanr(when, record)
    sen, line = stats.theilslopes(record, when), stats.linregress(when, record)
    results = {
        "kendall_tau": kendall.statistic,
        "kendall_p": kendall.pvalue,
        "spearman_rho": spearman.statistic,
        "spearman_p": spearman.pvalue,
        "sen_slope": sen.slope,
        "sen_low": sen.low_slope,
        "sen_high": sen.high_slope,
        "line_slope": line.slope,
        "line_p": line.pvalue,
    }
    return {name: float(value) for name, value in results.items()}
