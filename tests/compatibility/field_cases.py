"""Small requests that between them set every field and enum value of the API.

A case is a request and part of its answer. In an answer, the summary's fields stand beside those
of the merged chunks, and a list is compared entry by entry.
"""

import math
from statistics import NormalDist

PHI = NormalDist().cdf


def one_of(*values):
    return {"samples": {"values": list(values)}}


def points(*pairs):
    return {"times": [time for time, _ in pairs], "values": [value for _, value in pairs]}


def edge(source, target, **fields):
    return {"source": source, "target": target, **fields}


def named(**elements):
    return [{"name": name, **fields} for name, fields in elements.items()]


def ask(base, grid=None, options=None, **changes):
    """The request `base`, with changes to the fields of its problem. None takes one out."""
    ((name, problem),) = base.items()
    fields = {field: value for field, value in (problem | changes).items() if value is not None}
    return {name: fields, "grid": grid, "options": options}


def value_of(problem, simulation=None, **plan):
    return {"problem": problem, "plan": plan, "simulation": simulation}


def scopes(values, policy, **more):
    return {"tables": {"values": f"SCOPE_{values}", "policy": f"SCOPE_{policy}", **more}}


def warns(code):
    return {"warnings": [{"code": f"CODE_{code}"}]}


EVERYTHING = scopes("ALL", "ALL")
A_THEN_B = [{"before": "a", "after": "b"}]
B_THEN_A = [{"before": "b", "after": "a"}]


def hop(law, **grid):
    """Its value is the chance that the law is 3 or less."""
    trip = {"edges": [edge("a", "b", duration=law)], "origin": "a", "destination": "b"}
    return {"routing": trip | {"deadline": 3}, "grid": {"rounding": "ROUNDING_UP"} | grid}


UNIFORM = {"uniform": {"min": 1, "max": 5}}
LAWS = [
    ({"fixed": 2}, 1),
    ({"fixed": 2, "shift": 2}, 0),
    ({"discrete": {"values": [2, 5], "probabilities": [0.25, 0.75]}}, 0.25),
    (one_of(1, 2, 4, 5), 0.5),
    ({"dense": {"first_step": 3, "probabilities": [0.3, 0.7]}}, 0.3),
    ({"histogram": {"bounds": [0, 2, 6], "probabilities": [0.5, 0.5]}}, 0.625),
    ({"normal": {"mean": 3, "sd": 1}}, 1 - 0.5 / PHI(3)),
    ({"lognormal": {"mean": 3, "sd": 1}}, PHI(math.sqrt(math.log(10 / 9)) / 2)),
    ({"gamma": {"shape": 2, "scale": 3}}, 1 - 2 / math.e),
    ({"exponential": {"mean": 3}}, 1 - 1 / math.e),
    ({"weibull": {"shape": 2, "scale": 6}}, 1 - math.exp(-0.25)),
    (UNIFORM, 0.5),
    ({"triangular": {"min": 1, "mode": 2, "max": 5}}, 2 / 3),
    ({"mixture": {"components": [{"fixed": 1}, UNIFORM], "probabilities": [0.2, 0.8]}}, 0.6),
]
GRIDS = [
    *((hop(law), {"value": chance}) for law, chance in LAWS),
    (hop(UNIFORM, rounding="ROUNDING_NEAREST"), {"value": 0.625}),
    (hop(UNIFORM, rounding="ROUNDING_DOWN"), {"value": 0.75}),
    (hop(UNIFORM, step=2), {"value": 0.25, "grid": {"step": 2}} | warns("COARSE_GRID")),
    (hop(UNIFORM, interval=True), {"interval": {"lower": 0.5, "upper": 0.75, "step": 1}}),
    (hop(UNIFORM, tolerance=0.2), {"interval": {"upper": 0.625, "tolerance_met": True}}),
]

# At m with 3 left, the road is sure. With 1 left, the ferry is the only hope.
LEGS = [
    edge("s", "m", id="lane", duration=one_of(1, 3)),
    edge("m", "d", id="road", duration={"fixed": 3}),
    edge("m", "d", id="ferry", duration=one_of(1, 9)),
]
TRIP = {"routing": {"edges": LEGS, "origin": "s", "destination": "d", "deadline": 4}}
TOLLS = [LEGS[0] | {"cost": 1}, LEGS[1] | {"cost_by_time": points((0, 0), (4, 8))}, LEGS[2]]
AT_M = {
    "node": "m",
    "late_edge": 1,
    "late_next_node": "d",
    "late_edge_id": "road",
    "runs": [
        {"edge_id": "road"},
        {"first_step": 1, "last_step": 2, "edge": 2, "next_node": "d", "edge_id": "ferry"},
        {"first_step": 3, "last_step": 3, "edge_id": "road"},
    ],
}


def policy_at_m(**row):
    rows = [{"node": "s", "late_edge": 0}, {"node": "m", **row}]
    return value_of(TRIP, routing_policy={"rows": rows})


