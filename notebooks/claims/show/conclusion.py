"""The tables and charts of notebook 06."""

from collections.abc import Mapping, Sequence

import pandas as pd
from IPython.display import HTML

from lcut import experiments

from .. import charts, rules, section2, section3, section4, section5, summary, tables

SECTIONS: Mapping[int, Sequence[rules.Claim]] = {
    2: section2.CLAIMS,
    3: section3.CLAIMS,
    4: section4.CLAIMS,
    5: section5.CLAIMS,
}
OWN = list(summary.WORDS)
CLAIMS = sorted(
    (claim for claims in SECTIONS.values() for claim in claims),
    key=lambda claim: claim.theorem not in OWN,  # The paper's own theorems come first.
)
OTHERS = [claim.theorem for claim in CLAIMS if claim.theorem not in OWN]
_AMENDED = {"1.3": ", for extreme sets and with our exponent", "1.8": ": time, with √k more"}


def recorded(now: pd.DataFrame) -> pd.DataFrame:
    """The trials of the longer run. `data/` has a table of them for each section of the paper."""
    parts = (
        experiments.record(f"06_section{i}", now[now.theorem.isin([c.theorem for c in claims])])
        for i, claims in SECTIONS.items()
    )
    return pd.concat(parts).reset_index(drop=True)


def evidence(now: pd.DataFrame, recorded: pd.DataFrame) -> HTML:
    """Every claim's verdicts and their evidence, with two rows for Theorem 1.8."""
    return tables.verdicts(section2.time_apart(now), section2.time_apart(recorded), _AMENDED)


def costs(now: pd.DataFrame, recorded: pd.DataFrame) -> None:
    """Work / bound at every point, with two rows for Theorem 1.8."""
    charts.costs(section2.time_apart(now), section2.time_apart(recorded))


def scans_of_1_8(trials: pd.DataFrame) -> pd.DataFrame:
    """The most scans that Theorem 1.8's detector made at each Δ and k, and our bound on them."""
    rows = trials[(trials.theorem == "1.8") & trials.study.str.startswith("scans")]
    rows = rows.join(rows.point.str.extract(r"k=(?P<k>\d+), size=(?P<Δ>\d+)").astype(int))
    most = rows.groupby(["Δ", "k"])[["work", "bound"]].max().reset_index()
    return most.rename(columns={"work": "scans"})


def quotients(flow: pd.DataFrame, quotient: pd.Series) -> pd.DataFrame:
    """The quotient in one row, with a column for each Δ and k."""
    return flow[["Δ", "k"]].assign(**{"scans / kΔ^1.5": quotient.round(1)}).set_index(["Δ", "k"]).T
