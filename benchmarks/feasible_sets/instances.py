"""The public instances with published values, from the folder that $PUNCTUAL_DATA names."""

import csv
import os
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import parsers
from problems import Problem

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("PUNCTUAL_DATA", ROOT.parent / "shared/data"))
FAMILIES = ("tardiness", "salbp", "tsp", "sop", "bins")


@dataclass(frozen=True)
class Instance:
    family: str
    path: Path
    label: str  # Which of the file's instances: its number, its cycle time or just its name.
    published: int
    proved: bool  # Otherwise `published` is only the best known.

    @property
    def group(self) -> str:
        """The collection that it belongs to, such as wt40, scholl, otto, tsp or hard28."""
        return self.path.stem if self.family == "tardiness" else self.path.parent.name

    @property
    def is_request_file(self) -> bool:
        """Whether Punctual reads `path` itself."""
        return self.path.suffix in (".tsp", ".atsp", ".sop", ".alb") or self.family == "bins"

    @property
    def name(self) -> str:
        return self.label if self.is_request_file else f"{self.path.stem}/{self.label}"

    @cached_property
    def problem(self) -> Problem:
        if self.family == "tardiness":
            return parsers.read_tardiness(self.path, int(self.label))
        if self.family == "bins":
            return parsers.read_bpplib(self.path)
        if self.group == "scholl":
            return parsers.read_scholl(self.path, int(self.label.removeprefix("c=")))
        if self.group == "otto":
            return parsers.read_alb(self.path)
        return parsers.read_tsplib(self.path)


def is_present(data: Path = DATA) -> bool:
    return all((data / family / "optima.csv").is_file() for family in FAMILIES)


def load(families: Iterable[str] = FAMILIES, data: Path = DATA) -> list[Instance]:
    """Lists instances in the order of each family's optima.csv. Each is parsed on first use."""
    return [
        Instance(
            family,
            data / family / row["file"],
            row.get("instance", Path(row["file"]).stem),
            int(row["value"]),
            row["proved"] == "yes",
        )
        for family in families
        for row in csv.DictReader((data / family / "optima.csv").read_text().splitlines())
    ]


def by_group(instances: Iterable[Instance]) -> dict[str, list[Instance]]:
    groups: dict[str, list[Instance]] = {}
    for instance in instances:
        groups.setdefault(instance.group, []).append(instance)
    return groups
