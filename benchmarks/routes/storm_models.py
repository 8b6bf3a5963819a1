"""On-time routing as a Markov decision process for the model checker Storm, in two ways."""

from dataclasses import dataclass
from itertools import count, groupby
from typing import Any

import numpy as np
import stormpy
from stormpy import models
from stormpy.datastructures import SparseMatrixBuilder
from trip_data import Network, Trip

# The two absorbing states.
LATE, GOAL = 0, 1


@dataclass(frozen=True)
class Model:
    process: Any
    query: str

    def check(self) -> float:
        # Storm's plain settings. Its sound ones, stormpy's default, also work out error bounds.
        result = stormpy.model_checking(
            self.process,
            stormpy.parse_properties(self.query)[0],
            only_initial_states=True,
            environment=stormpy.Environment(),
        )
        return float(result.get_value(self.process.initial_states[0]))


def reward_bounded(network: Network, trip: Trip) -> Model:
    """Time is a reward, which Storm unfolds one step at a time.

    Rewards belong to choices, not to their outcomes. So an edge leads to a state for its target
    and the duration drawn, whose only choice pays that duration.
    """
    at_node = {trip.destination: GOAL} | dict(zip(network.windows, count(GOAL + 1)))
    delays = sorted(
        {(edge.target, time) for edge in network.edges for time in edge.chances if time}
    )
    state = {(node, 0): number for node, number in at_node.items()}
    state |= zip(delays, count(len(at_node) + 1))

    matrix = _start_matrix()
    rewards = [0, 0]
    for _, edges in groupby(network.edges, lambda edge: edge.source):
        matrix.new_row_group(len(rewards))
        for edge in edges:
            outcomes = {state[edge.target, time]: chance for time, chance in edge.chances.items()}
            for successor, chance in sorted(outcomes.items()):
                matrix.add_next_value(len(rewards), successor, chance)
            rewards.append(0)
    for node, time in delays:
        matrix.new_row_group(len(rewards))
        matrix.add_next_value(len(rewards), at_node[node], 1)
        rewards.append(time)

    times = models.SparseRewardModel[float](optional_state_action_reward_vector=rewards)
    process = _process(matrix, at_node[trip.origin], {"time": times})
    return Model(process, f'Pmax=? [F{{"time"}}<={trip.deadline} "goal"]')


def unfolded(network: Network, trip: Trip) -> Model:
    """A state is a node and a time left within its window."""
    place = {node: index for index, node in enumerate([*network.windows, trip.destination])}
    in_window = np.zeros((trip.deadline + 1, len(place)), dtype=bool)
    for node, window in network.windows.items():
        in_window[window.start : window.stop, place[node]] = True
    state = np.where(in_window, GOAL + in_window.cumsum().reshape(in_window.shape), LATE)
    state[:, place[trip.destination]] = GOAL
    state_count = state.max() + 1

    sources = np.array([place[edge.source] for edge in network.edges])
    outcomes = [
        (index, place[edge.target], time, chance)
        for index, edge in enumerate(network.edges)
        for time, chance in edge.chances.items()
    ]
    edges, targets, times, chances = map(np.array, zip(*outcomes, strict=True))

    matrix = _start_matrix()
    for left in range(trip.deadline + 1):
        is_choice = in_window[left, sources]
        if not is_choice.any():
            continue
        first_row = matrix.get_last_row() + 1
        _, first_choices = np.unique(sources[is_choice], return_index=True)
        drawn = is_choice[edges]
        rows = first_row + is_choice.cumsum()[edges[drawn]] - 1
        after = left - times[drawn]
        successors = np.where(after < 0, LATE, state[after.clip(0), targets[drawn]])
        # Outcomes that lead to the same state make one entry.
        cells, cell_of = np.unique(rows * state_count + successors, return_inverse=True)
        matrix.add_next_values(
            (cells // state_count).tolist(),
            (cells % state_count).tolist(),
            np.bincount(cell_of, chances[drawn]).tolist(),
            (first_row + first_choices).tolist(),
        )
    start = int(state[trip.deadline, place[trip.origin]])
    return Model(_process(matrix, start, {}), 'Pmax=? [F "goal"]')


def _start_matrix() -> Any:
    matrix = SparseMatrixBuilder[float](force_dimensions=False, has_custom_row_grouping=True)
    for state in (LATE, GOAL):
        matrix.new_row_group(state)
        matrix.add_next_value(state, state, 1)
    return matrix


def _process(matrix: Any, start: int, rewards: dict[str, Any]) -> Any:
    state_count = matrix.get_current_row_group_count()
    labels = models.StateLabeling(state_count)
    for label, state in [("init", start), ("goal", GOAL)]:
        labels.add_label(label)
        labels.add_label_to_state(label, state)
    transitions = matrix.build(overridden_column_count=state_count)
    return models.SparseMdp[float](
        models.SparseModelComponents[float](transitions, labels, rewards)
    )
