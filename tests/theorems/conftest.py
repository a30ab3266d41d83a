import pytest

from symbolic_rczcp.proving.theorems import decision
from symbolic_rczcp.proving.theorems.sweep import sizes


@pytest.fixture(autouse=True)
def short_sweeps(monkeypatch):
    monkeypatch.setattr(decision, "_FIRST_SWEEP", 3_000_000)
    monkeypatch.setattr(decision, "_SECOND_SWEEP", 10_000_000)
    monkeypatch.setattr(sizes, "_LARGEST_PROBE", 8)
