"""Lesson 11's reference code, against values from other software."""

import numpy as np
import pytest
from scipy import optimize, stats
from statsmodels.datasets import nile

from autograde_tests import lesson_11
from autograde_tests.lesson_11 import reference as reference_11

YEARS, VOLUMES = nile.load_pandas().data[["year", "volume"]].to_numpy().T


def test_nile_kendall_tau_from_s():
    changes = reference_11.changes(VOLUMES)
    pairs_allowing_for_ties = np.sqrt(changes.size * np.count_nonzero(changes))
    tau = reference_11.mann_kendall_s(VOLUMES) / pairs_allowing_for_ties
    assert tau == pytest.approx(-0.2807, abs=5e-5)


def test_nile_sen_slope():
    assert reference_11.sen_slope(YEARS, VOLUMES) == pytest.approx(-2.6)


def test_risk_of_a_100_year_flood_in_50_years_without_a_trend():
    flood = stats.genextreme.isf(0.01, -0.1, 100, 30)
    assert reference_11.changing_risk(flood, 50, 100, 0, 30, 0.1) == pytest.approx(0.395, abs=5e-4)


def test_town_moving_gev_agrees_with_a_direct_search():
    town = lesson_11.TOWN
    flows, times = town.to_numpy(), town.index.to_numpy() - 2024

    def nll(p):
        return -stats.genextreme.logpdf(flows, -p[2], p[0] + p[3] * times, p[1]).sum()

    found = optimize.minimize(nll, [119, 20, 0.1, 1], method="Nelder-Mead")
    assert list(lesson_11.MOVING.params.values()) == pytest.approx(found.x, rel=1e-3)
