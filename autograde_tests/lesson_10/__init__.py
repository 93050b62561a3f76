"""Lesson 10: independent peaks, the generalized Pareto, the threshold and Langbein's relation."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from course_lib import data_path, decluster, fit, fit_threshold, load_record
from course_lib.quantities import FLOW

from ..declare import Figure, Function, Lesson, Mistake, Value, true_or_false
from ..figures import FLOW_M3S, Label, Panel, points
from . import reference
from .reference import mean_excesses, pareto_fit, peak_period, threshold_flood

lesson = Lesson()
DAILY = pd.read_csv(data_path("shenandoah_daily.csv"), index_col="date", parse_dates=True)
DAILY = DAILY.loc["2008-10-01":"2017-09-30"]
STRASBURG = DAILY["strasburg_cfs"]
NIDD, NIDD_YEARS, THRESHOLD = load_record("nidd_over_65"), 35, 70
NIDD_FIT = fit_threshold(NIDD, THRESHOLD, NIDD_YEARS)
SCALE, SHAPE, RATE = NIDD_FIT.params.values()

EVERY_DAY = "Every day above the threshold counts as a flood here. Gather the days into floods."
ANY_DIP = "Any dip below the threshold ends a flood here. It has to last for the whole separation."
SIGN_CHANGED = (
    "The shape's sign has been changed. That is needed for `genextreme`, but the shape of "
    "`genpareto` is ξ already."
)
RATE_MISSED = (
    "The rate is missing, so this counts in peaks, not in years. A year brings λ peaks on average."
)
WORKED_YEARS = "This uses the nine years of the worked example. The Nidd's record is longer."
WHOLE_LIST = "This uses every peak in `nidd`, whose own threshold is lower than the one asked for."
BOOTSTRAP = "This is the bootstrap, which `interval` uses unless you name another `method`."
OWN_FIT = (
    "Use the Nidd's own rate, scale and shape above the threshold asked for, not those of Cootes "
    "Store. `fit_pareto` returns the scale first."
)

FLOODS = len(decluster(STRASBURG, 3000, 7))
HIGH_DAYS = int((STRASBURG > 3000).sum())
lesson.exercise(
    "count_floods",
    Value(
        "day_count",
        HIGH_DAYS,
        otherwise="Count the days above the threshold. Do not add up their flows.",
        mistakes=[
            Mistake(
                "length_of_comparison",
                "This is every day of the record: `len` counts the `False` values too. Use `.sum`.",
                len(STRASBURG),
            ),
            Mistake(
                "worked_threshold",
                "This uses the worked example's threshold. Strasburg has a higher one.",
                int((STRASBURG > 1000).sum()),
            ),
            Mistake(
                "worked_gauge",
                "These are the days at Cootes Store. Use `strasburg`.",
                int((DAILY["cootes_store_cfs"] > 3000).sum()),
            ),
        ],
    ),
    Value(
        "flood_count",
        FLOODS,
        otherwise="Among the same high days, a gap longer than the separation starts a flood.",
        mistakes=[
            Mistake(
                "first_flood_missed",
                "The first flood is missing. No gap comes before it, so it is not marked as a "
                "start, and the floods' numbers begin at 0.",
                FLOODS - 1,
            ),
            Mistake(
                "gap_at_least",
                "A gap of exactly the separation starts a new flood here. The rule says more than.",
                len(decluster(STRASBURG, 3000, 6)),
            ),
            Mistake("any_dip", ANY_DIP, len(decluster(STRASBURG, 3000, 1))),
            Mistake("every_day", EVERY_DAY, HIGH_DAYS),
        ],
    ),
    debrief=(
        "Fewer than half of the high days are separate floods. Counting days would claim twice "
        "the evidence that there is."
    ),
    hints=[
        "Keep the flows above the threshold, as the worked cell does for one spring.",
        "Find the gaps between their dates and number the floods. Then count the different "
        "numbers, for example with `.nunique()`.",
    ],
)

lesson.exercise(
    "independent_peaks",
    Function(
        "independent_peaks",
        decluster,
        cases=reference.daily_records,
        labelled=True,
        forbid=["decluster"],
        otherwise=(
            "Number the floods with `.cumsum()`, using the function's own arguments. Return one "
            "Series: the highest flow of each flood, with its date as the label."
        ),
        mistakes=[
            Mistake("every_day", EVERY_DAY, lambda flows, u, _: flows[flows > u]),
            Mistake("any_dip", ANY_DIP, lambda flows, u, _: decluster(flows, u, 1)),
            Mistake(
                "gap_at_least",
                "A gap of exactly `separation` days starts a new flood here. The rule says more "
                "than.",
                lambda flows, u, days: decluster(flows, u, days - 1),
            ),
            Mistake(
                "threshold_included",
                "A flow equal to the threshold counts here. Keep only those strictly above it.",
                lambda flows, u, days: decluster(flows, u - 1e-6, days),
            ),
            Mistake(
                "always_seven_days",
                "The function always uses the worked example's seven days. Use `separation`.",
                lambda flows, u, _: decluster(flows, u, 7),
            ),
            Mistake(
                "indexed_by_flood",
                "The peaks are right, but are indexed by the flood's number. `.idxmax()` gives "
                "the date of each, and `.loc` the flows on those dates.",
                reference.peaks_by_number,
            ),
            Mistake(
                "first_day",
                "This is the first day of each flood. Keep its highest.",
                reference.first_days,
            ),
            Mistake(
                "matched_by_flow",
                "Days are picked by their flow here, so a day that happens to equal another "
                "flood's peak gets in too. Pick them by date, with `.idxmax()`.",
                reference.days_with_a_peak_flow,
            ),
        ],
    ),
    hints=[
        "Number the floods as in the worked cell, with the arguments for the fixed values.",
        "Group the high flows by flood. `.max()` loses the dates, but `.idxmax()` gives them.",
        "Hand those dates to `flows.loc[...]` to get the peaks with their dates.",
    ],
)

lesson.exercise(
    "nidd_rate",
    Value(
        "nidd_rate",
        RATE,
        atol=5e-3,
        otherwise="Count the peaks above the threshold, and divide by the years of record.",
        mistakes=[
            Mistake("whole_list", WHOLE_LIST, len(NIDD) / NIDD_YEARS),
            Mistake("worked_years", WORKED_YEARS, RATE * NIDD_YEARS / 9),
            Mistake(
                "both_end_years",
                "This counts every calendar year from 1934 to 1969 in full. Use the length of "
                "record that the text gives.",
                RATE * NIDD_YEARS / (NIDD_YEARS + 1),
            ),
            Mistake("upside_down", "This is years for each peak, not peaks a year.", 1 / RATE),
            Mistake(
                "share_of_peaks",
                "This is the share of the listed peaks that pass the threshold. Divide their "
                "number by the years of record.",
                (NIDD > THRESHOLD).mean(),
            ),
        ],
    ),
    debrief="That is nearly four floods for each one that the annual series keeps.",
    hints=[
        "Not every peak in `nidd` is above the threshold. Count those that are.",
        "A comparison followed by `.sum()` counts them. Divide by the years of record.",
    ],
)

lesson.exercise(
    "fit_pareto",
    Function(
        "fit_pareto",
        pareto_fit,
        cases=reference.peaks_and_threshold,
        forbid=["fitting"],
        rtol=3e-3,
        atol=3e-3,
        # A free location is no declared mistake, since its result depends on SciPy's version.
        otherwise=(
            "Check that you keep only the peaks above the threshold, take the threshold off "
            "them, and fix the location, and nothing else, with `floc=0`."
        ),
        mistakes=[
            Mistake(
                "sign_changed",
                SIGN_CHANGED,
                partial(pareto_fit, sign=-1),
            ),
            Mistake(
                "shape_first",
                "The shape comes first here, as in SciPy. The question asks for the scale first.",
                partial(pareto_fit, order=-1),
            ),
            Mistake(
                "scipy_triple",
                "These are SciPy's three values. Unpack them, and return the scale and the shape.",
                lambda peaks, u: np.insert(pareto_fit(peaks, u)[::-1], 1, 0),
            ),
            Mistake(
                "threshold_included",
                "Peaks equal to the threshold are in the fit. Keep only those strictly above it.",
                partial(pareto_fit, slack=1e-6),
            ),
        ],
    ),
    hints=[
        "First make the excesses: select the peaks above the threshold, then subtract it.",
        "Call `stats.genpareto.fit` as in the worked cell. It returns shape, location and scale, "
        "of which you need two, in the other order.",
    ],
)

FLOOD_MISTAKES = [
    Mistake("rate_missed", RATE_MISSED, partial(threshold_flood, with_rate=False)),
    Mistake("sign_changed", SIGN_CHANGED, partial(threshold_flood, sign=-1)),
    Mistake(
        "threshold_not_added",
        "This is the flood's excess. Add the threshold to make it a flow.",
        partial(threshold_flood, with_threshold=False),
    ),
]
lesson.exercise(
    "threshold_flood",
    Function(
        "threshold_flood",
        threshold_flood,
        possible=FLOW,
        cases=reference.threshold_models,
        forbid=["fitting"],
        otherwise=(
            "Compare each term with the formula for this shape, using only the function's "
            "arguments. Both formulas need the product λT, and ln is `np.log`."
        ),
        mistakes=[
            *FLOOD_MISTAKES,
            Mistake(
                "power_of_period_only",
                "Only T is raised to the power ξ. Put brackets round the product of rate and T.",
                lambda t, u, s, xi, rate: (
                    u + s * ((rate * t**xi - 1) / xi if xi else np.log(rate * t))
                ),
            ),
            Mistake(
                "annual_period",
                "This treats T as a return period of the annual series. Here it is the mean time "
                "between peaks, and goes into the formula as it is.",
                lambda t, *model: threshold_flood(peak_period(t), *model),
            ),
        ],
    ),
    hints=[
        "Start from the number of peaks expected in T years.",
        "The formula divides by the shape, so give a zero shape its own `if`, with `np.log`. Or "
        "use `stats.genpareto.isf`, which needs no special case.",
    ],
)

RECORD_PERIOD = NIDD_FIT.return_period(NIDD.max())
WHOLE_FIT = fit_threshold(NIDD, 65, NIDD_YEARS)
lesson.exercise(
    "nidd_flood",
    Value(
        "q_100",
        NIDD_FIT.return_level(100),
        possible=FLOW,
        rtol=5e-3,
        otherwise=OWN_FIT,
        mistakes=[
            *(m.at(100, THRESHOLD, SCALE, SHAPE, RATE) for m in FLOOD_MISTAKES),
            Mistake("whole_list", WHOLE_LIST, WHOLE_FIT.return_level(100)),
            Mistake(
                "rate_of_whole_list",
                "The rate counts every peak in `nidd`. It must count the same peaks as the fit.",
                threshold_flood(100, THRESHOLD, SCALE, SHAPE, WHOLE_FIT.params["rate"]),
            ),
        ],
    ),
    Value(
        "record_period",
        RECORD_PERIOD,
        rtol=8e-3,
        otherwise=f"{OWN_FIT} `sf` needs the scale by name, as `scale=`.",
        mistakes=[
            Mistake("rate_missed", RATE_MISSED, RECORD_PERIOD * RATE),
            Mistake(
                "flow_for_excess",
                "`sf` was given the flow itself. It needs the excess over the threshold.",
                1 / (RATE * stats.genpareto.sf(NIDD.max(), SHAPE, scale=SCALE)),
            ),
            Mistake(
                "peaks_a_year",
                "This is how many such peaks come in a year. The return period is one over that.",
                1 / RECORD_PERIOD,
            ),
            Mistake(
                "cdf_for_sf",
                "This uses the fraction of peaks below the flow. `sf` gives the fraction above.",
                1 / (RATE - 1 / RECORD_PERIOD),
            ),
        ],
    ),
    debrief=(
        "The largest flood in 35 years comes out as about the 27-year flood, which is believable. "
        "The 100-year flood is half as large again, and far beyond the record."
    ),
    hints=[
        "Your `fit_pareto` gives the scale and shape, and you have the rate from exercise 3. "
        "`xi` and `sigma` belong to Cootes Store.",
        "For the flood, call `threshold_flood`. For the period, give `stats.genpareto.sf` the "
        "excess of `nidd.max()`, as in the worked cell.",
    ],
)

lesson.exercise(
    "mean_excesses",
    Function(
        "mean_excesses",
        mean_excesses,
        cases=reference.peaks_and_thresholds,
        otherwise="For each threshold, take the mean excess of those of `peaks` that lie above it.",
        mistakes=[
            Mistake(
                "threshold_not_subtracted",
                "These are the means of the peaks. Take the threshold off to get excesses.",
                partial(mean_excesses, subtract=False),
            ),
            Mistake(
                "all_peaks",
                "The peaks below the threshold are in the mean, as negative excesses. Leave "
                "them out.",
                partial(mean_excesses, keep=lambda peaks, level: peaks > 0),
            ),
            Mistake(
                "divided_by_all",
                "The total excess is divided by the number of all the peaks. Divide by the number "
                "above the threshold.",
                lambda peaks, levels: [np.maximum(peaks - u, 0).mean() for u in levels],
            ),
            Mistake(
                "threshold_included",
                "Peaks equal to the threshold are in the mean. Keep only those strictly above it.",
                partial(mean_excesses, keep=np.greater_equal),
            ),
            Mistake(
                "returned_inside_loop",
                "Only the first mean comes back. Collect them all, and `return` after the loop.",
                lambda peaks, levels: mean_excesses(peaks, levels[:1]),
            ),
        ],
    ),
    hints=[
        "The peaks are independent already, so there is nothing to decluster. Loop over the "
        "thresholds, and collect one number for each.",
        "In each round, select from all the peaks those above the threshold, subtract it, and "
        "take the mean.",
    ],
)

LEVELS = range(65, 121, 5)
TRIALS = [fit_threshold(NIDD, level, NIDD_YEARS) for level in LEVELS]
SHAPES = np.array([trial.params["shape"] for trial in TRIALS])


def floods(period: float, years: int = NIDD_YEARS) -> list[float]:
    return [fit_threshold(NIDD, level, years).return_level(period) for level in LEVELS]


def panel(values: Any, what: str = "", ylabel: Label = FLOW_M3S) -> Panel:
    shown = points(LEVELS[: len(values)], values, f"{what} at each of the twelve thresholds")
    return Panel(shown, xlabel=FLOW_M3S, ylabel=ylabel)


lesson.exercise(
    "stability",
    Figure(
        "stability",
        [
            panel(SHAPES, "the shape", Label(r"shape|ξ|xi", "its quantity, the shape")),
            panel(floods(100), "the 100-year flood"),
        ],
        mistakes=[
            Mistake("sign_changed", SIGN_CHANGED, [panel(-SHAPES), Panel()]),
            Mistake("worked_years", WORKED_YEARS, [Panel(), panel(floods(100, years=9))]),
            Mistake(
                "worked_period",
                "This is the 10-year flood of the worked example. Plot the embankment's flood.",
                [Panel(), panel(floods(10))],
            ),
            Mistake(
                "last_threshold_missing",
                "The last threshold is missing. `range` and `np.arange` stop before their end.",
                [panel(SHAPES[:-1]), panel(floods(100)[:-1])],
            ),
            Mistake("panels_swapped", "The shape belongs on the left.", [Panel(), panel(SHAPES)]),
        ],
    ),
    debrief=(
        "The 100-year flood runs from about 310 to 640 m³/s with the threshold alone, and the "
        "shape changes sign. No threshold is clearly right here, so report that spread."
    ),
    hints=[
        "Begin with `plt.subplots(1, 2)`, and name the figure that it returns `stability`.",
        "Loop over `range(65, 121, 5)`. `nidd` needs no declustering: hand it straight to "
        "`fit_threshold`, with its own number of years.",
        "Plot each model's shape on the left axes and its return level on the right.",
    ],
)

lesson.exercise(
    "peak_period",
    Function(
        "peak_period",
        peak_period,
        cases=lambda rng: [(2,), (round(rng.uniform(1.1, 1.5), 2),), (int(rng.integers(5, 30)),)],
        otherwise="Get the power of e alone on one side before you take the logarithm.",
        mistakes=[
            Mistake(
                "wrong_direction",
                "This turns T into the annual period, as the worked cell does. Solve the "
                "relation for T.",
                lambda period: 1 / (1 - np.exp(-1 / period)),
            ),
            Mistake(
                "half_a_year_off",
                "Taking off half a year is only close for rare floods. Solve the relation exactly.",
                lambda period: period - 0.5,
            ),
            Mistake(
                "peaks_a_year",
                "This is 1/T, the number of peaks a year. One more step gives T.",
                lambda period: 1 / peak_period(period),
            ),
            Mistake(
                "log10",
                "This uses a base-10 logarithm. The natural one, `np.log`, undoes a power of e.",
                lambda period: peak_period(period) * np.log(10),
            ),
        ],
    ),
    hints=[
        "Rearrange the relation so that the power of e stands alone on one side.",
        "Take the natural logarithm of both sides. That gives −1/T, so mind the sign.",
    ],
)

NIDD_ANNUAL = load_record("nidd_annual")
NIDD_GEV = fit(NIDD_ANNUAL, "gev")
DELTA = "This is the delta method's interval, which is symmetric. Ask for the profile likelihood."
lesson.exercise(
    "intervals",
    Value(
        "peaks_interval",
        tuple(NIDD_FIT.interval(100, "profile")),
        rtol=5e-3,
        otherwise="Ask for the 100-year flood, from the fit to `nidd` above the threshold.",
        mistakes=[
            Mistake("delta", DELTA, tuple(NIDD_FIT.interval(100, "delta"))),
            Mistake("bootstrap", BOOTSTRAP, tuple(NIDD_FIT.interval(100))),
            Mistake("whole_list", WHOLE_LIST, tuple(WHOLE_FIT.interval(100, "profile"))),
            Mistake(
                "trial_threshold",
                "This is the interval for the threshold that you tried afterwards. Keep that one "
                "under another name.",
                tuple(fit_threshold(NIDD, 75, NIDD_YEARS).interval(100, "profile")),
            ),
            Mistake(
                "worked_years",
                WORKED_YEARS,
                tuple(fit_threshold(NIDD, THRESHOLD, 9).interval(100, "profile")),
            ),
        ],
    ),
    Value(
        "annual_interval",
        tuple(NIDD_GEV.interval(100, "profile")),
        rtol=5e-3,
        otherwise="Ask for the 100-year flood, from the fit to `nidd_annual`, not `nidd`.",
        mistakes=[
            Mistake("delta", DELTA, tuple(NIDD_GEV.interval(100, "delta"))),
            Mistake("bootstrap", BOOTSTRAP, tuple(NIDD_GEV.interval(100))),
            Mistake(
                "gumbel",
                "This is Gumbel's interval, which takes the shape as known. Fit the GEV.",
                tuple(fit(NIDD_ANNUAL, "gumbel", "mle").interval(100, "profile")),
            ),
        ],
    ),
    debrief=(
        "Four times as many floods have roughly halved the interval's width, nearly all from "
        "above. But that interval takes the threshold as given, and your last plot showed how "
        "much it matters."
    ),
    hints=[
        "You need two models: one from `fit_threshold` on `nidd`, one from `fit` on `nidd_annual`.",
        "Call `.interval` on each, with the return period and the method's name.",
    ],
)

lesson.exercise(
    "judging_the_method",
    true_or_false(
        "lower_is_better",
        False,
        "What kind of flows does a very low threshold let in, and does the theorem cover them?",
    ),
    true_or_false(
        "quiet_years_count",
        True,
        "The rate is the mean number of peaks in a year. What would leaving out every year with "
        "none do to that mean?",
    ),
    true_or_false(
        "two_year_flood_is_larger",
        True,
        "Find the row for two years between peaks in the table of Langbein's relation. Is that "
        "flood rarer or commoner than the annual series' 2-year flood?",
    ),
    true_or_false(
        "days_would_do",
        False,
        "An interval treats every value as separate evidence. How many storms lay behind the "
        "high days of spring 2011?",
    ),
    hints=[
        "For the first and the last, ask what the fit assumes about the values that it is given.",
        "For the third, put both floods on one scale of return periods. The rarer is the larger.",
    ],
)
