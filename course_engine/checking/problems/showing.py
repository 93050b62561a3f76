"""A statement, or a worked solution, as a notebook's outputs."""

import base64
import html
import io
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ..card import marked_up
from .judging import reference_of
from .variants import Chart, Grid, Statement, Variant

Output = dict[str, Any]
CELL = 'style="text-align: left; padding: 0.15em 0.8em"'


def grid_html(grid: Grid) -> str:
    rows = [("th", grid.header), *(("td", row) for row in grid.rows)]
    cells = ("".join(f"<{t} {CELL}>{marked_up(c)}</{t}>" for c in row) for t, row in rows)
    return f'<table style="margin: 0.6em 0"><tr>{"</tr><tr>".join(cells)}</tr></table>'


def grid_text(grid: Grid) -> str:
    rows = [grid.header, *grid.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def page(texts: Sequence[str], htmls: Sequence[str]) -> Output:
    style = "max-width: 52em; line-height: 1.55"
    data = {
        "text/plain": "\n\n".join(texts),
        "text/html": f'<div style="{style}">{"".join(htmls)}</div>',
    }
    return {"data": data, "metadata": {}}


def paragraphs(blocks: Sequence[str | Grid]) -> Output:
    return page(
        [grid_text(b) if isinstance(b, Grid) else textwrap.fill(b, 96) for b in blocks],
        [grid_html(b) if isinstance(b, Grid) else f"<p>{marked_up(b)}</p>" for b in blocks],
    )


def picture(charts: Sequence[Chart]) -> Output:
    """Drawn apart from pyplot, and finely ruled, since answers are read off it."""
    from matplotlib.figure import Figure
    from matplotlib.ticker import AutoMinorLocator

    rows = (len(charts) + 1) // 2
    figure = Figure(figsize=(8, 4.8 if rows == 1 else 6.4), facecolor="white")
    figure.set_layout_engine("none")
    figure.subplots_adjust(0.12, 0.12, 0.97, 0.93, wspace=0.32, hspace=0.5)
    axes = figure.subplots(rows, min(len(charts), 2), squeeze=False).flat
    for ax, chart in zip(axes, charts, strict=True):
        for trace in chart.traces:
            if trace.style == "bars":
                ax.bar(trace.x[:-1], trace.y, np.diff(trace.x), align="edge", alpha=0.6, ec="k")
            else:
                ax.plot(trace.x, trace.y, trace.style, markersize=4, label=trace.label)
        ax.set(xlabel=chart.xlabel, ylabel=chart.ylabel, title=chart.title)
        if chart.ticks:
            ax.set_xticks(list(chart.ticks.values()), list(chart.ticks))
        ax.minorticks_off()
        ax.grid(True, color="0.75", alpha=1, linewidth=0.6)
        if len(charts) == 1:
            for axis in [ax.yaxis] if chart.ticks else [ax.xaxis, ax.yaxis]:
                axis.set_minor_locator(AutoMinorLocator(5))
                axis.grid(True, "minor", color="0.9", alpha=1, linewidth=0.5)
        if any(trace.label for trace in chart.traces):
            ax.legend(frameon=True)
    figure.savefig(png := io.BytesIO(), format="png", dpi=96, facecolor="white")
    words = f"A plot of {charts[0].ylabel} against {charts[0].xlabel}"
    data = {"image/png": base64.b64encode(png.getvalue()).decode(), "text/plain": words}
    return {"data": data, "metadata": {"image/png": {"alt": words}}}


def statement_outputs(statement: Statement, suffix: str = "", last: str = "") -> Iterator[Output]:
    yield paragraphs(statement.blocks)
    if statement.charts:
        yield picture(statement.charts)
    asked = []
    for question in statement.questions:
        options = ", ".join(f'`"{option}"`' for option in question.options)
        asked.append(
            f"`{question.name}{suffix}`: {question.words}{f' ({options})' * bool(options)}."
        )
    items = "".join(f"<li>{marked_up(line)}</li>" for line in asked)
    texts = [textwrap.fill(line, 96, subsequent_indent="  ") for line in [*asked, last]]
    yield page(["\n".join(texts)], [f"<ul>{items}</ul><p>{marked_up(last)}</p>"])


def solution_output(variant: Variant) -> Output:
    results = ", ".join(
        f"`{name} = {value!r}`"
        if isinstance(value, str)
        else f"`{name} = {float(f'{value:.4g}'):g}`"
        for name, value in reference_of(variant).items()
    )
    texts, htmls = [], []
    for step in variant.steps:
        texts += [textwrap.fill(step.why, 96), textwrap.indent(step.code, "    ")]
        code = f'<pre style="margin: 0.4em 1.5em 0.9em">{html.escape(step.code)}</pre>'
        htmls.append(f"<div>{marked_up(step.why)}</div>{code}")
    return page([*texts, f"So {results}."], [*htmls, f"<p>So {marked_up(results)}.</p>"])