ROUTING = [
    (
        TRIP,
        {
            "termination": "TERMINATION_OPTIMAL",
            "value": 0.75,
            "bound": 0.75,
            "routing": {
                "first_edge": {"edge": 0, "source": "s", "target": "m", "id": "lane"},
                "times_needed": [{"probability": 0.5, "time": 4}],
                "node_count": 3,
                "edge_count": 3,
                "deadline": 4,
                "on_time_probability": 0.75,
            },
            "tables": {"chunk_count": "2", "entry_count": "9"},
            "values": {"rows": [{"node": "s", "values": [0, 0, 0.25, 0.25, 0.75]}]},
            "routing_policy": {"rows": [{"node": "s"}, AT_M | {"extends_to_step": 4}]},
        },
    ),
    *(
        (ask(TRIP, method=method), {"value": 0.75, "method": method})
        for method in ("METHOD_HYBRID", "METHOD_DIRECT", "METHOD_ZERO_DELAY")
    ),
    (ask(TRIP, deadline=None, probability=0.9), {"value": 6}),
    (ask(TRIP, origin=None, all_origins=True), {"values": {"rows": [{}, {"node": "m"}, {}]}}),
    (ask(TRIP, origin="d", destination="s"), {"value": 0} | warns("NO_ROUTE")),
    (
        ask(TRIP, fixed_paths=True),
        {
            "routing": {
                "best_fixed_path": {"value": 0.5, "bound": 0.5, "nodes": ["s", "m", "d"]},
                "least_expected_time_path": {"edges": [0, 1], "edge_count": 2},
            }
        },
    ),
    # The lane costs 1. Early, the road costs 2; later, the ferry costs 10 half the time.
    (ask(TRIP, edges=TOLLS, expected_cost={"late_penalty": 10}), {"value": 1 + (2 + 5) / 2}),
    (
        ask(TRIP, expected_cost={"late_penalty": 8, "arrival_penalty": points((0, 4))}),
        {"value": 0.75 * 4 + 0.25 * 8},
    ),
    (ask(TRIP, edges=TOLLS, expected_cost={"late_penalty": 1e12}, deadline=9), warns("ROUND_OFF")),
    (
        ask(TRIP, options=scopes("NAMED", "NONE", names=["m"])),
        {"values": {"rows": [{"node": "m", "values": [0, 0.5, 0.5, 1, 1]}]}},
    ),
    (ask(TRIP, options=scopes("START", "ALL")), {"values": {"rows": [{"node": "s"}]}}),
    (ask(TRIP, options={"validate_only": True}), {"estimate": {}, "method": "METHOD_HYBRID"}),
    (value_of(TRIP, path={"edges": [0, 1]}, step=1), {"value": 0.5, "grid": {"step": 1}}),
    (value_of(TRIP, path={"nodes": ["s", "m", "d"], "edge_ids": ["ferry"]}), {"value": 0.5}),
    (policy_at_m(**AT_M | {"runs": AT_M["runs"][1:2]}), {"value": 0.75}),
    (policy_at_m(late_next_node="d", late_edge_id="ferry"), {"value": 0.5}),
    (policy_at_m(runs=[{"last_step": 3, "next_node": "d", "edge_id": "road"}]), {"value": 0.5}),
    (policy_at_m(runs=[{"first_step": 3, "last_step": 3, "edge": 2}]), {"value": 0.25}),
    # The run covers only 1 step left, and is extended to the 3 that the lane may leave.
    (policy_at_m(runs=[{"last_step": 1, "edge": 2}], extends_to_step=3), {"value": 0.5}),
    (policy_at_m(), {"value": 0} | warns("INCOMPLETE_PLAN")),
    (
        value_of(TRIP, {"seed": 7, "runs": 100}, path={"edges": [0, 1]}),
        {"simulation": {"value": {"count": 100}, "total": {"count": 100}}},
    ),
]


def when(duration, **case):
    return {"duration": duration, **case}


def a_to_b(trip, **fields):
    """The trip with one edge, which has these fields."""
    return ask(trip, edges=[edge("a", "b", **fields)])


# From 8:00 to 9:00 the road takes 30, and otherwise 10. It pays to wait until 9:00.
JAM = when({"fixed": 30}, period="8:00")
RUSH = {
    "routing": {
        "edges": [edge("a", "b", duration={"fixed": 10}, conditional_durations=[JAM])],
        "origin": "a",
        "destination": "b",
        "unit": "TIME_UNIT_MINUTES",
        "depart": "8:50",
        "arrive_by": "9:15",
        "periods": [{"start": "8:00", "end": "9:00"}],
    }
}
SHIFTS = {"routing": RUSH["routing"] | {"periods": [{"start": "12:00"}, {"start": "6:00"}]}}
WAITS = {"node": "a", "late_edge": 0, "runs": [{"first_step": 16, "last_step": 25, "wait": True}]}
WAITING = {"rows": [WAITS]}
# The first road is the quicker on Monday and the second on Tuesday, but nobody tells the day.
ROADS = [edge("a", "b", duration=one_of(1, 9), sample_scenarios=days) for days in ([0, 1], [1, 0])]
LOG = {"edges": ROADS, "origin": "a", "destination": "b", "deadline": 5}
DAYS = {"routing": LOG | {"scenarios": named(mon={}, tue={})}}
SKIES = named(
    dry={"probability": 0.5}, wet={"probability": 0.3, "factor": 2}, icy={"probability": 0.2}
)
ICE = when(one_of(5, 50), scenario="icy")
WEATHER = {"routing": LOG | {"scenarios": SKIES}}
# At m with 4 left, the road is sure. With 2, only the ferry has a chance, and when late the road.
LANE = edge("s", "m", duration=one_of(1, 1, 1, 3, 9))

