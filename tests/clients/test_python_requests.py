"""From graphs, frames and SciPy's laws to requests."""

import datetime
import json

import networkx as nx
import numpy as np
import pandas as pd
import punctual_client as pc
import pytest
from client_support import connected
from conftest import ROOT, run
from scipy import stats


@pytest.fixture(scope="module")
def client():
    with connected() as client:
        yield client


@pytest.mark.parametrize(
    ("law", "form"),
    [
        (stats.lognorm(0.4, 2, 5), "lognormal"),
        (stats.gamma(a=3, loc=1, scale=2), "gamma"),
        (stats.erlang(3), "gamma"),
        (stats.expon(1, scale=4), "exponential"),
        (stats.weibull_min(1.5, scale=6), "weibull"),
        (stats.uniform(2, 9), "uniform"),
        (stats.triang(0.25, 3, 8), "triangular"),
        (stats.norm(10, 1), "normal"),
        (stats.beta(2, 5, 1, 20), "histogram"),
        (stats.pareto(1.2), "histogram"),
        (stats.truncnorm(-1, np.inf, 4, 4), "histogram"),
        (stats.rv_histogram(([1, 0, 3], [2, 4, 6, 8])), "histogram"),
        (stats.poisson(6, loc=2), "discrete"),
        (stats.geom(0.05), "discrete"),
        (stats.binom(10, 0.5), "discrete"),
        (stats.rv_discrete(values=([1.5, 7], [0.25, 0.75])), "discrete"),
    ],
)
def test_the_server_sees_scipys_law(client, law, form):
    assert pc.distribution(law).WhichOneof("law") == form
    # Over one edge, with durations rounded up, the chances are the distribution function.
    grid = {"step": 0.25, "rounding": "ROUNDING_UP"}
    trip = pc.routing(nx.DiGraph([(0, 1, {"duration": law})]), 0, 1, deadline=30, grid=grid)
    times, chances = client.solve(trip).curve
    tolerance = 1e-3 if form == "histogram" else 1e-9
    np.testing.assert_allclose(chances, law.cdf(times), atol=tolerance)


@pytest.mark.parametrize(
    ("law", "message"),
    [
        (stats.cauchy(), "at least 0"),
        (stats.gamma, "needs its parameters"),
        (stats.gamma(-1), "not valid"),
        (stats.expon(scale=[1, 2]), "not valid"),
        (stats.geom(1e-9), "too many"),
        ([1, np.nan], "missing"),
        (pd.Series([1, None], dtype="Int64"), "missing|must be a number"),
        ("12", "must be a number"),
        (np.timedelta64(5, "m"), "your unit"),
        (pd.Series(pd.to_timedelta([1, 2], "min")), "your unit"),
    ],
)
def test_what_is_no_distribution(law, message):
    with pytest.raises((TypeError, ValueError), match=message):
        pc.distribution(law)


def test_a_frame_means_what_its_file_does(client):
    table = ROOT / "client_examples/tables/airport_run.csv"
    printed = run("route", table, "--from", "Hotel", "--to", "Airport", "--deadline", 50, "--json")
    answer = client.solve(pc.routing(pd.read_csv(table), "Hotel", "Airport", deadline=50))
    assert answer.value == pytest.approx(json.loads(printed.stdout)["value"], abs=1e-12)


def test_repeated_edges_are_observations(client):
    log = pd.DataFrame({"source": 1, "target": 2, "minutes": [3.0, 4, 5, 9], "day": range(4)})
    answer = client.solve(pc.routing(log, 1, 2, deadline=5, duration="minutes"))
    assert answer.value == pytest.approx(0.75)
    assert answer.policy.action(1, 5) == pc.Edge(1, 2, None, 0)
    log.loc[2, "minutes"] = np.nan
    with pytest.raises(ValueError, match=r"edge \(1, 2\): has no 'minutes'"):
        pc.routing(log, 1, 2, deadline=5, duration="minutes")


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_any_objects_are_nodes(client, kind):
    nodes = [0, "0", (0, 1), "", "é" * 200, np.int64(7), frozenset()]
    graph = kind()
    nx.add_path(graph, nodes, duration=1)
    if not graph.is_directed():
        nodes.reverse()
    options = {"tables": {"values": "SCOPE_ALL"}}
    answer = client.solve(pc.routing(graph, nodes[0], nodes[-1], deadline=6, options=options))
    assert [answer.policy.action(node, 1).target for node in nodes[:-1]] == nodes[1:]
    assert answer.policy.action(nodes[-1], 0) is None
    assert answer.curves[(0, 1)].values[-1] == 1


