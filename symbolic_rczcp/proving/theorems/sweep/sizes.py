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
from symbolic_rczcp.proving.theorems.statement import Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.building import build
from symbolic_rczcp.proving.theorems.sweep.checking import Finding, check, effort, probe
from symbolic_rczcp.proving.theorems.sweep.drawing import Drawing
from symbolic_rczcp.proving.theorems.sweep.instances import Instances
from symbolic_rczcp.proving.theorems.sweep.measuring import Counterexample
from symbolic_rczcp.proving.theorems.sweep.values import Values, size_of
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


def load(theorem: Theorem, size: int, most_work: int) -> Load | None:
    """The load of one size; None as soon as it is known to be more than ``most_work``."""
    count = work = 0
    for instance in Instances(theorem, size):
        if instance is None:
            work += _WORK_OF_A_DEAD_END
        else:
            K, M = map(Values(theorem, instance).integer, theorem.shape())
            sums = K * (K + 1) // 2 if theorem.kind.of_code else K
            work += K * M * _WORK_OF_A_FUNCTION + sums * (M * 4**size + _WORK_OF_A_SUM)
            count += 1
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
        size = self.size + 1
        instances = Instances(self.theorem, size)
        length = max(_WORK_OF_A_TASK * expected.instances // max(expected.work, 1), 1)
        task, batches = partial(_check_all, self.theorem), _batches(instances, length)
        with closing(ordered_map(task, batches, self.executor, _TASKS_IN_FLIGHT)) as results:
            findings = (finding for batch in results for finding in batch)
            for finding in track(findings, f"Instances in {size} variables", expected.instances):
                if finding.counterexample is not None:
                    self.counterexample = finding.counterexample
                    return
                self.instances += 1
                self.symbols.update(finding.symbols)
                if finding.gap is not None:
                    self.gaps.add(finding.gap)
        self.size = size
        self.gaps.update(instances.gaps)


def random_instances(theorem: Theorem, size: int) -> Iterator[Instance]:
    """A few instances of a size, drawn with a fixed seed."""
    drawing = Drawing(theorem, Random(size))
    tries = filter(None, (drawing.instance(scale) for scale in [*range(size + 1)] * 20))
    return islice((found for found in tries if size_of(theorem, found) == size), _PROBES_OF_A_SIZE)


def probe_sizes(theorem: Theorem, after: int) -> Counterexample | None:
    """Measure a few random instances of each size past a sweep. This can only refute."""
    sizes = range(after + 1, _LARGEST_PROBE + 1)
    for size in track(sizes, "Random instances, by size", len(sizes)):
        for built in (build(theorem, found) for found in random_instances(theorem, size)):
            if effort(built) <= 2 * 2**_LARGEST_PROBE and (found := probe(theorem, built)):
                return found
    return None
