"""Assembles an answer from the summary and the chunks of a stream."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from . import v1
from ._clock import UNIT_SECONDS, ClockTime, total_seconds, trip_clock
from ._errors import NotCoveredError
from ._policies import ItemPolicy, RoutingPolicy, SchedulingPolicy, Stage, situation_of, steps_down
from ._problems import PolicyT, Problem
from ._trips import DepartureCurve, Route, optional_clock, route_of


class Curve(NamedTuple):
    """The best value for each amount of time left, or in scheduling of time passed."""

    times: NDArray[np.float64]
    values: NDArray[np.float64]


class Front(NamedTuple):
    """The Pareto front of a knapsack: the capacities at which its best value rises."""

    capacities: NDArray[np.float64]
    values: NDArray[np.float64]


class Answer(Generic[PolicyT]):
    """A complete answer, from `Client.solve`. Tables that were not sent are empty."""

    summary: v1.Summary
    """How good the answer is, its warnings, and the plan or first decision."""
    curves: Mapping[Any, Curve]
    """The value function of each state that was sent: a node, a Situation or a Stage."""
    front: Front
    sets: v1.SetTable
    route: Route | None
    """The likeliest route of a trip, with its diversions. None if there is none."""
    departure: ClockTime | None
    """The clock time of a trip's departure, as it was given or found. None without a clock time."""
    arrival: ClockTime | None
    """The clock time of its deadline, as it was given or found."""
    scenarios: Mapping[str, float]
    """The policy's chance of arriving on time in each scenario, by name."""

    def __init__(
        self, problem: Problem[PolicyT], summary: v1.Summary, chunks: Sequence[v1.Chunk]
    ) -> None:
        self.summary = summary
        self.curves = _curves(problem, summary.grid.step, chunks)
        self.front = Front(
            np.array([each for chunk in chunks for each in chunk.front.capacities], np.float64),
            np.array([each for chunk in chunks for each in chunk.front.values], np.float64),
        )
        self.sets = v1.SetTable(rows=[row for chunk in chunks for row in chunk.sets.rows])
        self._policy = _policy(problem, summary, chunks)
        trip, self.route = summary.routing, None
        if trip.HasField("likeliest_route"):
            self.route = route_of(trip.likeliest_route, problem._nodes, problem._keys)
        self.departure = optional_clock(trip, "departure")
        self.arrival = optional_clock(trip, "arrival")
        self.scenarios = {each.name: each.on_time_probability for each in trip.scenarios}
        self._origin = problem._nodes.object(problem.request.routing.origin)

    @property
    def value(self) -> float | None:
        """What the policy or plan achieves. None if there is no plan, or no single start."""
        return self.summary.value if self.summary.HasField("value") else None

    @property
    def bound(self) -> float | None:
        """A proved bound on the value of any policy or plan. None if no bound is known."""
        return self.summary.bound if self.summary.HasField("bound") else None

    @property
    def curve(self) -> Curve:
        """The single entry of `curves`, which by default is that of the starting state."""
        if len(self.curves) != 1:
            raise NotCoveredError(f"the answer has {len(self.curves)} curves; see `curves`")
        return next(iter(self.curves.values()))

    @property
    def departure_curve(self) -> DepartureCurve:
        """The value of each departure time from `departure` on, for the same `arrival`."""
        trip, step = self.summary.routing, self.summary.grid.step
        if self.departure is None or self.arrival is None:
            raise NotCoveredError("the answer has no clock times; give depart or arrive_by")
        if self._origin not in self.curves:
            raise NotCoveredError("the answer has no values for an origin")
        times_left, values = self.curves[self._origin]
        delays = steps_down(trip.deadline, step) * step - times_left
        seconds = total_seconds(trip.departure) + delays * UNIT_SECONDS[trip.unit]
        return DepartureCurve(
            np.round(seconds * 1000).astype("timedelta64[ms]")[::-1], values[::-1]
        )

    @property
    def policy(self) -> PolicyT:
        """The policy. A deterministic problem raises NotCoveredError: its plan is in `summary`."""
        if self._policy is None:
            raise NotCoveredError("this answer has no policy; see its summary")
        return cast(PolicyT, self._policy)

    def __repr__(self) -> str:
        termination = v1.Termination.Name(self.summary.termination)
        return f"<Answer value={self.value} bound={self.bound} {termination}>"


def _curves(problem: Problem[Any], step: float, chunks: Sequence[v1.Chunk]) -> dict[Any, Curve]:
    parts: dict[Hashable, list[v1.ValueTable.Row]] = {}
    for row in (row for chunk in chunks for row in chunk.values.rows):
        state: Hashable
        if problem.request.HasField("routing"):
            state = problem._nodes.object(row.node)
        elif problem.request.HasField("stochastic_scheduling"):
            ages = {each.job: each.steps * step for each in row.stage.running}
            state = Stage(done=row.stage.done, running=ages)
        else:
            state = situation_of(row.situation)
        parts.setdefault(state, []).append(row)

    curves = {}
    for state, rows in parts.items():
        rows.sort(key=lambda row: row.first_step)
        steps = np.concatenate([row.first_step + np.arange(len(row.values)) for row in rows])
        values = np.concatenate([np.array(row.values, np.float64) for row in rows])
        curves[state] = Curve(steps * step, values)
    return curves


def _policy(problem: Problem[Any], summary: v1.Summary, chunks: Sequence[v1.Chunk]) -> object:
    request, plan = problem.request, v1.Plan(step=summary.grid.step)

    def merge(table: str) -> None:
        getattr(plan, table).SetInParent()
        for chunk in chunks:
            getattr(plan, table).MergeFrom(getattr(chunk, table))

    if request.options.validate_only:
        return None
    match request.WhichOneof("problem"):
        case "routing":
            merge("routing_policy")
            destination, deadline = request.routing.destination, summary.routing.deadline
            names = problem._nodes, problem._keys
            return RoutingPolicy(plan, destination, deadline, *names, trip_clock(summary.routing))
        case "stochastic_knapsack" | "stochastic_cover" | "target_knapsack":
            merge("item_policy")
            return ItemPolicy(plan, request)
        case "stochastic_scheduling":
            merge("scheduling_policy")
            plan.scheduling_policy.MergeFrom(summary.stochastic_scheduling.policy)
            return SchedulingPolicy(plan, request.stochastic_scheduling, summary.grid)
    return None
