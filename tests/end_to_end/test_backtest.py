"""The back-test, from the command line and from a stock client."""

import csv
import json
import random

import grpc
import pytest
from conftest import ServerProcess, channel_to, run, wait_until
from google.protobuf import json_format

METHODS = ["METHOD_SCENARIOS", "METHOD_INDEPENDENT", "METHOD_LEAST_EXPECTED_TIME"]
PERIODS = ["--period", "period", "--unit", "min"]


@pytest.fixture
def write(tmp_path):
    def write_table(name, *rows):
        (tmp_path / name).write_text("".join(f"{row}\n" for row in rows))
        return tmp_path / name

    return write_table


@pytest.fixture
def slow_days(write):
    """Three edges in a row take 10 minutes on eight days, and 20 on two."""
    edges = ["a,b", "b,c", "c,d"]
    rows = [f"{edge},{day},{10 if day < 8 else 20}" for day in range(10) for edge in edges]
    return write("log.csv", "source,target,day,duration", *rows)


def backtest(table, *flags):
    result = run("backtest", table, "--scenario", "day", "--json", *flags)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def figures(result):
    return [pytest.approx((row["kept"], row["mean_budget"])) for row in result["rows"]]


def test_text_json_and_csv_agree(slow_days, write, tmp_path):
    flags = ["--probability", "85%", "--trips", write("trips.csv", "origin,destination", "a,d")]
    result = run("backtest", slow_days, "--scenario", "day", *flags, "--output", tmp_path / "out")
    assert [line.split("  ")[0] for line in result.stdout.splitlines()[-3:]] == [
        "With scenarios",
        "Independent edges",
        "Least-expected-time path",
    ]
    assert result.stdout.splitlines()[-2].split()[2:] == ["80.0%", "49.0%", "to", "94.3%", "40"]
    saved = json.loads((tmp_path / "out/backtest.json").read_text())
    assert saved["rows"] == backtest(slow_days, *flags)["rows"]
    assert [row["method"] for row in saved["rows"]] == METHODS
    rows = csv.DictReader((tmp_path / "out/backtest.csv").read_text().splitlines())
    assert figures(saved) == [(float(row["kept"]), float(row["mean_budget"])) for row in rows]


@pytest.mark.parametrize("has_sd", [False, True])
@pytest.mark.parametrize("has_periods", [False, True])
def test_a_fold_budgets_what_route_does_on_the_other_days(write, has_sd, has_periods):
    """Rows are missing, so a left-out day would show through a pooled duration."""
    draw, days = random.Random(1), range(4)
    header = "source,target,day" + ",period" * has_periods + (",mean,sd" if has_sd else ",duration")
    rows = [
        (day, f"{edge},{day}{period},{draw.randint(10, 20) * (1 + 3 * day)}" + ",2" * has_sd)
        for edge, missing in [("a,b", {0, 1}), ("b,c", {2}), ("a,c", {0, 1, 2}), ("c,d", set())]
        for day in days
        for period in ([",08:00", ",16:00"] if has_periods else [""])
        if day not in missing
    ]
    flags = ["--probability", 0.6, *([*PERIODS, "--depart", "08:00"] if has_periods else [])]

    def budget_without(left_out):
        table = write("part.csv", header, *(row for day, row in rows if day != left_out))
        trip = ["--from", "a", "--to", "d", "--scenario", "day", "--json"]
        return json.loads(run("route", table, *trip, *flags).stdout)["value"]

    trips = write("trips.csv", "origin,destination", "a,d")
    result = backtest(write("log.csv", header, *(row for _, row in rows)), *flags, "--trips", trips)
    assert result["rows"][0]["mean_budget"] == sum(map(budget_without, days)) / len(days)


def test_each_period_is_tested_unless_a_trip_has_a_clock_time(write):
    cases = [
        f"a,b,{day},{period}" for day in (1, 2) for period in ("06:00-09:00,5", "16:00-19:00,9")
    ]
    log = write("log.csv", "source,target,day,period,duration", *cases)
    trips = write("trips.csv", "origin,destination,arrive_by", "a,b,", "a,b,17:00", "a,b,07:00")
    rows = backtest(log, *PERIODS, "--probability", 0.5, "--trips", trips)["rows"][::3]
    assert [(row.get("period"), row["trip_count"], row["mean_budget"]) for row in rows] == [
        (None, 2, 7),
        ("06:00", 1, 5),
        ("16:00", 1, 9),
    ]
    flags = ["--probability", 0.5, "--random-trips", 1, "--arrive-by", "17:00"]
    assert figures(backtest(log, *PERIODS, *flags)) == [(1, 9)] * 3


