"""How the work of Sections 3 and 4 grows with the size and with k, in notebooks 03 and 04."""

from collections.abc import Callable, Mapping, Sequence
from itertools import cycle
from typing import NamedTuple, cast

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lcut import plots
from lcut.experiments import size

from . import charts, rules, section3, section4

SEEDS = 3


class Range(NamedTuple):
    """The points of one theorem's two charts."""

    title: str
    symbol: str  # What the size counts.
    sizes: Sequence[int]
    largest: Mapping[int, int]  # For each k, the largest size that there is time for.
    fits: Callable[[int, int], bool]  # Whether a size is large enough for a k.
    ks: Sequence[int]  # The lines of the chart against the size,
    fixed: Sequence[int]  # and the sizes that are lines of the chart against k.


def _detects(m: int, k: int) -> bool:
    """Whether the detector has work to do: at least two values of Δ are above the degree."""
    return section3.delta_star(m, k - 1) >= 2 * k


DECISIONS = {
    "directed": Range(
        "Theorem 3.3",
        "m",
        [1024 * 4**i for i in range(5)],
        size(
            {2: 65536, 4: 65536, 8: 16384, 16: 4096},
            {2: 262144, 4: 65536, 8: 65536, 16: 16384, 32: 16384},
        ),
        _detects,
        [2, 4, 8],
        [1024, 4096, 16384],
    ),
    "undirected": Range(
        "Theorem 3.4",
        "n",
        [128 * 4**i for i in range(6)],
        size(
            {2: 32768, 4: 8192, 8: 2048, 16: 512},
            {2: 131072, 4: 32768, 8: 8192, 16: 512, 32: 512},
        ),
        lambda n, k: _detects(k * (n - k), k),
        [2, 4, 8],
        [128, 512, 2048],
    ),
}
SUBGRAPHS = {
    "directed": Range(
        "Theorem 4.2",
        "m",
        [256 << i for i in range(8)],
        size(
            {2: 8192, 3: 2048, 4: 4096, 6: 2048, 8: 4096},
            {2: 16384, 3: 8192, 4: 8192, 6: 8192, 8: 8192, 12: 8192},
        ),
        lambda m, k: section4.promised_size("paper", True, m, k) >= 2 * k,  # Two vertices a block.
        [2, 4, 8],
        [512, 2048, 8192],
    ),
    "undirected": Range(
        "Theorem 4.4",
        "n",
        [128 << i for i in range(8)],
        size(
            {2: 4096, 4: 2048, 8: 512},
            {2: 8192, 4: 4096, 8: 2048, 16: 512},
        ),
        lambda n, k: k * k < n,
        [2, 4, 8],
        [128, 512, 2048],
    ),
}


def up_to(ranges: Mapping[str, Range], largest: Mapping[str, Mapping[int, int]]) -> dict:
    """The ranges, cut short or carried on to a largest size for each k. A new k gets a line."""
    changed = {}
    for kind, r in ranges.items():
        ends, sizes = largest.get(kind, {}), list(r.sizes)
        while sizes[-1] < max(ends.values(), default=0):
            sizes.append(sizes[-1] * sizes[1] // sizes[0])
        ks = [*r.ks, *(k for k in ends if k not in r.largest)]
        changed[kind] = r._replace(sizes=sizes, largest=ends, ks=ks)
    return changed


def grid(ranges: Mapping[str, Range]) -> list[dict]:
    """Every point that lies on a line of some chart."""
    return [
        {"kind": kind, "size": each, "k": k}
        for kind, r in ranges.items()
        for k, largest in r.largest.items()
        for each in r.sizes
        if each <= largest and r.fits(each, k) and (k in r.ks or each in r.fixed)
    ]


def _lines(table: pd.DataFrame, r: Range, kind: str, x: str) -> tuple[pd.DataFrame, str]:
    """The rows of the chart against x, and the column that tells its lines apart."""
    rows = table[table.kind == kind].rename(columns={"size": r.symbol})
    by, values = (r.symbol, r.fixed) if x == "k" else ("k", r.ks)
    rows = rows[rows[by].isin(values)].sort_values([by, x, "seed"])
    lines = rows[rows.groupby(by)[x].transform("nunique") > 1]
    return lines if len(lines) else rows, by


def pair(
    now: pd.DataFrame, recorded: pd.DataFrame, ranges: Mapping[str, Range], kind: str, work: str
) -> None:
    """The column "work" against the size and against k. The recorded table carries the lines on."""
    r = ranges[kind]
    names = {"m": "arcs m", "n": "vertices n", "k": "k"}
    for ax, x in zip(plots.panels(2, height=4.2, sharey=True), (r.symbol, "k"), strict=True):
        (rows, by), (further, _) = _lines(now, r, kind, x), _lines(recorded, r, kind, x)
        charts.growth(rows, x, "work", by, ax, title=f"{r.title}, {kind}")
        if len(further):
            _carry_on(further, x, by, set(rows[by]), ax)
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.18), ncols=2)
        ax.set(xlabel=names[x], ylabel=work)


