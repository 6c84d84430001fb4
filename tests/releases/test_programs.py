"""A program written against any release behaves as it did there."""

import runpy
from pathlib import Path

import pytest

from support import ROOT


@pytest.mark.parametrize("release", ["3cbd079", "8f888eb", "aaed515", "d95d501"])
def test_program(release, monkeypatch):
    monkeypatch.delenv("LCUT_FULL", raising=False)
    runpy.run_path(Path(__file__).with_name(f"program_{release}.py"))["main"](ROOT / "data")
