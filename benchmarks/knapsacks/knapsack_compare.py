#!/usr/bin/env python3
"""Solves all the public knapsacks, and an evenly spaced sample of each kind beside OR-Tools.

On each instance the quickest of the peers counts. A time is that of the solve alone.
"""

import argparse
import statistics
from pathlib import Path

import knapsack_data
import knapsack_peers
from knapsack_data import Instance

# A peer that is quicker than this does not count towards the ratio.
MIN_SECONDS = 0.01


def quickest_peer(instance: Instance, limit: float) -> tuple[float, str] | None:
    best = None
    for peer in knapsack_peers.PEERS:
        seconds = knapsack_peers.seconds_to_prove(peer, instance, limit)
        if seconds is not None:
            best, limit = (seconds, peer), seconds
    return best


def compare(kind: str, instances: list[Instance], arguments: argparse.Namespace) -> list[float]:
    """Prints a row, and returns the ratios."""
    limit = arguments.time_limit
    answers = [knapsack_data.solve(instance, arguments.binary, limit) for instance in instances]
    count = min(arguments.sample, len(instances))
    sample = [(2 * run + 1) * len(instances) // (2 * count) for run in range(count)]
    peers = {index: quickest_peer(instances[index], limit) for index in sample}
    proofs = {index: peer for index, peer in peers.items() if peer is not None}
    ratios = [
        seconds / answers[index].seconds
        for index, (seconds, _) in proofs.items()
        if seconds > MIN_SECONDS and answers[index].proved
    ]
    times = [1000 * answer.seconds for answer in answers if answer.proved]
    print(
        f"{kind:<17} {len(times):>3} of {len(answers):>3} {statistics.median(times):>9.2f}",
        f"{max(times):>9.2f} {max(answer.gap for answer in answers):>8.1e} |",
        f"{sum(answers[index].proved for index in sample):>4} {len(proofs):>5} {count:>3}",
        f"{statistics.geometric_mean(ratios):>7.1f} ({len(ratios)})" if ratios else f"{'':>11}",
        *sorted({peer.lower() for _, peer in proofs.values()}),
        flush=True,
    )
    return ratios


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=knapsack_data.ROOT / "build/bin/punctual")
    parser.add_argument("--time-limit", type=float, default=10, metavar="SECONDS")
    parser.add_argument("--sample", type=int, default=7, metavar="N", help="of each kind")
    parser.add_argument("--kind", default="", help="a part of its name")
    arguments = parser.parse_args()
    if not knapsack_data.FOLDER.is_dir():
        print(f"Skipped: no data in {knapsack_data.FOLDER}; set PUNCTUAL_DATA")
        return
    print("Kind                  Proved Median ms   Most ms Most gap | Ours Peers  Of   Ratio")
    ratios = []
    for kind, instances in knapsack_data.load().items():
        if arguments.kind in kind:
            ratios += compare(kind, instances, arguments)
    if ratios:
        mean = statistics.geometric_mean(ratios)
        print(f"\nThe peers take {mean:.1f} times as long, on the {len(ratios)} that count.")


if __name__ == "__main__":
    main()
