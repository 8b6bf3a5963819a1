"""Periods, scenarios and clock times in `route`, `evaluate` and `lookup`."""

import csv
import json
import random
import shlex
import subprocess
import sys

import pytest
from conftest import ROOT, run

COMMUTE = ROOT / "client_examples/tables/made_up_commute.csv"
COMMUTE_TRIP = shlex.split("--from Home --to Office --unit min --arrive-by 9:00 --probability 0.95")
BY_DAY = ["--period", "period", "--scenario", "day"]

# The bridge takes 40 minutes until 09:00, and 10 or 20 from then on.
BRIDGE = """source,target,from_time,duration
Home,Bridge,07:00,10
Home,Bridge,09:00,10
Bridge,Work,07:00,40
Bridge,Work,09:00,10
Bridge,Work,09:00,20
"""
BRIDGE_TRIP = shlex.split("--from Home --to Work --period from_time --unit min")

WEATHER = "name,probability,factor\ndry,0.7,\nrain,0.2,1.5\nflood,0.1,\n"


@pytest.fixture
def write(tmp_path):
    def write_file(text, name="edges.csv"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return write_file


def succeed(*arguments):
    result = run(*arguments)
    assert result.returncode == 0, result.stderr
    return result.stdout


def value_of(*arguments):
    return json.loads(succeed(*arguments, "--json"))["value"]


def lines_of(*arguments):
    return {line[:18].strip(): line[18:] for line in succeed(*arguments).splitlines()}


def rows_of(path):
    with path.open() as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("trip", "value"),
    [
        ("--from 1 --to 40 --depart 09:00 --deadline 3240", 0.3558654750992),
        ("--from 1 --to 40 --depart 09:00 --arrive-by 09:54", 0.3558654750992),
        ("--from 20 --to 60 --depart 15:00 --deadline 11220", 0.6925051612206),
        # This trip meets only the period from 16:00.
        ("--from 1 --to 40 --depart 16:00 --deadline 3240", 0.7501459377808),
    ],
)
def test_england(data, trip, value):
    flags = ["--period", "period", "--unit", "s", "--step", 10, *trip.split()]
    solved = value_of("route", data / "england/motorways.csv", *flags)
    assert solved == pytest.approx(value, abs=1e-9)


def test_the_bundled_table_is_what_its_script_writes():
    script = [sys.executable, ROOT / "scripts/commute_table.py"]
    assert subprocess.check_output(script, text=True) == COMMUTE.read_text()


@pytest.mark.parametrize(
    ("flags", "label", "text"),
    [
        ("--depart 7:30 --probability 0.9", "Arrive by", "08:20"),
        ("--arrive-by 9:20 --probability 0.9", "Leave at", "08:50"),
        ("--arrive-by 0:10 --probability 0.9", "Leave at", "23:40 the day before"),
        ("--depart 23:50 --deadline 0:30:00", "Arrive by", "00:20 the next day"),
        ("--depart 8:40 --arrive-by 9:15", "Chance on time", "0.5000000000 (50.0%)"),
        ("--depart 8:40 --arrive-by 9:15", "Latest departure", "08:55 for 50%"),
        (
            "--depart 8:40 --arrive-by 9:15",
            "Likeliest route",
            "Home -> Bridge at 08:50, wait until 09:00 -> Work at 09:15",
        ),
    ],
)
def test_answers_are_in_clock_times(write, flags, label, text):
    assert lines_of("route", write(BRIDGE), *BRIDGE_TRIP, *flags.split())[label] == text


def test_a_wait_at_the_origin(write):
    trip = "--from Bridge --to Work --period from_time --unit min --depart 8:50 --deadline 30"
    assert lines_of("route", write(BRIDGE), *trip.split())["Wait first"] == "until 09:00"


def test_a_clock_time_needs_no_periods(write):
    table = write("source,target,duration\na,b,0:12:00\n")
    trip = shlex.split("--from a --to b --unit min --step 0:00:30 --depart 16:40 --probability 0.5")
    lines = lines_of("route", table, *trip)
    assert (lines["Least time"], lines["Arrive by"]) == ("12", "16:52")
    assert "steps of 0.5" in lines["Quality"]


