"""Problems on lesson 08: Log-Pearson III."""

import math

from scipy import stats

from .bank import problem
from .draft import Draft, rounded
from .situations import (
    BRIEF,
    DIVISOR_N,
    ask_flow,
    ask_period,
    brief,
    gauge_file,
    real_record,
    river,
)


def log_moments(d: Draft, of: str = "flows") -> None:
    d.step(
        "Take the moments of the base-10 logarithms.",
        f"logs = np.log10({of})",
        "mean, sd = logs.mean(), logs.std(ddof=1)",
        "station = stats.skew(logs, bias=False)",
    )
    d.slip(
        "not_corrected",
        "The skew lacks its correction for a small sample.",
        "bias=False",
        "bias=True",
    )
    d.slips(DIVISOR_N)


def pearson_flood(d: Draft, period: str = "period") -> None:
    d.step(
        "Chow's equation, in logarithms.",
        f"factor = stats.pearson3.ppf(1 - 1 / {period}, skew)",
        "flood = 10 ** (mean + factor * sd)",
    )
    d.slip(
        "normal_factor", "The factor is the normal one, which ignores the skew.", ", skew)", ", 0)"
    )


@problem()
def highway_bridge(d: Draft) -> None:
    name, years, flows = real_record(d, d.whole(25, 40))
    d.say(f"A highway is to cross {name}.")
    gauge_file(d, flows, years, in_feet=True)
    brief(d, "The bridge")
    d.go_on("The highway department asks for Log-Pearson III, with every peak kept.")
    log_moments(d)
    d.need(0.15 < abs(d.value("station")) < 0.9)
    if d.pick(True, True, False):
        words, error, code = d.pick(
            ("a mean square error of $error", d.pick(0.12, 0.2, 0.302), "$error"),
            ("a standard error of $error", d.pick(0.35, 0.45, 0.55), "$error ** 2"),
        )
        d.go_on(
            "It weights the station skew as Bulletin 17B does. Assume a regional skew of "
            f"$regional, with {words}.",
            regional=round(d.value("station") + d.pick(-1, 1) * d.between(0.25, 0.45), 1),
            error=error,
        )
        d.step(
            "Weight each skew by the other's mean square error.",
            "size = abs(station)",
            "mse = 10 ** (-0.33 + 0.08 * size - (0.94 - 0.26 * size) * np.log10(len(flows) / 10))",
            f"regional_mse = {code}",
            "skew = (regional_mse * station + mse * $regional) / (regional_mse + mse)",
        )
        d.slip(
            "weights_swapped",
            "Each skew has been weighted by its own error.",
            "regional_mse * station + mse *",
            "mse * station + regional_mse *",
        )
        d.slip(
            "not_weighted",
            "This is the station skew alone.",
            "(regional_mse * station + mse * $regional) / (regional_mse + mse)",
            "station",
        )
        d.slip(
            "error_not_squared",
            "The standard error has been used as the mean square error.",
            "$error ** 2",
            "$error",
        )
    else:
        d.go_on("No regional skew is to be had.")
        d.step("The station's own skew must serve.", "skew = station")
    d.ask(
        "skew",
        "the skew of the logarithms to design with (not rounded to a tenth)",
        "It is the skew of the logarithms.",
        atol=3e-3,
    )
    ask_flow(d, "flood", "the design flood", BRIEF, "The file's unit.")
    pearson_flood(d)


@problem(by_calculator=True)
def factor_table(d: Draft) -> None:
    skews, periods = [-0.8, -0.4, 0.0, 0.4, 0.8], (25, 50, 100, 200)
    period, unit = d.pick(*periods), d.pick("m³/s", "ft³/s")
    wanted = d.pick(
        f"{period}-year flood", f"flood with a {100 / period:g}% chance of being exceeded in a year"
    )
    d.say(
        f"The base-10 logarithms of the annual peaks of {river(d)}, in {unit}, have a mean of "
        "$mean, a standard deviation of $sd and a skew of $skew. "
        f"On site, with only this table of Pearson III factors, you are asked for the {wanted}. "
        "Interpolate linearly.",
        mean=round(d.between(2, 2.7) + 1.5 * (unit != "m³/s"), 3),
        sd=round(d.between(0.18, 0.32), 3),
        skew=round(d.pick(*skews[:-1]) + d.between(0.1, 0.3), 2),
        skews=skews,
    )
    columns = {one: stats.pearson3.ppf(1 - 1 / one, skews).round(3).tolist() for one in periods}
    d.table(
        {"Skew": "skews", **{f"F = {1 - 1 / one:g}": column for one, column in columns.items()}}
    )
    d.ask(
        "factor",
        "the frequency factor",
        "F is the chance of not being exceeded.",
        "The skew's sign.",
        rtol=3e-3,
    )
    ask_flow(
        d,
        "flood",
        "the flood",
        "The whole of Chow's equation is the exponent.",
        "The record's unit.",
    )
    d.step(
        f"Its column is F = {1 - 1 / period:g}. Go between the two rows that enclose the skew.",
        f"factor = np.interp($skew, $skews, {columns[period]})",
    )
    d.step(
        "Chow's equation, in logarithms.",
        "flood = 10 ** ($mean + factor * $sd)" + " / 35.3147" * (unit != "m³/s"),
    )
    d.slip(
        "skew_sign",
        "The skew has been looked up with the opposite sign.",
        "interp($skew",
        "interp(-1 * $skew",
    )
    d.slip("undone_by_exp", "A base-10 logarithm has been undone with exp.", "10 ** (", "np.exp(")
    d.slip("wrong_unit", "This is still in ft³/s.", " / 35.3147", "")


