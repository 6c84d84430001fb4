"""The paper's own theorems and their verdicts, in words for someone who has not read it."""

from html import escape
from itertools import groupby
from typing import NamedTuple

import pandas as pd
from IPython.display import HTML

from . import rules, section2


class Words(NamedTuple):
    claim: str
    notebook: str


_LOCAL, _CUT, _PARTS, _TESTER = (
    "02_local_cut_detection",
    "03_vertex_connectivity",
    "04_k_edge_subgraphs",
    "05_property_testing",
)
# Each notebook's task, and what it means for a run to succeed at it.
_TASKS = {
    _LOCAL: ("Finding a pocket from inside", "A run succeeds if it finds a pocket."),
    _CUT: (
        "Finding the fewest vertices that disconnect a graph",
        "A run succeeds if it finds a smallest such set.",
    ),
    _PARTS: (
        "Splitting a graph into its well-connected parts",
        "The answer is always exact, but a pocket that is missed costs time. A run succeeds if it "
        "misses none. The work shown is an average, for the phase that comes nearest to its bound.",
    ),
    _TESTER: (
        "Testing a graph from a small sample",
        "A run succeeds if it rejects a graph that is far from well connected.",
    ),
}
WORDS = {
    "1.6": Words(
        "If we start in a pocket of Δ edges that only k edges leave, reading about k²Δ edges finds "
        "such a pocket, though perhaps one about 2k times as large.",
        _LOCAL,
    ),
    "1.7": Words(
        "Reading about k²Δ edges also finds a pocket whose ways out all lead to at most k "
        "vertices.",
        _LOCAL,
    ),
    "3.3": Words(
        "In a directed graph, the time is nearly linear in the number of edges, if a few vertices "
        "are enough to disconnect it.",
        _CUT,
    ),
    "3.4": Words(
        "In an undirected graph, it takes one reading of the edges, and then time nearly linear in "
        "the number of vertices, again if a few vertices are enough.",
        _CUT,
    ),
    "4.2": Words(
        "The parts of a directed graph that stay connected after the loss of any k − 1 edges can "
        "be found in time that grows about as the number of edges to the power 1.5.",
        _PARTS,
    ),
    "4.4": Words(
        "In an undirected graph, the time grows about as the number of edges, plus the number of "
        "vertices to the power 1.5.",
        _PARTS,
    ),
    "5.3": Words(
        "A sample can tell a graph that stays connected after the loss of any k − 1 edges from one "
        "that is far from it, meaning that a fraction ε of its edges would have to change. The "
        "sample's size does not grow with the graph.",
        _TESTER,
    ),
    "5.5": Words(
        "The same test reads less of the graph if it looks for pockets of each size in turn.",
        _TESTER,
    ),
    "5.5, bounded": Words("If no vertex has many edges, it reads about k³/ε edges.", _TESTER),
    "5.8": Words(
        "A sample whose size does not grow with the graph can also test whether the graph stays "
        "connected after the loss of any k − 1 vertices.",
        _TESTER,
    ),
    "5.8, bounded": Words(
        "If no vertex has many edges, that test also reads about k³/ε edges.", _TESTER
    ),
}
_HEADINGS = ("Success promised", "Success measured", "Work ÷ bound", "Verdict")
_RULE = (
    "We tested each theorem on many graphs, and the table shows the test that came nearest to "
    "failing. A measured rate varies by chance, so the brackets give the range in which the true "
    "rate may lie. These ranges are wide: all those of one theorem together hold with 99.9% "
    "confidence. Work is a count of steps, such as edges read, and never seconds. The table gives "
    "the most work in these tests, as a percentage of the bound from the theorem's proof. “Chart” "
    "leads to a chart of how the work grows, on other graphs and sizes.",
    "A theorem fails if that whole range is below the promised rate, if the work goes above 100%, "
    "or if a single answer is invalid. Where nearly 100% is promised we give no range, since a "
    "miss or two would refute it. Otherwise we write “holds”, but only if we made enough runs to "
    "notice a real failure. If a theorem promises 50%, the test must be able to expose a true rate "
    "of 33%.",
)


def _figures(rows: pd.DataFrame, share: float) -> list[str]:
    """The promised rate, the measured rate and the work, where each is nearest to failing."""
    point = rules.nearest(rules.success_rates(rows))
    measured = f"{point.rate:.0%} of {point.runs:,} runs"
    if point.promised > 0.99:  # A miss or two would refute that, whatever the interval.
        return ["nearly 100%", measured, f"{share:.0%}"]
    interval = f"({point.low:.0%} to {point.high:.0%})".replace(" ", "&nbsp;")
    return [f"{point.promised:.0%}", f"{measured} {interval}", f"{share:.0%}"]


def _cited(now: pd.DataFrame) -> str:
    """What a reader of the table alone should know about the results that the paper cites."""
    shares = rules.judge(section2.time_apart(now[now.theorem == "1.8"]))["work / bound"]
    return (
        "These are the paper's own theorems. It also cites earlier results, and we could test two "
        "of those only in a weaker form. We tested Theorem 1.3 for a special kind of pocket, and "
        "against a larger bound. Theorem 1.8 bounds the time of another detector, and the bound "
        "that we can prove for our version of that detector is larger by a factor √k. Its steps "
        f"reached {shares['1.8']:.1%} of our bound, which does not confirm the theorem's."
    )


def _verdict(now: pd.Series, full: pd.Series) -> str:
    def said(verdict: pd.Series) -> str:
        if verdict.guarantee == verdict.cost:
            return str(verdict.cost)
        return f"{verdict.guarantee} for the guarantee, and the cost {verdict.cost}"

    longer = f" In the longer, recorded run: {said(full)}." * (said(full) != said(now))
    return f"{said(now)[0].upper()}{said(now)[1:]}.{longer}"


def _row(kind: str, cells: list[str], tag: str = "td") -> str:
    """A row of the table. A single cell takes its whole width, which suits a narrow screen."""
    span = len(_HEADINGS) // len(cells)
    start = f'<{tag} colspan="{span}" style="text-align: left">'
    return f'<tr class="{kind}">' + "".join(f"{start}{cell}</{tag}>" for cell in cells) + "</tr>"


def table(now: pd.DataFrame, recorded: pd.DataFrame) -> HTML:
    """Each theorem's claim, what it promised and this run measured, its verdict and its chart."""
    here, full, rows = rules.judge(now), rules.judge(recorded), []
    for notebook, names in groupby(WORDS, lambda name: WORDS[name].notebook):
        task, success = map(escape, _TASKS[notebook])
        rows.append(_row("task", [f"<strong>{task}.</strong> {success}"]))
        rows.append(_row("task", list(_HEADINGS), "th"))
        for name in names:
            theorem = f"<strong>Theorem {name.replace('bounded', 'bounded degree')}.</strong>"
            chart = f"{notebook}.ipynb#chart-{name.replace('.', '-').replace(', ', '-')}"
            verdict = escape(_verdict(here.loc[name], full.loc[name]))
            cells = _figures(now[now.theorem == name], here["work / bound"][name])
            cells.append(f'<strong>{verdict}</strong> <a href="{chart}">Chart</a>')
            rows.append(_row("claim", [f"{theorem} {escape(WORDS[name].claim)}"]))
            rows.append(_row("figures", cells))
    rule = "".join(f"<p>{escape(paragraph)}</p>" for paragraph in _RULE)
    note = f"<p>{escape(_cited(now))}</p>" if (now.theorem == "1.8").any() else ""
    return HTML(f'{rule}<table class="verdicts"><tbody>{"".join(rows)}</tbody></table>{note}')
