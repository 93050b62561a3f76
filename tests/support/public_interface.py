"""What a program sees of course_lib: its names, their arguments, and the numbers that they give."""

import hashlib
import inspect
import warnings

import numpy as np
import pandas as pd

import course_lib as lib

PERIODS = [2, 10, 100]
FITS = {
    "gumbel": ["moments", "small_sample", "least_squares", "lmoments", "mle"],
    "gev": ["mle", "lmoments"],
    "lognormal": ["moments", "log_moments"],
    "lp3": ["moments"],
}
RIVER_NAMES = ["Worked Example", "Model Solution", "Student 1", "Zoë 李", "student 20417"]


def arguments():
    """Each function's and method's arguments, as (name, kind, default)."""
    callables = {name: getattr(lib, name) for name in lib.__all__}
    callables |= {f"Fit.{name}": one for name, one in vars(lib.Fit).items() if name[0] != "_"}
    return {
        name: [
            [p.name, p.kind.name, repr(p.default)]
            for p in inspect.signature(one).parameters.values()
        ]
        for name, one in callables.items()
        if inspect.isfunction(one)
    }


def flat(result):
    """Any result as one list of numbers, with the years of a Series."""
    if isinstance(result, dict):
        result = list(result.values())
    if isinstance(result, pd.Series) and result.index.dtype.kind == "i":
        result = [result.index, result.to_numpy()]
    if isinstance(result, list | tuple):
        return [number for item in result for number in flat(item)]
    return np.asarray(result, dtype=float).ravel().tolist()


def of_model(model, flow):
    results = [model.params, model.return_level(PERIODS), model.return_period(flow)]
    results += [model.cdf(flow), model.pdf(flow)]
    if model.method == "mle":
        results += [model.standard_errors, model.covariance, model.negative_log_likelihood]
        results += [
            model.aic,
            model.bic,
            model.interval(100, "delta"),
            model.interval(100, "profile"),
        ]
    return results


def drawn(axes):
    return [[line.get_ydata()[0], line.get_ydata()[-1]] for ax in axes for line in ax.lines]


def numbers():
    peaks, nidd = lib.load_record("big_sandy"), lib.load_record("nidd_over_65")
    file = lib.data_path("shenandoah_daily.csv")
    daily = pd.read_csv(file, index_col="date", parse_dates=True)["strasburg_cfs"]
    models = {f"fit {d} {m}": lib.fit(peaks, d, m) for d in FITS for m in FITS[d]}
    models |= {
        "bulletin_17b": lib.bulletin_17b(peaks, -0.5),
        "fit_trend": lib.fit_trend(peaks).at(2000),
    }
    results = {name: of_model(model, 12_000) for name, model in models.items()}
    results |= {
        "fit_threshold": of_model(lib.fit_threshold(nidd, 70, 35), 200),
        "likelihood_ratio_test": models["fit_trend"].likelihood_ratio_test(),
        "load_record": peaks,
        "annual_maxima": lib.annual_maxima(daily),
        "water_year": lib.water_year(daily.index[::400], 6),
        "decluster": lib.decluster(daily, 8000),
        "read_annual_maxima": lib.read_annual_maxima(file, "strasburg", 10),
        "usgs_peaks": lib.usgs_peaks("01594440", offline=True),
        "plotting_positions": lib.plotting_positions(peaks[:8], "gringorten"),
        "reduced_variate": lib.reduced_variate(PERIODS),
        "frequency_factor": [
            lib.frequency_factor(PERIODS),
            lib.frequency_factor(PERIODS, "normal"),
            lib.frequency_factor(PERIODS, "lognormal", cv=0.5),
            lib.frequency_factor(PERIODS, "pearson3", skew=-0.3),
        ],
        "l_moments": lib.l_moments(peaks),
        "gev_l_moment_ratios": lib.gev_l_moment_ratios([-0.1, 0.2]),
        "trend_tests": lib.trend_tests(peaks),
        "skew_mse": lib.skew_mse(-0.2, 44),
        "weighted_skew": lib.weighted_skew(-0.2, 44, -0.5),
        "grubbs_beck": lib.grubbs_beck(peaks),
        "bulletin_limits": lib.bulletin_limits(models["fit lp3 moments"], PERIODS),
        "goodness_of_fit": lib.goodness_of_fit(models["fit gev lmoments"])["statistic"],
        "gumbel_paper": lib.gumbel_paper().child_axes[0].get_xticks(),
        "gev_diagnostics": drawn(lib.gev_diagnostics(models["fit gev mle"]).axes),
        "l_moment_diagram": drawn([lib.l_moment_diagram({"Big Sandy": peaks})]),
    }
    return {name: flat(result) for name, result in results.items()}


def simulated_numbers():
    """These rest on NumPy's Generator, whose stream a later NumPy may change."""
    peaks = lib.load_record("big_sandy")
    models = {name: lib.fit(peaks, name) for name in FITS} | {
        "trend": lib.fit_trend(peaks),
        "threshold": lib.fit_threshold(lib.load_record("nidd_over_65"), 70, 35),
    }
    with warnings.catch_warnings(action="ignore"):
        return {
            name: flat(
                [
                    model.interval(100, resamples=200),
                    model.interval(100, resamples=200, parametric=True),
                    lib.goodness_of_fit(model, 99)["p_value"],
                ]
            )
            for name, model in models.items()
        }


def random_stream():
    rng = np.random.default_rng(0)
    return [rng.uniform(), int(rng.choice(np.arange(10**6))), int(rng.poisson(138))]


def rivers():
    """Writes each gauge file into the current folder."""
    return {
        name: {
            "file": (file := lib.gauge_file(name)).name,
            "sha256": hashlib.sha256(file.read_text(encoding="utf-8").encode()).hexdigest(),
            "true_flood": round(lib.true_flood(name, 100), 4),
        }
        for name in RIVER_NAMES
    }