CONDITIONS = [
    (
        RUSH,
        {
            "value": 1,
            "routing": {
                "deadline": 25,
                "unit": "TIME_UNIT_MINUTES",
                "departure": {"time": "08:50", "seconds": 31800},
                "arrival": {"time": "09:15"},
                "first_wait": 10,
                "first_edge": {"edge": 0},
                "times_needed": None,
                "latest_departures": [{"departure": {"time": "09:05"}}] * 4,
                "likeliest_route": {
                    "origin": "a",
                    "legs": [
                        {"wait": 10, "expected_time": 20, "expected_arrival": {"time": "09:10"}}
                    ],
                },
            },
            "routing_policy": {"rows": [{"runs": [{"last_step": 15}, *WAITS["runs"]]}]},
            "warnings": None,
        },
    ),
    (
        ask(RUSH, arrive_by=None, probability=0.9),
        {"value": 20, "routing": {"arrival": {"time": "09:10"}}},
    ),
    (
        ask(RUSH, depart=None, arrive_by="0:05", probability=0.9),
        {"value": 10, "routing": {"departure": {"time": "23:55", "day": -1}}},
    ),
    (ask(RUSH, expected_cost={"late_penalty": 1}), {"value": 0, "routing": {"first_wait": 10}}),
    (ask(RUSH, options={"validate_only": True}), {"routing": {"deadline": 25}, "estimate": {}}),
    # Rounded down, the road may be entered in the step during which the jam ends.
    (ask(RUSH, grid={"step": 8, "interval": True}), {"interval": {"lower": 0, "upper": 1}}),
    *(
        (
            ask(TRIP, unit=f"TIME_UNIT_{unit}", depart="23:00"),
            {"value": 0.75, "routing": {"arrival": {"time": time, "day": day}}},
        )
        for unit, time, day in [
            ("SECONDS", "23:00:04", None),
            ("HOURS", "03:00", 1),
            ("DAYS", "23:00", 4),
        ]
    ),
    (
        a_to_b(SHIFTS, duration=one_of(20, 30, 40, 50), sample_periods=[1, 1, 0, 0]),
        {"value": 0.5, "warnings": None},
    ),
    (
        a_to_b(SHIFTS, duration=one_of(20, 30), sample_periods=[1, 0]),
        {"value": 1} | warns("FEW_OBSERVATIONS"),
    ),
    (
        a_to_b(SHIFTS, duration=one_of(20, 30), sample_periods=[0, 0]),
        {"value": 0.5} | warns("POOLED_DURATION"),
    ),
    # After the jam no period applies, so the road takes 30 or 5 with equal chances.
    (
        ask(
            RUSH,
            periods=[*RUSH["routing"]["periods"], {"start": "20:00"}],
            edges=[edge("a", "b", conditional_durations=[when({"fixed": 5}, period="20:00"), JAM])],
        ),
        {"value": 0.5} | warns("POOLED_DURATION"),
    ),
    (value_of(RUSH, routing_policy=WAITING), {"value": 1}),
    (value_of(RUSH, path={"edges": [0]}), {"value": 0}),
    (
        DAYS,
        {
            "termination": "TERMINATION_FEASIBLE",
            "limit": "LIMIT_METHOD",
            "value": 0.5,
            "bound": 1,
            "routing": {"scenarios": [{"name": "mon"}, {"name": "tue"}]},
            "warnings": None,
        },
    ),
    (ask(DAYS, grid={"interval": True}), {"interval": {"limit": "LIMIT_METHOD"}, "warnings": None}),
    (ask(DAYS, deadline=None, probability=0.9), {"value": 9} | warns("FEW_OBSERVATIONS")),
    (
        ask(
            DAYS,
            scenarios=named(mon={"probability": 0.8}, tue={"probability": 0.2}),
            options={"epsilon": 0.3},
        ),
        {"termination": "TERMINATION_WITHIN_EPSILON", "value": 0.8, "bound": 1},
    ),
    (
        a_to_b(DAYS, duration=one_of(1, 9), sample_scenarios=[0, 0]),
        {"value": 0.5} | warns("POOLED_DURATION"),
    ),
    (
        ask(DAYS, origin="b", destination="a"),
        {"routing": {"scenarios": [{"on_time_probability": 0}] * 2}} | warns("NO_ROUTE"),
    ),
    (ask(DAYS, options=scopes("NAMED", "ALL", names=["a"])), {"values": {"rows": [{"node": "a"}]}}),
    (
        a_to_b(WEATHER, duration={"fixed": 3}, conditional_durations=[ICE]),
        {
            "termination": "TERMINATION_OPTIMAL",
            "value": 0.5 + 0.2 / 2,
            "routing": {"scenarios": [{"on_time_probability": p} for p in (1, 0, 0.5)]},
        },
    ),
    (
        value_of(DAYS, {"seed": 1, "runs": 10}, path={"edges": [1]}),
        {"value": 0.5, "simulation": {"value": {"count": 10}}},
    ),
    (
        ask(TRIP, edges=[LANE, *LEGS[1:]], deadline=5),
        {
            "routing": {
                "likeliest_route": {
                    "legs": [{"target": "m", "expected_time": 3}, {"edge": 1, "id": "road"}],
                    "probability": 0.8,
                    "diversions": [
                        {
                            "leg": 1,
                            "edge": {"edge": 2},
                            "min_time_left": 1,
                            "time_left_below": 3,
                            "probability": 0.2,
                            "advice": "at m with at least 1 but under 3 left, take ferry to d",
                        }
                    ],
                }
            }
        },
    ),
    # The dead end is free, and its late penalty is less than the toll.
    (
        ask(
            TRIP,
            edges=[edge("s", "d", duration={"fixed": 1}, cost=9), LANE],
            expected_cost={"late_penalty": 1},
        ),
        {"value": 1, "routing": {"likeliest_route": {"incomplete": True}}},
    ),
]


def with_periods(*periods):
    return ask(RUSH, periods=[dict(zip(("start", "end"), each, strict=False)) for each in periods])


def with_cases(*cases):
    return a_to_b(RUSH, duration={"fixed": 1}, conditional_durations=list(cases))