@problem()
def dry_creek(d: Draft) -> None:
    flows = [
        rounded(math.exp(stats.norm.ppf(d.between(0.02, 0.98)) * 0.8) * 4)
        for _ in range(d.whole(24, 34))
    ]
    dry, lost = d.whole(4, 8), d.pick(0, 3, 4)
    cells = d.shuffled([*map(str, flows), *["0"] * dry, *[""] * lost])
    d.file("year,peak_m3s\n" + "".join(f"{1975 + k},{cell}\n" for k, cell in enumerate(cells)))
    d.say(
        "A desert road crosses a synthetic creek, which in some years does not flow at all. Its "
        "annual peaks are in `$file`."
        + " A blank is a year when the gauge was not read."
        * bool(lost)
    )
    brief(d, "The crossing")
    d.go_on(
        "Fit Log-Pearson III with the station skew to the years with flow, and allow for the dry "
        "years by conditional probability. Make no other adjustment."
    )
    d.step(
        "A dry year is a measurement, and a blank is not.",
        'peaks = pd.read_csv($file)["peak_m3s"].dropna()',
        "flowing = peaks[peaks > 0]",
    )
    ask_period(
        d,
        "read_at",
        "the return period at which to read the curve of the flowing years",
        BRIEF,
        "Which years count in the share with flow?",
        rtol=5e-3,
    )
    d.step(
        "Only a share of the years can bring the flood, so among those it is commoner.",
        "read_at = period * (peaks > 0).mean()",
    )
    log_moments(d, "flowing")
    d.step("No regional skew is given.", "skew = station")
    pearson_flood(d, "read_at")
    ask_flow(
        d,
        "flood",
        "the design flood",
        "The moments are those of the logarithms of the flowing years.",
    )
    d.slip(
        "zeros_forgotten",
        "The dry years have been dropped and then forgotten.",
        " * (peaks > 0).mean()",
        "",
    )
    d.slip(
        "divided_by_share",
        "The return period has been lengthened. Among the flowing years the flood is commoner.",
        "period * (",
        "period / (",
    )
    d.slip(
        "blank_as_dry",
        "The years without a reading have been counted as dry.",
        ".dropna()",
        ".fillna(0)",
    )


@problem(by_calculator=True)
def odd_year(d: Draft) -> None:
    n, mean, sd = (
        d.pick(20, 30, 40, 50, 60),
        round(d.between(2, 2.8), 3),
        round(d.between(0.15, 0.28), 3),
    )
    rows = [20, 30, 40, 50, 60]
    factors = [
        round(-0.9043 + 3.345 * math.log10(k) ** 0.5 - 0.4046 * math.log10(k), 3) for k in rows
    ]
    side, beyond = d.pick(-1, -1, 1), d.pick(1, 1, 1, -1) * d.between(0.15, 0.4)
    d.say(
        f"The $n annual peaks of {river(d)}, in m³/s, have base-10 logarithms with a mean of "
        "$mean and a standard deviation of $sd. "
        f"A colleague wants to strike out the {'largest' if side > 0 else 'smallest'} peak, $peak "
        "m³/s, as a freak. It was gauged soundly, and nothing is known of floods before the "
        "record. "
        "You follow Bulletin 17B, with this table for the Grubbs–Beck test.",
        n=n,
        mean=mean,
        sd=sd,
        peak=rounded(10 ** (mean + side * sd * (factors[rows.index(n)] + beyond))),
        rows=rows,
        factors=factors,
    )
    d.table({"Peaks": "rows", "K_N": "factors"})
    ask_flow(
        d,
        "threshold",
        "the threshold that this peak is tested against",
        "Which end of the record is in question?",
        "The threshold is a flow, not a logarithm.",
    )
    d.choose(
        "finding",
        "the test's finding",
        ["outlier", "no outlier"],
        "Does the peak lie beyond the threshold, seen from the middle of the record?",
    )
    d.choose(
        "action",
        "what to do with the peak when you fit",
        ["keep", "set aside"],
        "The bulletin treats the two ends differently. Which floods say most about the design "
        "flood?",
    )
    sign, beyond_sign = ("+", ">") if side > 0 else ("-", "<")
    d.step(
        "The threshold lies K_N standard deviations from the mean, in logarithms.",
        f"threshold = 10 ** ($mean {sign} $factors[$rows.index($n)] * $sd)",
        f'finding = "outlier" if $peak {beyond_sign} threshold else "no outlier"',
    )
    d.step(
        "A low outlier is set aside, with its year still counted. A sound high one stays: it is "
        "the best evidence of the tail.",
        'action = "keep"'
        if side > 0
        else 'action = "set aside" if finding == "outlier" else "keep"',
    )
    d.slip(
        "other_end",
        "This is the threshold at the other end of the record.",
        f"$mean {sign}",
        f"$mean {'-' if side > 0 else '+'}",
    )
