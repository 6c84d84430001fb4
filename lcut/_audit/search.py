"""The search for a graph on which a detector breaks its promise: see docs/theory/audit.md."""

import math
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import product, repeat

from .cases import Case, Subject
from .guard import Breach
from .plans import Plan, built, every_length, tangle, tight, varied

ERROR = 0.001  # The most probability with which a sound detector fails.

# The other numbers decide how long the search takes and how much it notices, but not its ERROR.
KS = (0, 1, 2, 3, 4, 5, 6, 8, 12)
DELTAS = (1, 2, 4, 7, 16, 32, 64, 128, 256, 512, 1024)
THOROUGH, TANGLES = {(1, 2), (1, 4), (2, 2), (2, 4)}, 60  # Questions that get many more graphs.
SUSPECTS = (128, 64, 32, 16, 8, 4)  # How many graphs take part in each round.
RATES = (0, 1 / 4, 3 / 8, 7 / 16, 15 / 32)  # Success rates that a broken detector might have.
# Effort is counted in steps and not in seconds, so that a seed gives one report on every machine.
AFFORDABLE = 2_500  # A question is asked only if a run took no more at the next smaller ones.
PER_QUESTION, PER_ROUND, PER_CONFIRMATION = 10_000, 120_000, 2_000_000
OVERHEAD = 50  # What it costs to start a run.
# Levels of `evidence`. Below DULL a graph gets no more runs for now. At SUSPICIOUS it is tested on
# fresh seeds, and that test gives up once its own evidence falls below CLEARED.
DULL, SUSPICIOUS, CLEARED = 0.5, 30, 0.05

STAGES = 2 * len(KS) * len(DELTAS) + len(SUSPECTS)


def evidence(case: Case) -> float:
    """How much likelier the tally is under the lower RATES, on average, than under 1/2.

    If each run succeeds with probability 1/2 or more, this ever reaches x with probability at most
    1/x (Ville's inequality). So we may look at it after every run, and stop when we like.
    """
    hits, misses = case.successes, case.runs - case.successes
    # Summed as logarithms, since either power alone may overflow.
    logs = [
        hits * math.log(2 * p or 1) + misses * math.log(2 - 2 * p) for p in RATES if p or not hits
    ]
    return sum(map(math.exp, logs)) / len(RATES)


class Search:
    """Tries a detector on many graphs, and raises `Breach` at the first proof that it is broken."""

    def __init__(self, subject: Subject) -> None:
        self._subject, self._confirmations = subject, 0
        self.cases: list[Case] = []  # Those with a pocket.
        self.dearest: dict[tuple[int, int], Case] = {}  # For each question that was asked.

    def stages(self) -> Iterator[None]:
        """Do the search, with a pause after each small part of it.

        A question is a pair (k, Δ). The graphs that most often expose a fault come first, in case
        the time runs out. The cheapest questions come first, so that a counterexample is small.
        At k = 0 no path is reversed and little can go wrong, so it waits as long as k = 4.
        """
        rng, asked = self._subject.rng, {}
        for k, delta in sorted(product(KS, DELTAS), key=lambda q: (q[0] or 4) ** 2 * sum(q)):
            smaller = [(each, delta) for each in KS if 0 < each < k][-1:]
            smaller += [(k, each) for each in DELTAS if each < delta][-1:]
            if all(self._cost(question) <= AFFORDABLE for question in smaller):
                plans, _ = asked[k, delta] = self._tight_plans(k, delta)
                self._try(plans[:2])  # The two stars, whatever they cost.
                self._try(plans[2:], PER_QUESTION)
            yield
        for question in sorted(asked.keys() & THOROUGH):
            plans, reach = asked[question]
            self._try(every_length(plans[2], reach))  # The first broom.
            self._try(tangle(plans[0], rng) for _ in range(TANGLES))
        for (k, _), (plans, reach) in asked.items():
            changed = (varied(rng.choice(plans), reach, rng) for _ in repeat(None))
            self._try(changed, PER_QUESTION * {0: 0.2, 1: 4, 2: 2}.get(k, 0.5))
            yield
        suspects = self.cases
        for count in SUSPECTS:
            suspects = sorted(suspects, key=evidence, reverse=True)[:count]
            for case in suspects:
                self._examine(case, PER_ROUND // count, least=0)
            yield
        for case in sorted(suspects, key=evidence, reverse=True)[:2]:
            if evidence(case) > 1:
                self._confirm(case)

    def _cost(self, question: tuple[int, int]) -> float:
        case = self.dearest.get(question)
        return case.steps / case.runs if case else math.inf

    def _tight_plans(self, k: int, delta: int) -> tuple[list[Plan], int]:
        """The plans to start from, and how many arcs one of the detector's searches reads."""
        subject = self._subject
        star = Plan(k, delta, k, directed=subject.directed, bundle=1 if subject.directed else k + 1)
        self._try([star._replace(exits=k + 1)])  # It is no pocket, so each search goes all the way.
        on_each_way = max(max(subject.lists, default=0) - delta, 0) // (k + 1)
        reach = min(delta + k + 1 + on_each_way, 10**4)
        return tight(star, reach), reach

    def _try(self, plans: Iterable[Plan], effort: float = math.inf) -> None:
        """Give each plan a few runs, while the effort lasts."""
        for plan in plans:
            question, name = plan[:2], f"{plan.shape}, exits: {plan.exits}"
            case = Case(name, *question, partial(built, plan))
            self._examine(case, PER_QUESTION, DULL)
            if plan.exits <= plan.k:
                self.cases.append(case)
            if question not in self.dearest or case.steps / case.runs > self._cost(question):
                self.dearest[question] = case
            building = 4 * OVERHEAD + plan.delta + plan.k * plan.length
            if (effort := effort - _spent(case) - building) <= 0:
                break

    def _examine(self, case: Case, effort: int, least: float) -> None:
        if self._tally(case, effort, least, SUSPICIOUS):
            self._confirm(case)

    def _confirm(self, suspect: Case) -> None:
        """Test a suspect on fresh seeds. The j-th test errs with probability ERROR/j(j + 1)."""
        self._confirmations = j = self._confirmations + 1
        case = suspect.afresh()
        if self._tally(case, PER_CONFIRMATION, CLEARED, j * (j + 1) / ERROR):
            raise Breach(
                f"found a component in only {case.successes:,} of {case.runs:,} fresh runs, "
                "though it must succeed half the time"
            )
        suspect.runs, suspect.successes, suspect.steps = case.runs, case.successes, case.steps

    def _tally(self, case: Case, effort: int, least: float, most: float) -> bool:
        """Whether the evidence reaches `most` before it falls to `least` or the effort is spent."""
        enough = _spent(case) + effort
        for _ in self._subject.run(case):
            if not least <= evidence(case) < most or _spent(case) >= enough:
                break
        return evidence(case) >= most


def _spent(case: Case) -> int:
    return case.steps + OVERHEAD * case.runs
