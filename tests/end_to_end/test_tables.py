"""The commands that read a table."""

import csv
import json

import pytest
from conftest import ROOT, run

REPAIRS = ROOT / "client_examples/tables/repairs.csv"
TARDINESS = ["--objective", "weighted-tardiness"]


def solve(command, table, *flags):
    result = run(command, "-", "--json", *flags, input=table)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def emit(command, table, *flags):
    result = run(command, "-", *flags, "--emit-request", input=table)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)[command.replace("-", "_").replace("route", "routing")]


@pytest.mark.parametrize(
    ("command", "table", "flags", "value"),
    [
        ("stochastic-knapsack", "name,size,value\na,1,1\na,3,1", "--capacity 2", 0.75),
        ("stochastic-cover", "item,length,price\na,1,4\na,2,2", "--demand 2", 4.5),
        ("target-knapsack", "name,size,value\na,1,0\na,1,1", "--capacity 2 --target 1", 0.75),
        ("target-knapsack", "name,size,cost\na,1,0\na,1,1", "--demand 2 --budget 0", 0.25),
        (
            "stochastic-scheduling",
            "job,time,due\na,1,1\na,3,1\nb,1,4\nc,2,1",
            "--objective weighted-tardiness",
            4.5,
        ),
        ("sequencing", "job,time,after\na,3,\nb,1,a", "--objective weighted-completion", 7),
        ("sequencing", "job,cost\na,3\nb,-1", "--objective max-cumulative-cost", 2),
        ("parallel-machines", "duration\n2\n2\n2", "--objective makespan --speeds 1,2", 2),
        ("job-selection", "time,due,profit\n2,2,3\n1,2,2\n2,3,2", "", 4),
        ("uncertain-deadline", "duration,value\n1,1\n2,10", "--deadline samples:2,3", 10.5),
        ("knapsack", "item;weight;value;qty\na;0,1;1;2\nb;0,2;3;1", "--capacity 0.3", 4),
        ("bin-packing", "length\tquantity\n4\t3\n6\t3", "--capacity 10", 3),
        ("line-balancing", "id,time,preds\n1,3,-\n2,5,1\n3,2,1 2", "--cycle-time 5", 3),
        ("tour", "from,to,distance\na,b,1\nb,c,2\na,c,4\na,c,2", "--symmetric", 6),
        ("linear-arrangement", "from,to\na,b\na,b\nb,c\na,c\nb,c", "", 6),
    ],
)
def test_each_problem(command, table, flags, value):
    assert solve(command, table, *flags.split())["value"] == pytest.approx(value, abs=1e-12)


def test_an_emitted_request_has_the_same_answer(tmp_path):
    flags = ["stochastic-scheduling", REPAIRS, *TARDINESS, "--step", 5]
    assert run(*flags, "--emit-request", tmp_path / "request.textproto").stdout == ""
    assert run("solve", tmp_path / "request.textproto").stdout == run(*flags).stdout != ""


@pytest.mark.parametrize(
    ("started", "ended"),
    [
        ("2019-03-23 23:50:00", "2019-03-24 00:20:00"),
        ("2019-03-31T01:45:00+01:00", "2019-03-31T03:15:00+02:00"),
        ("2019-03-23T10:00Z", "2019-03-23 10:30:00.0 UTC"),
        ("2019/03/23 11:45 AM", "2019/03/23 12:15 PM"),
        ("28.02.2019 23:45", "1.3.2019 0:15"),
        ("28 Feb 2019 23:45", "01-Mar-2019 00:15"),
        ("2/28/2019 23:45", "3/1/2019 0:15"),
        ("8:45", "09:15:00"),
    ],
)
def test_timestamps(started, ended):
    table = f"from,to,pickup,dropoff\na,b,{started},{ended}"
    routing = emit(
        "route", table, "--from", "a", "--to", "b", "--deadline", 1, "--dates", "month-first"
    )
    assert routing["edges"][0]["duration"] == {"samples": {"values": [1800]}}


