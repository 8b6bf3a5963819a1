"""Periods, scenarios and clock times, in requests and in answers, and the back-test."""

import datetime
import io
import json
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import punctual_client as pc
import pytest
from client_support import busy_at_first, connected, faulty, lose_the_last_chunk
from conftest import run
from google.protobuf.json_format import ParseDict
from punctual_client import v1

CLOCK = {"unit": "min", "depart": "8:40", "arrive_by": "9:20"}
WEATHER = "name,probability,factor\ndry,0.75,\nrain,0.25,1.5\n"


@pytest.fixture(scope="module")
def client():
    with connected() as client:
        yield client


def frame(text, **options):
    return pd.read_csv(io.StringIO(text), **options)


def table(columns, *rows):
    """A table in which every row that does not start with its nodes is for the edge a to b."""
    rows = [row if row[0] in "ab" else f"a,b,{row}" for row in rows]
    return "\n".join([f"source,target,{columns}", *rows, ""])


STAMPS = table(
    "duration,seen",
    "5,2026-03-10 08:59:59",
    "6,2026-03-09 09:00:00",
    "7,2026-03-09 23:50:00",
    "8,2026-03-10 08:10:00",
)


@pytest.mark.parametrize(
    ("text", "arguments"),
    [
        (table("duration,at", "5,16:00", "6,6:00", "7,06:00", "8,9:30 PM"), {"period": "at"}),
        (table("duration,at", "5,16", "6,0", "b,a,3,"), {"period": "at"}),
        (table("duration,at", "5,8", "6,9", "7,23"), {"period": "at", "period_length": "2h"}),
        (table("duration,at", "5,8:07", "6,8:15:30"), {"period": "at", "period_length": "15m"}),
        (table("duration,at", "5,06:00-10:00", "6,10-12", "7,22:00 to 2:00"), {"period": "at"}),
        (STAMPS, {"period": "seen"}),
        (STAMPS, {"period": "seen", "period_length": "30min", "scenario": "seen"}),
        (table("duration,at", "5,2026-03-10T08:00+01:00", "6,2026-03-10T07:00Z"), {"period": "at"}),
        (table("mean,sd,min,at", "9,2,1,7:00", "5,1,0,9:00", "6,1,2,"), {"period": "at"}),
        (table("duration,day", "5,10", "6,2", "7,Monday", "b,a,1,2"), {"scenario": "day"}),
        (table("duration,day", "5,10", "6,2", "b,a,1,"), {"scenario": "day"}),
        (
            table("mean,sd,at,day", "9,2,7,1", "8,2,7,2", "5,1,9,1", "4,1,9,2"),
            {"period": "at", "scenario": "day"},
        ),
        (table("mean,sd", "9,2"), {"scenario_table": WEATHER}),
        (table("duration", "9", "b,a,1", "b,a,2"), {"scenario_table": WEATHER}),
        (table("mean,sd,sky", "9,2,", "20,5,rain"), {"scenario": "sky", "scenario_table": WEATHER}),
        (
            table("duration,at,sky", "5,7,", "6,9,", "9,7,rain", "8,7,rain", "7,,rain"),
            {"period": "at", "scenario": "sky", "scenario_table": WEATHER},
        ),
    ],
)
def test_a_table_gives_the_request_of_the_command_line(tmp_path, text, arguments):
    flags = {**CLOCK, **arguments, "save": tmp_path / "answer.json"}
    (tmp_path / "edges.csv").write_text(text)
    if "scenario_table" in arguments:
        flags["scenario_table"] = tmp_path / "weather.csv"
        flags["scenario_table"].write_text(WEATHER)
        arguments = {**arguments, "scenario_table": frame(WEATHER)}
    words = [
        word for name, value in flags.items() for word in (f"--{name}".replace("_", "-"), value)
    ]
    result = run("route", tmp_path / "edges.csv", "--from", "a", "--to", "b", *words)
    assert result.returncode == 0, result.stderr
    expected = json.loads(flags["save"].read_text())["request"]["routing"]
    built = pc.routing(frame(text), "a", "b", **CLOCK, **arguments)
    assert built.request.routing == ParseDict(expected, v1.Routing())


