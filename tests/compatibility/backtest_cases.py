"""The cases of field_cases.py for the Backtest RPC."""

from field_cases import TOUR, ask, edge, one_of

# The edges take 1, 2, 3 and 4 on four days. From 9:00 on, the first takes 10 more.
DAYS = [{"name": name} for name in ("Mon", "Tue", "Wed", "Thu")]
DAILY = {"duration": one_of(1, 2, 3, 4), "sample_scenarios": [0, 1, 2, 3]}
LOG = {"routing": {"edges": [edge("a", "b", **DAILY), edge("b", "c", **DAILY)], "scenarios": DAYS}}
HOURLY = {
    "duration": one_of(1, 2, 3, 4, 11, 12, 13, 14),
    "sample_scenarios": [0, 1, 2, 3] * 2,
    "sample_periods": [0] * 4 + [1] * 4,
}
TIMED = ask(
    LOG,
    edges=[edge("a", "b", **HOURLY)],
    periods=[{"start": "8:00"}, {"start": "9:00"}],
    unit="TIME_UNIT_MINUTES",
)
A_TO_B = {"origin": "a", "destination": "b"}


def backtest(problem=LOG, probability=0.5, **fields):
    return {"problem": problem, "probabilities": [probability], **fields}


def rows(*groups, **fields):
    """The three methods agree on a single edge."""
    return {"rows": [group for group in groups for _ in range(3)], **fields}


BACKTEST_ANSWERS = [
    # The median of the other three days is 3, 3, 2 and 2, and the first two days keep it.
    (backtest(trips=[A_TO_B]), rows({"kept": 0.5, "mean_budget": 2.5}, folds=4, scenario_count=4)),
    # Monday and Wednesday get 2, and Tuesday and Thursday get 1.
    (backtest(trips=[A_TO_B], folds=2), rows({"kept": 0.25, "mean_budget": 1.5})),
    (backtest(probability=0.9, trips=[A_TO_B]), {"warnings": [{"code": "CODE_FEW_OBSERVATIONS"}]}),
    (backtest(random_trips=5, seed=1), rows({"kept": 0.5, "trip_count": 5})),
    (
        backtest(TIMED, trips=[A_TO_B]),
        rows({"period": "08:00", "mean_budget": 2.5}, {"period": "09:00", "mean_budget": 12.5}),
    ),
    (backtest(TIMED, trips=[A_TO_B | {"depart": "8:30"}]), rows({"mean_budget": 2.5})),
    (backtest(TIMED, trips=[A_TO_B | {"arrive_by": "9:30"}]), rows({"mean_budget": 12.5})),
]

BACKTEST_REFUSALS = [
    (backtest(problem, trips=[A_TO_B]), f"problem.{start}")
    for problem, start in [
        (TOUR, "tour: has no back-test"),
        (ask(LOG, origin="a"), "routing.origin: is not allowed"),
        (ask(LOG, all_origins=True), "routing.all_origins: is not allowed"),
        (ask(LOG, destination="b"), "routing.destination: is not allowed"),
        (ask(LOG, deadline=5), "routing.deadline: is not allowed"),
        (ask(LOG, probability=0.5), "routing.probability: is not allowed"),
        (ask(LOG, expected_cost={}), "routing.expected_cost: is not allowed"),
        (ask(LOG, fixed_paths=True), "routing.fixed_paths: is not allowed"),
        (ask(LOG, unit="TIME_UNIT_HOURS"), "routing.unit: has no effect without periods"),
        (ask(LOG, depart="8:00"), "routing.depart: has no effect without periods"),
        (
            ask(LOG, scenarios=[day | {"probability": 0.25} for day in DAYS]),
            "routing.scenarios: have probabilities",
        ),
        (ask(LOG, grid={"interval": True}), "grid.interval: is not allowed"),
        (ask(LOG, grid={"tolerance": 1}), "grid.tolerance: is not allowed"),
        (ask(LOG, grid={"step": 0}), "grid.step: is 0"),
        (ask(LOG, options={"validate_only": True}), "options.validate_only: is not allowed"),
        (ask(LOG, options={"tables": {}}), "options.tables: is not allowed"),
    ]
] + [
    (backtest(trips=[A_TO_B], seed=1), "seed: has no effect"),
    (backtest(random_trips=1001), "random_trips: is 1001"),
    (
        backtest(
            {"routing": TIMED["routing"] | {"depart": "8:00"}}, trips=[A_TO_B | {"depart": "9:00"}]
        ),
        "problem.routing.depart: has no effect, since every trip",
    ),
]