def test_tables_and_lookup_say_when_to_wait(write, tmp_path):
    folder, saved = tmp_path / "out", tmp_path / "answer.json"
    trip = [*BRIDGE_TRIP, "--depart", "8:40", "--arrive-by", "9:15"]
    succeed("route", write(BRIDGE), *trip, "--output", folder, "--save", saved)

    legs = rows_of(folder / "likeliest_route.csv")
    assert [(leg["target"], leg["wait"], leg["expected_clock"]) for leg in legs] == [
        ("Bridge", "0", "08:50"),
        ("Work", "10", "09:15"),
    ]
    (wait,) = (row for row in rows_of(folder / "policy.csv") if row["wait_until"])
    assert [wait[name] for name in ("node", "first_clock", "last_clock", "wait_until")] == [
        "Bridge",
        "08:50",
        "08:59",
        "09:00",
    ]
    chances = {
        row["departure"]: float(row["chance"]) for row in rows_of(folder / "departure_chances.csv")
    }
    assert (len(chances), chances["08:40"], chances["08:55"], chances["08:56"]) == (36, 0.5, 0.5, 0)

    at_bridge = ["lookup", saved, "--at", "Bridge"]
    for state in (["--clock", "8:53"], ["--left", 22], ["--left", "0:22:00"]):
        assert lines_of(*at_bridge, *state)["Next"] == "wait until 09:00, with 15 left"
    assert json.loads(succeed(*at_bridge, "--left", 22, "--json")) == {
        "next": [],
        "wait": {"clock": "09:00", "left": 15},
    }
    assert lines_of(*at_bridge, "--clock", "9:00")["Next"] == "Work"
    assert "--clock: is " in run(*at_bridge, "--clock", "8:00").stderr


