"""Reference values from a plain dynamic program. docs/performance.md credits the data."""

import json

import pytest
from conftest import run

OBSERVED = "manhattan/observed.csv"
LOGNORMAL = "manhattan/lognormal.csv"


def route(table, origin, destination, deadline, *flags):
    trip = ["--from", origin, "--to", destination, "--deadline", deadline]
    return json.loads(run("route", table, *trip, "--json", *flags).stdout)


@pytest.mark.parametrize(
    ("table", "trip", "step", "value"),
    [
        (OBSERVED, (100, 2244, 1400), 1, 0.7692532998025),
        (OBSERVED, (100, 2244, 1200), 1, 0.0306567162014),
        (OBSERVED, (3900, 700, 1700), 1, 0.0000311733289),
        (LOGNORMAL, (100, 2244, 1400), 1, 0.7824034522053),
        (LOGNORMAL, (100, 2244, 1400), 0.25, 0.7808811642710),
        (LOGNORMAL, (3900, 700, 1500), 1, 0),
        ("washington/washington-2016-1_18.csv", (5, 300, 1500), 10, 0.1398229454092),
    ],
)
def test_chance_in_process_and_on_a_server(data, server, table, trip, step, value):
    for where in ([], ["--server", server]):
        summary = route(data / table, *trip, "--step", step, *where)
        assert summary["value"] == pytest.approx(value, abs=1e-11)


def test_time_needed(data):
    needed = route(data / OBSERVED, 100, 2244, 1600)["routing"]["times_needed"]
    assert {"probability": 0.95, "time": 1456} in needed