CASES = "routing.edges[0].conditional_durations"
CONDITION_REFUSALS = [
    (ask(RUSH, unit=None), "routing.unit: is required"),
    (ask(TRIP, unit="TIME_UNIT_HOURS"), "routing.unit: has no effect"),
    (ask(RUSH, depart=None, arrive_by=None, deadline=5), "routing.depart: is required"),
    (ask(RUSH, deadline=5), "routing.deadline: cannot be given together with both"),
    (ask(RUSH, depart="8.50"), 'routing.depart: is "8.50"'),
    (ask(RUSH, grid={"step": 1e-7}), "routing.arrive_by: is 25 minutes after the departure"),
    (with_periods(["8:00"], ["22:00", "8:01"]), 'routing.periods[1].end: is "8:01", so the period'),
    (with_periods(["0:00"], ["8:00"], ["24:00"]), 'routing.periods[2].start: "24:00" is also'),
    (with_periods(["8:00", "8:00"]), 'routing.periods[0].end: is "8:00", must differ'),
    (a_to_b(RUSH, duration={"fixed": 1}), "routing.periods: has no effect"),
    (a_to_b(DAYS, duration={"fixed": 1}), "routing.scenarios: has no effect"),
    (with_cases(JAM | {"period": "9:00"}), f'{CASES}[0].period: is "9:00", which is the start of'),
    (with_cases(JAM, ICE), f'{CASES}[1].scenario: unknown scenario "icy"'),
    (with_cases(JAM, JAM | {"period": "08:00:00"}), f"{CASES}[1]: is for the same case as"),
    (with_cases(when({"fixed": 1})), f"{CASES}[0]: needs a period or a scenario"),
    (
        a_to_b(WEATHER, conditional_durations=[ICE, when({"fixed": -1}, scenario="dry")]),
        f"{CASES}[1].duration.fixed: is -1",
    ),
    (
        a_to_b(RUSH, duration=one_of(1), sample_periods=[0], conditional_durations=[JAM]),
        f"{CASES}[0]: is for a case that the labelled samples also give",
    ),
    (
        a_to_b(DAYS, duration=one_of(1, -2), sample_scenarios=[1, 0]),
        "routing.edges[0].duration.samples.values[1]: is -2",
    ),
    (
        a_to_b(RUSH, duration=one_of(1, 2), sample_periods=[0]),
        "routing.edges[0].sample_periods: has 1",
    ),
    (
        a_to_b(RUSH, duration=one_of(1, 2), sample_periods=[0, 1]),
        "routing.edges[0].sample_periods[1]: is 1",
    ),
    (
        a_to_b(RUSH, duration={"fixed": 1}, sample_periods=[0]),
        "routing.edges[0].sample_periods: has no effect without duration.samples",
    ),
    (ask(DAYS, scenarios=None), "routing.edges[0].sample_scenarios: has no effect without"),
    (ask(DAYS, scenarios=SKIES[:2]), "routing.scenarios: have probabilities that sum to 0.8"),
    (ask(DAYS, scenarios=[SKIES[0], {"name": "x"}]), "routing.scenarios[1].probability: is req"),
    (ask(DAYS, scenarios=[{"name": "x"}] * 2), 'routing.scenarios[1].name: "x" is also'),
    (ask(DAYS, scenarios=named(x={}, y={"factor": 0})), "routing.scenarios[1].factor: is 0"),
    (ask(DAYS, origin=None, all_origins=True), "routing.scenarios: cannot be given together"),
    (ask(DAYS, options=EVERYTHING), "options.tables.values: is SCOPE_ALL, but with routing"),
    (ask(DAYS, options=scopes("NAMED", "NONE", names=["b"])), 'options.tables.names[0]: is "b"'),
    (
        value_of(DAYS, routing_policy=WAITING),
        "plan.routing_policy.rows[0].runs[0].wait: is allowed only",
    ),
    (
        value_of(RUSH, routing_policy={"rows": [WAITS | {"runs": [{"wait": True, "edge": 0}]}]}),
        "plan.routing_policy.rows[0].runs[0].wait: cannot be given",
    ),
]

RISKY = {"size": one_of(1, 3), "value": 4}
SAFE = {"size": {"fixed": 1}, "value": 1}
PACK = {"stochastic_knapsack": {"capacity": 2, "items": named(a=SAFE, b=RISKY)}}
IN_ORDER = ask(PACK, mode="MODE_ONCE_IN_ORDER")
ANY_ORDER = {"stochastic_knapsack": PACK["stochastic_knapsack"] | {"mode": "MODE_ONCE_ANY_ORDER"}}
PART = {"size": one_of(1, 2), "cost": 2}
COVER = {"stochastic_cover": {"demand": 2, "items": named(a=PART)}}
BET = {"size": 1, "value": one_of(0, 2)}
TARGET = {"target_knapsack": {"capacity": 2, "target": 2, "items": named(a=BET)}}
BUDGET = {"capacity": None, "target": None, "demand": 2, "budget": 2}


def take(*items, **situation):
    return {"situation": situation, "runs": [{"first_step": 1, "last_step": 2, "items": [*items]}]}


ITEMS = [
    # With 1 left, b earns 2. With 2 left, it earns (4 + 2) / 2, and so does a and then b.
    (ask(PACK, mode="MODE_REPEAT"), {"value": 3, "values": {"rows": [{"values": [0, 2, 3]}]}}),
    (IN_ORDER, {"value": 3, "stochastic_knapsack": {"first_items": ["a"]}}),
    (ask(ANY_ORDER, method="METHOD_ALL_SUBSETS"), {"value": 3, "method": "METHOD_ALL_SUBSETS"}),
    (ask(ANY_ORDER, method="METHOD_GOOD_ORDER"), {"stochastic_knapsack": {"order": ["a", "b"]}}),
    (ask(PACK, capacity=1, prorate=True), {"value": 4 / 2 + 4 / 3 / 2}),
    (
        ask(PACK, items=named(a={"size": {"fixed": 1}, "value_by_time": points((0, 5), (1, 2))})),
        {"value": 5 + 2},
    ),
    (ask(PACK, items=named(a=SAFE | {"arrival_probability": 0.25})), {"value": 0.5}),
    (
        ask(PACK, items=named(a=SAFE | {"arrival_probability_by_time": points((0, 0), (1, 0.5))})),
        {"value": 0.5},
    ),
    (ask(PACK, items=named(a=SAFE, A=SAFE)), warns("SIMILAR_NAMES")),
    (COVER, {"value": 2 + 2 / 2, "stochastic_cover": {"first_items": ["a"]}}),
    (
        ask(COVER, items=named(a={"size": one_of(1, 2), "cost_by_time": points((0, 2), (1, 6))})),
        {"value": 2 + 6 / 2},
    ),
    (ask(TARGET, mode="MODE_REPEAT"), {"value": 0.75, "target_knapsack": {"first_items": ["a"]}}),
    (ask(TARGET, mode="MODE_ONCE_IN_ORDER"), {"value": 0.5}),
    (ask(TARGET, **BUDGET, items=named(a={"size": 1, "cost": one_of(1, 2)})), {"value": 0.25}),
    *(
        (ask(problem, method=method), {"value": value, "method": method})
        for problem, value, fft in (
            (PACK, 3, "METHOD_ZERO_DELAY"),
            (COVER, 3, "METHOD_ZERO_DELAY"),
            (TARGET, 0.75, "METHOD_FFT"),
        )
        for method in ("METHOD_HYBRID", "METHOD_DIRECT", fft)
    ),
    (value_of(PACK, sequence={"order": ["a"]}), {"value": 2}),
    (
        value_of(
            PACK,
            item_policy={"rows": [{"runs": [{"first_step": 2, "last_step": 2, "items": ["a"]}]}]},
        ),
        {"value": 1} | warns("INCOMPLETE_PLAN"),
    ),
    (
        value_of(
            PACK,
            item_policy={
                "rows": [{"runs": [{"last_step": 1, "items": ["a"]}], "extends_to_step": 2}]
            },
        ),
        {"value": 2},
    ),
    (value_of(IN_ORDER, item_policy={"rows": [take("a", offered="a")]}), {"value": 1}),
    (value_of(ANY_ORDER, item_policy={"rows": [take("b"), take("a", done=["b"])]}), {"value": 2.5}),
    (value_of(TARGET, item_policy={"rows": [take("a", size_left=2)]}), {"value": 0.5}),
]


