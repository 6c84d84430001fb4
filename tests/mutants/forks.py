"""Run tests against a mutant in a fork of a pytest session, which has its kernels loaded."""

import multiprocessing
import os
import resource
import signal
import sys
import threading
import time
from contextlib import suppress
from enum import IntEnum
from multiprocessing.connection import wait

import psutil
import pytest
from numba.core import event

SPARE_SECONDS, SLOWDOWN = 1, 10  # The processor time that a test may take, given its usual time.
SPARE_BYTES = 2**30


class Outcome(IntEnum):
    """A fork's exit status. It is 1, which is none of these, if this file itself fails."""

    SURVIVED = 0
    ASSERTION = 10
    CRASH = 11
    TIMEOUT = 12


class Compiling(BaseException):
    """A mutant gave a kernel new types. That would take seconds, and does not show it is wrong."""


class Fork(event.Listener):
    """As a plugin of pytest it ends the process at the first failure."""

    def on_start(self, _):
        raise Compiling

    def on_end(self, _):
        pass

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call):
        if call.excinfo and not call.excinfo.errisinstance(Compiling):
            asserted = call.excinfo.errisinstance((AssertionError, pytest.fail.Exception))
            os._exit(Outcome.ASSERTION if asserted else Outcome.CRASH)

    def run(self, mutant, tests, seconds, place):
        for stream in sys.__stdout__, sys.__stderr__:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):  # Not every system has this limit.
            room = psutil.Process().memory_info().vms + SPARE_BYTES
            resource.setrlimit(resource.RLIMIT_AS, (room, room))
        event.register("numba:compile", self)
        tests[0].config.pluginmanager.register(self)
        try:
            if mutant:
                mutant.install()
        except Exception:  # It would have failed on import.
            os._exit(Outcome.CRASH)
        for place.value, test in enumerate(tests):
            signal.setitimer(signal.ITIMER_PROF, SPARE_SECONDS + SLOWDOWN * seconds[test])
            run(test)
        os._exit(Outcome.SURVIVED)


def run(test):
    test.ihook.pytest_runtest_protocol(item=test, nextitem=None)


def profile(test):
    """The processor time of a test, and the code of every function that it calls."""

    def trace(frame, *_):
        called.add(frame.f_code)

    called, start = set(), time.process_time()
    sys.settrace(trace)
    threading.settrace(trace)
    run(test)
    threading.settrace(None)
    sys.settrace(None)
    return time.process_time() - start, called


def outcomes(trials, seconds, workers):
    """For each trial (mutant, tests), as it ends: the mutant, its outcome and the last test run."""
    for thread in threading.enumerate():  # A Runner's workers outlive it for a moment.
        if thread.name.startswith("lcut"):
            thread.join()
    context, running, trials = multiprocessing.get_context("fork"), {}, iter(trials)
    while True:
        while len(running) < workers and (trial := next(trials, None)):
            place = context.RawValue("i")
            fork = context.Process(target=Fork().run, args=(*trial, seconds, place), daemon=True)
            fork.start()
            running[fork.sentinel] = fork, *trial, place
        if not running:
            return
        fork, mutant, tests, place = running.pop(wait(running)[0])
        fork.join()
        if fork.exitcode < 0:
            outcome = Outcome.TIMEOUT if fork.exitcode == -signal.SIGPROF else Outcome.CRASH
        else:
            outcome = Outcome(fork.exitcode)
        yield mutant, outcome, tests[place.value]
