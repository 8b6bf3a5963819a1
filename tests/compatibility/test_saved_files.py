"""Files that were saved for the first release. They are never rewritten."""

import json
from pathlib import Path

import pytest
from conftest import run

SAVED = Path(__file__).parent / "saved"
REQUESTS = sorted(SAVED.glob("*.request.json"))

# A state other than the start, and what the saved tables say there.
LOOKUPS = {
    "routing": (["--at", "m", "--left", 2], {"next": ["d"], "edge_id": "ferry", "value": 0.5}),
    "stochastic_knapsack": (["--left", 1, "--done", "a"], {"next": ["b"], "value": 2}),
    "stochastic_cover": (["--left", 1], {"next": ["a"], "value": 2}),
    "target_knapsack": (["--left", 2, "--size-left", 1], {"next": ["a"], "value": 0.5}),
    "sequencing": (["--done", "b"], {"next": ["a"], "value": 8}),
    "line_balancing": (["--done", "a,b"], {"next": ["c"], "value": 1}),
    "bin_packing": (["--done", "a,b"], {"next": ["a"], "value": 1}),
    "linear_arrangement": (["--done", "a,b"], {"next": ["c"], "value": 2}),
    "tour": (["--done", "a,b"], {"next": ["c"], "value": 6}),
    "uncertain_deadline": (["--done", "b"], {"next": ["a"]}),
    "stochastic_scheduling": (["--time", 3, "--done", "a"], {"next": ["b"], "value": 5}),
}


def output_of(*arguments):
    result = run(*arguments, "--json")
    assert (result.returncode, result.stderr) == (0, "")
    return json.loads(result.stdout)


def test_every_problem_has_its_files(api):
    problems = api.messages.SolveRequest.DESCRIPTOR.oneofs_by_name["problem"].fields
    assert {path.name.split(".")[0] for path in REQUESTS} == {field.name for field in problems}


@pytest.mark.parametrize("path", REQUESTS, ids=lambda path: path.name)
def test_a_request_and_its_answer_keep_their_value(path):
    answer = path.with_name(path.name.replace(".request.", ".answer."))
    value = pytest.approx(json.loads(answer.read_text())["summary"]["value"], rel=1e-10)
    summary = output_of("solve", path)
    assert (summary["value"], summary["termination"]) == (value, "TERMINATION_OPTIMAL")
    # A field that is no longer known would be an error, and a gap in the policy a warning.
    evaluation = output_of("evaluate", "--answer", answer)
    assert (evaluation["value"], evaluation.get("warnings")) == (value, None)


@pytest.mark.parametrize("problem", LOOKUPS)
def test_an_answer_keeps_its_tables(problem):
    state, advice = LOOKUPS[problem]
    assert output_of("lookup", SAVED / f"{problem}.answer.json", *state) == advice
