"""The public knapsacks with their proved optima, and Punctual's answers to them."""

import csv
import json
import os
import subprocess
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDER = Path(os.environ.get("PUNCTUAL_DATA", ROOT.parent / "shared/data")) / "knapsack"


@dataclass(frozen=True)
class Instance:
    name: str
    path: Path
    optimum: Decimal

    @property
    def kind(self) -> str:
        """The instance's collection, and in Pisinger's collection the number of its class."""
        number = self.name.split("_")[1] if self.name.startswith("knapPI") else ""
        return f"{self.path.parent.name} {number}".strip()

    def text(self) -> str:
        """The instance as `--format knapsack` reads it."""
        if self.path.suffix != ".csv":
            return self.path.read_text()
        _, count, capacity, _, _, *rows = _blocks(self.path)[self.name]
        items = (" ".join(row.split(",")[1:3]) for row in rows)
        return "\n".join([f"{count.split()[1]} {capacity.split()[1]}", *items])

    def read(self) -> tuple[Decimal, dict[str, tuple[Decimal, Decimal]]]:
        """The capacity, and the value and the weight of each item."""
        head, *rows = (line.split() for line in self.text().splitlines() if line.strip())
        capacity = head[1] if len(head) == 2 else rows[-1][0]
        return Decimal(capacity), {
            row[0] if len(row) == 3 else str(number): (Decimal(row[-2]), Decimal(row[-1]))
            for number, row in enumerate(rows[: int(head[0])], 1)
        }


@cache
def _blocks(path: Path) -> dict[str, list[str]]:
    blocks = (block.strip().splitlines() for block in path.read_text().split("-----"))
    return {lines[0].strip(): lines for lines in blocks if lines}


def load() -> dict[str, list[Instance]]:
    """Returns the instances, grouped by kind."""
    kinds: dict[str, list[Instance]] = {}
    with (FOLDER / "optima.csv").open() as file:
        for row in csv.DictReader(file):
            instance = Instance(row["instance"], FOLDER / row["file"], Decimal(row["value"]))
            kinds.setdefault(instance.kind, []).append(instance)
    return dict(sorted(kinds.items()))


@dataclass(frozen=True)
class Answer:
    proved: bool
    seconds: float
    gap: float


def solve(instance: Instance, binary: Path, seconds: float) -> Answer:
    """Raises an error if the plan or the bound is wrong."""
    command = [str(binary), "solve", "-", "--format", "knapsack", "--json", "--threads", "1"]
    result = subprocess.run(
        [*command, "--time-limit", f"{seconds:g}s"],
        input=instance.text(),
        capture_output=True,
        text=True,
        check=True,
    )
    summary = json.loads(result.stdout, parse_float=Decimal)
    capacity, items = instance.read()
    taken = [items.pop(name) for name in summary["knapsack"].get("items", [])]
    value, bound = summary["value"], summary["bound"]
    if (
        sum(weight for _, weight in taken) > capacity
        or sum(worth for worth, _ in taken) != value
        or not value <= instance.optimum <= bound
    ):
        raise ValueError(f"{instance.name}: {value} to {bound}, for {instance.optimum}")
    return Answer(
        summary["termination"] == "TERMINATION_OPTIMAL",
        float(summary["statistics"]["solve_time"].removesuffix("s")),
        float((bound - value) / bound),
    )
