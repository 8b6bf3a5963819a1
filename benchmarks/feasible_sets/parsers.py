"""Parsers for just what the public files use. They share nothing with Punctual's readers."""

import math
import re
from collections.abc import Callable
from itertools import takewhile
from pathlib import Path

from problems import Bins, Line, Pairs, Tardiness, Tour

Point = tuple[float, float]


def _text(path: Path) -> str:
    return path.read_text(encoding="latin-1")


def _pairs(lines: list[str]) -> Pairs:
    return [(int(i) - 1, int(j) - 1) for i, j in (line.split(",") for line in lines)]


def read_tardiness(path: Path, number: int) -> Tardiness:
    """One of the instances of an OR-Library file, from 1. The file's name has their size."""
    size = int(path.stem.removeprefix("wt"))
    words = _text(path).split()[3 * size * (number - 1) :]
    return Tardiness(*([int(word) for word in words[i * size : (i + 1) * size]] for i in range(3)))


def read_scholl(path: Path, cycle_time: int) -> Line:
    words = _text(path).split()
    size = int(words[0])
    arcs = list(takewhile(lambda word: word != "-1,-1", words[size + 1 :]))
    return Line([int(word) for word in words[1 : size + 1]], _pairs(arcs), cycle_time)


def read_bpplib(path: Path) -> Bins:
    _, capacity, *sizes = map(int, _text(path).split())
    return Bins(sizes, capacity)


def read_alb(path: Path) -> Line:
    sections = {tag: body.split() for tag, body in re.findall(r"<(.*?)>([^<]*)", _text(path))}
    return Line(
        [int(word) for word in sections["task times"][1::2]],
        _pairs(sections["precedence relations"]),
        int(sections["cycle time"][0]),
    )


def _radians(angle: float) -> float:
    return 3.141592 * (int(angle) + 5 * (angle - int(angle)) / 3) / 180


def _geographical(a: Point, b: Point) -> int:
    q1 = math.cos(_radians(a[1]) - _radians(b[1]))
    q2 = math.cos(_radians(a[0]) - _radians(b[0]))
    q3 = math.cos(_radians(a[0]) + _radians(b[0]))
    return int(6378.388 * math.acos(min(1, ((1 + q1) * q2 - (1 - q1) * q3) / 2)) + 1)


_DISTANCES: dict[str, Callable[[Point, Point], int]] = {
    "EUC_2D": lambda a, b: int(math.dist(a, b) + 0.5),
    "ATT": lambda a, b: math.ceil(math.sqrt(((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2) / 10)),
    "GEO": _geographical,
}

# Whether a layout lists the entry in a row and a column.
_LAYOUTS: dict[str, Callable[[int, int], bool]] = {
    "FULL_MATRIX": lambda i, j: True,
    "UPPER_ROW": lambda i, j: i < j,
    "UPPER_DIAG_ROW": lambda i, j: i <= j,
    "LOWER_DIAG_ROW": lambda i, j: i >= j,
}


def read_tsplib(path: Path) -> Tour:
    text = _text(path)
    header = dict(re.findall(r"^(\w+) *: *(\S+)", text, re.MULTILINE))
    sections = {name: body.split() for name, body in re.findall(r"(\w+)_SECTION([^A-Z]*)", text)}
    nodes = range(int(header["DIMENSION"]))
    closed = header["TYPE"] != "SOP"
    if header["EDGE_WEIGHT_TYPE"] == "EXPLICIT":
        listed = _LAYOUTS[header["EDGE_WEIGHT_FORMAT"]]
        cells = [(i, j) for i in nodes for j in nodes if listed(i, j)]
        # An SOP repeats its dimension first.
        weights = sections["EDGE_WEIGHT"][0 if closed else 1 :]
        given = dict(zip(cells, map(int, weights), strict=True))
    else:
        numbers = [float(word) for word in sections["NODE_COORD"]]
        points = list(zip(numbers[1::3], numbers[2::3], strict=True))
        distance = _DISTANCES[header["EDGE_WEIGHT_TYPE"]]
        given = {(i, j): distance(points[i], points[j]) for i in nodes for j in range(i)}
    given = {(j, i): length for (i, j), length in given.items()} | given
    lengths = [[0 if i == j else given[i, j] for j in nodes] for i in nodes]
    return Tour(lengths, [(j, i) for i in nodes for j in nodes if lengths[i][j] == -1], closed)
