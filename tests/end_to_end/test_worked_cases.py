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


def ordered(*pairs):
    return [{"before": f"item {before}", "after": f"item {after}"} for before, after in pairs]


def schedule(objective, *jobs, **more):
    fields = named(dict(zip(["duration", "due"], job, strict=False)) for job in jobs)
    return {"sequencing": {"jobs": fields, "objective": f"OBJECTIVE_{objective}", **more}}


def line(cycle_time, *durations, **more):
    tasks = named({"duration": duration} for duration in durations)
    return {"line_balancing": {"tasks": tasks, "cycle_time": cycle_time, **more}}


def bins(capacity, *sizes):
    return {"bin_packing": {"items": named({"size": s} for s in sizes), "capacity": capacity}}


def round_trip(*rows, **more):
    nodes = [f"item {number}" for number in range(len(rows))]
    return {"tour": {"nodes": nodes, "matrix": [{"lengths": row} for row in rows], **more}}


def listed(fields, rows):
    return named(dict(zip(fields.split(), row, strict=True)) for row in rows)


def sack(capacity, *items, **more):
    return {"knapsack": {"capacity": capacity, "items": listed("value weight", items), **more}}


def offers(*jobs):
    return {"job_selection": {"jobs": listed("value duration deadline", jobs)}}


def race(deadline, *jobs):
    return {"uncertain_deadline": {"deadline": deadline, "jobs": listed("value duration", jobs)}}


TWO_MACHINES = {"machine_count": 2, "objective": "OBJECTIVE_MAKESPAN"}
DIVIDING = {"method": "METHOD_LAYERS", "reconstruction": "RECONSTRUCTION_DIVIDE_AND_CONQUER"}
STAR = [{"source": "hub", "target": leaf} for leaf in "abcd"]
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
    "the long job must go first": (
        schedule("WEIGHTED_COMPLETION", [2], [1], precedences=ordered((0, 1))),
        5,
    ),
    "all jobs are early": (schedule("MAX_LATENESS", [1, 5], [2, 5]), -2),
    "the second half starts late": (
        schedule("WEIGHTED_TARDINESS", [1, 1], [2, 1], [1, 2], **DIVIDING),
        3,
    ),
    "no jobs": (schedule("MAX_LATENESS"), 0),
    "a station spans both halves": (line(3, 1, 3, 1, **DIVIDING), 2),
    "the long task parts the others": (line(3, 1, 3, 1, precedences=ordered((0, 1), (1, 2))), 3),
    "tenths add exactly": (line(0.3, 0.1, 0.2), 1),
    "first fit takes one more": (bins(10, 5, 4, 3, 3, 3, 2), 2),
    "no items": (bins(1), 0),
    "the hub goes in the middle": ({"linear_arrangement": {"edges": STAR}}, 6),
    "precedence turns a tour round": (
        round_trip([0, 2, 1], [1, 0, 2], [2, 1, 0], precedences=ordered((1, 2))),
        6,
    ),
    "there and back": (round_trip([0, 1], [1, 0]), 2),
    "a missing edge": (round_trip([0, "Infinity", 5], [5, 0, 1], [1, 5, 0]), 15),
    "one node": (round_trip([0]), 0),
    "a certain deadline": (race({"fixed": 2}, (1, 1), (10, 2)), 10),
    "cheap jobs trail": (race(one_of(1, 3), (10, 1), (1, 1), (1, 1)), 11),
    "a job earns only at its end": (race(one_of(*[9] * 9, 10), (1, 10)), 0.1),
}
# Sahni's algorithms as printed get several of these wrong.
LIST_CASES = {
    "the paper's example": (sack(1112, *((v, v) for v in (1, 2, 10, 100, 1000))), 1112),
    "an item that cannot fit": (sack(1, (100, 2), (4, 1)), 4),
    "a dominated state comes between": (sack(2, (30, 2), (31, 1), (30, 1)), 61),
    "a weightless item": (sack(5, (5, 0), (6, 4), (7, 5)), 12),
    "everything fits": (sack(100, (5, 0), (6, 4), (7, 5)), 18),
    "an empty knapsack": (sack(10), 0),
    "tenths fit exactly": (sack(0.3, (1, 0.1), (1, 0.2)), 2),
    "any number of copies": (sack(10.5, (1, 1), (3, 2), (7, 4), unbounded=True), 17),
    "the best start is not the best": (offers((3, 2, 2), (2, 1, 2), (2, 2, 3)), 4),
    "the first job is all": (offers((20, 1, 1), (1, 1, 1)), 20),
    "the best job is within a step": (offers((31, 3, 3), (30, 2, 3), (20, 3, 4)), 31),
    "equal durations": (
        {"parallel_machines": {"jobs": listed("duration", [[9], [6], [11], [11]]), **TWO_MACHINES}},
        20,
    ),
}
CASES |= LIST_CASES


def shop(objective, *jobs, **more):
    named = [
        {"name": f"j{number}", "duration": one_of(*durations), **fields}
        for number, (durations, fields) in enumerate(jobs)
    ]
    return {"stochastic_scheduling": {"objective": f"OBJECTIVE_{objective}", "jobs": named, **more}}


LONG_AND_SHORT = ("WEIGHTED_COMPLETION", ((2, 4), {"weight": 4}), ((1,), {}))
CASES |= {
    "the longer job has more weight for its time": (shop(*LONG_AND_SHORT), 16),
    "a discount puts the short job first": (
        shop(*LONG_AND_SHORT, method="METHOD_EXACT_LP", linear_program={"discount": 0.9}),
        17,
    ),
    "adapting beats every order": (
        shop("WEIGHTED_TARDINESS", ((1, 3), {"due": 1}), ((1,), {"due": 4}), ((2,), {"due": 1})),
        4.5,
    ),
    "on two machines it beats every list": (
        shop(
            "WEIGHTED_COMPLETION",
            ((1, 2), {"weight": 3}),
            ((1, 5), {"weight": 3}),
            ((3,), {"weight": 2}),
            ((1,), {}),
            machine_count=2,
        ),
        25.5,
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_value(name):
    request, value = CASES[name]
    result = run("solve", "-", "--json", input=json.dumps(request))
    assert json.loads(result.stdout)["value"] == pytest.approx(value, abs=1e-12)


@pytest.mark.parametrize("method", ["PRUNED_LISTS", "ROUNDING", "INTERVALS", "SEPARATION"])
def test_schemes(method, tmp_path):
    for number, (request, _) in enumerate(LIST_CASES.values()):
        chosen = {
            name: {**fields, "method": f"METHOD_{method}"} for name, fields in request.items()
        }
        (tmp_path / f"{number:02}.json").write_text(json.dumps(chosen))
    lines = run("solve", *sorted(tmp_path.iterdir()), "--json", "--epsilon", 0.2).stdout
    for line, (_, best) in zip(lines.splitlines(), LIST_CASES.values(), strict=True):
        summary = json.loads(line)["summary"]
        low, high = sorted([summary["value"], summary["bound"]])
        assert low <= best <= high <= low + 0.2 * summary["value"]