def test_python_times_mean_what_their_text_does():
    arguments = {"period": "seen", "scenario": "seen", "unit": "min"}
    texts = pc.routing(
        frame(STAMPS), "a", "b", **arguments, period_length="30m", depart="8:40 AM", deadline=90
    )
    objects = pc.routing(
        frame(STAMPS, parse_dates=["seen"]),
        "a",
        "b",
        **arguments,
        period_length=datetime.timedelta(minutes=30),
        depart=datetime.time(8, 40),
        deadline=datetime.timedelta(hours=1.5),
    )
    assert pickle.loads(pickle.dumps(objects)).request == texts.request


def test_lists_in_a_graph_are_rows():
    rows = frame(table("duration,at,day", "5,7:00,1", "6,9:00,1", "7,9:00,2", "b,c,3,,"))
    graph = nx.DiGraph()
    times = [datetime.time(7), datetime.time(9), "9:00"]
    graph.add_edge("a", "b", duration=np.array([5, 6, 7]), at=times, day=(1, 1, 2), lanes=[2, 3])
    graph.add_edge("b", "c", duration=3)
    built = [
        pc.routing(each, "a", "c", period="at", scenario="day", **CLOCK) for each in (rows, graph)
    ]
    assert built[0].request == built[1].request


def edge(**attributes):
    return nx.DiGraph([("a", "b", attributes)])


@pytest.mark.parametrize(
    ("network", "arguments", "message"),
    [
        (frame(table("duration,hour", "5,8")), {"period": "hours"}, "did you mean 'hour'"),
        (edge(duration=5), {"scenario": "day"}, "day: no edge has a value"),
        (edge(duration=5, at="8:5"), {"period": "at"}, r"edge \('a', 'b'\): at: is '8:5'"),
        (edge(duration=5, at=24), {"period": "at"}, "an hour from 0 to 23"),
        (edge(duration=5, at=8.5), {"period": "at"}, "an hour from 0 to 23"),
        (edge(duration=5, at=8), {"period": "at", "period_length": "15m"}, "whole hours"),
        (edge(duration=5, at="6-9"), {"period": "at", "period_length": "1h"}, "its own length"),
        (edge(duration=5, at=8), {"period": "at", "period_length": "7m"}, "divides a day"),
        (edge(duration=5, at=8), {"period": "at", "period_length": 15}, "such as '15m'"),
        (edge(duration=5), {"period_length": "1h"}, "requires period"),
        (edge(duration=[5, 6], at=["6-10", "9-12"]), {"period": "at"}, "09:00 overlaps .* 06:00"),
        (edge(duration=[5, 6], at=["22-7", "6-9"]), {"period": "at"}, "06:00 overlaps .* 22:00"),
        (edge(duration=[5, 6], at=[8, None]), {"period": "at"}, "at: is missing in some rows"),
        (edge(mean=[5, 6], sd=1, sky=[None, "rain"]), {"scenario": "sky"}, "sky: is missing in"),
        (edge(duration=5), {"scenario_table": [{"name": "a", "probability": "%"}]}, "or '50%'"),
        (edge(duration=[5, 6, 7], at=[8, 9]), {"period": "at"}, "3 entries, but at has 2"),
        (edge(mean=[5, 6], sd=1, at=[8, "8:00"]), {"period": "at"}, "several rows for one period"),
        (edge(duration=5, day="03/04/2026 08:00"), {"scenario": "day"}, "pandas.to_datetime"),
        (
            edge(duration=5, sky="rainy"),
            {"scenario": "sky", "scenario_table": frame(WEATHER)},
            "not in scenario_table; did you mean 'rain'",
        ),
        (edge(duration=5), {"scenario_table": [{"name": "a", "factr": 2}]}, "mean 'factor'"),
        (edge(duration=5), {"scenario_table": "weather.csv"}, "a frame or a list"),
        (
            nx.MultiDiGraph([("a", "b", {"duration": hour, "at": hour}) for hour in (8, 9)]),
            {"period": "at"},
            "parallel edges have one at each",
        ),
        (edge(duration=5), {"unit": None}, "depart: requires unit"),
        (edge(duration=5), {"unit": "m"}, "unit: is 'm'"),
        (edge(duration=5), {"depart": 8}, "depart: is 8"),
        (edge(duration=5), {"arrive_by": "25:00"}, "arrive_by: is '25:00'"),
    ],
)
def test_bad_input_names_its_place(network, arguments, message):
    with pytest.raises((ValueError, TypeError), match=message):
        pc.routing(network, "a", "b", **{**CLOCK, **arguments})


