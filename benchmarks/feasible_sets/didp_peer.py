"""didppy's complete anytime beam search, on the models that its authors recommend (Kuroiwa and
Beck, "Domain-Independent Dynamic Programming")."""

import time
from collections.abc import Callable

import didppy as dp
from outcome import peer_summary
from preprocessing import direct_predecessors, tardiness_precedences, usable_arcs
from problems import Bins, Json, Line, Problem, Tardiness, Tour, name_of

# A transition is named after its element, with this prefix if it opens a station or a bin.
_OPEN_STATION = "open"


def _tardiness_model(jobs: Tardiness) -> dp.Model:
    size = len(jobs.durations)
    model = dp.Model()
    kind = model.add_object_type(number=size)
    waiting = model.add_set_var(object_type=kind, target=list(range(size)))
    now = model.add_int_var(target=0)
    needs = direct_predecessors(size, tardiness_precedences(jobs))
    for job, duration in enumerate(jobs.durations):
        lateness = now + (duration - jobs.dues[job])
        model.add_transition(
            dp.Transition(
                name=name_of(job),
                cost=jobs.weights[job] * dp.max(lateness, 0) + dp.IntExpr.state_cost(),
                preconditions=[
                    waiting.contains(job),
                    waiting.isdisjoint(model.create_set_const(kind, needs[job])),
                ],
                effects=[(waiting, waiting.remove(job)), (now, now + duration)],
            )
        )
    model.add_base_case([waiting.is_empty()])
    model.add_dual_bound(0)
    return model


