"""The benchmark's problems: their requests, and a check of plans that shares no code with a solver.

Elements count from 0 here. In requests and summaries their names count from 1, as in the files.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Any

Json = dict[str, Any]
Pairs = list[tuple[int, int]]  # In each pair the first element precedes the second.


class InfeasiblePlan(Exception):
    pass


def name_of(element: int) -> str:
    return str(element + 1)


def _each_once(names: list[str], size: int) -> list[int]:
    if sorted(names) != sorted(map(name_of, range(size))):
        raise InfeasiblePlan(f"it does not have each of the {size} elements once")
    return [int(name) - 1 for name in names]


def _check_precedences(order: list[int], precedences: Pairs) -> None:
    position = {element: index for index, element in enumerate(order)}
    for before, after in precedences:
        if position[before] > position[after]:
            raise InfeasiblePlan(f"{name_of(after)} comes before {name_of(before)}")


def _encode(precedences: Iterable[tuple[int, int]]) -> list[Json]:
    return [{"before": name_of(before), "after": name_of(after)} for before, after in precedences]


@dataclass(frozen=True)
class Tardiness:
    """Total weighted tardiness on one machine."""

    durations: list[int]
    weights: list[int]
    dues: list[int]

    def request(self) -> Json:
        jobs = [
            {"name": name_of(job), "duration": duration, "weight": weight, "due": due}
            for job, (duration, weight, due) in enumerate(
                zip(self.durations, self.weights, self.dues, strict=True)
            )
        ]
        return {"sequencing": {"jobs": jobs, "objective": "OBJECTIVE_WEIGHTED_TARDINESS"}}

    def cost(self, summary: Json) -> int | None:
        """The cost of the summary's plan, or None if it has none. Raises InfeasiblePlan."""
        if not (names := summary.get("sequencing", {}).get("order")):
            return None
        order = _each_once(names, len(self.durations))
        ends = accumulate(self.durations[job] for job in order)
        return sum(
            self.weights[job] * max(0, end - self.dues[job])
            for job, end in zip(order, ends, strict=True)
        )


@dataclass(frozen=True)
class Line:
    """The fewest stations of an assembly line (SALBP-1)."""

    durations: list[int]
    precedences: Pairs
    cycle_time: int

    def request(self) -> Json:
        tasks = [{"name": name_of(i), "duration": time} for i, time in enumerate(self.durations)]
        return {
            "line_balancing": {
                "tasks": tasks,
                "precedences": _encode(self.precedences),
                "cycle_time": self.cycle_time,
            }
        }

    def cost(self, summary: Json) -> int | None:
        """The cost of the summary's plan, or None if it has none. Raises InfeasiblePlan."""
        answer = summary.get("line_balancing", {})
        if not (stations := [station.get("tasks", []) for station in answer.get("stations", [])]):
            return None
        # An answer lists the tasks of a station in an order in which they can be done.
        order = _each_once([name for names in stations for name in names], len(self.durations))
        _check_precedences(order, self.precedences)
        for number, names in enumerate(stations, 1):
            if sum(self.durations[int(name) - 1] for name in names) > self.cycle_time:
                raise InfeasiblePlan(f"station {number} has more work than the cycle time")
        return len(stations)


@dataclass(frozen=True)
class Bins:
    """The fewest bins."""

    sizes: list[int]
    capacity: int

    def request(self) -> Json:
        items = [{"name": name_of(i), "size": size} for i, size in enumerate(self.sizes)]
        return {"bin_packing": {"items": items, "capacity": self.capacity}}

    def largest_first(self) -> list[int]:
        return sorted(range(len(self.sizes)), key=lambda item: -self.sizes[item])

    @staticmethod
    def plan(bins: list[list[int]]) -> Json:
        """The part of a summary that has these items in each bin."""
        parts = [{"parts": [{"item": name_of(item)} for item in held]} for held in bins]
        return {"bin_packing": {"bins": parts}}

    def cost(self, summary: Json) -> int | None:
        """The cost of the summary's plan, or None if it has none. Raises InfeasiblePlan."""
        bins = [
            [part["item"] for part in kind["parts"] for _ in range(part.get("count", 1))]
            for kind in summary.get("bin_packing", {}).get("bins", [])
            for _ in range(kind.get("count", 1))
        ]
        if not bins:
            return None
        _each_once([name for names in bins for name in names], len(self.sizes))
        if any(sum(self.sizes[int(name) - 1] for name in names) > self.capacity for names in bins):
            raise InfeasiblePlan("a bin holds more than the capacity")
        return len(bins)


@dataclass(frozen=True)
class Tour:
    """From the first node through all others: back to the first if closed, or else to the last."""

    lengths: list[list[int]]  # The length of an arc that breaks a precedence is meaningless.
    precedences: Pairs
    closed: bool

    def request(self) -> Json:
        last = len(self.lengths) - 1
        against = {(after, before) for before, after in self.precedences}
        matrix = [
            {"lengths": ["Infinity" if (i, j) in against else x for j, x in enumerate(row)]}
            for i, row in enumerate(self.lengths)
        ]
        tour: Json = {"matrix": matrix}
        if not self.closed:
            inner = ((i, j) for i, j in self.precedences if i != 0 and j != last)
            tour |= {"start": name_of(0), "end": name_of(last), "precedences": _encode(inner)}
        return {"tour": tour}

    def cost(self, summary: Json) -> int | None:
        """The cost of the summary's plan, or None if it has none. Raises InfeasiblePlan."""
        if not (names := summary.get("tour", {}).get("order")):
            return None
        order = _each_once(names, len(self.lengths))
        if order[0] != 0 or not (self.closed or order[-1] == len(order) - 1):
            raise InfeasiblePlan(f"it leads from {names[0]} to {names[-1]}")
        _check_precedences(order, self.precedences)
        return sum(self.lengths[i][j] for i, j in pairwise([*order, 0] if self.closed else order))


Problem = Tardiness | Line | Bins | Tour
