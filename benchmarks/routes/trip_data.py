"""A trip over Manhattan's observed travel times, and Punctual's answer to it."""

import csv
import heapq
import json
import math
import os
import subprocess
import time
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TABLE = Path(os.environ.get("PUNCTUAL_DATA", ROOT.parent / "shared/data"), "manhattan/observed.csv")


@dataclass(frozen=True)
class Trip:
    origin: int
    destination: int
    deadline: int


@dataclass(frozen=True)
class Edge:
    source: int
    target: int
    chances: dict[int, float]  # By duration, in whole seconds.


@dataclass(frozen=True)
class Network:
    """The part of the streets that an on-time trip can use."""

    edges: list[Edge]  # Grouped by source.
    windows: dict[int, range]  # The times left that an on-time trip can have at each node.


@dataclass(frozen=True)
class Answer:
    value: float
    solve_seconds: float
    process_seconds: float


def read_network(trip: Trip) -> Network:
    edges = _read_edges()
    since = _least_times(trip.origin, [(e.source, e.target, min(e.chances)) for e in edges])
    until = _least_times(trip.destination, [(e.target, e.source, min(e.chances)) for e in edges])
    useful = [
        edge
        for edge in edges
        if edge.source != trip.destination
        and since.get(edge.source, math.inf) + min(edge.chances) + until.get(edge.target, math.inf)
        <= trip.deadline
    ]
    if not useful:
        raise ValueError(f"{trip} cannot be on time")
    nodes = sorted({edge.source for edge in useful})
    return Network(useful, {n: range(until[n], trip.deadline - since[n] + 1) for n in nodes})


def solve(trip: Trip, binary: Path) -> Answer:
    command = [str(binary), "route", str(TABLE), "--json", "--threads", "1"]
    command += ["--from", str(trip.origin), "--to", str(trip.destination)]
    command += ["--deadline", str(trip.deadline)]
    start = time.perf_counter()
    result = subprocess.run(command, stdout=subprocess.PIPE, check=True)
    seconds = time.perf_counter() - start
    summary = json.loads(result.stdout)
    solve_time = summary["statistics"]["solve_time"]
    return Answer(summary["value"], float(solve_time.removesuffix("s")), seconds)


def _read_edges() -> list[Edge]:
    seen: dict[tuple[int, int], Counter[int]] = defaultdict(Counter)
    with TABLE.open(newline="") as file:
        for row in csv.DictReader(file):
            seen[int(row["source"]), int(row["target"])][int(row["duration"])] += 1
    return [
        Edge(*ends, {duration: count / counts.total() for duration, count in counts.items()})
        for ends, counts in sorted(seen.items())
    ]


def _least_times(start: int, arcs: list[tuple[int, int, int]]) -> dict[int, int]:
    """Dijkstra's algorithm, over arcs of a tail, a head and a length."""
    leaving = defaultdict(list)
    for tail, head, length in arcs:
        leaving[tail].append((head, length))
    least: dict[int, int] = {}
    queue = [(0, start)]
    while queue:
        distance, node = heapq.heappop(queue)
        if node not in least:
            least[node] = distance
            for head, length in leaving[node]:
                heapq.heappush(queue, (distance + length, head))
    return least
