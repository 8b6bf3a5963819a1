"""Starting, being watched, and stopping."""

import json
import time

import grpc
import pytest
from conftest import NOT_SERVING, SERVING, ServerProcess, channel_to, run, wait_until

Code = grpc.StatusCode


def test_a_drain_turns_readiness_off_refuses_calls_and_finishes_those_in_hand(api):
    slow = api.endless()
    slow.options.time_limit.seconds = 3
    with ServerProcess() as server, channel_to(server.address) as channel:
        assert server.get("/readyz")[0] == 200
        assert run("health", "--admin", server.admin).returncode == 0
        running = api.stub(channel).Solve(slow)
        next(running)
        server.terminate()
        wait_until(lambda: server.get("/readyz")[0] == 503)
        assert server.get("/healthz")[0] == 200
        assert not api.health(channel)
        assert "stopping" in api.error(channel, b"").details()
        assert any(each.HasField("summary") for each in running)
        assert server.wait(timeout=30) == 0


def test_an_open_health_watch_does_not_hold_up_the_exit():
    with ServerProcess("--grace", "1h") as server, channel_to(server.address) as channel:
        watch = channel.unary_stream("/grpc.health.v1.Health/Watch")(b"")
        assert next(watch) == SERVING
        server.terminate()
        assert next(watch) == NOT_SERVING
        assert server.wait(timeout=30) == 0


def test_a_log_that_nobody_reads_holds_up_neither_calls_nor_the_exit(api):
    request, value = api.renewals(10)
    with ServerProcess() as server, channel_to(server.address) as channel:
        for _ in range(1000):
            assert api.value(channel, request) == value
        server.terminate()
        assert server.wait(timeout=30) == 0


@pytest.mark.parametrize("flag", ["--listen", "--admin"])
def test_a_taken_port_stops_start_up(flag):
    with ServerProcess() as first:
        taken = first.address if flag == "--listen" else first.admin
        result = run("serve", flag, taken, env={"PUNCTUAL_LISTEN": "127.0.0.1:0"})
    assert result.returncode == 1
    assert f'cannot listen on "{taken}": the port is taken' in result.stderr


def test_a_taken_unix_socket_stops_start_up(tmp_path):
    address = f"unix:{tmp_path}/socket"
    with ServerProcess("--listen", address):
        assert run("serve", "--listen", address).returncode == 1
        assert run("health", "--server", address).returncode == 0


def test_a_solve_outlives_the_age_of_its_connection(api):
    slow = api.endless()
    with ServerProcess("--connection-age", "100ms", "--time-limit", "1s") as server:
        with channel_to(server.address) as channel:
            api.value(channel, slow)
        wait_until(lambda: server.metric("punctual_calls_total", '"OK"', '"time_limit"') == 1)


def test_a_call_has_one_log_line_with_its_id_and_none_of_its_content(api):
    request, _ = api.renewals(10)
    request.stochastic_cover.items[0].name = "confidential"
    with ServerProcess("--log-format", "json") as server, channel_to(server.address) as channel:
        call = api.stub(channel).Solve(request, metadata=[("x-request-id", 'a"b\\c')])
        list(call)
        assert ("x-request-id", 'a"b\\c') in call.initial_metadata()
        request.stochastic_cover.items.append(request.stochastic_cover.items[0])
        refusal = api.error(channel, request.SerializeToString())
        log = server.stop()
    assert "confidential" in refusal.details()
    assert "confidential" not in log
    lines = [json.loads(line) for line in log.splitlines()]
    calls = [line for line in lines if line["message"] == "solve"]
    assert {line["request_id"]: (line["problem"], line["status"]) for line in calls} == {
        'a"b\\c': ("stochastic_cover", "OK"),
        dict(refusal.trailing_metadata())["x-request-id"]: ("stochastic_cover", "INVALID_ARGUMENT"),
    }
    assert len(calls) == 2


def test_metrics_follow_the_queue_and_a_call_that_leaves_it_is_never_solved(api):
    with ServerProcess("--workers", 1) as server, channel_to(server.address) as channel:
        solve = api.stub(channel).Solve
        running = solve(api.endless())
        next(running)
        cancelled = solve(api.endless())
        wait_until(lambda: server.metric("punctual_queue_depth") == 1)
        assert server.metric("punctual_busy_workers") == 1
        assert server.metric("punctual_memory_reserved_bytes") > 24e6
        with pytest.raises(grpc.RpcError):
            list(solve(api.endless(), timeout=0.5))
        cancelled.cancel()
        wait_until(lambda: server.metric("punctual_open_calls") == 1)
        running.cancel()
        wait_until(lambda: server.metric("punctual_calls_total") == 3)
        assert server.metric("punctual_calls_total", "CANCELLED", "stochastic_cover") >= 1
        assert server.metric("punctual_solve_seconds_count") == 1
        assert server.metric("punctual_queue_seconds_count") == 1
        wait_until(lambda: server.metric("punctual_memory_reserved_bytes") == 0)


def test_a_client_that_never_sends_its_request_loses_its_place(api):
    def nothing():
        time.sleep(3)
        yield from ()

    with ServerProcess("--stall-limit", "200ms") as server, channel_to(server.address) as channel:
        call = channel.stream_stream("/punctual.v1.SolverService/Solve")(nothing())
        assert (call.code(), "to send its request" in call.details()) == (
            Code.DEADLINE_EXCEEDED,
            True,
        )