def _carry_on(table: pd.DataFrame, x: str, by: str, drawn: set, ax: Axes) -> None:
    for color, (name, rows) in zip(cycle(plots.COLORS), table.groupby(by), strict=False):
        means = rows.groupby(x)[["work", "bound"]].mean()
        label = "" if name in drawn else f"{by} = {name}"
        ax.plot(means.work, "o--", color=color, mfc="white", lw=1, zorder=1.9, label=label)
        ax.plot(means.bound, ":", color=color, linewidth=1.2)
    ax.plot([], [], "o--", color="grey", mfc="white", lw=1, label="recorded, full size")
    ticks = np.unique(table[x])
    ax.set_xticks(ticks, [f"{tick:,}" for tick in ticks], fontsize=9)


def apart(
    now: pd.DataFrame, recorded: pd.DataFrame, ranges: Mapping[str, Range], kind: str, work: str
) -> None:
    """The lines of `pair`, each in a panel of its own, so that a bound lies beside its own line.

    The upper row is against the size, and the lower against k. A title has this run's exponent.
    """
    r, names = ranges[kind], {"m": "arcs m", "n": "vertices n", "k": "k"}
    rows = {x: _lines(now, r, kind, x) for x in (r.symbol, "k")}
    across = max(table[by].nunique() for table, by in rows.values())
    axes = plots.panels(across, 2, figsize=(1 + 3 * across, 5.4), sharey=True)
    for row, (x, (table, by)) in zip((axes[:across], axes[across:]), rows.items(), strict=True):
        further, _ = _lines(recorded, r, kind, x)
        xs = sorted({*table[x], *further[x]})  # One scale for the row, so that slopes compare.
        ticks, room = (xs, 1.2) if x == "k" else (xs[:: 2 if len(xs) > 4 else 1], 2.2)
        for ax, (value, line) in zip(row, table.groupby(by), strict=False):
            _one_line(line, further[further[by] == value], x, ax)
            fit = charts.fitted(line, x, "work")
            error = max(fit.high - fit.value, fit.value - fit.low)
            exponent = "" if np.isnan(fit.value) else f": exponent {fit.value:.2f} ± {error:.2f}"
            ax.set_title(f"{by} = {value:,}{exponent}", fontsize=9.5)
            ax.set(xlabel=names[x], xlim=(xs[0] / room, xs[-1] * room))
            ax.set_xticks(ticks, [f"{tick:,}" for tick in ticks], fontsize=9)
            ax.set_xticks([], minor=True)
        row[0].set_ylabel(work)
        for ax in row[table[by].nunique() :]:
            ax.set_axis_off()
    figure = cast(Figure, axes[0].figure)
    figure.set_layout_engine("constrained", hspace=0.08)
    figure.suptitle(f"{r.title}, {kind}")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)


def _one_line(now: pd.DataFrame, recorded: pd.DataFrame, x: str, ax: Axes) -> None:
    """The mean work with its 95% interval, the recorded means, and the bound."""
    color, points = plots.COLORS[0], now.groupby(x).work
    mean, margin = points.mean(), rules.margin(points)
    ax.loglog(mean, "o-", color=color, label="this run")
    ax.errorbar(mean.index, mean, margin.clip(upper=mean), fmt="none", ecolor=color, capsize=3)
    if len(recorded):
        means, label = recorded.groupby(x).work.mean(), "recorded, full size"
        ax.plot(means, "o--", color=color, mfc="white", lw=1, zorder=1.9, label=label)
    bound = (recorded if len(recorded) else now).groupby(x).bound.mean()
    ax.plot(bound, ":", color=plots.COLORS[1], linewidth=1.8, label="proven bound")


def exponents(table: pd.DataFrame, ranges: Mapping[str, Range]) -> pd.DataFrame:
    """Each line's fitted exponent with its 95% interval, and that of its bound."""
    fits = []
    for kind, r in ranges.items():
        for x in r.symbol, "k":
            rows, by = _lines(table, r, kind, x)
            for name, line in rows.groupby(by):
                span = f"{line[x].min():,} to {line[x].max():,}"
                work, bound = charts.fitted(line, x, "work"), charts.fitted(line, x, "bound").value
                fits.append((kind, x, f"{by} = {name:,}", span, *work, bound))
    columns = ["kind", "against", "at", "range", "exponent", "low", "high", "of the bound"]
    return pd.DataFrame(fits, columns=columns).set_index(columns[:3])
