"""L-moments and their ratio diagram."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from course_lib import fit, gev_l_moment_ratios, l_moment_diagram, l_moments, load_record
from course_lib.ratio_diagram import CURVES


@pytest.mark.parametrize(
    ("river", "l1", "l2", "t3", "t4", "shape"),
    [
        ("big_sandy", 5855.0, 1929.68, 0.2493, 0.1568, 0.120),
        ("ocmulgee_macon", 36277.5, 12154.4, 0.1322, 0.0633, -0.060),
        ("north_saskatchewan", 51495.2, 15866.7, 0.3820, 0.2311, 0.306),
        ("fox_berlin", 3958.79, 906.894, 0.0688, 0.0250, -0.164),
        ("synthetic_major_river", 2584.4, 560.723, 0.2114, 0.1686, 0.063),
    ],
)
def test_the_course_records_as_lmoments3_gives_them(river, l1, l2, t3, t4, shape):
    found = l_moments(load_record(river))
    assert [found["l1"], found["l2"]] == approx([l1, l2], rel=5e-6)
    assert [found["t3"], found["t4"]] == approx([t3, t4], abs=5e-5)
    fitted = fit(load_record(river), "gev", "lmoments").params["shape"]
    assert fitted == approx(shape, abs=5e-4)
    assert gev_l_moment_ratios(fitted)[0] == approx(found["t3"], abs=1e-10)


def test_gumbel_is_one_point_on_the_gev_curve():
    lines = {line.get_label(): line for line in l_moment_diagram().lines}
    assert lines["Gumbel"].get_xydata() == approx(np.array([[0.1699, 0.1504]]), abs=5e-5)
    on_curve = np.interp([0, 0.1699, 0.3], *lines["GEV"].get_data())
    assert on_curve == approx([0.1072, 0.1504, 0.2150], abs=1e-4)


@pytest.mark.parametrize(
    ("name", "distribution"),
    [
        ("Generalized logistic", stats.fisk(5)),
        ("Generalized Pareto", stats.genpareto(-0.1)),
        ("Lognormal", stats.lognorm(0.7)),
        ("Pearson III", stats.pearson3(2.5)),
    ],
)
def test_each_curve_passes_through_its_distribution(name, distribution):
    found = l_moments(distribution.ppf((np.arange(100_000) + 0.5) / 100_000))
    assert CURVES[name](found["t3"]) == approx(found["t4"], abs=1e-3)