def test_three_points_are_a_law_or_its_mean():
    table = "task,optimistic,most likely,pessimistic\na,1,2,6"
    random = emit("stochastic-scheduling", table, "--objective", "makespan")
    assert random["jobs"][0]["duration"] == {"triangular": {"min": 1, "mode": 2, "max": 6}}
    assert emit("line-balancing", table, "--cycle-time", 9)["tasks"][0]["duration"] == 3


def test_predecessors_may_hold_the_marks_between_them():
    table = 'task,time,depends on\n"a, b",1,\nc d,1,"a, b"\ne,1,"a, b; c d"\nf,1,"e,c d"'
    arcs = emit("line-balancing", table, "--cycle-time", 9)["precedences"]
    assert [(arc["before"], arc["after"]) for arc in arcs] == [
        ("a, b", "c d"),
        ("a, b", "e"),
        ("c d", "e"),
        ("e", "f"),
        ("c d", "f"),
    ]


def test_notes_say_what_was_left_out_or_averaged():
    table = "name,size,value,colour\na,1,1,red\na,NA,9,red\n,1,1,red\na,3,2,red\nb,,1,red"
    result = run("stochastic-knapsack", "-", "--capacity", 1, "--skip-incomplete", input=table)
    assert "Expected value    0.75\n" in result.stdout
    for note in [
        "line 4 lacks a name",
        "2 rows without a size were left out, the first on line 3",
        'not used: "colour"',
        "other numbers are averaged",
    ]:
        assert note in result.stderr


ROUTE = "route - --from a --to b --deadline 9"
ORDER = "sequencing - --objective weighted-completion"


@pytest.mark.parametrize(
    ("arguments", "table", "message"),
    [
        (ROUTE, "from,to,duration,sd\na,b,9,4", 'not used: "sd"'),
        (ROUTE, "from,to,time,elapsed\na,b,08:15:00,7", "could be the duration column"),
        (ROUTE, "from,to,start,end\na,b,8:00,8:05", "each duration is in seconds"),
        (ROUTE, "from,to,mean (min),sd [s]\na,b,8,30", "have different units"),
        (ROUTE, "from,to,time\na,b,7\na,b,0:05:00", "on line 3, were read as seconds"),
        (ROUTE, 'from,to,time,note\na,b,1,"5\na,b,2,6"\na,b,3,', "a quoted cell on line 2"),
        (ORDER, "step,time,after\n2,3,\n1,3,2", "read as row numbers"),
        (ORDER, "job,time,weight\na,3,4\nb,4,5\nall,7,9", "line 4 has the sums"),
        ("bin-packing - --capacity 9", "name,size,count\na,6,4\na,6,4", "on line 2 too"),
    ],
)
def test_what_may_be_misread_is_pointed_out(arguments, table, message):
    assert message in run(*arguments.split(), input=table).stderr