def sequencing(objective, **jobs):
    return {"sequencing": {"objective": f"OBJECTIVE_{objective}", "jobs": named(**jobs)}}


LONG, SHORT = {"duration": 3}, {"duration": 1}
DUE = {"a": LONG | {"due": 2, "weight": 4}, "b": SHORT | {"due": 2}}
CURVES = {
    "a": LONG | {"cost_by_time": points((0, 0), (4, 8))},
    "b": SHORT | {"cost_by_time": points((0, 0), (4, 4))},
}
JOBS = sequencing("WEIGHTED_COMPLETION", a=LONG, b=SHORT)
TARDY = sequencing("WEIGHTED_TARDINESS", **DUE)
VARIANTS = [{"objective": "OBJECTIVE_WEIGHTED_LATE_JOBS"}, {"jobs": named(a={"weight": 0})}]
RUNNING = {"time": 5, "done": ["b"], "running": [{"job": "a", "age": 1}]}
SIZES = dict(zip("abcdef", (3, 3, 2, 2, 2, 2), strict=True))
LINE = {
    "line_balancing": {
        "cycle_time": 7,
        "tasks": named(**{name: {"duration": size} for name, size in SIZES.items()}),
    }
}
BINS = {"bin_packing": {"capacity": 7, "items": named(a={"size": 3, "count": 2}, b={"size": 2})}}
LINKS = [edge("a", "b", weight=3), edge("b", "c"), edge("c", "a")]
ROW = {"linear_arrangement": {"edges": LINKS}}
WAYS = [edge("a", "b", length=1), edge("b", "c", length=2), edge("c", "a", length=4)]
TOUR = {"tour": {"edges": WAYS}}
MATRIX = [{"lengths": [0, 1]}, {"lengths": [2, 0]}]
ORDERS = [
    (JOBS, {"value": 5, "sequencing": {"order": ["b", "a"], "completion_times": [1, 4]}}),
    (ask(JOBS, precedences=A_THEN_B), {"value": 3 + 4}),
    (ask(JOBS, state=RUNNING), {"value": 7}),
    (TARDY, {"value": 4 * 1 + 2}),
    (sequencing("WEIGHTED_LATE_JOBS", **DUE), {"value": 4}),
    (sequencing("MAX_LATENESS", **DUE), {"value": 2} | warns("UNUSED_FIELD")),
    (sequencing("TOTAL_COST", **CURVES), {"value": 1 + 8}),
    (sequencing("MAX_COST", **CURVES), {"value": 6}),
    (sequencing("MAX_CUMULATIVE_COST", a={"cost": 5}, b={"cost": -2}), {"value": 3}),
    (
        ask(TARDY, variants=VARIANTS),
        {"sequencing": {"variants": [{"value": 4}, {"value": 0, "order": ["b", "a"]}]}},
    ),
    (
        value_of(ask(TARDY, variants=VARIANTS), sequence={"order": ["a", "b"]}),
        {"value": 6, "variant_values": [5, 2]},
    ),
    *(
        (ask(JOBS, method=method), {"value": 5, "method": method})
        for method in ("METHOD_BEAM", "METHOD_LATTICE", "METHOD_RULE")
    ),
    *(
        (ask(problem, method="METHOD_LAYERS", **setting), {"value": value})
        for problem, value in ((JOBS, 5), (LINE, 2), (BINS, 2), (ROW, 6), (TOUR, 7))
        for setting in (
            {"pruning": "PRUNING_ON"},
            {"pruning": "PRUNING_OFF", "reconstruction": "RECONSTRUCTION_POINTERS"},
            {"reconstruction": "RECONSTRUCTION_DIVIDE_AND_CONQUER"},
        )
    ),
    (ask(LINE, precedences=B_THEN_A), {"line_balancing": {"stations": [{"load": 7}] * 2}}),
    (ask(LINE, cycle_time=2), {"termination": "TERMINATION_INFEASIBLE"}),
    (value_of(LINE, line={"stations": [{"tasks": [name]} for name in SIZES]}), {"value": 6}),
    (ask(BINS, capacity=8), {"bin_packing": {"bins": [{"count": 1, "load": 8}]}}),
    (
        value_of(
            ask(BINS, items=named(a={"size": 3, "count": 6})),
            packing={"bins": [{"count": 3, "parts": [{"item": "a", "count": 2}]}]},
        ),
        {"value": 3},
    ),
    (
        ask(ROW, nodes=["a", "b", "c", "x"], precedences=[{"before": "a", "after": "c"}]),
        {"value": 6},
    ),
    (
        ask(ROW, precedences=[{"before": "a", "after": "c"}, {"before": "c", "after": "b"}]),
        {"value": 8, "linear_arrangement": {"order": ["a", "c", "b"]}},
    ),
    (ask(TOUR, start="b", end="a"), {"value": 6, "tour": {"order": ["b", "c", "a"]}}),
    (
        ask(TOUR, symmetric=True, precedences=[{"before": "c", "after": "b"}]),
        {"tour": {"order": ["a", "c", "b"]}},
    ),
    (ask(TOUR, edges=None, nodes=["x", "y"], matrix=MATRIX), {"tour": {"order": ["x", "y"]}}),
    (
        ask(TOUR, options=EVERYTHING),
        {"sets": {"rows": [{}, {"done": ["a", "b"], "at": "b", "value": 6, "next": "c"}, {}]}},
    ),
]

