"""How a race is judged. The rule is the same for all detectors and testers.

Each side is charged for the family on which its mean work is highest. One wins if the 95%
intervals of those two means are apart. A harder graph for the winner could undo that, unless even
its explicit bound is below the loser's interval. Then the win is certain.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from . import rules

CERTAIN_WIN, WIN, LEVEL, LOSS, CERTAIN_LOSS = "certain win", "win", "level", "loss", "certain loss"


def dearest(table: pd.DataFrame, keys: Sequence[str], count: str) -> pd.DataFrame:
    """For each value of `keys`, the `family` with the highest mean count, and its interval.

    A family with one row is taken to be deterministic.
    """
    groups = table.groupby([*keys, "family"])
    mean = groups[count].mean()
    margin = rules.margin(groups[count]).fillna(0)
    ends = {count: mean, "low": mean - margin, "high": mean + margin, "bound": groups.bound.max()}
    families = pd.DataFrame(ends).reset_index()
    return families.loc[families.groupby(list(keys))[count].idxmax()].reset_index(drop=True)


def judge(
    table: pd.DataFrame, who: str, ours: str, keys: Sequence[str], count: str
) -> pd.DataFrame:
    """The verdict on `ours` against each other value of `who`, at each value of `keys`.

    `factor` is the rival's work over ours. On the worst graphs that exist, it lies between `least`,
    which charges us our bound, and `most`, which charges the rival its bound.
    """
    worst = dearest(table, [who, *keys], count)
    theirs = worst[worst[who] != ours].set_index([who, *keys])
    our = worst[worst[who] == ours].set_index(list(keys))
    our = our.reindex(theirs.index.droplevel(who)).set_axis(theirs.index)
    tests = {
        CERTAIN_WIN: our.bound < theirs.low,
        CERTAIN_LOSS: theirs.bound < our.low,
        WIN: our.high < theirs.low,
        LOSS: theirs.high < our.low,
    }
    return pd.DataFrame(
        {
            "least": theirs[count] / our.bound,
            "factor": theirs[count] / our[count],
            "most": theirs.bound / our[count],
            "verdict": np.select(list(tests.values()), list(tests), LEVEL),
        }
    )


def worded(judged: pd.DataFrame) -> pd.Series:
    """Each verdict with its factor, for a table."""
    return judged.verdict + judged.factor.map(lambda f: f", {f:.3g}" if f < 1e3 else f", {f:,.0f}")


def repeats(now: pd.DataFrame, recorded: pd.DataFrame) -> bool:
    """Whether every trial of this run is in the recorded table, with the same counts."""
    columns = [column for column in now if column != "bound"]  # It is stored rounded.
    return len(now[columns].merge(recorded[columns])) == len(now)
