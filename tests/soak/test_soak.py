"""Clients that come and go for PUNCTUAL_SOAK_SECONDS, some of them rudely."""

import os
import random
import statistics
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import grpc
from conftest import ServerProcess, channel_to, wait_until

SECONDS = int(os.environ.get("PUNCTUAL_SOAK_SECONDS", "60"))


def test_memory_levels_off(api):
    cases = [api.renewals(steps, tables=True) for steps in (10, 300, 5000, 100_000)]
    end = time.monotonic() + SECONDS

    def client(seed):
        choices = random.Random(seed)
        while time.monotonic() < end:
            with channel_to(server.address) as channel:
                request, value = choices.choice(cases)
                assert api.value(channel, request) == value
                assert api.error(channel, b"\xff").code() == grpc.StatusCode.INVALID_ARGUMENT
                abandoned = api.stub(channel).Solve(
                    choices.choice(cases)[0], timeout=choices.uniform(0, 0.02)
                )
                time.sleep(choices.uniform(0, 0.02))
                abandoned.cancel()

    resident = []
    with ServerProcess("--memory-limit", "256MiB") as server, ThreadPoolExecutor() as pool:
        threading.Thread(target=server.stderr.read, daemon=True).start()
        clients = pool.map(client, range(4))
        while time.monotonic() < end:
            resident.append(server.metric("process_resident_memory_bytes") / 2**20)
            time.sleep(SECONDS / 500)
        list(clients)
        wait_until(lambda: server.metric("punctual_memory_reserved_bytes") == 0)
        calls = server.metric("punctual_calls_total")
    fifth = len(resident) // 5
    medians = [statistics.median(resident[part * fifth :][:fifth]) for part in range(5)]
    print(f"{calls:.0f} calls; median resident MiB by fifths:", *(f"{one:.1f}" for one in medians))
    assert medians[4] < medians[1] + 5
