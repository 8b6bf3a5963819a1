"""A log with few rows in each period is warned of, and the back-test does not confirm it."""

import json
import random

import pytest
from conftest import run

FEW, POOLED = "CODE_FEW_OBSERVATIONS", "CODE_POOLED_DURATION"
TRIP = ["--from", "A", "--to", "B"]
CLOCK = ["--unit", "min", "--period", "time", "--depart", "7:30"]
BY_DAY = ["--scenario", "time"]


def answer(command, rows, *flags):
    table = "\n".join(["source,target,time,duration", *rows])
    result = run(command, "-", *flags, "--json", input=table)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def messages(result, code):
    return [each["message"] for each in result.get("warnings", []) if each["code"] == code]


def hourly_log():
    """Two edges take 10 to 20 at all times. Each is seen once an hour, on 28 days."""
    draw = random.Random(1)
    return [
        f"{edge},2024-02-{day:02} {hour:02}:{draw.randrange(60):02},{draw.randint(10, 20)}"
        for day in range(1, 29)
        for hour in (7, 8, 9)
        for edge in ("A,M", "M,B")
    ]


def daily(edge, days, minutes, clock="07:30"):
    return [f"{edge},2024-02-{day:02} {clock},{minutes + day % 2}" for day in days]


@pytest.fixture
def trips(tmp_path):
    (tmp_path / "trips.csv").write_text("origin,destination\nA,B\n")
    return ["--trips", tmp_path / "trips.csv"]


@pytest.mark.parametrize(("scenarios", "length"), [([], "15m"), (BY_DAY, "5m")])
@pytest.mark.parametrize("goal", [["--probability", "95%"], ["--deadline", 38]])
def test_short_periods_are_warned_of(scenarios, length, goal):
    flags = [*TRIP, *CLOCK, *scenarios, *goal, "--period-length", length]
    message = messages(answer("route", hourly_log(), *flags), FEW)[-1]
    assert "use longer periods" in message


@pytest.mark.parametrize("scenarios", [[], BY_DAY])
def test_longer_periods_are_the_remedy(scenarios):
    flags = [*TRIP, *CLOCK, *scenarios, "--probability", "95%", "--period-length", "1h"]
    assert "warnings" not in answer("route", hourly_log(), *flags)


def test_n_observations_in_the_period_support_n_over_n_plus_one():
    rows = daily("A,B", range(1, 4), 10) + daily("A,B", range(1, 29), 40, "07:10")
    flags = [*TRIP, *CLOCK, "--period-length", "15m", "--probability"]
    assert messages(answer("route", rows, *flags, "75%"), FEW) == []
    (message,) = messages(answer("route", rows, *flags, "99%"), FEW)
    assert '"A" to "B" has 3 observations from 07:30 to 07:45' in message
    assert "at most 75%, and 99% needs at least 99" in message


def test_the_rows_of_one_scenario_count_as_one():
    rows = daily("A,B", [1, 2] * 20, 10) + daily("B,A", range(1, 29), 10)
    (message,) = messages(answer("route", rows, *TRIP, *BY_DAY, "--probability", "90%"), FEW)
    assert "has data in 2 scenarios" in message
    assert message.endswith("use more data")


@pytest.mark.parametrize(("minutes", "warnings"), [(2, 0), (20, 1)])
def test_a_short_edge_with_little_data_is_let_pass(minutes, warnings):
    rows = daily("A,M", range(1, 29), 30) + daily("M,B", [1, 2], minutes)
    result = answer("route", rows, *TRIP, *BY_DAY, "--probability", "90%")
    assert len(messages(result, FEW)) == warnings


def test_the_share_of_cases_filled_in():
    rows = daily("A,M", [1, 2, 3, 4], 20) + daily("M,B", [1], 20) + daily("M,B", [1, 2], 5, "08:00")
    flags = [*TRIP, *CLOCK, *BY_DAY, "--period-length", "1h", "--deadline", 50]
    periods, scenarios = messages(answer("route", rows, *flags), POOLED)
    assert periods.endswith("1 of 4 (25%) cases of an edge and a period are filled in")
    assert "9 of 16 (56.2%) cases of an edge, a period and a scenario are" in scenarios


def test_the_back_test_does_not_confirm_a_log_that_was_learnt_by_heart(trips):
    flags = [*CLOCK, *BY_DAY, *trips, "--probability", "95%", "--period-length"]
    sparse = answer("backtest", hourly_log(), *flags, "5m")
    assert sparse["rows"][0]["kept_upper"] < 0.95
    assert "left-out cases of an edge, a period and a scenario" in messages(sparse, POOLED)[-1]
    dense = answer("backtest", hourly_log(), *flags, "1h")
    assert dense["rows"][0]["kept_upper"] > 0.95
    assert messages(dense, POOLED) == []


def test_a_missing_day_is_replayed_on_its_fold_or_else_on_the_fit(trips):
    """Days 1 and 2 promise each other's time, and only day 1 keeps it."""
    rows = daily("A,B", [1], 10) + daily("A,B", [2], 50) + daily("B,A", [1, 2, 3, 4], 5)
    rows.sort(key=lambda row: row.split(",")[2])
    flags = [*BY_DAY, *trips, "--probability", "60%", "--folds"]
    paired = answer("backtest", rows, *flags, 2)
    assert paired["rows"][0]["kept"] == pytest.approx(0.5)
    message = messages(paired, POOLED)[-1]
    assert "2 of 8 (25%) were replayed on the edge's other left-out durations" in message
    assert "too high" not in message
    message = messages(answer("backtest", rows, *flags, 4), POOLED)[-1]
    assert "2 of 8 (25%) were replayed on the durations that the policy was fitted to" in message
    assert '"kept" is too high' in message


@pytest.mark.parametrize("flags", ["--period period --unit s --depart 9:00", ""])
@pytest.mark.parametrize("scenarios", [[], ["--scenario", "day"]])
def test_england_has_enough_observations(data, flags, scenarios):
    trip = ["--from", 1, "--to", 40, "--probability", "99%", "--step", 10, *flags.split()]
    result = run("route", data / "england/motorways.csv", *trip, *scenarios, "--json")
    assert messages(json.loads(result.stdout), FEW) == []
