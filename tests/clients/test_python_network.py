"""What lies between the package and a server: HAProxy, an HTTP proxy, a host that vanishes."""

import math
import signal
import socket
from concurrent.futures import ThreadPoolExecutor

import grpc
import punctual_client as pc
import pytest
from client_support import connected, endless, failure, faulty, past_busy_replicas, sample
from cluster import Cluster
from conftest import ServerProcess, wait_until
from punctual_client import _channel

Code = grpc.StatusCode
ROUTING_VALUE = pytest.approx(0.7937147275)


def killing_the_first(cluster):
    """A progress callback that kills the replica which has the call, once."""

    def on_progress(_):
        if all(replica.poll() is None for replica in cluster.replicas):
            (victim,) = (each for each in cluster.replicas if each.metric("punctual_open_calls"))
            victim.kill()
            victim.wait()

    return on_progress


def test_a_replica_lost_behind_haproxy_is_retried_on_another():
    problem = endless(options={"time_limit": 3})
    with Cluster() as cluster, pc.Client(cluster.proxy) as client:
        answer = client.solve(problem, progress=killing_the_first(cluster))
        assert answer.summary.HasField("grid")
        alive = [each for each in cluster.replicas if each.poll() is None]
        assert len(alive) == 2
        wait_until(lambda: sum(each.metric("punctual_calls_total", '"OK"') for each in alive) == 1)


def test_without_retries_it_is_unavailable():
    with Cluster() as cluster, pc.Client(cluster.proxy, retries=0) as client:
        error = failure(client, endless(), progress=killing_the_first(cluster))
    assert (error.code, "the server was lost" in error.details) == (Code.UNAVAILABLE, True)


def test_a_large_request_gets_past_busy_replicas_behind_haproxy():
    edges = [{"source": "a", "target": "b", "duration": [1.0, 9.0] * 250_000}]
    trip = pc.problem("routing", edges=edges, origin="a", destination="b", deadline=5)

    def solve(address):
        with pc.Client(address) as client:
            return client.solve(trip)

    assert past_busy_replicas(solve).value == pytest.approx(0.5)


@pytest.mark.parametrize("code", [Code.CANCELLED, Code.INTERNAL, Code.UNKNOWN])
@pytest.mark.parametrize("from_server", [False, True])
def test_only_a_proxys_errors_are_retried(server, code, from_server):
    def fail(attempt, responses, context):
        if from_server:
            context.set_trailing_metadata([("x-request-id", "1")])
        context.abort(code, "failed")

    with faulty(server, fail) as (address, calls), pc.Client(address, retries=1) as client:
        error = failure(client, sample("routing"))
    assert (error.code, len(calls)) == ((code, 1) if from_server else (Code.UNAVAILABLE, 2))


def test_closing_the_client_ends_its_calls_without_a_retry():
    with connected() as client:
        assert failure(client, endless(), progress=lambda _: client.close()).code == Code.CANCELLED


def test_keepalive_notices_a_server_that_falls_silent(monkeypatch):
    monkeypatch.setattr(_channel, "_KEEPALIVE_MS", 1000)
    with ServerProcess() as server, pc.Client(server.address, retries=0, timeout=50) as client:
        error = failure(client, endless(), progress=lambda _: server.send_signal(signal.SIGSTOP))
    assert error.code == Code.UNAVAILABLE


@pytest.mark.parametrize("variable", ["https_proxy", "http_proxy", "grpc_proxy"])
def test_loopback_calls_pass_by_an_http_proxy(server, monkeypatch, variable):
    for name in ["no_proxy", "no_grpc_proxy", "https_proxy", "http_proxy", "grpc_proxy"]:
        monkeypatch.delenv(name, raising=False)
    with socket.create_server(("127.0.0.1", 0)) as proxy:
        monkeypatch.setenv(variable, f"http://127.0.0.1:{proxy.getsockname()[1]}")
        with pc.Client(server, retries=0) as client:
            assert client.solve(sample("routing")).value == ROUTING_VALUE
        # An address that is not local does go there.
        monkeypatch.setattr(_channel, "is_local", lambda _: False)
        proxy.settimeout(60)
        with ThreadPoolExecutor() as pool, pc.Client(server) as client:
            pool.submit(client.solve, sample("routing"))
            with proxy.accept()[0] as connection:
                assert connection.recv(1024).startswith(f"CONNECT {server} ".encode())


def test_which_addresses_are_local():
    local = "localhost:1 LOCALHOST 127.8.0.1:1 [::1]:1 ::1 dns:///localhost:1 dns:localhost:1"
    local += " ipv4:127.0.0.1:1,127.0.0.2:1 ipv6:[::1]:1 unix:/run/p unix-abstract:p"
    remote = "punctual:1 127.example:1 localhost.example:1 192.0.2.1:1 [2001:db8::1]:1"
    remote += " dns://127.0.0.1/punctual:1 ipv4:127.0.0.1:1,192.0.2.1:1"
    assert [each for each in local.split() if not _channel.is_local(each)] == []
    assert [each for each in remote.split() if _channel.is_local(each)] == []


@pytest.mark.parametrize("timeout", [math.inf, 1e300, 1e10, 1e8])
def test_a_timeout_may_be_of_any_length(server, timeout):
    with pc.Client(server, timeout=timeout) as patient, pc.Client(server, timeout=0) as hasty:
        assert patient.solve(sample("routing")).value == ROUTING_VALUE
        assert hasty.solve(sample("routing"), timeout=timeout).value == ROUTING_VALUE


def test_times_that_cannot_be_sent_are_named(server):
    with pc.Client(server) as client, pytest.raises(ValueError, match="timeout: is NaN"):
        client.solve(sample("routing"), timeout=math.nan)
    with pytest.raises(ValueError, match="time_limit"):
        endless(options={"time_limit": math.inf})
