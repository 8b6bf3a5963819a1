"""Users' names in spreadsheets, on terminals and in errors."""

import csv
import io
import json
import re

import pytest
from conftest import ServerProcess, run

BIDI_CONTROLS = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
ESCAPED = BIDI_CONTROLS.encode("unicode_escape").decode()


def knapsack_of(names: list[str]) -> str:
    items = [{"name": name, "value": 1, "weight": 1} for name in names]
    return json.dumps({"knapsack": {"capacity": len(names), "items": items}})


def test_no_way_of_splitting_a_table_finds_a_formula(tmp_path):
    breaks = ["\n", "\r", "\r\n", "\n\n", "\v", "\f", "\x85", "\u2028", "\u2029", ";", "\t", "\nb,"]
    formulas = ["=1", "+1", "-1", "@x", "\uff1d1", "  =1", '"=1"']
    names = [f"a{each}{formula}" for each in breaks for formula in formulas]
    run("solve", "-", "--output", tmp_path, input=knapsack_of(names))
    text = (tmp_path / "plan.csv").read_bytes().decode()
    for delimiter in ",;\t":
        for lines in (io.StringIO(text, newline=""), text.splitlines()):
            cells = [cell for row in csv.reader(lines, delimiter=delimiter) for cell in row]
            assert not [cell for cell in cells if re.match(r'[\s"]*[-=+@\uff1d]', cell)]
    # A reader that takes each line alone.
    for line in text.splitlines():
        assert not re.search(r'(^|[,;\t])[ "]*[-=+@\uff1d]', line)
    written = [row["name"] for row in csv.DictReader(io.StringIO(text, newline=""))]
    assert [name.replace("'", "") for name in written] == names


def test_harmless_names_are_written_as_they_are(tmp_path):
    names = ["two\nlines", "two\r\nlines", "(3, -4)", "a=b", "a\tb", "end\n"]
    run("solve", "-", "--output", tmp_path, input=knapsack_of(names))
    with (tmp_path / "plan.csv").open(newline="") as file:
        assert [row["name"] for row in csv.DictReader(file)] == names


def test_bidirectional_controls_are_escaped_in_answers(tmp_path):
    name = f"שלום{BIDI_CONTROLS}"
    path = tmp_path / f"{name}.json"
    path.write_text(knapsack_of([name]))
    assert run("solve", path, "--jobs", 1).stdout.count(f"שלום{ESCAPED}") == 2
    printed = run("solve", path, "--jobs", 1, "--json").stdout
    assert not set(printed) & set(BIDI_CONTROLS)
    line = json.loads(printed)
    assert (line["file"], line["summary"]["knapsack"]["items"]) == (str(path), [name])


@pytest.mark.parametrize("log_format", ["text", "json"])
def test_bidirectional_controls_are_escaped_in_notes_errors_and_logs(log_format):
    table = f"source,target,duration,x{BIDI_CONTROLS}\na,b,1,2\n"
    trip = ["route", "-", "--from", "a", "--to", f"y{BIDI_CONTROLS}", "--deadline", 1]
    with ServerProcess("--log-format", log_format, **{f"PUNCTUAL_{BIDI_CONTROLS}": "1"}) as server:
        errors = run(*trip, "--server", server.address, input=table).stderr
        log = server.stop()
    assert f'not used: "x{ESCAPED}"' in errors
    assert f'unknown node "y{ESCAPED}"' in errors
    assert f"PUNCTUAL_{ESCAPED}" in log.replace("\\\\", "\\")
    assert not set(errors + log) & set(BIDI_CONTROLS)


JOBS = "name,duration,predecessors\n" + "".join(f"job {n:04},1,\n" for n in range(6000))
ROADS = "source,target,duration\n" + "".join(f"job {n:04},end,1\n" for n in range(6000))
WIDE = "source,target," + ",".join(f"job {n:04}" for n in range(1000)) + "\na,b" + ",1" * 1000
SEQUENCING = ["sequencing", "-", "--objective", "weighted-completion"]
TO_END = ["route", "-", "--to", "end", "--deadline", 1]
NEAR = '"job 0777x"; did you mean "job 0777", "job 0077" or "job 0177"?'


@pytest.mark.parametrize(
    ("arguments", "table", "ending"),
    [
        (SEQUENCING, JOBS + "z,1,job 0777x", 'mean "job 0777", "job 0077" or "job 0177"?'),
        (SEQUENCING, JOBS + "z,1,painting", '"job 0003", "job 0004" and 5996 more'),
        ([*TO_END, "--from", "job 0777x"], ROADS, NEAR),
        ([*TO_END, "--from", "harbour"], ROADS, '--from: unknown node "harbour"'),
        ([*TO_END, "--from", "a", "--column", "duration=job 0777x"], WIDE, NEAR),
    ],
    ids=["predecessor", "far predecessor", "node", "far node", "heading"],
)
def test_an_unknown_name_lists_a_few_near_ones(arguments, table, ending):
    result = run(*arguments, input=table)
    assert result.returncode == 2
    assert result.stderr.endswith(ending + "\n")
    assert len(result.stderr) < 250


def test_lookup_suggests_a_node_of_a_large_network(tmp_path):
    saved = tmp_path / "saved.binpb"
    run(*TO_END, "--from", "job 0000", "--save", saved, input=ROADS)
    assert 'mean "job 0777", ' in run("lookup", saved, "--at", "job 0777x", "--left", 1).stderr
    assert 'mean "end"?' in run("lookup", saved, "--at", "ends", "--left", 1).stderr


def test_lookup_tells_a_misspelt_name_from_a_state_that_is_not_covered(tmp_path):
    saved = tmp_path / "saved.binpb"
    run(*SEQUENCING, "--save", saved, input="name,duration\nsanding,1\npainting,2\n")
    complaint = '--done: "paintign" is not a name in the problem; did you mean "painting"?'
    assert complaint in run("lookup", saved, "--done", "paintign").stderr
    assert "--all-states" in run("lookup", saved, "--done", "painting").stderr
    items = [{"name": "crate", "value": 1, "size": {"fixed": 1}}]
    knapsack = {"capacity": 1, "items": items, "mode": "MODE_ONCE_IN_ORDER"}
    run("solve", "-", "--save", saved, input=json.dumps({"stochastic_knapsack": knapsack}))
    assert 'mean "crate"?' in run("lookup", saved, "--offered", "crates", "--left", 1).stderr