CRATES = named(a={"value": 5, "weight": 3}, b={"value": 3, "weight": 2})
KNAPSACK = {"knapsack": {"capacity": 4, "items": CRATES}}
OFFERS = named(
    a={"value": 3, "duration": 2, "deadline": 2}, b={"value": 2, "duration": 1, "deadline": 1}
)
SELECTION = {"job_selection": {"jobs": OFFERS}}
CREWS = {
    "parallel_machines": {
        "objective": "OBJECTIVE_MAKESPAN",
        "machine_count": 2,
        "jobs": named(a=SHORT, b=SHORT, c=SHORT, d=LONG),
    }
}
HARVEST = named(a={"value": 1, "duration": 1}, b={"value": 10, "duration": 2})
RAIN = {"uncertain_deadline": {"deadline": one_of(2, 3), "jobs": HARVEST}}
LISTS = ("LISTS", "PRUNED_LISTS", "ROUNDING", "INTERVALS", "SEPARATION")
CHOICES = [
    (KNAPSACK, {"value": 5, "knapsack": {"items": ["a"], "counts": ["1"], "weight": 3}}),
    (ask(KNAPSACK, unbounded=True), {"value": 6}),
    (ask(KNAPSACK, items=[CRATES[0], CRATES[1] | {"count": 2}]), {"value": 6}),
    (ask(KNAPSACK, options=EVERYTHING), {"front": {"capacities": [0, 2, 3], "values": [0, 3, 5]}}),
    (ask(KNAPSACK, options={"epsilon": 0.5}), {"termination": "TERMINATION_WITHIN_EPSILON"}),
    (ask(KNAPSACK, method="METHOD_CORE"), {"value": 5}),
    (ask(KNAPSACK, method="METHOD_PREFIX_SETS", options={"epsilon": 0.1}), {"value": 5}),
    (
        value_of(ask(KNAPSACK, unbounded=True), selection={"items": ["b"], "counts": [2]}),
        {"value": 6},
    ),
    *(
        (ask(problem, method=f"METHOD_{method}"), {"value": 3, "method": f"METHOD_{method}"})
        for problem in (SELECTION, CREWS)
        for method in (*LISTS, "SEARCH")
    ),
    (SELECTION, {"job_selection": {"order": ["a"], "completion_times": [2]}}),
    (ask(CREWS, objective="OBJECTIVE_COMPLETION_THEN_MAKESPAN"), {"value": 4}),
    (ask(CREWS, speeds=[1, 2]), {"value": 2}),
    (ask(CREWS, jobs=named(a={"durations": [5, 4]})), {"value": 4}),
    (ask(CREWS, jobs=named(a=LONG | {"weight": 2})), {"value": 3} | warns("UNUSED_FIELD")),
    (
        ask(CREWS, objective="OBJECTIVE_WEIGHTED_COMPLETION", jobs=named(a=LONG | {"weight": 2})),
        {"value": 6},
    ),
    (value_of(CREWS, assignment={"machines": [{"order": list("abcd")}]}), {"value": 6}),
    (RAIN, {"value": 10.5, "uncertain_deadline": {"order": ["b", "a"], "discounts": [1, 0.5]}}),
    (
        ask(RAIN, deadline=None, discount=points((0, 1), (4, 0)), method="METHOD_RULE"),
        {"value": 10 * 0.5 + 0.25},
    ),
    (ask(RAIN, method="METHOD_PREFIX_SETS", options={"epsilon": 0.1}), {"value": 10.5}),
]

# The best fixed order costs 5. It is better to see how long a takes.
REPAIRS = {
    "a": {"duration": one_of(1, 3), "due": 1},
    "b": {"duration": {"fixed": 1}, "due": 4},
    "c": {"duration": {"fixed": 2}, "due": 1},
}
SHOP = {
    "stochastic_scheduling": {"objective": "OBJECTIVE_WEIGHTED_TARDINESS", "jobs": named(**REPAIRS)}
}
UNDATED = named(**{name: {"duration": job["duration"]} for name, job in REPAIRS.items()})
# Large enough that no basis fits it exactly.
BUSY = named(
    **{
        name: {"duration": one_of(1 + i % 2, 3 + i), "due": 2 + 3 * (i % 3), "weight": 5 - i}
        for i, name in enumerate("abcde")
    }
)
# Too many states to list.
CROWD = [{"name": f"j{i}", "duration": {"exponential": {"mean": 50 + i}}} for i in range(12)]
CROWDED = ask(
    SHOP,
    objective="OBJECTIVE_MAKESPAN",
    jobs=CROWD,
    machine_count=6,
    method="METHOD_INDEX_RULE",
    simulation={"runs": 50},
)


def holding(**cost):
    return ask(SHOP, objective="OBJECTIVE_HOLDING_COST", jobs=UNDATED, holding_cost=cost)


def program(**settings):
    return ask(SHOP, jobs=BUSY, method="METHOD_APPROXIMATE_LP", linear_program=settings)


def follow(problem=SHOP, **policy):
    return value_of(problem, scheduling_policy=policy)


def term(kind, weight, *jobs):
    return {"kind": f"KIND_{kind}", "weight": weight, "jobs": [*jobs]}


def start(job, first_step=0, last_step=0):
    return {"first_step": first_step, "last_step": last_step, "start": job}


