"""Runs a peer in a child process with a cap on its memory. As a script, it is that child."""

import importlib
import json
import os
import pickle
import resource
import signal
import subprocess
import sys

from instances import Instance
from outcome import FEASIBLE, Outcome
from published import GRACE_SECONDS

# The module of each peer has solve(problem, seconds), which returns a summary.
PEERS = {"didppy": "didp_peer", "cp-sat": "cp_sat_peer"}


def solve(peer: str, instance: Instance, seconds: float, memory_bytes: int) -> Outcome:
    """A peer that runs out of memory or overruns its time has proved nothing, which is no fault."""
    try:
        result = subprocess.run(
            [sys.executable, "-B", __file__],
            input=pickle.dumps((peer, instance.problem, seconds, memory_bytes)),
            capture_output=True,
            timeout=seconds + GRACE_SECONDS,
            # NumPy, which OR-Tools imports, would reserve memory for each processor.
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        )
    except subprocess.TimeoutExpired:
        return Outcome(instance, {"termination": FEASIBLE, "limit": "LIMIT_TIME"})
    if result.returncode == 0:
        return Outcome(instance, json.loads(result.stdout))
    complaint = result.stderr.decode(errors="replace").strip()
    signs = ("MemoryError", "memory allocation of", "bad_alloc")
    if result.returncode == -signal.SIGKILL or any(sign in complaint for sign in signs):
        return Outcome(instance, {"termination": FEASIBLE, "limit": "LIMIT_MEMORY"})
    return Outcome(instance, error=f"exit code {result.returncode}: {complaint}")


def main() -> None:
    peer, problem, seconds, memory_bytes = pickle.load(sys.stdin.buffer)
    module = importlib.import_module(PEERS[peer])
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_AS, (memory_bytes, memory_bytes))
    print(json.dumps(module.solve(problem, seconds)))


if __name__ == "__main__":
    main()
