"""A pytest plugin for networkx's own tests: counts the calls that reach the backend.

Most of those tests name a flow algorithm, which lcut declines. Here the backend takes such calls
too, or none would reach minimum_node_cut. The choice cannot change an answer, except that
preflow_push ignores a cutoff.
"""

import json
from collections import Counter
from functools import wraps
from inspect import signature
from pathlib import Path

from networkx.algorithms.flow import preflow_push

from lcut._frontends import backend
from lcut._frontends.backend_info import get_info

calls = Counter()


def counted(name, function):
    @wraps(function)
    def wrapper(*arguments, **options):
        calls[name] += 1
        return function(*arguments, **options)

    return wrapper


def can_run(name, args, kwargs, strictly=backend.can_run):
    given = dict(zip(signature(getattr(backend, name)).parameters, args, strict=False)) | kwargs
    flow_func = given.get("flow_func")
    if callable(flow_func) and (flow_func is not preflow_push or given.get("cutoff") is None):
        given.pop("flow_func", None)
    return strictly(name, (), given)


def pytest_sessionstart():
    backend.can_run = can_run
    for name in get_info()["functions"]:
        setattr(backend, name, counted(name, getattr(backend, name)))


def pytest_sessionfinish():
    Path("calls.json").write_text(json.dumps(calls))
