"""The paper's own theorems and their verdicts, in words for someone who has not read it."""

from html import escape
from typing import NamedTuple

import pandas as pd
from IPython.display import HTML

from . import rules


class Words(NamedTuple):
    claim: str
    success: str  # What a run that succeeds has done.
    notebook: str


_LOCAL, _CUT, _PARTS, _TESTER = (
    "02_local_cut_detection",
    "03_vertex_connectivity",
    "04_k_edge_subgraphs",
    "05_property_testing",
)
_POCKET, _LEAST, _FAR = "found the pocket", "found the smallest cut", "rejected such a graph"
_ALL_SMALL = "missed no small part"
WORDS = {
    "1.6": Words(
        "A pocket of Δ edges that only k edges leave can be found from inside, by reading about "
        "k²Δ edges of a graph of any size.",
        _POCKET,
        _LOCAL,
    ),
    "1.7": Words("So can a pocket whose ways out all lead to k vertices.", _POCKET, _LOCAL),
    "3.3": Words(
        "The fewest vertices whose loss disconnects a directed graph can be found in nearly "
        "linear time, if they are few.",
        _LEAST,
        _CUT,
    ),
    "3.4": Words("In a dense undirected graph that is faster still.", _LEAST, _CUT),
    "4.2": Words(
        "The parts of a directed graph that stay connected after the loss of any k − 1 edges can "
        "be found in time that grows about as the edges to the power 1.5.",
        _ALL_SMALL,
        _PARTS,
    ),
    "4.4": Words(
        "In an undirected graph it grows about as the vertices to that power.", _ALL_SMALL, _PARTS
    ),
    "5.3": Words(
        "A sample whose size does not grow with the graph can tell one that survives the loss of "
        "any k − 1 edges from one that needs many more edges to do so.",
        _FAR,
        _TESTER,
    ),
    "5.5": Words("Looking for pockets of each size in turn does so with less.", _FAR, _TESTER),
    "5.5, bounded": Words("So it does if no vertex has many edges.", _FAR, _TESTER),
    "5.8": Words("A like sample answers the question for the loss of vertices.", _FAR, _TESTER),
    "5.8, bounded": Words("So it does if no vertex has many edges.", _FAR, _TESTER),
}


def _measured(rows: pd.DataFrame, words: Words, share: float) -> str:
    rates = rules.success_rates(rows)
    worst, weakest = rules.nearest(rates), rules.weakest(rates)
    promise = "near certainty" if worst.promised > 0.99 else f"{worst.promised:.0%}"
    work = "One of its steps" if words.notebook == _PARTS else "Its work"
    return (
        f"Where it came nearest to failing, {worst.rate:.0%} of {worst.runs:,} runs "
        f"{words.success}. That allows a true rate of {worst.low:.0%} to {worst.high:.0%}, and "
        f"{promise} is promised. Even the weakest test would have noticed a fall from "
        f"{weakest.promised:.0%} to {weakest.caught:.0%}. {work} reached {share:.0%} of the "
        "proven bound."
    )


def _verdict(now: pd.Series, full: pd.Series) -> str:
    def said(verdict: pd.Series) -> str:
        if verdict.guarantee == verdict.cost:
            return str(verdict.cost)
        return f"{verdict.guarantee} for the guarantee, and the cost {verdict.cost}"

    longer = f" In the longer, recorded run: {said(full)}." * (said(full) != said(now))
    return f"{said(now)[0].upper()}{said(now)[1:]}.{longer}"


def table(now: pd.DataFrame, recorded: pd.DataFrame) -> HTML:
    """A row for each theorem: its claim, what this run measured, its verdict and its chart."""
    here, full, rows = rules.judge(now), rules.judge(recorded), []
    for name, words in WORDS.items():
        share = here["work / bound"][name]
        cells = [
            f"{escape(words.claim)} (Theorem {name.partition(',')[0]})",
            escape(_measured(now[now.theorem == name], words, share)),
            f"<strong>{escape(_verdict(here.loc[name], full.loc[name]))}</strong> "
            f'<a href="{words.notebook}.ipynb#how-the-work-grows">Chart</a>',
        ]
        rows.append("".join(f'<td style="text-align: left">{cell}</td>' for cell in cells))
    headings = ["The paper claims", "What was measured", "Verdict"]
    head = "".join(f'<th style="text-align: left">{heading}</th>' for heading in headings)
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return HTML(f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>")
