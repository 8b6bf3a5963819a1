import json

import pytest
from conftest import ROOT, run

REQUESTS = ROOT / "client_examples/requests"
TRIP = REQUESTS / "routing.json"


def answer_of(*arguments):
    result = run(*arguments, "--json")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


@pytest.mark.parametrize("path", sorted(REQUESTS.glob("*")), ids=lambda path: path.name)
def test_a_saved_answer_gives_back_its_value(path, tmp_path):
    summary = answer_of("solve", path, "--save", tmp_path / "answer.json")
    value = summary.get("routing", {}).get("on_time_probability", summary["value"])
    simulation = ["--seed", 1] if "grid" in summary else []
    evaluation = answer_of("evaluate", "--answer", tmp_path / "answer.json", *simulation)
    assert evaluation["value"] == pytest.approx(value, rel=1e-10)
    if simulation:
        simulated = evaluation["simulation"]["value"]
        assert simulated["mean"] == pytest.approx(value, abs=5 * simulated["sd"] / 100)


@pytest.mark.parametrize("extension", ["textproto", "binpb"])
def test_other_formats_and_a_server(extension, tmp_path, server):
    saved = tmp_path / f"answer.{extension}"
    summary = answer_of("solve", TRIP, "--save", saved, "--server", server)
    evaluation = answer_of("evaluate", "--answer", saved, "--server", server)
    assert evaluation["value"] == pytest.approx(summary["value"], rel=1e-10)


def test_a_sequence_from_a_flag_or_a_file(tmp_path):
    items = [
        {"name": "safe, small", "value": 1, "size": {"fixed": 1}},
        {"name": "risky", "value": 1, "size": {"samples": {"values": [1, 3]}}},
    ]
    problem = {"capacity": 2, "items": items, "mode": "MODE_ONCE_ANY_ORDER"}
    request, plan = tmp_path / "request.json", tmp_path / "plan.json"
    request.write_text(json.dumps({"stochastic_knapsack": problem}))
    plan.write_text(json.dumps({"sequence": {"order": ["risky", "safe, small"]}}))
    assert answer_of("evaluate", request, "--plan", plan)["value"] == 1
    assert answer_of("evaluate", request, "--sequence", '"safe, small",risky')["value"] == 1.5


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["evaluate", TRIP], "give --answer, or a request file with"),
        (["evaluate", TRIP, "--path", "nowhere"], '--path[0]: is "nowhere"'),
        (["evaluate", "--answer", TRIP], "routing.json: line"),
        (["solve", TRIP, "--save", TRIP], "would replace the input"),
        (["solve", TRIP, "--save", "no/such/folder.json"], "no/such/folder.json"),
    ],
)
def test_bad_use_exits_with_2(arguments, message):
    result = run(*arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


def test_an_answer_from_a_later_release_says_so():
    result = run("evaluate", "--answer", "-", input='{"format_version": 2}')
    assert "needs a later release" in result.stderr


def test_a_failed_solve_leaves_an_earlier_answer(tmp_path):
    saved = tmp_path / "answer.json"
    saved.write_text("earlier")
    assert run("solve", "-", "--save", saved, input="{}").returncode == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]
