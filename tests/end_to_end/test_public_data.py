"""Reference values from a plain dynamic program. docs/performance.md credits the data."""

import collections
import csv
import json
import statistics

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


def test_least_time_for_a_probability(data):
    trip = ["--from", 100, "--to", 2244, "--probability", 0.95]
    assert json.loads(run("route", data / OBSERVED, *trip, "--json").stdout)["value"] == 1456


def test_a_saved_policy_and_the_best_fixed_path_have_their_values(data, tmp_path):
    saved = tmp_path / "answer.binpb"
    summary = route(data / OBSERVED, 100, 2244, 1400, "--fixed-paths", "--save", saved)
    best = summary["routing"]["best_fixed_path"]
    assert (
        summary["routing"]["least_expected_time_path"]["value"] <= best["value"] < summary["value"]
    )
    for plan, solved in [([], summary), (["--path", ",".join(best["nodes"])], best)]:
        evaluation = json.loads(run("evaluate", "--answer", saved, *plan, "--json").stdout)
        assert evaluation["value"] == pytest.approx(solved["value"], abs=1e-10)


def test_most_miles_from_houston(data):
    flights = collections.defaultdict(list)
    with (data / "flights/houston-2011.csv").open() as file:
        for row in csv.DictReader(file):
            if row["ActualElapsedTime"].isdigit():
                flights[row["Origin"], row["Dest"]].append(row)
    items = [
        {
            "name": "-".join(ends),
            "size": {"samples": {"values": [int(row["ActualElapsedTime"]) for row in rows]}},
            "value": statistics.fmean(int(row["Distance"]) for row in rows),
        }
        for ends, rows in flights.items()
    ]
    request = json.dumps({"stochastic_knapsack": {"items": items, "capacity": 720}})
    summary = json.loads(run("solve", "-", "--json", input=request).stdout)
    assert summary["value"] == pytest.approx(5344.372796519, abs=1e-9)
