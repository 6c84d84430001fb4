"""Run long kernels on worker threads, so that they can be interrupted, shared out and watched.

Python sees Ctrl-C only between bytecodes. The calling thread therefore waits in Python while
kernels run beside it, and raises a flag that they poll with `stopped`.
"""

import copy
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Future, wait
from contextlib import suppress
from contextvars import ContextVar
from typing import Any, Generic, Self, TypeVar

import numba
import numpy as np

from .jit import interpreted, native, step

_Result = TypeVar("_Result")

STOP, DONE = 0, 1  # Slots of `Runner.control`. A kernel may add its progress to control[DONE].
_POLL_SECONDS, _BAR_DELAY = 0.1, 0.5
# No time left is given, since the steps so far say nothing about the cost of the rest.
BAR_STYLE = {"leave": False, "bar_format": "{l_bar}{bar}| {n_fmt}/{total_fmt} [{elapsed} elapsed]"}
_host: ContextVar["Runner | None"] = ContextVar("host", default=None)


def _atomic_load(typing_context: Any, array: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        return builder.load_atomic(data, "monotonic", 8)

    return numba.int64(array), build


@native(_atomic_load)
def _load_first(array: np.ndarray) -> int:
    """array[0], read afresh each time: a plain read could be hoisted out of a loop."""
    interpreted.poll(array)
    return array[0]


@step
def stopped(control: np.ndarray) -> bool:
    """Whether the caller has left. The kernel should return; what it returns is discarded."""
    return _load_first(control) != 0


class Runner:
    """The threads, stop flag and progress bar of one library call, as a context manager.

    With `threaded` false, for work too short to repay starting a thread, everything runs on
    the calling thread. Workers may outlive an interrupt by a moment, so they must write only
    to arrays that the interrupted call owns.
    """

    def __init__(self, threaded: bool, progress: bool = False) -> None:
        self.control = np.zeros(2, np.int64)
        self._pool = None
        self._bar = None
        if threaded or progress:
            with suppress(RuntimeError):  # Python refuses this import once it has begun to exit.
                from concurrent.futures import ThreadPoolExecutor

                self._pool = ThreadPoolExecutor(thread_count(), "lcut")
        if progress:
            from tqdm.auto import tqdm

            pace = {"delay": _BAR_DELAY, "miniters": 0, "mininterval": _BAR_DELAY / 5}
            self._bar = tqdm(total=1, **pace, **BAR_STYLE)  # With no total, a widget is a square.
            self.begin("working", 0)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.control[STOP] = 1
        if self._pool is not None:
            self._pool.shutdown(wait=False, cancel_futures=True)
        if self._bar is not None:
            self._bar.total = None  # Or an early answer leaves a red bar in a notebook.
            self._bar.close()

    def begin(self, title: str, total: int) -> None:
        """Start a stage of `total` steps on the progress bar. 0 means an unknown number."""
        self.control[DONE] = 0
        if self._bar is not None:
            self._bar.set_description(title, refresh=False)
            self._bar.total = total or None
            if hasattr(self._bar, "container"):  # A notebook's widget keeps a total of its own.
                self._bar.container.children[1].max = total or 2**53

    def advance(self, steps: int) -> None:
        self.control[DONE] += steps
        if self._bar is not None:
            self._bar.update(int(self.control[DONE]) - self._bar.n)

    def call(self, function: Callable[..., _Result], *arguments: Any) -> _Result:
        if self._pool is None:
            return function(*arguments)
        return self._collect([self._submit(function, *arguments)])[0]

    def map(self, function: Callable[[Any], _Result], tasks: Iterable[Any]) -> list[_Result]:
        """Run the tasks side by side. The results come in the tasks' order."""
        if self._pool is None:
            return [function(task) for task in tasks]
        return self._collect([self._submit(function, task) for task in tasks])

    def host(
        self, function: Callable[..., _Result], *arguments: Any, on_worker: bool = False
    ) -> _Result:
        """Call a function of `lcut.paper`, whose machinery finds this runner as `current()`.

        `on_worker` moves all of it to one worker, for kernel calls too many to hand over singly.
        """
        if on_worker:
            unthreaded = copy.copy(self)
            unthreaded._pool = None
            return self.call(unthreaded.host, function, *arguments)
        token = _host.set(self)
        try:
            return function(*arguments)
        finally:
            _host.reset(token)

    def _submit(self, function: Callable[..., _Result], *arguments: Any) -> Future[_Result]:
        assert self._pool is not None
        try:
            return self._pool.submit(function, *arguments)
        except RuntimeError as error:
            if "shutdown" not in str(error):
                raise
        done: Future[_Result] = Future()  # The main thread has ended, and the pools with it.
        done.set_result(function(*arguments))
        return done

    def _collect(self, futures: list[Future[_Result]]) -> list[_Result]:
        while wait(futures, _POLL_SECONDS).not_done:
            self.advance(0)
        return [future.result() for future in futures]


def current() -> Runner:
    """The runner that hosts this call, or else one without threads."""
    return _host.get() or Runner(False)


def thread_count() -> int:
    """NUMBA_NUM_THREADS, which defaults to the usable cores and which joblib lowers in workers."""
    return int(numba.config.NUMBA_NUM_THREADS)  # type: ignore[attr-defined]


class PerThread(threading.local, Generic[_Result]):
    """`value` is made by `factory` once for each thread that asks for it."""

    def __init__(self, factory: Callable[[], _Result]) -> None:
        self._factory = factory

    @property
    def value(self) -> _Result:
        if "_value" not in vars(self):
            self._value = self._factory()
        return self._value
