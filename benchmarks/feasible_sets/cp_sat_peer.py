"""OR-Tools' CP-SAT, on the usual model of each problem."""

from collections.abc import Callable
from itertools import accumulate, pairwise

from cp_sat_bins import model_bins
from ortools.sat.python import cp_model
from outcome import peer_summary
from preprocessing import (
    ancestors,
    descendants,
    direct_predecessors,
    tardiness_precedences,
    usable_arcs,
)
from problems import Bins, Json, Line, Problem, Tardiness, Tour, name_of

# Each model returns a function that reads the plan in a solver's best solution.
PlanReader = Callable[[cp_model.CpSolver], Json]


def _greedy_order(
    earlier: list[set[int]], rank: Callable[[list[int], int], int], start: list[int]
) -> list[int]:
    """Repeatedly extends `start` by the element of least rank among those that may be next."""
    order = list(start)
    waiting = set(range(len(earlier))).difference(order)
    while waiting:
        ready = (element for element in waiting if earlier[element].isdisjoint(waiting))
        order.append(min(ready, key=lambda element: rank(order, element)))
        waiting.remove(order[-1])
    return order


def _model_tardiness(model: cp_model.CpModel, jobs: Tardiness) -> PlanReader:
    durations = jobs.durations
    size, total = len(durations), sum(durations)
    precedences = tardiness_precedences(jobs)
    earlier, later = ancestors(size, precedences), descendants(size, precedences)
    starts, intervals, costs = [], [], []
    for job, duration in enumerate(durations):
        first = sum(durations[other] for other in earlier[job])
        last_end = total - sum(durations[other] for other in later[job])
        start = model.new_int_var(first, last_end - duration, "")
        tardiness = model.new_int_var(0, max(0, last_end - jobs.dues[job]), "")
        model.add_max_equality(tardiness, [0, start + duration - jobs.dues[job]])
        starts.append(start)
        intervals.append(model.new_fixed_size_interval_var(start, duration, ""))
        costs.append(jobs.weights[job] * tardiness)
    model.add_no_overlap(intervals)
    for job, needs in enumerate(direct_predecessors(size, precedences)):
        for other in needs:
            model.add(starts[other] + durations[other] <= starts[job])
    model.minimize(sum(costs))
    order = _greedy_order(earlier, lambda _, job: jobs.dues[job], [])
    for job, end in zip(order, accumulate(durations[job] for job in order), strict=True):
        model.add_hint(starts[job], end - durations[job])

    def read(solver: cp_model.CpSolver) -> Json:
        order = sorted(range(size), key=lambda job: solver.value(starts[job]))
        return {"sequencing": {"order": [name_of(job) for job in order]}}

    return read


def _greedy_stations(line: Line, earlier: list[set[int]], priority: list[int]) -> dict[int, int]:
    """The station of each task, from 0, when each is filled with the most urgent that fit."""
    stations: dict[int, int] = {}
    waiting = set(range(len(line.durations)))
    station, idle = 0, line.cycle_time
    while waiting:
        fitting = [t for t in waiting if line.durations[t] <= idle and not earlier[t] & waiting]
        if not fitting:
            station, idle = station + 1, line.cycle_time
            continue
        task = max(fitting, key=lambda task: priority[task])
        stations[task] = station
        idle -= line.durations[task]
        waiting.remove(task)
    return stations