def test_keys_tell_parallel_edges_apart(client):
    graph = nx.MultiDiGraph()
    graph.add_edge("a", "b", key=0, duration=[1, 9], toll=0)
    graph.add_edge("a", "b", key=("toll", 1), duration=5, toll=2)
    policy = client.solve(pc.routing(graph, None, "b", deadline=5)).policy
    assert [policy.action("a", left).key for left in (4.9, 5)] == [0, ("toll", 1)]
    costs = pc.routing(graph, "a", "b", deadline=5, cost="toll", expected_cost={"late_penalty": 3})
    assert client.solve(costs).value == pytest.approx(1.5)
    least_time = client.solve(pc.routing(graph, "a", "b", probability=0.9))
    assert least_time.policy.action("a", 5).key == ("toll", 1)
    with pytest.raises(ValueError, match="the origin 'c' is on no edge"):
        pc.routing(graph, "c", "b", deadline=5)


def test_frames_of_items():
    items = pd.DataFrame({"value": [3, 4], "weight": [1.5, 2], "count": [2, None]}, ["a", "b"])
    options = {"time_limit": datetime.timedelta(seconds=1.5)}
    request = pc.problem("knapsack", items=items, capacity=np.int64(4), options=options).request
    assert request == pc.v1.SolveRequest(
        knapsack={
            "capacity": 4,
            "items": [
                {"name": "a", "value": 3, "weight": 1.5, "count": 2},
                {"name": "b", "value": 4, "weight": 2},
            ],
        },
        options={"time_limit": {"seconds": 1, "nanos": 500_000_000}},
    )


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"capcity": 1}, "did you mean 'capacity'"),
        ({"mode": "once"}, "mode: is 'once', must be one of MODE_REPEAT"),
        ({"capacity": "1"}, "stochastic_knapsack.capacity"),
        ({"items": [{"size": "long"}]}, r"items\[0\].size"),
        ({"items": pd.DataFrame({"name": ["a"], "valeu": 1})}, "did you mean 'value'"),
        ({"items": pd.DataFrame({"size": [1]})}, "needs a column 'name'"),
        ({"items": pd.DataFrame({"name": "a", "size": [1, None]})}, "row 1 has no size"),
        ({"items": pd.DataFrame({"name": "a", "size": 1, "value": [1, 2]})}, "differ in value"),
    ],
)
def test_mistakes_are_located(fields, message):
    with pytest.raises((TypeError, ValueError), match=message):
        pc.problem("stochastic_knapsack", **fields)


@pytest.mark.parametrize(
    ("table", "value"), [("observed", 0.7692532998025), ("lognormal", 0.7824034522053)]
)
@pytest.mark.filterwarnings("ignore:the route's durations depend on the time of day")
def test_manhattan(client, data, table, value):
    edges = pd.read_csv(data / f"manhattan/{table}.csv")
    answer = client.solve(pc.routing(edges, 100, 2244, deadline=1400))
    assert answer.value == pytest.approx(value, abs=1e-9)


def test_shares_of_values_are_a_law():
    law = pc.distribution(pd.Series([1, 1, 1, 9]).value_counts(normalize=True)).discrete
    assert dict(zip(law.values, law.probabilities, strict=True)) == {1: 0.75, 9: 0.25}


@pytest.mark.parametrize(("column", "doubt"), [("id", "no id repeats"), ("sd", "is not used")])
def test_a_frame_that_may_be_misread_gets_a_warning(column, doubt):
    frame = pd.DataFrame({"source": "a", "target": "b", "duration": [9, 50], column: [1, 2]})
    with pytest.warns(UserWarning, match=doubt):
        pc.routing(frame, "a", "b", deadline=10)


def test_an_unknown_name_lists_a_few_near_ones():
    graph = nx.path_graph([f"stop {number}" for number in range(1000)])
    nx.set_edge_attributes(graph, 1, "duration")
    with pytest.raises(ValueError, match=r"did you mean 'stop 777', '[^']+' or '[^']+'\?$"):
        pc.routing(graph, "stop 777x", "stop 0", deadline=1)
    hours = {f"hour {number}": [1] for number in range(1000)}
    frame = pd.DataFrame({"source": "a", "target": "b", **hours})
    with pytest.raises(ValueError, match=r"'hour 9', \.\.\.\]; did you mean 'hour 777', "):
        pc.routing(frame, "a", "b", deadline=1, duration="hour 777x")
