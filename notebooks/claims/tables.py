"""Tables of claims and their verdicts, laid out for reading."""

from collections.abc import Sequence

import pandas as pd
from IPython.display import HTML

from . import rules


def show(table: pd.DataFrame) -> HTML:
    """Every row and all of each cell, where pandas would shorten them."""
    return HTML(table.to_html(index=False, justify="left", border=0, na_rep=""))


def statements(claims: Sequence[rules.Claim]) -> HTML:
    rows = [(c.theorem, c.guarantee, "on average, " * c.expected + c.bound) for c in claims]
    return show(pd.DataFrame(rows, columns=["theorem", "guarantee", "explicit bound"]))


def verdicts(now: pd.DataFrame, recorded: pd.DataFrame, notes: dict[str, str]) -> HTML:
    """This run's verdicts, with those of the recorded full size beside them."""
    here = rules.judge(now)
    full = rules.judge(recorded)[["guarantee", "would catch", "cost"]]
    table = here.join(full.add_suffix(", full size"))
    table["work / bound"] = table["work / bound"].map("{:.2g}".format)
    return show(table.rename(lambda name: name + notes.get(name, "")).reset_index())


def exponents(now: pd.DataFrame, recorded: pd.DataFrame, theorems: Sequence[str]) -> HTML:
    """Each study's exponent and its slope at every step, in this run and at full size."""
    here, full = (rules.exponents(each[each.theorem.isin(theorems)]) for each in (now, recorded))
    for table in here, full:
        table["exponent"] = table.exponent.str.replace(", interval ", " (") + ")"
    return show(here.merge(full, "left", ["theorem", "study"], suffixes=("", ", recorded")))