def test_a_plain_table_gets_no_note():
    table = "job,time (min),weight,after\na,3,4,\nb,4,5,a\nc,7,8,"
    assert run(*ORDER.split(), input=table).stderr == ""


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("job,time,due\na,1,1\nb,,1", 'line 3: "b" has no duration in any row'),
        ("job,time,due\na,1,1\n,1,1", "line 3: job: is empty"),
        ("job,time,due\na,1,1\nb,1,", "line 3: due: is required"),
        ("job,time,due,weight\na,1,1,-2", "line 2: weight: is -2"),
        ("job,time,due,after\ncut,1,1,\nsew,1,1,cur", 'line 3: predecessors: has "cur", which'),
        ("job,time,due,after\na,1,1,b\nb,1,1,a", "precedences: have a cycle"),
        ("job,time,due\na,1,1\nTotal,1,1", "line 3: looks like a sum"),
        ("job,time,due\na,1,1\nSUM:,1,1\nb,1,1", "line 3: looks like a sum"),
        ("job\ttime\tdue\na\t950\t1.200", "could have decimals or thousands"),
        ("job,due\na,1", "line 1: there must be a duration column"),
        ("job,time,mean,sd,due\na,1,1,1,1", "there is a duration column as well as mean"),
        ("job,mean,sd,due\na,1,1,1\na,2,1,1", 'line 3: "a" is on line 2 too'),
        ("job,min,mode,max,due\na,1,5,4,1", "line 2: mode: is 5, must be from 1 to 4"),
        ("job,start,end,due\na,03/04/2019,04/04/2019,1", "the day or the month first"),
        ("job,start,end,due\na,01-02-03,01-02-04,1", "must be a timestamp"),
        ("job,start,end,due\na,2019-02-30,2019-03-04,1", "must be a timestamp"),
        ("job,start,end,due\na,23:00,1:00,1", 'end: is "1:00", must not be before'),
        ("job,start,end,due\na,2019-03-01 1:00Z,2019-03-01 2:00,1", "a zone"),
    ],
)
def test_bad_tables(table, message):
    result = run("stochastic-scheduling", "-", *TARDINESS, input=table)
    assert result.returncode == 2
    assert message in result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("knapsack - --capacity -1", "--capacity: is -1"),
        ("knapsack - --capacity 1,5", "--capacity: is"),
        ("sequencing - --objective late", "must be weighted-completion|"),
        ("uncertain-deadline - --deadline normal:3", "a distribution with its fields"),
        ("target-knapsack - --target 1 --budget 1", "excludes"),
    ],
)
def test_bad_flags(arguments, message):
    result = run(*arguments.split(), input="size,value\n1,1")
    assert result.returncode == 2
    assert message in result.stderr


def test_a_raw_log_of_flights(data):
    columns = ["--column", "size=ActualElapsedTime", "--column", "value=Distance"]
    flags = ["--group", "Origin,Dest", *columns, "--capacity", 720, "--json"]
    result = run("stochastic-knapsack", data / "flights/houston-2011.csv", *flags)
    assert json.loads(result.stdout)["value"] == pytest.approx(5344.372796519, abs=1e-8)
    assert "3,622 rows without a size" in result.stderr


def test_a_schedule_that_idling_would_beat_is_not_called_optimal():
    # With one machine left idle until prep ends, no job is late.
    table = """name,duration,weight,due,predecessors
prep,1,0,99,
rushA,2,10,3,prep
rushB,2,10,3,prep
stock,10,1,99,
"""

    def answer(*flags):
        return run("stochastic-scheduling", "-", *TARDINESS, *flags, input=table).stdout

    shown = answer("--machine-count", 2)
    assert "Tardiness cost    20\n" in shown
    assert "the best that never idles" in shown
    assert "optimal" not in shown
    assert "nothing that never idles does better" in answer(
        "--machine-count", 2, "--method", "index-rule"
    )
    assert "optimal" in answer()


def test_a_day_in_three_theatres_gets_the_approximate_answer(data):
    with (data / "theatre/operations.csv").open() as log:
        operations = list(csv.DictReader(log))
    with (data / "theatre/day.csv").open() as day:
        rows = [
            f"{kind['name']} {copy},{past['minutes']}"
            for kind in csv.DictReader(day)
            for copy in range(int(kind["count"]))
            for past in operations
            if past["operation"] == kind["name"]
        ]
    table = "\n".join(["name,duration", *rows])
    flags = ["--objective", "makespan", "--machine-count", 3, "--step", 5]
    plan = solve("stochastic-scheduling", table, *flags, "--validate-only")
    assert plan["method"] == "METHOD_APPROXIMATE"
    summary = solve("stochastic-scheduling", table, *flags)
    assert summary["value"] == pytest.approx(523, abs=4)
    assert summary["limit"] == "LIMIT_SIZE"
