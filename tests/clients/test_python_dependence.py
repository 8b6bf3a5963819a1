"""The warning of an unused day or time column, on the cases that the command line is held to."""

import io
import json
import re
import warnings

import pandas as pd
import punctual_client as pc
import pytest
from client_support import connected
from conftest import ROOT

CASES = json.loads((ROOT / "tests/end_to_end/dependence_cases.json").read_text())["cases"]
KIND_IN_WORDS = {"day": "by the day", "time_of_day": "on the time of day"}


@pytest.fixture(scope="module")
def client():
    with connected() as client:
        yield client


def messages(client, case, convert=lambda frame: frame):
    """The warnings in the summary, each of which must also be issued."""
    frame = convert(pd.read_csv(io.StringIO("\n".join([case["header"], *case["rows"]]))))
    trip = {name.replace("-", "_"): value for name, value in case["trip"].items()}
    with warnings.catch_warnings(record=True) as issued:
        warnings.simplefilter("always")
        answer = client.solve(pc.routing(frame, trip.pop("from"), trip.pop("to"), **trip))
    code = pc.v1.Warning.CODE_IGNORED_DEPENDENCE
    found = [each.message for each in answer.summary.warnings if each.code == code]
    assert [(str(each.message), each.filename) for each in issued] == [(m, __file__) for m in found]
    return found


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_a_shared_case(client, case):
    for message, expected in zip(messages(client, case), case["warnings"], strict=True):
        flags = re.findall(r"--([\w-]+) (\w+)", expected["use"].split(" with ")[0])
        advice = ", ".join(f"{flag.replace('-', '_')}={value!r}" for flag, value in flags)
        assert f"{KIND_IN_WORDS[expected['kind']]} in the column {expected['column']!r}" in message
        assert message.split("; use ")[1].split(" with ")[0] == advice
        assert [each for each in expected["figures"] if each not in message] == []


def test_parsed_dates_count_as_their_text_does(client):
    (case,) = (each for each in CASES if each["name"] == "dates under any heading")
    parsed = messages(client, case, lambda frame: frame.assign(when=pd.to_datetime(frame["when"])))
    assert parsed == messages(client, case) != []


def test_a_log_with_one_observation_of_each_edge_on_the_route(client):
    log = pd.DataFrame({"source": list("abb"), "target": list("baa"), "duration": [3, 4, 5]})
    summary = client.solve(pc.routing(log, "a", "b", deadline=5)).summary
    assert [each.code for each in summary.warnings] == [pc.v1.Warning.CODE_FEW_OBSERVATIONS]
