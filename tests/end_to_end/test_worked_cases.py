"""Small problems whose values can be checked on paper."""

import json

import pytest
from conftest import run


def one_of(*values):
    return {"samples": {"values": values}}


def trip(deadline, *edges, origin="s"):
    links = [{"source": ends[0], "target": ends[1], "duration": law} for ends, law in edges]
    return {"routing": {"edges": links, "origin": origin, "destination": "d", "deadline": deadline}}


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
}


@pytest.mark.parametrize("name", CASES)
def test_value(name):
    request, value = CASES[name]
    result = run("solve", "-", "--json", input=json.dumps(request))
    assert json.loads(result.stdout)["value"] == pytest.approx(value, abs=1e-12)
