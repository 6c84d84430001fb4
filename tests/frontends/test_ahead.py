"""`lcut compile` leaves nothing to compile."""

import ast
import importlib
import json
import subprocess
import sys

from lcut._core.jit import Kernel

from support import ROOT

PROGRAM = """
import gc, json
from lcut._core.jit import Kernel
from lcut._frontends import cli

assert cli.main(["compile"]) == 0
ran = [each for each in gc.get_objects() if type(each) is Kernel and each._ready]
print(json.dumps([f"{each.__module__}.{each.__name__}" for each in ran]))
"""


def named_outside_kernels(path):
    """The kernels that a file's plain Python names."""
    module = importlib.import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
    for statement in ast.parse(path.read_bytes()).body:
        if not isinstance(vars(module).get(getattr(statement, "name", None)), Kernel):
            for node in ast.walk(statement):
                if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
                    found = getattr(vars(module).get(node.value.id), node.attr, None)
                else:
                    found = vars(module).get(getattr(node, "id", None))
                if isinstance(found, Kernel):
                    yield f"{found.__module__}.{found.__name__}"


def test_it_reaches_every_kernel_that_python_calls():
    folders = ["_core", "_io", "_machinery", "_engine", "_rivals", "_api", "paper"]
    paths = [path for folder in folders for path in (ROOT / "lcut" / folder).rglob("[!_]*.py")]
    needed = {name for path in paths for name in named_outside_kernels(path)}
    *said, ran = subprocess.check_output([sys.executable, "-c", PROGRAM], text=True).splitlines()
    assert len(needed) > 30 and needed - set(json.loads(ran)) == set()
    assert said[-1].startswith("The machine code is under ")
