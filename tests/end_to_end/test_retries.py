"""Pushback, and the retries of a stock client that is set up as docs/api.md says."""

import contextlib
import re
import time
from concurrent.futures import ThreadPoolExecutor

import grpc
import pytest
from cluster import Cluster
from conftest import ROOT, ServerProcess, channel_to, run, wait_until

SECTION = (ROOT / "docs/api.md").read_text().split("## Retries")[1]
POLICY = ("grpc.service_config", re.search(r"```json\n(.*?)```", SECTION, re.DOTALL)[1])
BUFFER = (re.search(r"channel option `(.*?)`", SECTION)[1], 65 << 20)
ONE_PLACE = ["--workers", 1, "--queue-limit", 0]


@contextlib.contextmanager
def occupied(api, *servers):
    with contextlib.ExitStack() as stack:
        for server in servers:
            channel = stack.enter_context(channel_to(server.address))
            running = api.stub(channel).Solve(api.endless())
            stack.callback(running.cancel)
            next(running)
        yield


def trip(api, sample_count):
    """It has 8 bytes for each sample, and the value 0.5."""
    duration = {"samples": {"values": [1, 9] * (sample_count // 2)}}
    edges = [{"source": "a", "target": "b", "duration": duration}]
    routing = {"edges": edges, "origin": "a", "destination": "b", "deadline": 5}
    return api.messages.SolveRequest(routing=routing)


def refusals(*servers):
    return sum(server.metric("punctual_calls_total", '"busy"') for server in servers)


def pushback(error):
    return int(dict(error.trailing_metadata())["grpc-retry-pushback-ms"]) / 1000


@pytest.mark.parametrize("sample_count", [2, 500_000])
@pytest.mark.parametrize("way", ["direct", "proxy"])
def test_a_request_of_any_size_gets_past_a_busy_moment(api, way, sample_count):
    with contextlib.ExitStack() as stack:
        if way == "proxy":
            cluster = stack.enter_context(Cluster(*ONE_PLACE))
            servers, address = cluster.replicas, cluster.proxy
        else:
            servers = [stack.enter_context(ServerProcess(*ONE_PLACE))]
            address = servers[0].address
        pool = stack.enter_context(ThreadPoolExecutor())
        channel = stack.enter_context(channel_to(address, POLICY, BUFFER))
        with occupied(api, *servers):
            answer = pool.submit(api.value, channel, trip(api, sample_count))
            wait_until(lambda: refusals(*servers) >= 2 or answer.done())
        assert answer.result() == pytest.approx(0.5)


def test_the_command_line_gets_a_large_request_past_busy_replicas_behind_haproxy(api, tmp_path):
    (tmp_path / "trip.binpb").write_bytes(trip(api, 500_000).SerializeToString())
    with Cluster(*ONE_PLACE) as cluster, ThreadPoolExecutor() as pool:
        with occupied(api, *cluster.replicas):
            flags = ["--server", cluster.proxy, "--retries", 20]
            result = pool.submit(run, "solve", tmp_path / "trip.binpb", *flags)
            wait_until(lambda: refusals(*cluster.replicas) >= 2 or result.done())
        assert result.result().returncode == 0


def test_a_large_request_is_not_retried_without_the_buffer(api):
    with (
        ServerProcess(*ONE_PLACE) as server,
        channel_to(server.address, POLICY) as channel,
        occupied(api, server),
    ):
        error = api.error(channel, trip(api, 40_000).SerializeToString())
        assert (error.code(), wait_until(lambda: refusals(server))) == (
            grpc.StatusCode.UNAVAILABLE,
            1,
        )


def test_pushback_grows_with_the_wait_and_the_attempts(api):
    with (
        ServerProcess(*ONE_PLACE) as server,
        channel_to(server.address, ("grpc.enable_retries", 0)) as channel,
        occupied(api, server),
    ):
        sixth = api.error(channel, b"", metadata=[("grpc-previous-rpc-attempts", "5")])
        assert pushback(sixth) >= 0.3 * 2**5 / 2
        # The worker has now been busy for at least this long.
        time.sleep(1)
        assert pushback(api.error(channel, b"")) >= (0.3 + 1) / 2
