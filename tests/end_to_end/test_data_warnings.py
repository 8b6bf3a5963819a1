"""The warnings that `route` draws from the columns that it does not use."""

import json
import random
from pathlib import Path

import pytest
from conftest import run

CASES = json.loads(Path(__file__).with_name("dependence_cases.json").read_text())["cases"]
DEPENDENCE = "CODE_IGNORED_DEPENDENCE"
KIND_IN_WORDS = {"day": "by the day", "time_of_day": "on the time of day"}


def solve(table, *flags, **options):
    result = run("route", table, *flags, "--json", **options)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def messages(summary, code=DEPENDENCE):
    return [each["message"] for each in summary.get("warnings", []) if each["code"] == code]


def flags_of(case):
    return [word for name, value in case["trip"].items() for word in (f"--{name}", value)]


def table_of(case):
    return "\n".join([case["header"], *case["rows"]])


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_shared_cases(case):
    found = messages(solve("-", *flags_of(case), input=table_of(case)))
    for message, expected in zip(found, case["warnings"], strict=True):
        parts = [f'"{expected["column"]}"', KIND_IN_WORDS[expected["kind"]], *expected["figures"]]
        for part in [*parts, "use " + expected["use"]]:
            assert part in message


def test_the_warning_is_printed_and_saved_and_leaves_the_value_alone(tmp_path):
    table, flags, saved = table_of(CASES[0]), flags_of(CASES[0]), tmp_path / "answer.json"
    printed = run("route", "-", *flags, "--save", saved, input=table).stdout
    summary = json.loads(saved.read_text())["summary"]
    (message,) = messages(summary)
    assert f"Warning           {message}\n" in printed
    unwarned = solve("-", *flags, input=table.replace("day", "driver"))
    assert (summary["value"], messages(unwarned)) == (unwarned["value"], [])


def test_independent_logs_raise_no_alarm():
    """tests/cli/problems/routing/group_effect_test.cc measures the rate on many more."""
    for seed in range(20):
        draw = random.Random(seed)
        rows = [
            f"{edge},{edge + 1},2024-05-{draw.randint(1, 28):02} {draw.randrange(24):02}:17,"
            f"{(edge + 1) * draw.lognormvariate(2, 0.5):.1f}"
            for edge in range(6)
            for _ in range(draw.randint(5, 80))
        ]
        table = "\n".join(["source,target,seen,duration", *rows])
        assert messages(solve("-", "--from", 0, "--to", 6, "--deadline", 200, input=table)) == []


@pytest.mark.parametrize(("count", "warnings"), [(1, 1), (30, 0)])
def test_distributions_fitted_to_one_observation(count, warnings):
    table = f"source,target,mean,sd,count\na,b,5,0,{count}\nb,c,7,0,{count}\nc,d,1,0,1\n"
    summary = solve("-", "--from", "a", "--to", "c", "--deadline", 20, input=table)
    assert len(messages(summary, "CODE_FEW_OBSERVATIONS")) == warnings


def test_manhattan_depends_on_the_hour(data):
    trip = ["--from", 100, "--to", 2244, "--deadline", 1400]
    (message,) = messages(solve(data / "manhattan/observed.csv", *trip))
    assert "use --period hour" in message


@pytest.mark.parametrize(
    ("flags", "advice"),
    [
        ("", ["--period period", "--scenario day"]),
        ("--period period --depart 9:00 --unit s", ["--scenario day"]),
        ("--scenario day", ["--period period"]),
        ("--period period --depart 9:00 --unit s --scenario day", []),
    ],
)
def test_england_depends_on_the_period_and_the_day(data, flags, advice):
    trip = ["--from", 1, "--to", 40, "--deadline", 3240, "--step", 10, *flags.split()]
    found = messages(solve(data / "england/motorways.csv", *trip))
    for message, flag in zip(found, advice, strict=True):
        assert f"use {flag}" in message
