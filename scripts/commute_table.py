#!/usr/bin/env python3
"""Writes client_examples/tables/made_up_commute.csv, a log of travel times, to standard output.

No real road was measured. A duration is the edge's free-flow time plus a delay. The delay is the
product of a factor for the period, a factor that all edges share on one day, and the edge's own
noise. The shared factor is what makes edges slow together.
"""

import csv
import math
import random
import statistics
import sys

SEED = 1
DAYS = 120
DAY_SIGMA = 0.5  # The standard deviation of the logarithm of a day's factor.
EDGE_SIGMA = 0.25  # The same for the noise of one observation.
PERIOD_FACTORS = {"05:00": 0.4, "07:00": 1.0, "10:00": 0.5}

# The source, the target, the free-flow time, and the median delay at the peak, in minutes.
EDGES = [
    ("Home", "Market", 5, 3),
    ("Home", "Bypass", 9, 2),
    ("Market", "Bridge", 4, 5),
    ("Market", "Station", 8, 2),
    ("Bypass", "Station", 8, 2),
    ("Bridge", "Harbour", 3, 5),
    ("Station", "Harbour", 9, 2),
    ("Harbour", "Office", 4, 4),
]


def lognormal(generator: random.Random, sigma: float) -> float:
    """Uses only random(), whose sequence is the same in every version of Python."""
    return math.exp(statistics.NormalDist(0, sigma).inv_cdf(generator.random()))


def main() -> None:
    generator = random.Random(SEED)
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["source", "target", "day", "period", "minutes"])
    for day in range(1, DAYS + 1):
        day_factor = lognormal(generator, DAY_SIGMA)
        for period, period_factor in PERIOD_FACTORS.items():
            for source, target, free_flow, delay in EDGES:
                factor = day_factor * period_factor * lognormal(generator, EDGE_SIGMA)
                table.writerow([source, target, day, period, round(free_flow + delay * factor)])


if __name__ == "__main__":
    main()
