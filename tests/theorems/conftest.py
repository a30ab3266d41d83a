import pytest

from symbolic_rczcp.proving.theorems import decision, sweep


@pytest.fixture(autouse=True)
def short_sweeps(monkeypatch):
    monkeypatch.setattr(decision, "_FIRST_SWEEP", 3_000_000)
    monkeypatch.setattr(decision, "_SECOND_SWEEP", 10_000_000)
    monkeypatch.setattr(sweep, "_LARGEST_PROBE", 8)