def test_the_files_of_an_earlier_trip_are_removed(tmp_path):
    succeed("route", COMMUTE, *COMMUTE_TRIP, *BY_DAY, "--output", tmp_path)
    chances = [float(row["chance"]) for row in rows_of(tmp_path / "scenario_chances.csv")]
    value = json.loads((tmp_path / "summary.json").read_text())["routing"]["on_time_probability"]
    assert sum(chances) / 120 == pytest.approx(value)
    assert rows_of(tmp_path / "route_diversions.csv")[0]["advice"].startswith("at Market with")
    succeed("solve", ROOT / "client_examples/requests/tour.json", "--output", tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["plan.csv", "summary.json"]


@pytest.mark.parametrize(
    "edges",
    [
        "source,target,weather,duration\na,b,,10\na,b,,20\na,b,flood,90\nb,c,,10\n",
        "source,target,weather,min,mode,max\na,b,,10,15,20\na,b,flood,80,90,99\nb,c,,10,10,10\n",
    ],
)
def test_named_scenarios(write, edges):
    # Dry trips take up to 30. In rain they take 30 to 45, and half of them under 37.5.
    flags = ["--scenario", "weather", "--scenario-table", write(WEATHER, "weather.csv")]
    lines = lines_of("route", write(edges), "--from", "a", "--to", "c", "--deadline", 37, *flags)
    assert lines["Chance on time"] == "0.8000000000 (80.0%)"
    assert lines["By scenario"] == "100% in dry, 50% in rain, 0% in flood"


@pytest.mark.parametrize(
    "named",
    ["name,probability\ndry,87.5%\nrain,0.125\n", "name;probability\ndry;87,5 %\nrain;12,5%\n"],
)
def test_probabilities_as_percentages(write, named):
    table = write("source,target,weather,mean,sd\na,b,,10,0\na,b,rain,50,0\n")
    flags = ["--scenario", "weather", "--scenario-table", write(named, "weather.csv")]
    assert value_of("route", table, "--from", "a", "--to", "b", "--deadline", 22, *flags) == 0.875


@pytest.mark.parametrize(
    ("ranges", "flags", "ends"),
    [
        (["07:00-08:59", "09:00-10:59", "11:00-06:59"], [], [None, None, None]),
        (["07:00-08:29:59", "08:30-23:59:59"], [], [None, "00:00"]),
        (["07:00-07:29", "07:30-08:59", "12:00-12:29"], [], [None, "09:00", "12:29"]),
        (["08:58", "09:00"], ["--period-length", "1m"], ["08:59", "09:01"]),
    ],
)
def test_inclusive_ranges_leave_no_gap(write, tmp_path, ranges, flags, ends):
    table = write("source,target,hour,duration\n" + "".join(f"a,b,{each},5\n" for each in ranges))
    saved = tmp_path / "answer.json"
    trip = ["--from", "a", "--to", "b", *AT_EIGHT.split(), *flags]
    notes = run("route", table, *trip, "--save", saved).stderr
    periods = json.loads(saved.read_text())["request"]["routing"]["periods"]
    assert [period.get("end") for period in periods] == ends
    assert notes.count("read as inclusive") == (0 if flags else 1)


def test_a_gap_is_not_called_optimal(write):
    # Each road is quick on one of two days, and the traveller cannot tell which day it is.
    table = write("source,target,id,day,duration\na,b,x,1,5\na,b,x,2,9\na,b,y,1,9\na,b,y,2,5\n")
    lines = lines_of("route", table, *shlex.split("--from a --to b --deadline 6 --scenario day"))
    assert "gain up to 50.00 percentage points" in lines["Gap"]
    assert lines["Quality"] == "not proved by this method; nothing does better than 1"


def test_yesterdays_policy_on_todays_table(write, tmp_path):
    saved = tmp_path / "answer.binpb"
    summary = json.loads(
        succeed("route", COMMUTE, *COMMUTE_TRIP, *BY_DAY, "--save", saved, "--all-states", "--json")
    )
    header, *rows = COMMUTE.read_text().splitlines()
    random.Random(1).shuffle(rows)
    shuffled = write("\n".join([header, *rows]))
    evaluated = value_of("evaluate", shuffled, "--answer", saved, *BY_DAY)
    assert evaluated == pytest.approx(summary["routing"]["on_time_probability"], abs=1e-12)

    late = next(one for one in summary["routing"]["scenarios"] if one["on_time_probability"] == 0)
    one_day = write(
        "\n".join([header, *(row for row in rows if row.split(",")[2] == late["name"])])
    )
    assert value_of("evaluate", one_day, "--answer", saved, *BY_DAY) == 0

    assert "without --scenario" in run("evaluate", shuffled, "--answer", saved, *BY_DAY[:2]).stderr
    assert "--unit: differs" in run("evaluate", shuffled, "--answer", saved, "--unit", "s").stderr


def test_a_table_that_does_not_suit_the_policy(write, tmp_path):
    table, saved = write(BRIDGE), tmp_path / "answer.json"
    succeed("route", table, *BRIDGE_TRIP, "--depart", "8:40", "--deadline", 40, "--save", saved)
    result = run("evaluate", table, "--answer", saved)
    assert result.returncode == 2
    assert "edges.csv: needs --period, since the policy waits at " in result.stderr

    closed = "source,target,from_time,duration\nHome,Bridge,07:00,10\nHome,Work,07:00,30\n"
    flags = ["--answer", saved, "--period", "from_time"]
    result = run("evaluate", write(closed), *flags)
    assert result.returncode == 2
    assert 'edges.csv: has no edge from "Bridge" to "Work", which the policy' in result.stderr
    assert value_of("evaluate", write(closed + "Bridge,Work,07:00,999\n"), *flags) == 0


def test_a_parallel_edge_does_not_stand_in_for_a_closed_one(write, tmp_path):
    slow, saved = "source,target,id,duration\na,b,slow,8\n", tmp_path / "answer.json"
    trip = ["--from", "a", "--to", "b", "--deadline", 9]
    succeed("route", write(slow + "a,b,fast,5\n"), *trip, "--save", saved)
    assert 'with the id "fast"' in run("evaluate", write(slow), "--answer", saved).stderr
    assert value_of("evaluate", write("source,target,duration\na,b,5\n"), "--answer", saved) == 1


def test_a_path_on_a_table_and_another_departure(write, tmp_path):
    table, saved = write(BRIDGE), tmp_path / "answer.json"
    clock = ["--depart", "8:40", "--arrive-by", "9:20"]
    assert value_of("route", table, *BRIDGE_TRIP, *clock, "--save", saved) == 1
    # A path does not wait for the bridge to clear.
    assert value_of("evaluate", table, *BRIDGE_TRIP[4:], *clock, "--path", "Home,Bridge,Work") == 0
    assert value_of("evaluate", "--answer", saved, "--depart", "8:55") == 0.5
    assert value_of("evaluate", "--answer", saved, "--deadline", 25) == 0.5


LOG = "source,target,hour,day,duration\na,b,8,1,5\n"
MODEL = "source,target,hour,mean,sd\na,b,8,5,1\n"
AT_EIGHT = "--deadline 9 --period hour --unit min --depart 8:00"


@pytest.mark.parametrize(
    ("table", "flags", "message"),
    [
        (LOG, "--deadline 9 --depart 8:00", "--depart: requires --unit"),
        (LOG, "--deadline 9 --arrive-by 8:00 --period hour", "--arrive-by: requires --unit"),
        (LOG, "--deadline 9 --period hour --unit s", "--period: requires --depart or --arrive-by"),
        (LOG, "--depart 8:00 --unit s", "--deadline is required"),
        (LOG, AT_EIGHT + " --arrive-by 9:00", "but not with both"),
        (LOG, "--deadline 9 --unit s --depart 25:00", "must be a clock time"),
        (LOG, "--deadline 9 --unit s --depart 8", "must be a clock time"),
        (LOG, "--deadline 9 --period-length 1h", "--period-length requires --period"),
        (LOG, AT_EIGHT + " --period-length 15", "such as 15m"),
        (LOG, AT_EIGHT + " --period-length 7h", "divides a day"),
        (LOG, "--deadline 9 --scenario dya", 'line 1: there is no column "dya"'),
        (LOG + "a,b,noon,1,5\n", AT_EIGHT, 'line 3: hour: is "noon"'),
        (LOG + "a,b,8,,5\n", "--deadline 9 --scenario day", "line 3: day: is missing"),
        (LOG + f"a,b,8,{'x' * 300},5\n", "--deadline 9 --scenario day", "edges.csv: line 3: name"),
        (LOG.replace("duration", "duration (s)"), AT_EIGHT, "another unit than --unit"),
        (MODEL + "a,b,,9,1\n", "--deadline 9 --scenario hour", "line 3: hour: is missing"),
        (
            "source,target,hour,day,mean,sd\na,b,8,1,5,1\na,b,8,,6,1\n",
            AT_EIGHT + " --scenario day",
            "line 3: day: is missing",
        ),
        (MODEL + "a,b,9,5,1\n", "--deadline 9", "need --period or --scenario"),
        (MODEL + "a,b,08:00,6,1\n", AT_EIGHT, "line 3: the edge from"),
        (MODEL + "a,b,9,1,1e9\n", AT_EIGHT, "edges.csv: line 3: duration.lognormal.sd"),
    ],
)
def test_bad_input(write, table, flags, message):
    result = run("route", write(table), "--from", "a", "--to", "b", *flags.split())
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.parametrize(
    ("scenarios", "message"),
    [
        ("name,probability\n1,0.5\n2,0.4\n", "named.csv: scenarios: "),
        ("name,factor\n1,1\n2,-1\n", "named.csv: line 3: factor"),
        ("name\n1\n1\n", "named.csv: line 3: name"),
        ("name,probability\n1,\n", "named.csv: line 2: probability: is empty"),
        ("name,probability\n1,%\n", 'line 2: probability: is "%", must be a probability'),
        ("name\n2\n", 'edges.csv: line 2: day: "1" is not in --scenario-table'),
    ],
)
def test_a_bad_table_of_scenarios(write, scenarios, message):
    flags = ["--scenario", "day", "--scenario-table", write(scenarios, "named.csv")]
    result = run("route", write(LOG), "--from", "a", "--to", "b", "--deadline", 9, *flags)
    assert result.returncode == 2
    assert message in result.stderr


def test_an_output_must_not_replace_the_table_of_scenarios(write):
    named = write(WEATHER, "weather.csv")
    trip = ["--from", "a", "--to", "b", "--deadline", 9, "--scenario-table", named]
    assert "would replace the input" in run("route", write(LOG), *trip, "--save", named).stderr
    assert named.read_text() == WEATHER


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--path a,b", "a table needs --deadline"),
        ("--path a,b --deadline 9 --period hour", "--period: requires --depart"),
        ("--path a,b --deadline 9 --depart 8:00", "--depart: requires --unit"),
        ("--path a,b --deadline 9 --to c", '--to: unknown node "c"'),
        ("--path a,b --deadline 9 --scenario day --format json", "no --format"),
    ],
)
def test_bad_evaluations_of_a_table(write, flags, message):
    result = run("evaluate", write(LOG), *flags.split())
    assert result.returncode == 2
    assert message in result.stderr
