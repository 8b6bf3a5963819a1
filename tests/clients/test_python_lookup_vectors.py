"""The Python client decides as the C++ lookup does, on the vectors that both tests read."""

import json

import punctual_client as pc
import pytest
from conftest import ROOT
from google.protobuf.json_format import ParseDict
from punctual_client import v1

VECTORS = json.loads((ROOT / "tests/compatibility/lookup_vectors.json").read_text())
CASES = [
    pytest.param(problem, policy, case, id=f"{policy['name']}, {case.get('at')}, {case['left']}")
    for problem in VECTORS["problems"]
    for policy in problem["policies"]
    for case in policy["cases"]
]


def decide(policy, case, **when):
    """The vector's `next` and `wait`."""
    try:
        action = policy.action(case.get("at"), **when)
    except pc.NotCoveredError:
        return None, None
    if isinstance(action, pc.Wait):
        clock = action.until.time.strftime("%H:%M")
        return [], {"left": case["left"] - action.duration, "clock": clock}
    return [action.target] if isinstance(action, pc.Edge) else list(action or ()), None


@pytest.mark.parametrize(("problem", "policy", "case"), CASES)
def test_a_vector(problem, policy, case):
    answer = pc.Answer(
        pc.Problem(ParseDict(problem["request"], v1.SolveRequest())),
        ParseDict(problem["summary"], v1.Summary()),
        [ParseDict(chunk, v1.Chunk()) for chunk in policy["chunks"]],
    )
    expected = case.get("python_next", case["next"]), case.get("wait")
    assert decide(answer.policy, case, time_left=case["left"]) == expected
    if "clock" in case:
        assert decide(answer.policy, case, clock=case["clock"]) == expected
