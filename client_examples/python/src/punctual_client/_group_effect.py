"""Tests whether the durations on a route differ between groups of observations, and by how much.

The groups are days or times of day. The test is that of the command line, and
docs/ignored-dependence.md states it.
"""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import v1

_CRITICAL_VALUE = 3.09  # The normal quantile for 0.999.
_MIN_EFFECT = 0.02
_MAX_STEPS = 4096
_MAX_CONVOLUTIONS = 200_000  # Each distinct duration of an edge in a group counts as one.
_SLACK = 1e-9  # So that 0.3 / 0.1 is 3 steps.


class GroupedEdge(NamedTuple):
    """The observations of one edge, at least one. Groups are numbered from 0."""

    groups: NDArray[np.intp]
    durations: NDArray[np.float64]


def groups_differ(edges: Sequence[GroupedEdge], group_count: int, min_edges: int) -> bool:
    """Whether the groups differ both significantly and by enough to matter.

    It is a rank test with the edges as blocks. Edges with only one duration or group do not count,
    and at least `min_edges` must.
    """
    score_sums, sizes = np.zeros(group_count), np.zeros(group_count)
    total = edge_count = 0
    for groups, durations in edges:
        ordered = np.sort(durations)
        below = np.searchsorted(ordered, durations, "left")
        above = len(ordered) - np.searchsorted(ordered, durations, "right")
        ranks = (below - above) / 2
        if not ranks.any() or (groups == groups[0]).all():
            continue
        # The scores of an edge have a mean of 0 and a sample variance of 1.
        np.add.at(score_sums, groups, ranks / ranks.std(ddof=1))
        np.add.at(sizes, groups, 1)
        total, edge_count = total + len(ranks) - 1, edge_count + 1
    freedom = int(np.count_nonzero(sizes)) - 1
    if edge_count < min_edges or not 1 <= freedom < total:
        return False
    between = float(np.sum(score_sums**2 / np.maximum(sizes, 1)))
    # Wilson and Hilferty's cube root makes the statistic nearly normal.
    variance = 2 * (total - freedom) / (9 * freedom * (total + 2))
    z = (math.cbrt(between / freedom) - 1 + variance) / math.sqrt(variance)
    return z > _CRITICAL_VALUE and between * edge_count / total >= _MIN_EFFECT


def mean_times(edges: Sequence[GroupedEdge], group_count: int) -> NDArray[np.float64]:
    """The sum of the edges' mean durations in each group.

    Here and in `chances`, an edge with no observation in a group has all of its own.
    """
    times = np.zeros(group_count)
    for groups, durations in edges:
        sizes = np.bincount(groups, minlength=group_count)
        sums = np.bincount(groups, durations, group_count)
        times += np.where(sizes > 0, sums / np.maximum(sizes, 1), durations.mean())
    return times


def chances(
    edges: Sequence[GroupedEdge], group_count: int, deadline: float, grid: v1.Grid
) -> tuple[NDArray[np.float64], float] | None:
    """The chance of taking at most `deadline` in each group, and with the groups ignored.

    Returns None if that would take long.
    """
    step = grid.step * max(1, math.ceil(deadline / grid.step / _MAX_STEPS))
    last_step = math.floor(max(deadline, 0) / step + _SLACK)
    # The last entry is for the groups ignored.
    counts: list[list[Counter[int]]] = [[] for _ in range(group_count + 1)]
    work = 0
    for groups, durations in edges:
        steps = np.minimum(_rounded(durations / step, grid), last_step + 1).astype(int).tolist()
        pooled = Counter(steps)
        own: dict[int, Counter[int]] = {}
        for group, taken in zip(groups.tolist(), steps, strict=True):
            own.setdefault(group, Counter())[taken] += 1
        for group, of_group in enumerate(counts):
            of_group.append(own.get(group, pooled))
            work += len(of_group[-1])
        if work > _MAX_CONVOLUTIONS:
            return None
    *by_group, together = (_chance_within(each, last_step) for each in counts)
    return np.array(by_group), together


def _rounded(steps: NDArray[np.float64], grid: v1.Grid) -> NDArray[np.float64]:
    if grid.rounding == v1.Grid.ROUNDING_UP:
        return np.ceil(steps - _SLACK)
    return np.floor(steps + _SLACK + (0 if grid.rounding == v1.Grid.ROUNDING_DOWN else 0.5))


def _chance_within(edges: Sequence[Counter[int]], last_step: int) -> float:
    """Each edge says how many of its observations take each number of steps."""
    elapsed = np.zeros(last_step + 1)
    elapsed[0] = 1
    for counts in edges:
        before, elapsed = elapsed / counts.total(), np.zeros(last_step + 1)
        for steps, count in counts.items():
            elapsed[steps:] += count * before[: last_step + 1 - steps]
    return float(elapsed.sum())
