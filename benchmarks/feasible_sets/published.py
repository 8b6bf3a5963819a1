#!/usr/bin/env python3
"""Solves public instances with Punctual, and fails if an answer contradicts a published value."""

import argparse
import json
import os
import re
import statistics
import subprocess
import sys
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import instances
from instances import Instance
from outcome import Outcome, show

BINARY = Path(os.environ.get("PUNCTUAL", instances.ROOT / "build/bin/punctual"))
# How long after its time limit a solver counts as hung.
GRACE_SECONDS = 60
_ROW = "{:<22} {:>10} {:>10} {:>12} {:<12} {:>10} {:>12}"


def select(
    families: Iterable[str] = instances.FAMILIES, name: str = "", every: int = 1
) -> list[Instance]:
    """Takes one in `every` of each group's instances whose name or group matches `name`."""
    named = (i for i in instances.load(families) if re.search(name, f"{i.group} {i.name}"))
    return [i for group in instances.by_group(named).values() for i in group[::every]]


def solve(instance: Instance, binary: Path = BINARY, seconds: float = 10) -> Outcome:
    file = str(instance.path) if instance.is_request_file else "-"
    flags = ["--json", "--time-limit", f"{seconds:g}s", "--threads", "1"]
    if instance.family == "bins":
        flags += ["--format", "bpplib"]
    try:
        result = subprocess.run(
            [binary.absolute(), "solve", file, *flags],
            input="" if instance.is_request_file else json.dumps(instance.problem.request()),
            capture_output=True,
            text=True,
            timeout=seconds + GRACE_SECONDS,
        )
    except subprocess.TimeoutExpired:
        return Outcome(instance, error="it ignored the time limit")
    if result.returncode != 0:
        return Outcome(instance, error=f"exit code {result.returncode}: {result.stderr.strip()}")
    return Outcome(instance, json.loads(result.stdout))


def solve_all(
    chosen: Iterable[Instance], binary: Path = BINARY, seconds: float = 10, jobs: int = 1
) -> Iterator[Outcome]:
    """Returns the outcomes in the order of the instances."""
    with ThreadPoolExecutor(jobs) as pool:
        yield from pool.map(lambda instance: solve(instance, binary, seconds), chosen)


def describe_published(instance: Instance) -> str:
    return f"{instance.published}{' ' if instance.proved else '?'}"


def describe(outcome: Outcome) -> str:
    instance = outcome.instance
    return _ROW.format(
        instance.name,
        describe_published(instance),
        show(outcome.value),
        show(outcome.bound),
        outcome.termination.removeprefix("TERMINATION_"),
        f"{outcome.seconds:.4f}",
        outcome.states,
    )


def describe_group(group: str, outcomes: list[Outcome]) -> str:
    gaps = [outcome.gap for outcome in outcomes if outcome.gap is not None]
    line = f"{group:<12} proved {sum(outcome.proved for outcome in outcomes)} of {len(outcomes)}"
    line += f", {sum(gap <= 0 for gap in gaps)} at the published value"
    if gaps:
        line += f", mean gap {statistics.fmean(gaps):.3%}"
        worst = max(o.value - o.instance.published for o in outcomes if o.value is not None)
        line += f", at most {worst:g} above"
    line += f", median {statistics.median(outcome.seconds for outcome in outcomes):.3f} s"
    if len(gaps) < len(outcomes):
        line += f", {len(outcomes) - len(gaps)} without a plan"
    return line


def report_faults(faults: list[str]) -> int:
    """Returns the exit code."""
    for fault in faults:
        print(f"FAILED {fault}", file=sys.stderr)
    return 1 if faults else 0


def add_common_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--binary", type=Path, default=BINARY, help="punctual")
    parser.add_argument("--time-limit", type=float, default=10, metavar="SECONDS")
    parser.add_argument("--family", nargs="+", choices=instances.FAMILIES)
    parser.set_defaults(family=instances.FAMILIES)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_common_arguments(parser)
    parser.add_argument("--name", default="", metavar="REGEX", help="of an instance or its group")
    parser.add_argument("--every", type=int, default=1, metavar="K", help="of each group")
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="instances at once")
    arguments = parser.parse_args()
    if min(arguments.every, arguments.jobs) < 1:
        parser.error("--every and --jobs must be at least 1")
    if not instances.is_present():
        print(f"Skipped: no data in {instances.DATA}; set PUNCTUAL_DATA")
        return 0
    if not arguments.binary.is_file():
        parser.error(f"there is no {arguments.binary}; run make build")
    if not (chosen := select(arguments.family, arguments.name, arguments.every)):
        parser.error("--name matches no instance")

    print(_ROW.format("Instance", "Published ", "Value", "Bound", "Ended", "Seconds", "States"))
    groups: dict[str, list[Outcome]] = {}
    faults: list[str] = []
    for outcome in solve_all(chosen, arguments.binary, arguments.time_limit, arguments.jobs):
        print(describe(outcome), flush=True)
        groups.setdefault(outcome.instance.group, []).append(outcome)
        faults += (f"{outcome.instance.name}: {fault}" for fault in outcome.faults())
    print("\nA ? marks a value that is only the best known.")
    for group, outcomes in groups.items():
        print(describe_group(group, outcomes))
    if bins := [o for own in groups.values() for o in own if o.instance.family == "bins"]:
        print(describe_group("all bins", bins))
    return report_faults(faults)


if __name__ == "__main__":
    sys.exit(main())