def _add_packing_bounds(
    model: dp.Model, durations: list[int], cycle: int, waiting: dp.SetVar, idle: dp.IntResourceVar
) -> None:
    def total(weight: Callable[[int], int]) -> dp.IntExpr:
        return model.add_int_table([weight(duration) for duration in durations])[waiting]

    def halves(duration: int) -> int:
        return (2 * duration >= cycle) + (2 * duration > cycle)

    def sixths(duration: int) -> int:
        if 3 * duration >= 2 * cycle:
            return 6 if 3 * duration > 2 * cycle else 4
        return 2 * (3 * duration >= cycle) + (3 * duration > cycle)

    # The three bounds of bin packing, less what the open station may still take.
    model.add_dual_bound((total(lambda duration: duration) - idle + (cycle - 1)) // cycle)
    model.add_dual_bound((total(halves) + 1) // 2 - (2 * idle >= cycle).if_then_else(1, 0))
    model.add_dual_bound((total(sixths) + 5) // 6 - (3 * idle >= cycle).if_then_else(1, 0))


def _line_model(line: Line) -> dp.Model:
    size, cycle = len(line.durations), line.cycle_time
    model = dp.Model()
    kind = model.add_object_type(number=size)
    waiting = model.add_set_var(object_type=kind, target=list(range(size)))
    idle = model.add_int_resource_var(target=0, less_is_better=False)
    needs = direct_predecessors(size, line.precedences)
    blocked = []
    for task, duration in enumerate(line.durations):
        ready = waiting.isdisjoint(model.create_set_const(kind, needs[task]))
        blocked.append(~waiting.contains(task) | (idle < duration) | ~ready)
        model.add_transition(
            dp.Transition(
                name=name_of(task),
                cost=dp.IntExpr.state_cost(),
                preconditions=[waiting.contains(task), idle >= duration, ready],
                effects=[(waiting, waiting.remove(task)), (idle, idle - duration)],
            )
        )
    # The maximal-load rule: a station opens only when no task fits the one before.
    opening = dp.Transition(
        name=_OPEN_STATION,
        cost=1 + dp.IntExpr.state_cost(),
        preconditions=blocked,
        effects=[(idle, cycle)],
    )
    model.add_transition(opening, forced=True)
    model.add_base_case([waiting.is_empty()])
    _add_packing_bounds(model, line.durations, cycle, waiting, idle)
    return model


def _bins_model(bins: Bins) -> dp.Model:
    """The k-th largest item goes in one of the first k bins."""
    size = len(bins.sizes)
    model = dp.Model()
    kind = model.add_object_type(number=size)
    waiting = model.add_set_var(object_type=kind, target=list(range(size)))
    room = model.add_int_resource_var(target=0, less_is_better=False)
    opened = model.add_int_resource_var(target=0, less_is_better=True)
    blocked = [~waiting.contains(item) | (room < own) for item, own in enumerate(bins.sizes)]
    for rank, item in enumerate(bins.largest_first()):
        own, without = bins.sizes[item], (waiting, waiting.remove(item))
        model.add_transition(
            dp.Transition(
                name=name_of(item),
                cost=dp.IntExpr.state_cost(),
                preconditions=[waiting.contains(item), room >= own, opened <= rank + 1],
                effects=[without, (room, room - own)],
            )
        )
        opening = dp.Transition(
            name=_OPEN_STATION + name_of(item),
            cost=1 + dp.IntExpr.state_cost(),
            preconditions=[waiting.contains(item), opened <= rank, room < own, *blocked[::-1]],
            effects=[without, (room, bins.capacity - own), (opened, opened + 1)],
        )
        model.add_transition(opening, forced=True)
    model.add_base_case([waiting.is_empty()])
    _add_packing_bounds(model, bins.sizes, bins.capacity, waiting, room)
    return model


def _tour_model(tour: Tour) -> dp.Model:
    nodes = range(len(tour.lengths))
    end = 0 if tour.closed else nodes[-1]
    inner = [node for node in nodes if node not in (0, end)]
    arcs = usable_arcs(tour)
    model = dp.Model()
    kind = model.add_object_type(number=len(nodes))
    waiting = model.add_set_var(object_type=kind, target=inner)
    here = model.add_element_var(object_type=kind, target=0)
    length = model.add_int_table(tour.lengths)
    needs = direct_predecessors(len(nodes), tour.precedences)
    for node in inner:
        conditions = [waiting.contains(node)]
        # This alone keeps a path off the arcs that are not usable.
        if before := needs[node] - {0}:
            conditions.append(waiting.isdisjoint(model.create_set_const(kind, before)))
        model.add_transition(
            dp.Transition(
                name=name_of(node),
                cost=length[here, node] + dp.IntExpr.state_cost(),
                preconditions=conditions,
                effects=[(waiting, waiting.remove(node)), (here, node)],
            )
        )
    model.add_base_case([waiting.is_empty()], cost=length[here, end])
    into = [min((arcs[i, j] for i in nodes if (i, j) in arcs), default=0) for j in nodes]
    out_of = [min((arcs[i, j] for j in nodes if (i, j) in arcs), default=0) for i in nodes]
    least_in, least_out = model.add_int_table(into), model.add_int_table(out_of)
    model.add_dual_bound(least_in[waiting] + into[end])
    model.add_dual_bound(least_out[waiting] + least_out[here])
    if tour.closed:
        # The authors' model lacks this bound, which proves more and finds shorter tours.
        model.add_dual_bound(dp.minimum_spanning_tree(waiting.add(here).add(end), length))
    return model


def _plan(problem: Problem, steps: list[str]) -> Json:
    if isinstance(problem, Tardiness):
        return {"sequencing": {"order": steps}}
    if isinstance(problem, Tour):
        end = [] if problem.closed else [name_of(len(problem.lengths) - 1)]
        return {"tour": {"order": [name_of(0), *steps, *end]}}
    if isinstance(problem, Bins):
        bins: list[list[int]] = []
        for step in steps:
            if step.startswith(_OPEN_STATION):
                bins.append([])
            bins[-1].append(int(step.removeprefix(_OPEN_STATION)) - 1)
        return Bins.plan(bins)
    stations: list[Json] = []
    for step in steps:
        if step == _OPEN_STATION:
            stations.append({"tasks": []})
        else:
            stations[-1]["tasks"].append(step)
    return {"line_balancing": {"stations": stations}}


def solve(problem: Problem, seconds: float) -> Json:
    if isinstance(problem, Tardiness):
        model = _tardiness_model(problem)
    elif isinstance(problem, Line):
        model = _line_model(problem)
    elif isinstance(problem, Bins):
        model = _bins_model(problem)
    else:
        model = _tour_model(problem)
    solver = dp.CABS(model, time_limit=seconds, threads=1, quiet=True)
    start = time.perf_counter()
    found = solver.search()
    summary = peer_summary(found.is_optimal, found.best_bound, time.perf_counter() - start)
    if found.cost is None:
        return summary
    steps = [transition.name for transition in found.transitions]
    return summary | {"value": found.cost} | _plan(problem, steps)