def _model_line(model: cp_model.CpModel, line: Line) -> PlanReader:
    durations, cycle = line.durations, line.cycle_time
    tasks = range(len(durations))
    earlier = ancestors(len(tasks), line.precedences)
    later = descendants(len(tasks), line.precedences)
    heads = [durations[task] + sum(durations[other] for other in earlier[task]) for task in tasks]
    tails = [durations[task] + sum(durations[other] for other in later[task]) for task in tasks]

    def stations_for(work: int) -> int:
        return max(1, -(-work // cycle))

    greedy = min(
        (_greedy_stations(line, earlier, priority) for priority in (tails, durations)),
        key=lambda stations: max(stations.values()),
    )
    most = max(greedy.values()) + 1
    count = model.new_int_var(stations_for(sum(durations)), most, "")
    model.add_hint(count, most)
    places, choices = [], []
    for task in tasks:
        window = range(stations_for(heads[task]) - 1, most - stations_for(tails[task]) + 1)
        at = {station: model.new_bool_var("") for station in window}
        place = model.new_int_var(window[0], window[-1], "")
        model.add_exactly_one(at.values())
        model.add(place == sum(station * chosen for station, chosen in at.items()))
        model.add(place + stations_for(tails[task]) <= count)
        model.add_hint(place, greedy[task])
        for station, chosen in at.items():
            model.add_hint(chosen, station == greedy[task])
        places.append(place)
        choices.append(at)
    for station in range(most):
        load = (durations[t] * choices[t][station] for t in tasks if station in choices[t])
        model.add(sum(load) <= cycle)
    for task, needs in enumerate(direct_predecessors(len(tasks), line.precedences)):
        for other in needs:
            model.add(places[other] <= places[task])
    model.minimize(count)

    def read(solver: cp_model.CpSolver) -> Json:
        stations: dict[int, list[str]] = {}
        for task in sorted(tasks, key=lambda t: (solver.value(places[t]), len(earlier[t]))):
            stations.setdefault(solver.value(places[task]), []).append(name_of(task))
        return {"line_balancing": {"stations": [{"tasks": names} for names in stations.values()]}}

    return read


def _model_bins(model: cp_model.CpModel, bins: Bins) -> PlanReader:
    read = model_bins(model, bins)
    return lambda solver: Bins.plan(read(solver))


def _model_tour(model: cp_model.CpModel, tour: Tour) -> PlanReader:
    size = len(tour.lengths)
    lengths = usable_arcs(tour)
    taken = {arc: model.new_bool_var("") for arc in lengths}
    way_back = [] if tour.closed else [(size - 1, 0, True)]
    model.add_circuit([*((i, j, chosen) for (i, j), chosen in taken.items()), *way_back])
    model.minimize(sum(lengths[arc] * chosen for arc, chosen in taken.items()))
    if tour.precedences:
        earlier, later = ancestors(size, tour.precedences), descendants(size, tour.precedences)
        positions = [
            model.new_int_var(len(earlier[node]), size - 1 - len(later[node]), "")
            for node in range(size)
        ]
        for (i, j), chosen in taken.items():
            if j != 0:
                model.add(positions[j] == positions[i] + 1).only_enforce_if(chosen)
        for node, needs in enumerate(direct_predecessors(size, tour.precedences)):
            for other in needs:
                model.add(positions[other] < positions[node])
        # Without a first path as a hint, CP-SAT often finds none.
        path = _greedy_order(earlier, lambda so_far, node: tour.lengths[so_far[-1]][node], [0])
        steps = set(pairwise(path))
        for arc, chosen in taken.items():
            model.add_hint(chosen, arc in steps)
        for position, node in enumerate(path):
            model.add_hint(positions[node], position)

    def read(solver: cp_model.CpSolver) -> Json:
        following = {i: j for (i, j), chosen in taken.items() if solver.value(chosen)}
        order = [0]
        while len(order) < size:
            order.append(following[order[-1]])
        return {"tour": {"order": [name_of(node) for node in order]}}

    return read


def solve(problem: Problem, seconds: float) -> Json:
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    if isinstance(problem, Tardiness):
        read = _model_tardiness(model, problem)
    elif isinstance(problem, Line):
        read = _model_line(model, problem)
    elif isinstance(problem, Bins):
        read = _model_bins(model, problem)
    else:
        read = _model_tour(model, problem)
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = seconds
    # A single worker runs a single strategy. The one with the full linear relaxation and its cuts
    # proves the most, except on paths with precedences, though its unproved schedules are worse
    # than the default's.
    solver.parameters.linearization_level = (
        1 if isinstance(problem, Tour) and problem.precedences else 2
    )
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE, cp_model.UNKNOWN):
        raise RuntimeError(f"CP-SAT ended with {solver.status_name(status)}")
    summary = peer_summary(
        status == cp_model.OPTIMAL, solver.best_objective_bound, solver.wall_time
    )
    if status == cp_model.UNKNOWN:
        return summary
    # Without its idle time or its empty stations, a plan can be better than the objective.
    plan = read(solver)
    value = solver.objective_value if status == cp_model.OPTIMAL else problem.cost(plan)
    return summary | {"value": value} | plan
