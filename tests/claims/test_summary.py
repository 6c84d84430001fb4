"""The front page's table says what the table of evidence says."""

import re

import pandas as pd
import pytest

from lcut import experiments

from claims import rules, section2, summary
from claims.show import conclusion
from support import ROOT


@pytest.fixture(scope="module")
def recorded():
    tables = (experiments.load(f"06_section{i}", folder=ROOT / "data") for i in range(2, 6))
    return pd.concat(tables, ignore_index=True).astype({"theorem": str})


@pytest.fixture(scope="module")
def page(recorded):
    return summary.table(recorded, recorded).data


def test_both_tables_give_the_same_figures(recorded, page):
    verdicts, rows = rules.judge(recorded), re.findall(r'<tr class="figures">(.*?)</tr>', page)
    for name, row in zip(summary.WORDS, rows, strict=True):
        promised, rate, *interval, work = (int(each) / 100 for each in re.findall(r"(\d+)%", row))
        shown = [float(each) for each in re.findall(r"\d\.\d+", verdicts.evidence[name])]
        interval = interval if promised < 1 else shown[1:3]  # A near certainty has none.
        assert [rate, *interval, promised] == pytest.approx(shown, abs=0.0056), name
        assert work == pytest.approx(verdicts["work / bound"][name], abs=0.005), name


def test_the_evidence_gives_the_power_of_each_test_at_its_weakest_point(recorded):
    evidence = conclusion.evidence(recorded, recorded).data
    for name in summary.WORDS:
        weakest = rules.weakest(rules.success_rates(recorded[recorded.theorem == name]))
        row = evidence.partition(f"<td>{name}</td>")[2].partition("</tr>")[0]
        assert f"{weakest.caught:.2f} for {weakest.promised:.2f}" in row, name


def test_the_rule_is_explained_once_and_its_example_is_true(page):
    assert page.count("enough runs") == 1
    assert f"50%, the test must be able to expose a true rate of {rules.FAR_BELOW / 2:.0%}" in page


def test_theorem_1_8_is_judged_by_its_time_and_its_queries_apart(recorded, page):
    rows = recorded[recorded.theorem == "1.8"]
    shares = rules.judge(section2.time_apart(rows))["work / bound"]
    for name, count in ("1.8", "scans"), ("1.8: queries", "queries"):
        counted = rows[rows.study.str.startswith(count)]
        assert shares[name] == (counted.work / counted.bound).max()
    assert f"steps reached {shares['1.8']:.1%} of our bound" in page
    others = recorded[recorded.theorem != "1.8"]
    assert section2.time_apart(others).equals(others)
