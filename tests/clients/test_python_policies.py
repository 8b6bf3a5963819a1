"""Follows each kind of policy through every outcome, which must give the server's value."""

import functools
import itertools
import random
from statistics import fmean

import networkx as nx
import punctual_client as pc
import pytest
from client_support import connected, sample

OUTCOMES = {"a": [0.2, 0.7], "b": [0.3, 0.4, 0.5], "c": [0.1, 0.9]}
WORTH = {"a": 5, "b": 4, "c": 6}
SIZES = {"a": 0.1, "b": 0.2, "c": 0.3}
TENTHS = {"step": 0.1}


@pytest.fixture(scope="module")
def client():
    with connected() as client:
        yield client


def town(draw):
    graph, generator = nx.grid_2d_graph(4, 4), random.Random(1)
    for *_, attributes in graph.edges(data=True):
        attributes["duration"] = [draw(generator), draw(generator)]
    return graph


def test_routing(client):
    graph = town(lambda generator: generator.randint(1, 9) / 10)
    trip = pc.routing(graph, (0, 0), (3, 3), deadline=2.1, grid=TENTHS)
    answer = client.solve(trip)

    @functools.cache
    def chance(node, left):
        if (edge := answer.policy.action(node, left)) is None:
            return left > -1e-9
        durations = graph.edges[node, edge.target]["duration"]
        return fmean(chance(edge.target, left - each) for each in durations)

    assert 0 < answer.value < 1
    assert chance((0, 0), 2.1) == pytest.approx(answer.value)
    assert client.evaluate(trip, answer.policy.plan).value == pytest.approx(answer.value)
    with pytest.raises(pc.NotCoveredError, match="deadline"):
        answer.policy.action((0, 0), 2.2)
    with pytest.raises(pc.NotCoveredError, match="nowhere"):
        answer.policy.action("nowhere", 1)


@pytest.mark.parametrize("deadline", range(10, 40, 3))
def test_a_trip_off_the_grid_always_has_an_edge(client, deadline):
    graph, generator = town(lambda generator: generator.uniform(1, 9)), random.Random(2)
    policy = client.solve(pc.routing(graph, (0, 0), (3, 3), deadline=deadline)).policy
    for _ in range(200):
        node, left = (0, 0), deadline
        while edge := policy.action(node, left):
            left -= generator.choice(graph.edges[node, edge.target]["duration"])
            node = edge.target


@pytest.mark.parametrize("mode", ["MODE_REPEAT", "MODE_ONCE_IN_ORDER", "MODE_ONCE_ANY_ORDER"])
def test_knapsack(client, mode):
    items = [{"name": name, "size": OUTCOMES[name], "value": WORTH[name]} for name in OUTCOMES]
    problem = pc.problem("stochastic_knapsack", items=items, capacity=1.25, mode=mode, grid=TENTHS)
    answer = client.solve(problem)

    def earned(seen, left):
        state = None
        if mode == "MODE_ONCE_ANY_ORDER":
            state = pc.Situation(done=seen)
        elif mode == "MODE_ONCE_IN_ORDER":
            if len(seen) == len(items):
                return 0
            state = answer.policy.states[len(seen)]
        match answer.policy.action(state, left):
            case (item,):
                return fmean(
                    WORTH[item] + earned([*seen, item], left - size) if size <= left else 0
                    for size in OUTCOMES[item]
                )
        return earned([*seen, None], left) if mode == "MODE_ONCE_IN_ORDER" else 0

    assert earned([], 1.25) == pytest.approx(answer.value)


def test_cover_rounds_up(client):
    items = [{"name": name, "size": OUTCOMES[name], "cost": WORTH[name]} for name in OUTCOMES]
    answer = client.solve(pc.problem("stochastic_cover", items=items, demand=1.25, grid=TENTHS))

    def cost(left):
        return sum(
            WORTH[item] + fmean(cost(left - size) for size in OUTCOMES[item])
            for item in answer.policy.action(None, left)
        )

    assert cost(1.25) == pytest.approx(answer.value)


