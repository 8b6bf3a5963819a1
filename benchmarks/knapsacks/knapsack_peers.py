"""OR-Tools' knapsack solvers and CP-SAT, each with one thread in a process of its own."""

import multiprocessing
import resource
import time
from multiprocessing.connection import Connection

from knapsack_data import Instance
from ortools.algorithms.python import knapsack_solver
from ortools.sat.python import cp_model

PEERS = ("DYNAMIC_PROGRAMMING", "CP_SAT", "MULTIDIMENSION_BRANCH_AND_BOUND", "DIVIDE_AND_CONQUER")
_MOST_BYTES = 8 << 30


def _solve(
    peer: str, capacity: int, values: list[int], weights: list[int], pipe: Connection
) -> None:
    """Says when the model is built, and then sends the optimum and the seconds."""
    resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    if peer == "CP_SAT":
        model = cp_model.CpModel()
        takes = [model.new_bool_var("") for _ in values]
        model.add(cp_model.LinearExpr.weighted_sum(takes, weights) <= capacity)
        model.maximize(cp_model.LinearExpr.weighted_sum(takes, values))
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        pipe.send(None)
        if solver.solve(model) == cp_model.OPTIMAL:
            pipe.send((round(solver.objective_value), solver.wall_time))
        return
    kind = getattr(knapsack_solver.SolverType, f"KNAPSACK_{peer}_SOLVER")
    solver = knapsack_solver.KnapsackSolver(kind, peer)
    pipe.send(None)
    start = time.perf_counter()
    try:
        # The solver fixes items by their bounds in this call.
        solver.init(values, [weights], [capacity])
        pipe.send((solver.solve(), time.perf_counter() - start))
    except MemoryError:
        return


def seconds_to_prove(peer: str, instance: Instance, limit: float) -> float | None:
    """None if the peer proves nothing in time. It is then killed, since most ignore limits."""
    capacity, items = instance.read()
    scale = 1 if all(value % 1 == weight % 1 == 0 for value, weight in items.values()) else 10**6
    values, weights = ([int(item[field] * scale) for item in items.values()] for field in (0, 1))
    ours, theirs = multiprocessing.Pipe(duplex=False)
    arguments = (peer, int(capacity * scale), values, weights, theirs)
    process = multiprocessing.get_context("fork").Process(target=_solve, args=arguments)
    process.start()
    theirs.close()
    try:
        ours.recv()
        if not ours.poll(limit + 0.05):
            return None
        value, seconds = ours.recv()
    except EOFError:
        return None
    finally:
        process.kill()
        process.join()
    is_right = value == instance.optimum * scale
    return seconds if is_right and seconds <= limit else None
