"""A plugin that has pytest run its tests against mutmut's mutants, and name the survivors.

The session fails unless the survivors are exactly those of harmless.toml. `run.py` starts it.
"""

import gc
import inspect
from collections import Counter
from operator import attrgetter

import joblib
import pytest
from hypothesis import Phase, settings
from mutants import forks
from mutants.forks import Outcome
from mutants.generated import HARMLESS, RECORDS, definitions, generate, recorded

from lcut import paper


def pytest_addoption(parser):
    parser.addoption("--mutate", action="append", help="lcut.paper, or a module or name in it")


def pytest_sessionstart():
    """Any failing example will do, so Hypothesis need not look for the smallest."""
    settings.register_profile("mutants", settings(), phases=[Phase.explicit, Phase.generate])
    settings.load_profile("mutants")


def stop(reason):
    print(reason)  # pytest's own reporter is off.
    pytest.exit(reason, 1)


def chosen(places):
    names = {}
    for place in places:
        within = [name for name in definitions() if f"lcut.paper.{name}.".startswith(f"{place}.")]
        if not within:
            stop(f"{place} is no module, function or constant of lcut.paper")
        names |= dict.fromkeys(within)
    return list(names)


def judge(names, session):
    """Each mutant of these definitions with its outcome, once the tests have passed without one."""
    for test in session.items:  # This loads the kernels.
        forks.run(test)
    seconds, called, last_catch = {}, {}, Counter()
    for test in session.items:
        seconds[test], called[test] = forks.profile(test)
    if session.testsfailed or not session.items:
        stop("the quick tests fail without any mutant: run pytest -m quick")
    gc.freeze()  # Or each fork's collector would copy all of memory.
    ((_, outcome, test),) = forks.outcomes([(None, session.items)], seconds, 1)
    if outcome != Outcome.SURVIVED:
        stop(f"{test.nodeid} fails in a fork without any mutant: {outcome.name}")

    def trials():
        for name in names:
            target = attrgetter(name)(paper)
            code = target.__code__ if inspect.isfunction(target) else None
            tests = [test for test in session.items if code in called[test]] or session.items
            for mutant in generate(name):
                yield mutant, sorted(tests, key=lambda t: (-last_catch[name, t], seconds[t]))

    ended = forks.outcomes(trials(), seconds, min(joblib.cpu_count(), 4))
    for clock, (mutant, outcome, test) in enumerate(ended, 1):
        if outcome != Outcome.SURVIVED:
            last_catch[mutant.name, test] = clock
        yield mutant, outcome


@pytest.hookimpl(tryfirst=True)
def pytest_runtestloop(session):
    names, counts, faults = chosen(session.config.getoption("mutate")), Counter(), 0
    harmless = {m.key: m for record in RECORDS if record["in"] in names for m in recorded(record)}
    for mutant, outcome in judge(names, session):
        counts[outcome] += 1
        if outcome == Outcome.TIMEOUT:
            print(f"timed out: {mutant}", flush=True)
        if outcome == Outcome.SURVIVED and not harmless.pop(mutant.key, None):
            faults += 1
            print(f"SURVIVED: {mutant}", flush=True)
    for mutant in harmless.values():
        print(f"IN {HARMLESS.name}, BUT NO SURVIVOR: {mutant}")
    print(
        f"{counts.total()} mutants: {counts[Outcome.ASSERTION]} failed an assertion, "
        f"{counts[Outcome.CRASH]} crashed, {counts[Outcome.TIMEOUT]} timed out and "
        f"{counts[Outcome.SURVIVED]} survived, {faults} of them without a record"
    )
    session.testsfailed = faults + len(harmless)
    return True
