"""Small problems whose values can be checked on paper."""

import json

import pytest
from conftest import run


def one_of(*values):
    return {"samples": {"values": values}}


def trip(deadline, *edges, origin="s"):
    links = [{"source": ends[0], "target": ends[1], "duration": law} for ends, law in edges]
    return {"routing": {"edges": links, "origin": origin, "destination": "d", "deadline": deadline}}


def priced(deadline, *edges):
    request = trip(deadline, *(edge[:2] for edge in edges))
    for link, edge in zip(request["routing"]["edges"], edges, strict=True):
        link["cost"] = edge[2]
    request["routing"]["expected_cost"] = {"late_penalty": 100}
    return request


def named(items):
    return [{"name": f"item {number}", **item} for number, item in enumerate(items)]


def pack(capacity, *items, **more):
    return {"stochastic_knapsack": {"capacity": capacity, "items": named(items), **more}}


def renewals(demand, life):
    return {"stochastic_cover": {"demand": demand, "items": named([{"cost": 1, "size": life}])}}


SAFE = {"value": 1, "size": one_of(1)}
RISKY = {"value": 1, "size": one_of(1, 3)}
HALF_THE_TIME = {**SAFE, "arrival_probability": 0.5}
BET = named([{"size": 1, "value": one_of(1, 3)}])
TENTHS = {"discrete": {"values": list(range(1, 11)), "probabilities": [0.1] * 10}}

CASES = {
    # With 3 left the even bet fits, and with 1 only the long shot: (1/2 + 1/5) / 2.
    "adapting beats any fixed path": (
        trip(4, ("sa", one_of(1, 3)), ("ad", one_of(3, 99)), ("ad", one_of(1, 99, 99, 99, 99))),
        0.35,
    ),
    "a zero-time cycle adds nothing": (
        trip(1, ("sb", one_of(0)), ("bs", one_of(0)), ("bd", one_of(1, 2))),
        0.5,
    ),
    "already there": (trip(0, ("sd", one_of(5)), origin="d"), 1),
    "no route": (trip(9, ("ds", one_of(1))), 0),
    "the deadline itself is on time": (trip(4, ("sd", one_of(4, 5))), 0.5),
    "tenths that do not quite sum to 1": (trip(3, ("sd", TENTHS)), 0.3),
    "being late half the time pays half the penalty": (priced(1, ("sd", one_of(1, 2), 1)), 51),
    "a free zero-time cycle avoids no cost": (
        priced(3, ("sb", one_of(0), 0), ("bs", one_of(0), 0), ("bd", one_of(1), 5)),
        5,
    ),
    # Two go in up to the first of size 1, and one more on average before the next.
    "sizes of zero": (pack(1, {"value": 1, "size": one_of(0, 1)}), 3),
    "offers at half the steps": (pack(100, HALF_THE_TIME), 50),
    "offers are independent": (pack(1, HALF_THE_TIME, HALF_THE_TIME), 0.75),
    # With 1 left it is (12 + 4) / 2 = 8, and with 2 it is (12 + 8 + 8) / 2.
    "the last item is pro-rated": (pack(2, {**RISKY, "value": 12}, prorate=True), 14),
    "or it is not": (pack(2, {**RISKY, "value": 12}), 9),
    "the safe item first": (pack(2, SAFE, RISKY, mode="MODE_ONCE_IN_ORDER"), 1.5),
    "the risky item first": (pack(2, RISKY, SAFE, mode="MODE_ONCE_IN_ORDER"), 1),
    "either item first": (pack(2, RISKY, SAFE, mode="MODE_ONCE_ANY_ORDER"), 1.5),
    "parts that may fail at once": (renewals(1, one_of(0, 1)), 2),
    "rolls of a die to reach 6": (renewals(6, one_of(1, 2, 3, 4, 5, 6)), (7 / 6) ** 5),
    "passing the target counts": (
        {"target_knapsack": {"capacity": 1, "target": 2, "items": BET}},
        0.5,
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_value(name):
    request, value = CASES[name]
    result = run("solve", "-", "--json", input=json.dumps(request))
    assert json.loads(result.stdout)["value"] == pytest.approx(value, abs=1e-12)
