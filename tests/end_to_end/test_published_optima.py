"""A quick part of what `make bench-peers` checks on all the public instances."""

import importlib
from pathlib import Path

import pytest
from conftest import BINARY, ROOT


@pytest.mark.parametrize(
    ("family", "name", "every", "seconds"),
    [
        ("tardiness", "wt40", 8, None),
        ("salbp", "scholl", 10, None),
        ("tsp", "burma14|gr17|bays29|br17|ftv33|att48", 1, None),
        ("sop", r"ESC07|ESC11|ESC25|br17\.10|p43\.4|rbg109a", 1, None),
        ("bins", "falkenauer|scholl_[12]|schwerin", 5, None),
        # The limit ends most of these.
        ("tardiness", "wt100", 12, 0.05),
        ("sop", "", 3, 0.05),
        ("bins", "hard28|waescher|scholl_3", 2, 0.1),
    ],
)
def test_no_answer_contradicts_a_published_value(data, monkeypatch, family, name, every, seconds):
    monkeypatch.syspath_prepend(ROOT / "benchmarks/feasible_sets")
    published = importlib.import_module("published")
    instances = published.select([family], name, every)
    assert len(instances) > 5
    for outcome in published.solve_all(instances, Path(BINARY), seconds or 200):
        assert outcome.faults() == [], outcome.instance.name
        assert outcome.proved or seconds, outcome.instance.name


def test_knapsacks(data, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks/knapsacks")
    knapsacks = importlib.import_module("knapsack_data")
    kinds = knapsacks.load()
    assert len(kinds) == 11
    for kind, instances in kinds.items():
        for instance in instances[:: 1 + len(instances) // 10]:
            answer = knapsacks.solve(instance, Path(BINARY), 0.1 if kind == "jooken" else 200)
            assert answer.proved or kind == "jooken", instance.name
