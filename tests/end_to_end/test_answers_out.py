"""--output and lookup."""

import csv
import json
import os

import pytest
from conftest import ROOT, run

SAMPLES = ROOT / "client_examples/requests"
TRIP = [ROOT / "client_examples/tables/airport_run.csv", "--from", "Hotel", "--to", "Airport"]


def rows_of(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file, restkey="extra", strict=True))


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*")), ids=lambda path: path.name)
def test_every_answer_has_tidy_tables(path, tmp_path):
    folder = tmp_path / "new/folder"
    printed = run("solve", path, "--output", folder, "--json").stdout
    assert (folder / "summary.json").read_text() == printed
    tables = list(folder.glob("*.csv"))
    assert len(tables) == len(os.listdir(folder)) - 1 > 0
    for table in tables:
        assert all("extra" not in row and None not in row.values() for row in rows_of(table))


def test_tables_are_in_the_users_unit_and_agree_with_lookup(tmp_path):
    saved = tmp_path / "answer.json"
    flags = ["--deadline", 50, "--step", 0.5, "--all-states", "--save", saved]
    run("route", *TRIP, *flags, "--output", tmp_path)
    values = {(row["node"], row["left"]): row["value"] for row in rows_of(tmp_path / "values.csv")}
    summary = json.loads((tmp_path / "summary.json").read_text())
    assert float(values["Hotel", "50"]) == summary["value"]
    runs = [row for row in rows_of(tmp_path / "policy.csv") if row["node"] == "Hotel"]
    assert len({row["next_node"] for row in runs}) > 1
    for row in runs:
        left = row["most_left"] or -1
        advice = json.loads(run("lookup", saved, "--at", "Hotel", "--left", left, "--json").stdout)
        assert advice["next"] == [row["next_node"]]
        assert advice.get("value") == (float(values["Hotel", left]) if left != -1 else None)


def test_names_are_no_formulas(tmp_path):
    names = ["=1+1", "@x", "-2+3", 'a "b", c', "x;=y", "plain"]
    items = [{"name": name, "value": 1, "weight": 1} for name in names]
    request = json.dumps({"knapsack": {"capacity": 9, "items": items}})
    run("solve", "-", "--output", tmp_path, input=request)
    written = [row["name"] for row in rows_of(tmp_path / "plan.csv")]
    assert written == ["'=1+1", "'@x", "'-2+3", 'a "b", c', "x;'=y", "plain"]


def test_a_table_that_is_no_answers_is_kept(tmp_path):
    (tmp_path / "policy.csv").write_text("mine")
    result = run("solve", SAMPLES / "tour.json", "--output", tmp_path)
    assert (result.returncode, "policy.csv: would be lost" in result.stderr) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_lookup_beyond_the_network_or_the_deadline(tmp_path):
    saved = tmp_path / "trip.json"
    run("route", *TRIP, "--deadline", 50, "--save", saved, "--all-states")
    assert 'did you mean "Hotel"' in run("lookup", saved, "--at", "Hotle", "--left", 3).stderr
    assert "deadline of 50" in run("lookup", saved, "--at", "Hotel", "--left", 60).stderr


def test_a_table_is_no_request():
    assert "--emit-request" in run("solve", TRIP[0]).stderr


def test_a_folder_holds_one_whole_answer(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    run("solve", SAMPLES / "routing.json", "--output", tmp_path)
    before = {path.name: path.read_text() for path in tmp_path.iterdir()}
    assert run("solve", "-", "--output", tmp_path, input='{"knapsack": {}}').returncode == 2
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == before
    run("solve", SAMPLES / "tour.json", "--output", tmp_path)
    assert sorted(os.listdir(tmp_path)) == ["notes.txt", "plan.csv", "summary.json"]
    result = run("bin-packing", tmp_path / "plan.csv", "--capacity", 1, "--output", tmp_path)
    assert "would replace the input" in result.stderr
    result = run("solve", SAMPLES / "tour.json", "--output", tmp_path / "notes.txt/x")
    assert "is not a writable folder" in result.stderr


def advice_of(tmp_path, request, *state):
    saved = tmp_path / "answer.binpb"
    run("solve", "-", "--save", saved, "--all-states", input=json.dumps(request))
    result = run("lookup", saved, *state, "--json")
    return json.loads(result.stdout) if result.returncode == 0 else result.stderr


def test_lookup_of_items(tmp_path):
    items = [
        {"name": "small", "value": 1, "size": {"fixed": 1}},
        {"name": "large", "value": 5, "size": {"fixed": 3}},
    ]
    request = {"stochastic_knapsack": {"capacity": 3, "items": items}}
    assert advice_of(tmp_path, request, "--left", 2.9) == {"next": ["small"], "value": 2}
    assert advice_of(tmp_path, request, "--left", 3) == {"next": ["large"], "value": 5}
    assert "says nothing" in advice_of(tmp_path, request, "--left", 4)
    assert "--at: is no part" in advice_of(tmp_path, request, "--left", 1, "--at", "x")
    request["stochastic_knapsack"]["mode"] = "MODE_ONCE_IN_ORDER"
    assert advice_of(tmp_path, request, "--left", 3, "--offered", "small")["next"] == []


def test_lookup_of_jobs(tmp_path):
    jobs = [{"name": name, "duration": time} for name, time in zip("abc", (1, 2, 3), strict=True)]
    request = {"sequencing": {"objective": "OBJECTIVE_WEIGHTED_COMPLETION", "jobs": jobs}}
    assert advice_of(tmp_path, request, "--done", "c") == {"next": ["a"], "value": 4 + 6}
    request = json.loads((SAMPLES / "stochastic_scheduling.json").read_text())
    state = ["--time", 3, "--done", "tyres,brakes", "--running"]
    assert advice_of(tmp_path, request, *state, "gearbox=3") == {"next": ["road test"], "value": 5}
    assert "--running[0].age: is 4" in advice_of(tmp_path, request, *state, "gearbox=4")