@pytest.mark.parametrize(
    ("worth", "room", "goal"), [("value", "capacity", "target"), ("cost", "demand", "budget")]
)
def test_target_knapsack(client, worth, room, goal):
    items = [{"name": name, "size": SIZES[name], worth: OUTCOMES[name]} for name in OUTCOMES]
    amount = 3.45 if goal == "target" else 1.05
    fields = {room: 0.7, goal: amount}
    answer = client.solve(pc.problem("target_knapsack", items=items, grid=TENTHS, **fields))

    def chance(size, left):
        for item in answer.policy.action(pc.Situation(size_left=size), left):
            return fmean(chance(size - SIZES[item], left - each) for each in OUTCOMES[item])
        return left <= 0 if goal == "target" else left >= 0 and size < 1e-9

    assert 0 < answer.value < 1
    assert chance(0.7, amount) == pytest.approx(answer.value)
    with pytest.raises(pc.NotCoveredError):
        answer.policy.action(pc.Situation(size_left=0.55), 1)


@pytest.mark.parametrize("machines", [1, 2])
@pytest.mark.parametrize("method", ["METHOD_EXACT", "METHOD_LIST_SEARCH"])
def test_scheduling(client, method, machines):
    durations = {"a": [1, 3.5], "b": [1, 2], "c": [1.5, 3], "d": [0.5, 1]}
    due = {"a": 3, "b": 2.5, "c": 4, "d": 3}
    answer = client.solve(
        pc.problem(
            "stochastic_scheduling",
            jobs=[{"name": job, "duration": durations[job], "due": due[job]} for job in due],
            precedences=nx.DiGraph([("b", "d")]).edges,
            objective="OBJECTIVE_WEIGHTED_TARDINESS",
            machine_count=machines,
            method=method,
            grid={"step": 0.5},
        )
    )

    def tardiness(takes):
        now, starts, ends = 0, {}, {}
        while len(ends) < len(due):
            running = {job: now - start for job, start in starts.items() if job not in ends}
            stage = pc.Stage(done=ends, running=running)
            starts |= dict.fromkeys(answer.policy.action(stage, now), now)
            now = min(starts[job] + takes[job] for job in starts.keys() - ends)
            ends |= {job: now for job in starts if starts[job] + takes[job] == now}
        return sum(max(0, ends[job] - due[job]) for job in due)

    outcomes = (
        dict(zip(due, each, strict=True)) for each in itertools.product(*durations.values())
    )
    assert fmean(map(tardiness, outcomes)) == pytest.approx(answer.value)
    assert answer.policy.action(None, 0) == tuple(answer.summary.stochastic_scheduling.start_now)


def test_a_schedule_goes_on_from_a_state(client):
    request = sample("stochastic_scheduling")
    state = {"time": 3.4, "done": ["tyres", "brakes"], "running": [{"job": "gearbox", "age": 3.1}]}
    request.stochastic_scheduling.state.CopyFrom(pc.v1.WorkState(**state))
    answer = client.solve(request)
    stage = pc.Stage(done=state["done"], running={"gearbox": 3.1})
    assert answer.policy.action(stage, 3.4) == tuple(answer.summary.stochastic_scheduling.start_now)
    assert answer.curve.values[0] == answer.value


def test_a_rule_is_left_to_the_server(client):
    request = sample("stochastic_scheduling")
    request.stochastic_scheduling.method = pc.v1.StochasticScheduling.METHOD_DUE_DATE_RULE
    answer = client.solve(request)
    with pytest.raises(pc.NotCoveredError, match="start_now"):
        answer.policy.action(None, 0)
    start_now = client.evaluate(request, answer.policy.plan).start_now
    assert start_now == answer.summary.stochastic_scheduling.start_now
