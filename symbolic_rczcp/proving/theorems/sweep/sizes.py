"""The sweep: every instance of some sizes, each for all its coefficients."""

from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from random import Random
from typing import NamedTuple

from symbolic_rczcp.progress import track
from symbolic_rczcp.proving.theorems.effort import check_time
from symbolic_rczcp.proving.theorems.statement import Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.building import build
from symbolic_rczcp.proving.theorems.sweep.checking import Finding, check, effort, probe
from symbolic_rczcp.proving.theorems.sweep.drawing import Drawing
from symbolic_rczcp.proving.theorems.sweep.instances import Instances
from symbolic_rczcp.proving.theorems.sweep.measuring import Counterexample
from symbolic_rczcp.proving.theorems.sweep.values import Values, size_of
from symbolic_rczcp.sequences.claims import is_between
from symbolic_rczcp.workers import ordered_map

LARGEST_SIZE = 24
"""No instance is looked for past this number of variables."""

# Work is counted in terms of a correlation sum. The rest of it is converted at these rates.
_WORK_OF_A_FUNCTION = 30_000
_WORK_OF_A_SUM = 10_000
_WORK_OF_A_DEAD_END = 3_000
_WORK_OF_A_TASK = 5_000_000
_TASKS_IN_FLIGHT = 256

_PROBES_OF_A_SIZE = 6
_LARGEST_PROBE = 16


class Load(NamedTuple):
    """How many instances a size has, and the work of checking them."""

    instances: int
    work: int


def work_of(theorem: Theorem, instance: Instance) -> int:
    """The work of checking one instance."""
    values = Values(theorem, instance)
    with values.at(theorem.size_line):
        K, M, positions = map(values.integer, (*theorem.shape(), theorem.positions))
    sums = K * (K + 1) // 2 if any(is_between(zone.sum) for zone in theorem.zones) else K
    return K * M * _WORK_OF_A_FUNCTION + sums * (M * positions**2 + _WORK_OF_A_SUM)


def _within_reach(theorem: Theorem, instances: Instances) -> Iterator[Instance | None]:
    """Where the radix varies, each size has instances of any length. The long ones are left out."""
    has_any_radix = instances.has_any_radix
    for instance in instances:
        is_long = instance and has_any_radix and work_of(theorem, instance) > _WORK_OF_A_TASK
        yield None if is_long else instance


def load(theorem: Theorem, size: int, most_work: int) -> Load | None:
    """The load of one size; None as soon as it is known to be more than ``most_work``."""
    count = work = 0
    for instance in _within_reach(theorem, Instances(theorem, size)):
        work += _WORK_OF_A_DEAD_END if instance is None else work_of(theorem, instance)
        count += instance is not None
        if work > most_work:
            return None
    return Load(count, work)


def _check_all(theorem: Theorem, instances: list[Instance]) -> list[Finding]:
    findings = []
    for instance in instances:
        findings.append(check(theorem, instance))
        if findings[-1].counterexample is not None:
            break
    return findings


def _batches(instances: Iterable[Instance | None], length: int) -> Iterator[list[Instance]]:
    real = (instance for instance in instances if instance is not None)
    while batch := list(islice(real, length)):
        yield batch


@dataclass
class Sweep:
    """The sizes up to ``size`` are done, or else the next one has the counterexample."""

    theorem: Theorem
    executor: Executor | None
    size: int = -1
    instances: int = 0
    counterexample: Counterexample | None = None
    gaps: set[str] = field(default_factory=set)
    """What keeps the sweep from being complete."""
    symbols: set[str] = field(default_factory=set)

    def run_within(self, work: int, largest: int = LARGEST_SIZE) -> None:
        """Sweep one size after another, as long as the work in all stays within ``work``."""
        while self.counterexample is None and self.size < largest:
            next_load = load(self.theorem, self.size + 1, work)
            if next_load is None:
                return
            work -= next_load.work
            self._run_next(next_load)

    def _run_next(self, expected: Load) -> None:
        size, count = self.size + 1, 0
        instances = Instances(self.theorem, size)
        length = max(_WORK_OF_A_TASK * expected.instances // max(expected.work, 1), 1)
        task, batches = (
            partial(_check_all, self.theorem),
            _batches(_within_reach(self.theorem, instances), length),
        )
        with closing(ordered_map(task, batches, self.executor, _TASKS_IN_FLIGHT)) as results:
            findings = (finding for batch in results for finding in batch)
            for finding in track(findings, f"Instances of size {size}", expected.instances):
                if finding.counterexample is not None:
                    self.counterexample = finding.counterexample
                    self.instances += count
                    return
                check_time()
                count += 1
                self.symbols.update(finding.symbols)
                if finding.gap is not None:
                    self.gaps.add(finding.gap)
        self.size, self.instances = size, self.instances + count
        self.gaps.update(instances.gaps)


def random_instances(theorem: Theorem, size: int) -> Iterator[Instance]:
    """A few instances of a size, drawn with a fixed seed."""
    drawing = Drawing(theorem, Random(size))
    tries = filter(None, (drawing.instance(scale) for scale in [*range(size + 1)] * 20))
    return islice((found for found in tries if size_of(theorem, found) == size), _PROBES_OF_A_SIZE)


def probe_each(theorem: Theorem, instances: Iterable[Instance], most: int) -> Counterexample | None:
    """Measure those instances that take at most some effort. This can only refute."""
    for built in (build(theorem, instance) for instance in instances):
        if effort(built) <= most and (found := probe(theorem, built)):
            return found
    return None


def probe_sizes(theorem: Theorem, after: int) -> Counterexample | None:
    """Measure a few random instances of each size past a sweep."""
    sizes = range(after + 1, _LARGEST_PROBE + 1)
    tracked = track(sizes, "Random instances, by size", len(sizes))
    instances = (instance for size in tracked for instance in random_instances(theorem, size))
    return probe_each(theorem, instances, 2 * 2**_LARGEST_PROBE)