def test_inclusive_ranges_leave_no_gap():
    network = edge(duration=[5, 6, 7], at=["07:00-07:29", "07:30-08:59:59", "12:00-06:59"])
    with pytest.warns(UserWarning, match="07:29 were read as inclusive") as caught:
        trip = pc.routing(network, "a", "b", period="at", **CLOCK).request.routing
    assert [period.end for period in trip.periods] == ["", "09:00", ""]
    assert [warning.filename for warning in caught] == [__file__]


def test_probabilities_as_percentages():
    named = frame("name,probability\ndry,87.5%\nrain,0.125\n")
    trip = pc.routing(edge(duration=5), "a", "b", deadline=9, scenario_table=named).request.routing
    assert [scenario.probability for scenario in trip.scenarios] == [0.875, 0.125]


def jam(**arguments):
    """Node 2 is 10 minutes from node 1. Node 3 is another 60 until midnight, and then 10 or 20."""
    graph = nx.DiGraph()
    graph.add_edge(1, 2, duration=10)
    graph.add_edge(2, 3, period=[22, 0, 0], duration=[60, 10, 20])
    return pc.routing(graph, 1, 3, period="period", unit="min", **arguments)


def test_a_trip_that_waits_past_midnight(client):
    answer = client.solve(jam(depart="23:40", arrive_by="0:25"))
    assert answer.value == 1
    assert (str(answer.departure), str(answer.arrival)) == ("23:40", "00:25 +1d")
    midnight = pc.ClockTime(datetime.time(0), day=1)
    assert answer.policy.action(2, clock="23:52:30") == pc.Wait(2, 3, None, 1, 7.5, midnight)
    assert answer.policy.action(2, clock=datetime.time(0)) == pc.Edge(2, 3, None, 1)
    assert answer.policy.action(2, clock="0:30") == answer.policy.action(2, -5)
    with pytest.raises(pc.NotCoveredError, match="before the departure at 23:40"):
        answer.policy.action(1, clock="23:39")
    with pytest.raises(TypeError, match="either"):
        answer.policy.action(1, 45, clock="23:40")

    assert answer.route.nodes == (1, 2, 3)
    assert sum(leg.wait for leg in answer.route.legs) == pytest.approx(10)
    assert answer.route.legs[-1].expected_arrival == (datetime.time(0, 15), 1)
    # From midnight on the trip takes 20 or 30 minutes, so 23:55 is safe, and 00:05 is even odds.
    times, chances = answer.departure_curve
    minutes = times / np.timedelta64(1, "m") - 24 * 60
    np.testing.assert_array_equal(minutes, np.arange(-20, 26))
    np.testing.assert_allclose(chances, np.select([minutes <= -5, minutes <= 5], [1, 0.5]))


def test_the_latest_departure_may_be_on_the_day_before(client):
    answer = client.solve(jam(arrive_by="0:25", probability=0.9))
    assert answer.departure == (datetime.time(23, 55), -1)
    assert answer.departure_curve.times[0] == np.timedelta64(-5, "m")


