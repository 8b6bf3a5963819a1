"""Bin packing for CP-SAT: the arc-flow model of Valério de Carvalho where its graph is small
enough, and otherwise the assignment model."""

from collections import Counter, defaultdict
from collections.abc import Callable

from ortools.sat.python import cp_model
from problems import Bins

# Gives the items of each bin in a solver's best solution.
BinReader = Callable[[cp_model.CpSolver], list[list[int]]]
# An arc is a bin's load before an item, and that item's size.
Arc = tuple[int, int]

_MOST_ARCS = 50_000


def _first_fit_decreasing(bins: Bins) -> list[list[int]]:
    plan: list[list[int]] = []
    for item in bins.largest_first():
        room = bins.capacity - bins.sizes[item]
        held = next((own for own in plan if sum(bins.sizes[i] for i in own) <= room), None)
        if held is None:
            plan.append([item])
        else:
            held.append(item)
    return plan


def _arcs(bins: Bins) -> set[Arc] | None:
    """The arcs of the graph, in which sizes never rise along a path, or None if too many."""
    arcs: set[Arc] = set()
    loads = {0}
    for size, count in sorted(Counter(bins.sizes).items(), reverse=True):
        starts = set(loads)
        for _ in range(count):
            starts = {load for load in starts if load + size <= bins.capacity}
            arcs.update((load, size) for load in starts)
            starts = {load + size for load in starts}
            loads |= starts
        if len(arcs) > _MOST_ARCS:
            return None
    return arcs


def _model_flow(model: cp_model.CpModel, bins: Bins, arcs: set[Arc]) -> BinReader:
    counts = Counter(bins.sizes)
    greedy = _first_fit_decreasing(bins)
    hint = Counter(
        (sum(bins.sizes[i] for i in held[:place]), bins.sizes[item])
        for held in greedy
        for place, item in enumerate(held)
    )
    flows = {arc: model.new_int_var(0, counts[arc[1]], "") for arc in sorted(arcs)}
    into, out_of, of_size = defaultdict(list), defaultdict(list), defaultdict(list)
    for (load, size), flow in flows.items():
        out_of[load].append(flow)
        into[load + size].append(flow)
        of_size[size].append(flow)
        model.add_hint(flow, hint[load, size])
    for load in out_of.keys() - {0}:
        model.add(sum(into[load]) >= sum(out_of[load]))
    for size, count in counts.items():
        model.add(sum(of_size[size]) == count)
    model.add(sum(out_of[0]) >= -(-sum(bins.sizes) // bins.capacity))
    model.minimize(sum(out_of[0]))

    def read(solver: cp_model.CpSolver) -> list[list[int]]:
        items: dict[int, list[int]] = defaultdict(list)
        for item, size in enumerate(bins.sizes):
            items[size].append(item)
        by_load: dict[int, list[list[int]]] = defaultdict(list)
        for (load, size), flow in flows.items():
            for _ in range(solver.value(flow)):
                held = by_load[load].pop() if load else []
                by_load[load + size].append([*held, items[size].pop()])
        return [held for own in by_load.values() for held in own]

    return read


def _model_assignment(model: cp_model.CpModel, bins: Bins) -> BinReader:
    greedy = _first_fit_decreasing(bins)
    used = [model.new_bool_var("") for _ in greedy]
    # The k-th largest item is in one of the first k bins.
    places = {
        item: [model.new_bool_var("") for _ in greedy[: rank + 1]]
        for rank, item in enumerate(bins.largest_first())
    }
    for item, own in places.items():
        model.add_exactly_one(own)
        for held, chosen in zip(greedy, own, strict=False):
            model.add_hint(chosen, item in held)
    for number, is_used in enumerate(used):
        load = (bins.sizes[item] * own[number] for item, own in places.items() if number < len(own))
        model.add(sum(load) <= bins.capacity * is_used)
        model.add_hint(is_used, True)
        if number > 0:
            model.add_implication(is_used, used[number - 1])
    model.add(sum(used) >= -(-sum(bins.sizes) // bins.capacity))
    model.minimize(sum(used))

    def read(solver: cp_model.CpSolver) -> list[list[int]]:
        plan: dict[int, list[int]] = defaultdict(list)
        for item, own in places.items():
            plan[[solver.value(chosen) for chosen in own].index(1)].append(item)
        return list(plan.values())

    return read


def model_bins(model: cp_model.CpModel, bins: Bins) -> BinReader:
    arcs = _arcs(bins)
    return _model_assignment(model, bins) if arcs is None else _model_flow(model, bins, arcs)
