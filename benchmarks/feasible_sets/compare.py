#!/usr/bin/env python3
"""Compares Punctual with didppy and CP-SAT on a fixed sample of the public instances.

They take turns, each with one thread and the same time limit. A time is that of the solve alone,
without starting the process, preprocessing for a peer or building its model.
"""

import argparse
import statistics
import sys

import instances
import peer_process
import published
from instances import Instance
from outcome import Outcome, show

PUNCTUAL = "punctual"
SOLVERS = (PUNCTUAL, *peer_process.PEERS)
_CELL = " | {:>9} {:>9} {:>10}"


def sample(family: str, size: int) -> list[Instance]:
    """Shares `size` among the family's groups, and takes evenly spaced instances of each."""
    groups = instances.by_group(instances.load([family]))
    chosen: list[Instance] = []
    for group in groups.values():
        count = min(len(group), -(-size // len(groups)))
        chosen += (group[(2 * run + 1) * len(group) // (2 * count)] for run in range(count))
    return chosen


def run(solver: str, instance: Instance, arguments: argparse.Namespace) -> Outcome:
    if solver == PUNCTUAL:
        return published.solve(instance, arguments.binary, arguments.time_limit)
    return peer_process.solve(solver, instance, arguments.time_limit, int(arguments.memory * 2**30))


def run_steadily(solver: str, instance: Instance, arguments: argparse.Namespace) -> Outcome:
    """A quick proof is repeated, and the run with the median time counts."""
    runs = [run(solver, instance, arguments)]
    if runs[0].proved and runs[0].seconds < 0.5:
        runs += (run(solver, instance, arguments) for _ in range(4))
    return sorted(runs, key=lambda outcome: outcome.seconds)[len(runs) // 2]


def describe(outcome: Outcome) -> str:
    if outcome.proved:
        ending = f"{outcome.seconds:.4f}"
    elif outcome.error:
        ending = "error"
    else:
        ending = str(outcome.summary.get("limit", "")).removeprefix("LIMIT_").lower()
    bound = None if outcome.bound is None else round(outcome.bound, 1)
    return _CELL.format(show(outcome.value), show(bound), ending)


def describe_family(family: str, outcomes: dict[str, list[Outcome]]) -> str:
    lines = []
    for solver, own in outcomes.items():
        line = f"{family:<10} {solver:<9} proved {sum(o.proved for o in own):>2} of {len(own)}"
        if solver != PUNCTUAL and PUNCTUAL in outcomes:
            ratios = [
                theirs.seconds / ours.seconds
                for theirs, ours in zip(own, outcomes[PUNCTUAL], strict=True)
                if theirs.proved and ours.proved
            ]
            if ratios:
                line += f", in {statistics.geometric_mean(ratios):.2f} times Punctual's time"
                line += f" (geometric mean of the {len(ratios)} that both prove)"
        lines.append(line)
    return "\n".join(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    published.add_common_arguments(parser)
    parser.add_argument("--solvers", nargs="+", choices=SOLVERS, default=SOLVERS)
    parser.add_argument("--sample", type=int, default=12, metavar="N", help="of each family")
    parser.add_argument("--memory", type=float, default=8, metavar="GIB", help="for a peer")
    arguments = parser.parse_args()
    if not instances.is_present():
        print(f"Skipped: no data in {instances.DATA}; set PUNCTUAL_DATA")
        return 0
    solvers = [solver for solver in SOLVERS if solver in arguments.solvers]
    if PUNCTUAL in solvers and not arguments.binary.is_file():
        parser.error(f"there is no {arguments.binary}; run make build")

    headings = (_CELL.format(solver, "Bound", "Proved in") for solver in solvers)
    print(f"{'Instance':<22} {'Published ':>10}", *headings, sep="")
    totals: list[str] = []
    faults: list[str] = []
    for family in arguments.family:
        outcomes: dict[str, list[Outcome]] = {solver: [] for solver in solvers}
        for instance in sample(family, arguments.sample):
            print(f"{instance.name:<22} {published.describe_published(instance):>10}", end="")
            for solver in solvers:
                outcome = run_steadily(solver, instance, arguments)
                print(describe(outcome), end="", flush=True)
                outcomes[solver].append(outcome)
                faults += (f"{instance.name}, {solver}: {fault}" for fault in outcome.faults())
            print()
        totals.append(describe_family(family, outcomes))
    print("\nTimes are in seconds. A ? marks a value that is only the best known.")
    print(*totals, sep="\n")
    return published.report_faults(faults)


if __name__ == "__main__":
    sys.exit(main())
