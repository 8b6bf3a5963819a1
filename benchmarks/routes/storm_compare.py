#!/usr/bin/env python3
"""Solves a trip across Manhattan beside the model checker Storm, and fails unless they agree.

Storm gets only the edges and times left that an on-time trip can use. Of its two models, the one
that it checks sooner counts. Building them, which is mostly Python's work, is not in the ratios.
The default trip takes Storm about 4 GB.
"""

import argparse
import sys
import time
from collections.abc import Callable
from pathlib import Path

import storm_models
import trip_data
from storm_models import Model
from trip_data import Network, Trip

TOLERANCE = 1e-9
# Punctual's times are those of the median run.
RUNS = 5


def run_storm(
    build: Callable[[Network, Trip], Model], network: Network, trip: Trip
) -> tuple[float, float]:
    """Prints a row, and returns the value and the seconds of checking."""
    start = time.perf_counter()
    model = build(network, trip)
    built = time.perf_counter()
    value = model.check()
    seconds = time.perf_counter() - built
    print(
        f"{'Storm, ' + build.__name__.replace('_', '-'):<21} {value:.13f}",
        f"checking {seconds:.2f} s, building {built - start:.2f} s;",
        f"{model.process.nr_states:,} states, {model.process.nr_transitions:,} transitions",
        flush=True,
    )
    return value, seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=trip_data.ROOT / "build/bin/punctual")
    parser.add_argument("--origin", type=int, default=100, metavar="NODE")
    parser.add_argument("--destination", type=int, default=2244, metavar="NODE")
    parser.add_argument("--deadline", type=int, default=1400, metavar="SECONDS")
    arguments = parser.parse_args()
    if not trip_data.TABLE.is_file():
        print(f"Skipped: no data in {trip_data.TABLE.parent}; set PUNCTUAL_DATA")
        return
    trip = Trip(arguments.origin, arguments.destination, arguments.deadline)

    answers = [trip_data.solve(trip, arguments.binary) for _ in range(RUNS)]
    ours = sorted(answers, key=lambda answer: answer.process_seconds)[RUNS // 2]
    print(f"From {trip.origin} to {trip.destination} within {trip.deadline} s")
    print(
        f"{'Punctual':<21} {ours.value:.13f}",
        f"solving {ours.solve_seconds:.3f} s, whole process {ours.process_seconds:.3f} s",
        flush=True,
    )

    network = trip_data.read_network(trip)
    builders = [storm_models.reward_bounded, storm_models.unfolded]
    checks = [run_storm(build, network, trip) for build in builders]
    if not all(abs(value - ours.value) <= TOLERANCE for value, _ in checks):
        sys.exit(f"The values differ by more than {TOLERANCE:g}.")
    quickest = min(seconds for _, seconds in checks)
    print(
        f"\nThe values agree within {TOLERANCE:g}. Storm's quicker check takes",
        f"{quickest / ours.solve_seconds:.0f} times as long as Punctual's solve,",
        f"and {quickest / ours.process_seconds:.0f} times its whole process.",
    )


if __name__ == "__main__":
    main()
