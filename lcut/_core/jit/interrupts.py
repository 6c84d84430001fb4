"""Keep Ctrl-C out of the compiler.

LLVM calls back into Python, which drops an exception that is raised there. The interrupt would be
lost, and with it the machine code that the callback was to hand over.
"""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

_waiting: list[Callable[[], object]] = []


@contextmanager
def held() -> Iterator[None]:
    """Put off Ctrl-C until this block ends, or one inside it does."""
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        yield  # No exception can come of it here.
        return
    signal.signal(signal.SIGINT, lambda *details: _waiting.append(partial(handler, *details)))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        while _waiting:  # An outer block's handler adds the one before it, down to the program's.
            deliver = _waiting.pop()
            _waiting.clear()
            deliver()
