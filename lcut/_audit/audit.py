"""The audit from beginning to end."""

import random
from collections.abc import Iterator
from typing import Any

from .._core import checks
from .._core.checks import Seed
from .._lab.trials import progress_bar
from .._machinery.questions import Detector, Run
from .._rivals.catalogue import chosen
from ..paper.local_cuts import algorithm1
from . import costs
from .cases import Subject
from .guard import Breach, Late, Unfinished
from .report import Audit, Measurement
from .search import STAGES, Search

# After so many seconds no further run starts, and the report says what was left out.
SEARCH_SECONDS, COST_SECONDS = 30, 10
_ROWS = 2 * sum(map(len, costs.SERIES.values())) + len(costs.APPLICATIONS)


def audit(detector: str | Run, seed: Seed = 0) -> Audit:
    """Look for a graph on which a local edge detector breaks its promise, and measure its work.

    The promise is that of `lcut.detectors`. Every set that a run returns holds s and has at most k
    leaving arcs, and if some such set has at most Δ arcs, a run returns one at least half the time.
    A sound detector fails at most one audit in 1,000. A pass means only that no counterexample
    was found. docs/theory/audit.md has the method.

    Parameters
    ----------
    detector : str or callable
        As `method` of `lcut.local_edge_cut`. A built-in one is held to its own promise.
    seed : int or numpy.random.Generator, optional

    Returns
    -------
    Audit
        Print it for the verdict. It has `.passed`, `.table()`, `.plot()` and `.counterexample`,
        which is None or has `.graph`, `.s`, `.k`, `.delta` and `.draw()`.

    Examples
    --------
    >>> report = audit(lambda graph, s, k, delta, rng: {s})
    >>> report.passed, report.counterexample.k, report.counterexample.delta
    (False, 1, 1)
    """
    rng = random.Random(int(checks.generator(seed).integers(2**63)))
    subject = Subject(chosen("detector", detector, "edge", directed=False), rng)
    search, fault, example = Search(subject), "", None
    late, hopeless, stopped = False, False, []
    name = detector if isinstance(detector, str) else None
    seeds = [rng.getrandbits(63) for _ in range(costs.CALLS)]
    with progress_bar(STAGES + 2 * _ROWS, title="audit") as bar:
        try:
            with subject.guard.allowed(SEARCH_SECONDS):
                for _ in search.stages():
                    bar.update()
        except Late:
            late = True
        except Breach as error:
            fault, example = _sentence(error, subject), subject.counterexample()
            hopeless = isinstance(error, Unfinished)
        tried = _tried(search, subject.runs, late)

        # Algorithm 1 goes first, so that no compiling counts against the detector's time.
        first, rows = Subject(Detector(algorithm1), random.Random(seeds[0])), list[Measurement]()
        subject.rng = random.Random(seeds[0])  # The same coins, so that equals get equal counts.
        reference = [*_shown(costs.one_run(first, search.dearest), bar)]
        reference += _shown(costs.applications(first, None, seeds), bar)
        parts = costs.one_run(subject, search.dearest), costs.applications(subject, name, seeds)
        for part in () if hopeless else parts:
            try:
                with subject.guard.allowed(COST_SECONDS):
                    rows.extend(_shown(part, bar))
            except Late:
                pass
            except Unfinished as error:  # No fault, since these questions may just be too dear.
                stopped.append(_sentence(error, subject))
            except Breach as error:
                fault = fault or _sentence(error, subject)
        bar.update(bar.total - bar.n)

    sentences = [f"FAILED. {fault}"] if fault else tried
    if example:
        sentences.append(f"The counterexample is {example.graph}, with s = {example.s}.")
    elif hopeless:
        sentences.append("The graph had endless paths, on which a local detector must give up.")
    sentences += stopped
    if len(rows) < len(reference):
        sentences.append(
            "The table has gaps, where the detector failed, was slow or does not apply."
        )
    return Audit(not fault, example, sentences, rows, reference)


def _shown(rows: Iterator[Measurement], bar: Any) -> Iterator[Measurement]:
    for row in rows:
        bar.update()
        yield row


def _sentence(fault: Breach, subject: Subject) -> str:
    return f"{subject.place[0].upper()}{subject.place[1:]} the detector {fault}."


def _tried(search: Search, runs: int, late: bool) -> list[str]:
    """What a pass means."""
    largest = dict(sorted(search.dearest))  # For each k, its last Δ.
    reached = {delta: k for k, delta in largest.items()}  # For each such Δ, its last k.
    limits = ", ".join(f"to {delta:,} at k = {k}" for delta, k in reached.items())
    return [
        f"No counterexample found, in {runs:,} runs on {len(search.cases):,} graphs with a pocket. "
        f"Δ went up {limits or 'nowhere'}. This is no proof that the detector is sound.",
        *[f"The search was cut short after {SEARCH_SECONDS} seconds, so it may miss more."] * late,
    ]
