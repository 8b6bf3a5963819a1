"""Looks up what to do in the policies that the server sends as runs of steps."""

import bisect
import math
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from . import v1
from ._clock import ClockLike, ClockTime, TripClock, clock_time
from ._errors import NotCoveredError
from ._fields import errors_at, name_of
from ._names import Names, near_names

_ASK_FOR_ALL = "ask for options.tables.policy = SCOPE_ALL, or solve again from there"
_Runs = list[Any]


def steps_down(amount: float, step: float) -> int:
    """As on the server, a quotient within 1e-9 of an integer is that integer."""
    quotient = amount / step
    return math.floor(quotient + max(1e-9, quotient * 4e-16))


def _steps_up(amount: float, step: float) -> int:
    quotient = amount / step
    return math.ceil(quotient - max(1e-9, quotient * 4e-16))


def _run_at(runs: _Runs, steps: int) -> Any:
    """The run with these steps, or None. The last one holds for all beyond it.

    Callers check how far that goes: up to the row's `extends_to_step`, or up to the problem's own
    limit for a server that sends no such field.
    """
    after = bisect.bisect_right(runs, steps, key=lambda run: run.first_step)
    if after == 0 or (after < len(runs) and steps > runs[after - 1].last_step):
        return None
    return runs[after - 1]


def _name_set(names: Collection[Hashable]) -> frozenset[str]:
    if isinstance(names, str):
        raise TypeError(f"{names!r} must be a collection of names")
    return frozenset(map(name_of, names))


@dataclass(frozen=True)
class Edge:
    """An edge to take, in the terms in which the network was given."""

    source: Any
    target: Any
    key: Any
    """The key in a multigraph, or the id in a frame or request. None if it has none."""
    index: int
    """Its place in the request's edges."""


@dataclass(frozen=True)
class Wait(Edge):
    """Wait at `source`, and then take this edge. Only a trip with periods ever waits."""

    duration: float
    """How long to wait, in your unit."""
    until: ClockTime | None
    """The clock time at which the wait ends."""


def edge_of(source: str, target: str, edge_id: str, index: int, nodes: Names, keys: Names) -> Edge:
    key = keys.object(edge_id) if edge_id else None
    return Edge(nodes.object(source), nodes.object(target), key, index)


@dataclass(frozen=True, kw_only=True)
class Situation:
    """What a policy for items knows besides the amount left. Set what the problem has."""

    offered: Hashable | None = None
    """Where items come in an order: the one to take or pass over."""
    done: Collection[Hashable] = frozenset()
    """Where any unused item may be next: those that are in already."""
    size_left: float | None = None
    """In a target knapsack: what is left of the capacity or demand."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "done", _name_set(self.done))
        if self.offered is not None:
            object.__setattr__(self, "offered", name_of(self.offered))


@dataclass(frozen=True, kw_only=True)
class Stage:
    """How far the work on a schedule has come."""

    done: Collection[Hashable] = frozenset()
    running: Mapping[Any, float] = field(default_factory=dict)
    """How long each job that has started and not ended has run, in your unit."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "done", _name_set(self.done))
        ages = {name_of(job): age for job, age in self.running.items()}
        object.__setattr__(self, "running", ages)

    def __hash__(self) -> int:
        return hash((frozenset(self.done), frozenset(self.running.items())))


def situation_of(message: v1.Situation) -> Situation:
    size_left = message.size_left if message.HasField("size_left") else None
    return Situation(offered=message.offered or None, done=message.done, size_left=size_left)


