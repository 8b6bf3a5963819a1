"""What a user of either peer would work out before writing a model."""

from itertools import permutations

from problems import Pairs, Tardiness, Tour


def ancestors(size: int, precedences: Pairs) -> list[set[int]]:
    """For each element, all that must come before it."""
    earlier: list[set[int]] = [set() for _ in range(size)]
    for before, after in precedences:
        earlier[after].add(before)
    for middle in range(size):
        for others in earlier:
            if middle in others:
                others |= earlier[middle]
    return earlier


def descendants(size: int, precedences: Pairs) -> list[set[int]]:
    return ancestors(size, [(after, before) for before, after in precedences])


def direct_predecessors(size: int, precedences: Pairs) -> list[set[int]]:
    """The predecessors of each element in the transitive reduction."""
    earlier = ancestors(size, precedences)
    return [own.difference(*(earlier[other] for other in own)) for own in earlier]


def usable_arcs(tour: Tour) -> dict[tuple[int, int], int]:
    """The lengths of the arcs that neither go against a precedence nor skip a node that must
    come between their ends."""
    size = len(tour.lengths)
    order = list(tour.precedences)
    if not tour.closed:
        order += [(0, node) for node in range(1, size)]
        order += [(node, size - 1) for node in range(size - 1)]
    earlier, later = ancestors(size, order), descendants(size, order)
    return {
        (i, j): tour.lengths[i][j]
        for i, j in permutations(range(size), 2)
        if j not in earlier[i] and later[i].isdisjoint(earlier[j])
    }


def _dominates(
    jobs: Tardiness, i: int, j: int, earlier: list[set[int]], later: list[set[int]]
) -> bool:
    """Whether one of Kanet's seven theorems puts job i before job j, in whole numbers."""

    def work(some: set[int]) -> int:
        return sum(jobs.durations[job] for job in some)

    pi, wi, di = jobs.durations[i], jobs.weights[i], jobs.dues[i]
    pj, wj, dj = jobs.durations[j], jobs.weights[j], jobs.dues[j]
    total = sum(jobs.durations)
    latest_i = total - work(later[i])
    earliest_j = work(earlier[j]) + pj
    if dj >= latest_i:
        return True
    i_is_shorter = pi <= pj
    j_has_slack = wj * (latest_i - dj) <= wi * pj
    if wi >= wj:
        earliest_both = work(earlier[i] | earlier[j]) + pi + pj
        excess = wi * di - (wi - wj) * earliest_both
        if (di <= dj or excess <= wj * dj) and (i_is_shorter or j_has_slack):
            return True
        return excess <= wj * earliest_j and (
            i_is_shorter or wj * (latest_i - earliest_j) <= wi * pj
        )
    excess = wi * di + (wj - wi) * latest_i
    latest_both = total - work(later[i] | later[j])
    if excess <= wj * dj and (
        j_has_slack or (i_is_shorter and excess + wi * (latest_both - pj - di) <= wj * dj)
    ):
        return True
    return (
        i_is_shorter
        and excess <= wj * earliest_j
        and (wj - wi) * (latest_i - earliest_j) <= wi * (pj - pi)
    )


def tardiness_precedences(jobs: Tardiness) -> Pairs:
    """Precedences that some best schedule keeps: Emmons's rules as Kanet extends them to weights
    (Kanet, "New Precedence Theorems for One-Machine Weighted Tardiness"), applied until they add
    no more, as in the models of didppy's authors."""
    size = len(jobs.durations)
    earlier: list[set[int]] = [set() for _ in range(size)]
    later: list[set[int]] = [set() for _ in range(size)]
    # Each job and all that follow it by any chain, to keep out cycles.
    reach = [{job} for job in range(size)]
    found: Pairs = []
    while True:
        known = len(found)
        for i, j in permutations(range(size), 2):
            if i in earlier[j] or i in reach[j] or not _dominates(jobs, i, j, earlier, later):
                continue
            found.append((i, j))
            earlier[j].add(i)
            later[i].add(j)
            for reached in reach:
                if i in reached:
                    reached |= reach[j]
        if len(found) == known:
            return found
