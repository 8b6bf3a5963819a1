"""What a user's type checker sees. mypy checks this file, and nothing runs it."""

from typing import assert_type

import punctual_client as pc


def use(client: pc.Client, graph: object) -> None:
    answer = client.solve(pc.routing(graph, 1, 2, deadline=3))
    assert_type(answer.policy.action(1, 3), pc.Edge | None)
    assert_type(answer.policy.action(1, clock="8:05"), pc.Edge | None)
    assert_type(answer.route, pc.Route | None)
    assert_type(client.backtest(pc.routing(graph), 0.9, random_trips=5), pc.v1.BacktestResult)
    assert_type(answer.summary.routing.first_edge.target, str)
    assert_type(client.solve(pc.problem("stochastic_cover")).policy, pc.ItemPolicy)
    assert_type(client.solve(pc.problem("stochastic_scheduling")).policy, pc.SchedulingPolicy)
    assert_type(client.solve(pc.v1.SolveRequest()).value, float | None)