class RoutingPolicy:
    """Which edge to take. It comes from `Answer.policy`, and `plan` is for `Client.evaluate`."""

    def __init__(
        self,
        plan: v1.Plan,
        destination: str,
        deadline: float,
        nodes: Names,
        keys: Names,
        clock: TripClock | None = None,
    ) -> None:
        self.plan = plan
        self._destination, self._deadline = destination, deadline
        self._nodes, self._keys, self._clock = nodes, keys, clock
        self._rows: dict[str, tuple[v1.RoutingPolicy.Row, _Runs]] = {}
        self._extends_to: dict[str, int] = {}
        for row in plan.routing_policy.rows:
            self._rows.setdefault(row.node, (row, []))[1].extend(row.runs)
            if row.HasField("extends_to_step"):
                self._extends_to[row.node] = row.extends_to_step

    def action(
        self, state: Hashable, time_left: float | None = None, *, clock: ClockLike | None = None
    ) -> Edge | None:
        """The edge to take from the node `state`, or None at the destination.

        Give either `time_left` or, for a trip with clock times, `clock`. With periods, the edge may
        be a `Wait`. Once the time left is below 0, it is on the route of least expected time.
        Raises NotCoveredError with more time than the deadline, or at a node that the policy has no
        edge for.
        """
        time_left = self._time_left(time_left, clock)
        node, step = self._nodes.name(state), self.plan.step
        if node == self._destination:
            return None
        steps = steps_down(time_left, step)
        if steps > steps_down(self._deadline, step):
            raise NotCoveredError(f"{time_left} is more time than the deadline, {self._deadline}")
        if node not in self._rows:
            raise NotCoveredError(
                f"the policy has no edge from {state!r}: if a route leads on, {_ASK_FOR_ALL}"
            )
        if steps > self._extends_to.get(node, steps):
            raise NotCoveredError(f"the policy has no edge from {state!r} with {time_left} left")
        if edge := self._edge_at(node, steps, time_left):
            return edge
        raise NotCoveredError(f"no route leads from {state!r} to the destination")

    def _time_left(self, time_left: float | None, clock: ClockLike | None) -> float:
        if clock is None and time_left is not None:
            return time_left
        if clock is None or time_left is not None:
            raise TypeError("give either time_left or clock")
        if self._clock is None:
            raise NotCoveredError("the answer has no clock times; give time_left")
        with errors_at("clock"):
            return self._clock.time_left(clock)

    def _edge_at(self, node: str, steps: int, time_left: float) -> Edge | None:
        row, runs = self._rows[node]
        # `steps` is rounded down, so it may stand for a clock time that is still to come.
        step = self.plan.step
        left_on_grid = self._deadline - (steps_down(self._deadline, step) - steps) * step
        before = _run_at(runs, steps + 1)
        waits = bool(before and before.wait and time_left > left_on_grid + 1e-6 * step)
        # Unrounded durations can leave a little more time than any rounded ones do.
        while (run := _run_at(runs, steps)) and run.wait:
            steps, waits = run.first_step - 1, True
        names = self._nodes, self._keys
        if run:
            edge = edge_of(node, run.next_node, run.edge_id, run.edge, *names)
        elif row.HasField("late_edge"):
            edge = edge_of(node, row.late_next_node, row.late_edge_id, row.late_edge, *names)
        else:
            return None
        return self._wait(edge, steps, time_left) if waits else edge

    def _wait(self, edge: Edge, steps_left: int, time_left: float) -> Wait:
        # A wait ends a whole number of steps after the departure, which is when the policy knows
        # the period that it waits for to have started.
        elapsed = (steps_down(self._deadline, self.plan.step) - steps_left) * self.plan.step
        until = self._clock and clock_time(self._clock.departure + elapsed * self._clock.unit)
        duration = max(elapsed - (self._deadline - time_left), 0)
        return Wait(edge.source, edge.target, edge.key, edge.index, duration, until)


