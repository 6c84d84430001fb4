"""The cache of machine code and Ctrl-C, on tiny kernels, both with `linking` and without it."""

import os
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor

import numba
import pytest
from llvmlite.binding import ExecutionEngine
from numba.core import caching

from lcut._core import jit

SOURCE = """
from lcut._core.jit import kernel, step

@step
def inner(x):
    return x + x

@kernel
def outer(x):
    return inner(x) + 1
"""


@pytest.fixture(params=[True, False], ids=["linked", "unlinked"])
def fresh(request, tmp_path, monkeypatch):
    """Makes the kernel as a new process would find it. Its cache is in `tmp_path / "first"`."""
    monkeypatch.setattr(jit, "_LINKS", jit._LINKS and request.param)
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "first"))
    (tmp_path / "tiny.py").write_text(SOURCE, encoding="utf-8")

    def make():
        names = {"__name__": "__main__"}  # Numba imports a cached kernel's module.
        exec(compile(SOURCE, tmp_path / "tiny.py", "exec"), names)
        return names["outer"]

    return make


def run(kernel, x=3):
    """Where the machine code for a right answer came from."""
    assert kernel(x) == 2 * x + 1
    return "cache" if kernel.entry[0].stats.cache_hits else "compiler"


def flipped(content):
    middle = len(content) // 2
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_damaged_file_is_written_again(fresh, tmp_path, suffix):
    run(fresh())
    (file,) = tmp_path.rglob(f"*.{suffix}")
    for damaged in lambda _: b"", lambda content: content[:-40], flipped:
        file.write_bytes(damaged(file.read_bytes()))
        assert [run(fresh()), run(fresh())] == ["compiler", "cache"]


def test_the_code_for_other_types_is_not_taken(fresh, tmp_path, monkeypatch, caplog):
    """The disk fills up between a new index and the entry that it points at."""
    run(fresh(), 3)
    next(tmp_path.rglob("*.nbi")).write_bytes(b"")

    def replace_only_an_index(draft, path, replace=os.replace):
        if path.endswith(".nbc"):
            raise OSError("No space left on device")
        replace(draft, path)

    monkeypatch.setattr(os, "replace", replace_only_an_index)
    assert [run(fresh(), 0.25), run(fresh(), 0.25)] == ["compiler", "compiler"]
    assert "not cached: No space left" in caplog.text


def test_a_read_only_cache_is_read_and_mended_elsewhere(fresh, tmp_path, monkeypatch):
    run(fresh())
    (file,) = tmp_path.rglob("*.nbc")
    read_only = [str(tmp_path / "first")]

    def probe(dir, make=tempfile.TemporaryFile):  # Numba's. Permissions would not stop root.
        if dir.startswith(tuple(read_only)):
            raise PermissionError(dir)
        return make(dir=dir)

    monkeypatch.setattr(caching.tempfile, "TemporaryFile", probe)
    assert fresh().entry[1] and run(fresh()) == "cache"
    file.write_bytes(b"")
    assert [run(fresh()), run(fresh())] == ["compiler", "cache"] and file.read_bytes() == b""
    read_only.append("")  # Every folder.
    assert run(fresh()) == "compiler"


def test_the_time_of_a_source_file_does_not_matter(fresh, tmp_path, monkeypatch):
    def stamp(locator):  # As Numba takes it up to 0.65.
        return os.stat(locator._py_file).st_mtime

    monkeypatch.setattr(caching._SourceFileBackedLocatorMixin, "get_source_stamp", stamp)
    os.utime(tmp_path / "tiny.py", (1e9, 1e9 + 0.5))
    assert run(fresh()) == "compiler"
    os.utime(tmp_path / "tiny.py", (1e9, 1e9))
    assert run(fresh()) == "cache"


@pytest.mark.parametrize("cached", [False, True], ids=["compiling", "loading"])
def test_ctrl_c_in_a_callback_from_llvm_comes_out(fresh, monkeypatch, cached):
    def interrupted(engine, pointer, find=ExecutionEngine._find_module_ptr):
        module = find(engine, pointer)
        if module.name.startswith("outer"):
            signal.raise_signal(signal.SIGINT)
        return module

    if cached:
        run(fresh())
    kernel, handler = fresh(), signal.getsignal(signal.SIGINT)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(ExecutionEngine, "_find_module_ptr", interrupted)
        kernel(3)
    assert signal.getsignal(signal.SIGINT) is handler
    run(kernel)
    with ThreadPoolExecutor(1) as pool:  # No lock was left behind.
        assert pool.submit(run, fresh()).result() == "cache"


def test_ctrl_c_waits_only_for_the_callee_at_hand(fresh, monkeypatch):
    def interrupted(cache, signature, context):
        signal.raise_signal(signal.SIGINT)
        signal.raise_signal(signal.SIGINT)

    kernel = fresh()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(caching.FunctionCache, "load_overload", interrupted)
        kernel(3)
    assert not kernel.entry[0].signatures and run(kernel) == "compiler"


# The library's own users of `by_reference` take half a minute to compile without `linking`.
PROGRAM = """
import os, sys
import numpy as np
import lcut
from lcut._core import jit
from lcut._core.jit.references import by_reference
from lcut._machinery.twin import detect_component

jit._LINKS = False

@jit.routine
def neighbour(lists, v, rng):
    return lists.head[lists.start[v] + int(rng.random() * (lists.stop[v] - lists.start[v]))]

@jit.kernel
def walk(lists, rng):
    v = 0
    for _ in range(50):
        v = neighbour(by_reference(lists), v, rng)
    return v

G, rng = lcut.generators.cascade(4), np.random.default_rng(0)
os.environ["LCUT_COMPILE"] = sys.argv[1]  # The kernels that build G need not be compiled.
cut = lcut.local_edge_cut(G, 0, 2, 10, seed=rng)
print(cut, walk(G._out, rng), rng.random())
print([len(kernel.entry[0].stats.cache_hits) for kernel in (detect_component, walk)])
assert "lcut._core.jit.linking" not in sys.modules
"""


def test_the_library_runs_and_is_cached_without_linking(tmp_path):
    def lines(compiled):
        settings = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path), "LCUT_COMPILE": "0"}
        command = [sys.executable, tmp_path / "program.py", str(int(compiled))]
        return subprocess.check_output(command, env=settings, text=True).splitlines()

    (tmp_path / "program.py").write_text(PROGRAM, encoding="utf-8")
    interpreted, _ = lines(False)
    assert not any(tmp_path.rglob("*.nbc"))
    assert [lines(True), lines(True)] == [[interpreted, "[0, 0]"], [interpreted, "[1, 1]"]]