FITTED = {"method": "METHOD_APPROXIMATE_LP", "stochastic_scheduling": {"linear_program": {}}}
ADAPTING = [
    {"runs": [start("a")]},
    {"stage": {"done": ["a"]}, "runs": [start("c", 1, 2), start("b", 3, 3)]},
]
A_IS_RUNNING = ask(SHOP, machine_count=2, state={"time": 1, "running": [{"job": "a", "age": 1}]})
BCA = {"jobs": ["b", "c", "a"]}
SCHEDULING = [
    (
        ask(SHOP, method="METHOD_EXACT"),
        {"value": 4.5, "stochastic_scheduling": {"start_now": ["a"]}},
    ),
    (ask(SHOP, method="METHOD_EXACT_LP"), {"value": 4.5, "method": "METHOD_EXACT_LP"}),
    (ask(SHOP, method="METHOD_APPROXIMATE"), {}),
    (ask(SHOP, method="METHOD_LIST_SEARCH"), {"value": 5, "limit": "LIMIT_METHOD"}),
    (ask(SHOP, method="METHOD_INDEX_RULE"), {"method": "METHOD_INDEX_RULE"}),
    (
        ask(SHOP, method="METHOD_DUE_DATE_RULE"),
        {"stochastic_scheduling": {"policy": {"due_date_rule": {"look_ahead": 2 * 5 / 3}}}},
    ),
    (
        ask(SHOP, method="METHOD_INDEX_RULE", rollout={"runs": 9, "width": 2, "seed": 3}),
        {"stochastic_scheduling": {"policy": {"rollout": {"runs": 9, "width": 2, "seed": "3"}}}},
    ),
    (ask(SHOP, precedences=B_THEN_A), {"value": 5}),
    (ask(SHOP, machine_count=3), {"value": 2}),
    (A_IS_RUNNING | {"options": EVERYTHING}, {"stochastic_scheduling": {"start_now": ["c"]}}),
    (ask(SHOP, objective="OBJECTIVE_WEIGHTED_LATE_JOBS"), {"value": 1.5}),
    (ask(SHOP, objective="OBJECTIVE_WEIGHTED_COMPLETION", jobs=UNDATED), {"value": 1 + 3 + 5}),
    (ask(SHOP, objective="OBJECTIVE_MAKESPAN"), {"value": 5} | warns("UNUSED_FIELD")),
    (holding(by_count=[0, 0, 2]), {"value": 2}),
    (holding(terms=[{"jobs": ["a", "c"], "rate": 3}]), {"value": 6}),
    (holding(table=[{"jobs": ["a", "b", "c"], "rate": 5}]), {"value": 5}),
    *(
        (program(basis=[f"BASIS_{basis}"], relevance=f"RELEVANCE_{relevance}"), FITTED)
        for basis, relevance in (
            ("WORK", "START"),
            ("JOBS", "VISITS"),
            ("PAIRS", "UNIFORM"),
            ("TIME", "START"),
        )
    ),
    *(
        (program(constraints=f"CONSTRAINTS_{which}", samples=5), FITTED)
        for which in ("GENERATED", "ALL", "SAMPLED")
    ),
    (program(relevance_by_count=[0, 1, 0, 0, 0]), FITTED),
    (
        ask(
            SHOP,
            objective="OBJECTIVE_WEIGHTED_COMPLETION",
            jobs=UNDATED,
            method="METHOD_APPROXIMATE_LP",
            linear_program={"discount": 0.5},
        ),
        {"stochastic_scheduling": {"policy": {"greedy": {"discount": 0.5}}}},
    ),
    (CROWDED, {"simulation": {"value": {"count": 50}}}),
    (follow(rows=ADAPTING, priorities=BCA), {"value": 4.5, "start_now": ["a"]}),
    (
        follow(
            A_IS_RUNNING,
            rows=[{"stage": {"running": [{"job": "a", "steps": 1}]}, "runs": [start("c")]}],
            priorities=BCA,
        ),
        {"start_now": ["c"]},
    ),
    (follow(priorities=BCA, rollout={"runs": 200}), {"value": 4.5}),
    (follow(due_date_rule={"look_ahead": 100}), {"start_now": ["b"]}),
    *(
        (follow(greedy={"terms": [term(*fields)], "discount": 0.5}), {"start_now": [job]})
        for fields, job in (
            (("WORK", -100), "b"),
            (("UNFINISHED", 100, "c"), "c"),
            (("COST_IF_FIRST", 100, "c"), "c"),
            (("COST_IF_LAST", 100, "a"), "a"),
        )
    ),
    # Under so small a weight, each kind and each discount leads to another policy.
    *(
        (follow(ask(SHOP, jobs=BUSY), greedy={"terms": [term(kind, 0.2, "e")]}), {})
        for kind in ("UNFINISHED", "COST_IF_FIRST", "COST_IF_LAST")
    ),
    (
        follow(
            ask(SHOP, jobs=BUSY),
            greedy={"terms": [term("COST_IF_FIRST", 0.2, "e")], "discount": 0.5},
        ),
        {},
    ),
    (
        # The try at an exact value takes a quarter of the limit.
        value_of(
            CROWDED | {"options": {"time_limit": "3s"}},
            sequence={"order": [job["name"] for job in CROWD]},
        ),
        {"estimated": True, "simulation": {"value": {"count": 50}}},
    ),
]

NO_TIME = {"time_limit": "0.000000001s"}
FORTY = [{"name": str(i), "duration": 1, "due": 9} for i in range(40)]
TANGLE = [edge(str(i), str(j), weight=(i * j) % 7) for i in range(12) for j in range(i)]
LIMITS = [
    (
        ask(ROW, edges=TANGLE, options=NO_TIME),
        {"termination": "TERMINATION_FEASIBLE", "limit": "LIMIT_TIME"} | warns("CUT_SHORT"),
    ),
    (ask(TRIP, grid={"interval": True}, options=NO_TIME), {"interval": {"limit": "LIMIT_TIME"}}),
    (
        ask(
            TARDY,
            jobs=[job | {"duration": 1 + i} for i, job in enumerate(FORTY)],
            variants=[{}],
            options=NO_TIME,
        ),
        {"sequencing": {"variants": [{"limit": "LIMIT_TIME"}]}},
    ),
]