class ItemPolicy:
    """Which item to take. It comes from `Answer.policy`, and `plan` is for `Client.evaluate`."""

    def __init__(self, plan: v1.Plan, request: v1.SolveRequest) -> None:
        self.plan = plan
        problem = getattr(request, request.WhichOneof("problem") or "")
        has_sizes = request.HasField("target_knapsack")
        if has_sizes:
            goal = problem.WhichOneof("goal")
        else:
            goal = "demand" if request.HasField("stochastic_cover") else "capacity"
        self._most = getattr(problem, goal)
        self._rounds_up = goal in ("demand", "target")
        self._names = {item.name for item in problem.items}
        # Sizes are exact to twelve digits, and a sum that the user makes of them is less so.
        self._slack = 1e-10 * max(problem.capacity, problem.demand) if has_sizes else 0.0
        self._least_size_left = 2 * self._slack
        if goal == "target":
            self._least_size_left = min((item.size for item in problem.items), default=math.inf)

        self._rows: dict[Situation, _Runs] = {}
        self._extends_to: dict[Situation, int] = {}
        for row in plan.item_policy.rows:
            situation = situation_of(row.situation)
            self._rows.setdefault(situation, []).extend(row.runs)
            if row.HasField("extends_to_step"):
                self._extends_to[situation] = row.extends_to_step
        self._sizes = sorted({each.size_left for each in self._rows if each.size_left is not None})

    @property
    def states(self) -> Sequence[Situation]:
        """The situations that it covers: the start first, and offered items in their order."""
        return tuple(self._rows)

    def action(self, state: Situation | None, time_left: float) -> tuple[str, ...]:
        """The item to take, or with arrivals the offers to accept, best first.

        A `state` of None is the start, which is the only one where items of random size repeat.
        `time_left` is what is left of the random quantity: the capacity, demand, target or budget.
        No item means to pass over the one offered, to wait for an arrival, or else to stop. Raises
        NotCoveredError for a state that the policy does not reach.
        """
        steps = self._steps(time_left)
        if steps > self._steps(self._most):
            raise NotCoveredError(f"{time_left} is more than the problem's {self._most}")
        if state is None:
            state = next(iter(self._rows), Situation())
        if steps < (1 if self._rounds_up else 0) or self._is_final(state):
            return ()
        situation = self._snapped(state)
        run = _run_at(self._rows.get(situation, []), steps)
        if run and steps <= self._extends_to.get(situation, steps):
            return tuple(run.items)
        raise NotCoveredError(f"the policy has no {state} with {time_left} left: {_ASK_FOR_ALL}")

    def _steps(self, amount: float) -> int:
        return (_steps_up if self._rounds_up else steps_down)(amount, self.plan.step)

    def _is_final(self, state: Situation) -> bool:
        if state.size_left is not None:
            return state.size_left + self._slack < self._least_size_left
        return state.done == self._names

    def _snapped(self, state: Situation) -> Situation:
        if state.size_left is not None:
            at = bisect.bisect_left(self._sizes, state.size_left - self._slack)
            if at < len(self._sizes) and self._sizes[at] <= state.size_left + self._slack:
                return Situation(offered=state.offered, done=state.done, size_left=self._sizes[at])
        return state


class SchedulingPolicy:
    """Which jobs to start. It comes from `Answer.policy`, and `plan` is for `Client.evaluate`."""

    def __init__(self, plan: v1.Plan, problem: v1.StochasticScheduling, grid: v1.Grid) -> None:
        self.plan = plan
        self._rounding = grid.rounding
        self._machines = problem.machine_count or 1
        self._before: dict[str, set[str]] = {job.name: set() for job in problem.jobs}
        for precedence in problem.precedences:
            self._before[precedence.after].add(precedence.before)
        self._rows: dict[Stage, _Runs] = {}
        for row in plan.scheduling_policy.rows:
            running = {each.job: each.steps for each in row.stage.running}
            self._rows.setdefault(Stage(done=row.stage.done, running=running), []).extend(row.runs)

    def action(self, state: Stage | None, time: float) -> tuple[str, ...]:
        """The jobs to start on the free machines, at `time` on the clock of the due dates.

        A `state` of None has nothing started. If one of the jobs takes no time, ask again. It
        follows tables and priority lists. For a state that the table lacks, or a rule that only
        the server can work out, it raises NotCoveredError.
        """
        state = state or Stage()
        started = {*state.done, *state.running}
        if unknown := started - self._before.keys():
            name = min(map(str, unknown))
            raise NotCoveredError(f"there is no job {name!r}{near_names(name, self._before)}")
        now, ages = self._on_grid(state, time)
        ready = {job for job, before in self._before.items() if before.issubset(state.done)}
        ready -= started
        starts = []
        while ready and len(ages) < self._machines:
            job = self._next(Stage(done=state.done, running=ages), now, ready)
            if job is None:
                raise NotCoveredError(
                    f"the policy cannot be looked up for {state} at {time}: give the problem this "
                    "`state`, and solve it or evaluate `policy.plan` for `start_now`"
                )
            starts.append(job)
            ready.remove(job)
            ages[job] = 0
        return tuple(starts)

    def _on_grid(self, state: Stage, time: float) -> tuple[int, dict[str, float]]:
        """Rounds as the server rounds a problem's `state`."""
        step = self.plan.step
        if state.running or self._rounding == v1.Grid.ROUNDING_DOWN or time == 0:
            now = steps_down(time, step)
        elif self._rounding == v1.Grid.ROUNDING_UP:
            now = max(1, _steps_up(time, step))
        else:
            now = max(1, steps_down(time + step / 2, step))
        ages = state.running.items()
        return now, {job: max(0, now - _steps_up(time - age, step)) for job, age in ages}

    def _next(self, stage: Stage, now: int, ready: set[str]) -> str | None:
        if run := _run_at(self._rows.get(stage, []), now):
            return str(run.start)
        policy = self.plan.scheduling_policy
        if policy.HasField("rollout"):
            return None
        return next((job for job in policy.priorities.jobs if job in ready), None)