def test_a_route_has_diversions_in_the_users_own_terms(client):
    graph = nx.MultiDiGraph()
    graph.add_edge(1, 2, duration=[1, 1, 1, 4])
    graph.add_edge(2, 3, key=("safe", 0), duration=5)
    graph.add_edge(2, 3, key=("risky", 0), duration=[1, 20])
    answer = client.solve(pc.routing(graph, 1, 3, deadline=6))
    assert [leg.edge.key for leg in answer.route.legs] == [0, ("safe", 0)]
    assert answer.route.probability == pytest.approx(0.75)
    (diversion,) = answer.route.diversions
    assert diversion.edge == pc.Edge(2, 3, ("risky", 0), 2)
    assert (diversion.time_left_below, diversion.probability) == pytest.approx((5, 0.25))
    assert (answer.departure, answer.route.legs[0].expected_arrival) == (None, None)
    for ask in (lambda: answer.departure_curve, lambda: answer.policy.action(1, clock="8:00")):
        with pytest.raises(pc.NotCoveredError, match="no clock times"):
            ask()


def test_results_by_scenario(client):
    trip = pc.routing(edge(duration=[8, 10]), "a", "b", deadline=12, scenario_table=frame(WEATHER))
    assert client.solve(trip).scenarios == pytest.approx({"dry": 1, "rain": 0.5})


def test_england_by_period(client, data):
    roads = pd.read_csv(data / "england/motorways.csv").drop(columns="day")
    arguments = {"period": "period", "unit": "s", "depart": "9:00", "grid": {"step": 10}}
    answer = client.solve(pc.routing(roads, 1, 40, deadline=3240, **arguments))
    assert answer.value == pytest.approx(0.3558654750992, abs=1e-9)


# Every edge takes 10 minutes plus the number of the day.
DAYS = pd.DataFrame(
    {"source": node, "target": node + 1, "day": day, "duration": 10 + day}
    for node in range(3)
    for day in range(40)
)


def test_a_backtest_takes_its_trips_in_any_form(client):
    own = client.backtest(pc.routing(DAYS, 0, 3, scenario="day", probability=0.9), folds=4)
    kept = {row.method: row.kept for row in own.rows}
    assert kept[v1.BacktestResult.METHOD_SCENARIOS] == pytest.approx(0.9, abs=0.03)
    assert kept[v1.BacktestResult.METHOD_INDEPENDENT] < 0.8
    network = pc.routing(DAYS, scenario="day")
    for trips in [[(0, 3)], pd.DataFrame({"origin": [0.0], "destination": [3]})]:
        assert client.backtest(network, [0.9], trips=trips, folds=4).rows == own.rows
    assert len(client.backtest(network, 0.9, random_trips=2, seed=1).random_trips) == 2
    with pytest.raises(ValueError, match="probability: is required"):
        client.backtest(network, random_trips=2)
    with pytest.raises(ValueError, match=r"trips\[0\] has no field 'deadline'"):
        client.backtest(network, 0.9, trips=[{"origin": 0, "destination": 3, "deadline": 5}])


def test_a_backtest_leaves_at_each_trips_clock_time(client):
    log = pd.concat([DAYS.assign(hour=0), DAYS.assign(hour=12, duration=100)])
    network = pc.routing(log, period="hour", scenario="day", unit="s")
    trips = [{"origin": 0, "destination": 3, "depart": datetime.time(13)}]
    assert {row.mean_budget for row in client.backtest(network, 0.9, trips=trips).rows} == {300}


def test_a_backtest_is_retried(server):
    trip = pc.routing(DAYS, 0, 3, scenario="day", probability=0.9)
    with (
        faulty(server, busy_at_first, "Backtest") as (address, calls),
        pc.Client(address) as client,
    ):
        assert client.backtest(trip).scenario_count == 40
    assert len(calls) == 2
    with (
        faulty(server, lose_the_last_chunk, "Backtest") as (address, calls),
        pc.Client(address, retries=1) as client,
        pytest.raises(pc.CutStreamError),
    ):
        client.backtest(trip)
    assert len(calls) == 2