CHECK = {"validate_only": True}
# The least order that is not series-parallel.
ZIGZAG = [{"before": pair[0], "after": pair[1]} for pair in ("ab", "ad", "cd")]
ESTIMATES = [
    (
        ask(TARDY, jobs=FORTY, objective=f"OBJECTIVE_{objective}", options=CHECK | more),
        {"method": f"METHOD_{method}", "estimate": {"work": str(work)}},
    )
    for objective, more, method, work in (
        ("WEIGHTED_COMPLETION", {}, "RULE", 40 * 40),
        ("MAX_LATENESS", {}, "RULE", 40 * 40),
        # Two choices for each state of the lists, which double until they have 19.
        ("WEIGHTED_LATE_JOBS", {}, "RULE", 2 * (2 + 4 + 8 + 16 + 36 * 19)),
        ("WEIGHTED_TARDINESS", {}, "BEAM", 40 * 2**40),
        ("MAX_LATENESS", EVERYTHING, "RULE", 40 * 2**40),
    )
]

ANSWERS = [
    *GRIDS,
    *ROUTING,
    *CONDITIONS,
    *ITEMS,
    *ORDERS,
    *CHOICES,
    *LIMITS,
    *SCHEDULING,
    *ESTIMATES,
]

# What would have no effect, and how its refusal starts.
REFUSALS = [
    *CONDITION_REFUSALS,
    *(
        (ask(problem, grid={"step": 2}), "grid: has no effect")
        for problem in (JOBS, LINE, BINS, ROW, TOUR, KNAPSACK, SELECTION, CREWS, RAIN)
    ),
    *(
        (ask(problem, options=scopes("NONE", "NAMED", names=["a"])), "options.tables.policy: ")
        for problem in (PACK, COVER, TARGET, JOBS, KNAPSACK, SHOP)
    ),
    *(
        (ask(problem, options=EVERYTHING), "options.tables.values: is SCOPE_ALL, but")
        for problem in (SELECTION, CREWS, RAIN)
    ),
    (ask(SHOP, method="METHOD_INDEX_RULE", options=EVERYTHING), "options.tables.values: is SCOPE"),
    (ask(KNAPSACK, options=scopes("START", "ALL")), "options.tables.policy: is SCOPE_ALL, but"),
    (ask(TRIP, options=scopes("ALL", "ALL", names=["s"])), "options.tables.names: has no effect"),
    (ask(SHOP, grid={"interval": True}), "grid.interval: cannot be given"),
    (ask(TRIP, edges=TOLLS[1:]), "routing.edges[0].cost_by_time: has no effect"),
    (ask(PACK, method="METHOD_GOOD_ORDER"), "stochastic_knapsack.method: is only for"),
    (
        ask(ANY_ORDER, items=named(a=SAFE | {"arrival_probability": 1})),
        "stochastic_knapsack.items[0].arrival_probability: is only for",
    ),
    (ask(TARGET, **BUDGET), "target_knapsack.items[0].value: is only for a target"),
    (
        ask(TARGET, items=named(a={"size": 1, "cost": UNIFORM})),
        "target_knapsack.items[0].cost: is only for a budget",
    ),
    (
        ask(JOBS, variants=[{"jobs": named(a={"due": 1})}]),
        "sequencing.variants[0].jobs[0].due: has no effect with OBJECTIVE_WEIGHTED_COMPLETION",
    ),
    (
        ask(
            JOBS,
            jobs=named(a=LONG, b=LONG, c=LONG, d=LONG),
            precedences=ZIGZAG,
            method="METHOD_RULE",
            options=CHECK,
        ),
        "sequencing.method: is METHOD_RULE, but no rule solves",
    ),
    (ask(TOUR, edges=None, matrix=MATRIX, symmetric=True), "tour.symmetric: cannot be given"),
    (
        ask(SHOP, method="METHOD_EXACT_LP", linear_program={"samples": 5}),
        "stochastic_scheduling.linear_program.samples: has no effect with METHOD_EXACT_LP",
    ),
    (
        program(relevance="RELEVANCE_START", relevance_by_count=[1] * 5),
        "stochastic_scheduling.linear_program.relevance_by_count: has no effect",
    ),
    (
        program(constraints="CONSTRAINTS_ALL", relevance="RELEVANCE_UNIFORM", samples=5),
        "stochastic_scheduling.linear_program.samples: has no effect with CONSTRAINTS_ALL",
    ),
    (value_of(ask(TRIP, options=CHECK)), "problem.options.validate_only: is only for Solve"),
    (value_of(ask(TRIP, grid={"tolerance": 0})), "problem.grid.tolerance: is 0"),
    (value_of(JOBS, {"runs": 5}), "simulation: has no effect"),
    (value_of(TRIP, step=2), "plan.step: is 2, but the problem's is 1"),
    (value_of(JOBS, step=2), "plan.step: has no effect"),
    (value_of(TRIP, path={"edges": [0, 1], "edge_ids": ["road"]}), "plan.path.edge_ids: has no"),
    (
        value_of(TRIP, path={"nodes": ["s", "m", "d"], "edge_ids": ["road", "lan"]}),
        'plan.path.edge_ids[1]: is "lan", which is no edge of the path',
    ),
    (
        policy_at_m(runs=[{"last_step": 3, "edge": 1}], extends_to_step=3),
        "plan.routing_policy.rows[1].extends_to_step: is 3, must be at least 4",
    ),
    (
        value_of(PACK, item_policy={"rows": [{"extends_to_step": 2}]}),
        "plan.item_policy.rows[0].extends_to_step: has no effect without runs",
    ),
    (policy_at_m(late_edge_id="road"), "plan.routing_policy.rows[1].late_edge_id: has no effect"),
    (
        policy_at_m(runs=[{"edge": 1, "edge_id": "ferry"}]),
        "plan.routing_policy.rows[1].runs[0].edge_id: has no effect",
    ),
]