def test_too_few_scenarios_are_pointed_out(slow_days):
    assert "warnings" not in backtest(slow_days, "--probability", 0.9, "--random-trips", 1)
    (warning,) = backtest(slow_days, "--probability", 0.9, "--random-trips", 1, "--folds", 5)[
        "warnings"
    ]
    assert warning["code"] == "CODE_FEW_OBSERVATIONS"
    assert "8 scenarios supports a probability of at most 88.88%" in warning["message"]


@pytest.mark.parametrize(
    ("flags", "trips", "message"),
    [
        ("", None, "--trips is required"),
        ("--random-trips 1 --folds 11", None, "--folds: is 11, must be from 2"),
        ("--random-trips 1 --depart 8:00", None, "--depart: has no effect without periods"),
        ("--random-trips 1 --period day", None, "--period: requires --unit"),
        ("--seed 1", ["a,b,"], "--seed requires --random-trips"),
        ("", ["a,b,", "a,x,"], 'trips.csv: line 3: destination: unknown node "x"'),
        ("", ["b,a,"], "trips.csv: line 2: destination: cannot be reached"),
        ("", ["a,a,"], "trips.csv: line 2: destination: must not be the origin"),
        ("", ["a,b,8:00"], "trips.csv: line 2: depart: has no effect without periods"),
        ("", ["a,b,soon"], 'trips.csv: line 2: depart: is "soon"'),
        ("", ["a,b,"] * 10_001, "trips.csv: line 10002: there may be at most 10000 trips"),
        ("--report trips.csv", ["a,b,"], "--report: would replace the input"),
    ],
)
def test_bad_input_names_its_place(slow_days, write, tmp_path, flags, trips, message):
    if trips is not None:
        flags += " --trips " + write("trips.csv", "origin,destination,depart", *trips).name
    start = ["backtest", slow_days, "--scenario", "day", "--probability", 0.5]
    result = run(*start, *flags.split(), cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_server_asks_for_its_token_and_counts_the_call(slow_days, write):
    token = write("token", "secret")
    flags = ["--probability", 0.8, "--random-trips", 5, "--seed", 7]
    with ServerProcess("--token-file", token, "--workers", 3) as server:
        remote = [*flags, "--server", server.address]
        assert "Bearer" in run("backtest", slow_days, "--scenario", "day", *remote).stderr
        result = backtest(slow_days, *remote, "--token-file", token)
        labels = ['rpc="backtest"', 'problem="routing"', 'status="OK"']
        wait_until(lambda: server.metric("punctual_calls_total", *labels) == 1)
    assert result["rows"] == backtest(slow_days, *flags, "--threads", 1)["rows"]


def test_a_long_call_tells_its_progress_and_can_be_stopped(api):
    days = range(2000)
    edge = {"source": "a", "target": "b", "sample_scenarios": list(days)}
    edge["duration"] = {"samples": {"values": [1000 + day for day in days]}}
    network = {"edges": [edge], "scenarios": [{"name": str(day)} for day in days]}
    fields = {"problem": {"routing": network}, "probabilities": [0.9], "random_trips": 1000}
    request = json_format.ParseDict(fields | {"folds": 2000}, api.messages.BacktestRequest())
    with ServerProcess() as server, channel_to(server.address) as channel:
        stream = api.stub(channel).Backtest(request, timeout=120)
        assert next(each for each in stream if each.progress.fraction > 0).progress.fraction < 1
        stream.cancel()
        wait_until(lambda: server.metric("punctual_calls_total", 'status="CANCELLED"') == 1)
        request.problem.options.time_limit.FromMilliseconds(20)
        with pytest.raises(grpc.RpcError, match="before the back-test was complete") as caught:
            list(api.stub(channel).Backtest(request, timeout=120))
        assert caught.value.code() == grpc.StatusCode.DEADLINE_EXCEEDED


def test_promises_hold_on_the_motorways_of_england(data):
    flags = ["--period", "period", "--unit", "s", "--step", 10, "--folds", 10]
    flags += ["--probability", 0.95, "--random-trips", 20]
    rows = backtest(data / "england/motorways.csv", *flags)["rows"]
    assert [row["period"] for row in rows[::3]] == ["06:00", "10:00", "16:00"]
    for scenarios, independent in zip(rows[::3], rows[1::3], strict=True):
        assert 0.93 <= scenarios["kept"] <= 0.97
        assert scenarios["mean_budget"] <= 1.05 * independent["mean_budget"]
