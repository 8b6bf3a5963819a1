"""Streams, retries, deadlines and credentials."""

import subprocess
import time

import grpc
import numpy as np
import punctual_client as pc
import pytest
from client_support import (
    REQUESTS,
    busy_at_first,
    connected,
    failure,
    faulty,
    lose_the_last_chunk,
    sample,
    split_rows,
)
from conftest import ServerProcess

Code = grpc.StatusCode


def renewals(steps, **fields):
    items = [{"name": "part", "cost": 1, "size": {"exponential": {"mean": steps / 4}}}]
    grid = {"rounding": "ROUNDING_UP"}
    return pc.problem("stochastic_cover", items=items, demand=steps, grid=grid, **fields)


def test_every_sample_is_answered():
    with connected() as client:
        for path in REQUESTS.glob("*.json"):
            answer = client.solve(sample(path.stem))
            assert answer.value == answer.summary.value
            if answer.summary.HasField("grid") and not answer.summary.HasField(
                "uncertain_deadline"
            ):
                assert answer.policy.plan.step == answer.summary.grid.step


def test_a_row_of_values_spans_chunks():
    steps = 400_000
    with connected() as client:
        answer = client.solve(renewals(steps))
    assert answer.summary.tables.chunk_count > 3
    times, values = answer.curve
    np.testing.assert_array_equal(times, np.arange(steps + 1))
    # After the first part, each step ends one with the same chance.
    np.testing.assert_allclose(values[1:], 1 - times[:-1] * np.expm1(-4 / steps), rtol=1e-8)


def test_a_row_of_a_policy_spans_chunks(server):
    with faulty(server, split_rows) as (address, _):
        policies = [pc.Client(each).solve(sample("routing")).policy for each in (server, address)]
    whole, split = ([each.action("Harbour", left) for left in range(-1, 47)] for each in policies)
    assert whole == split
    assert {edge.key for edge in whole} == {"ferry", "coast road"}


def test_tables_without_a_grid():
    with connected() as client:
        knapsack, line = sample("knapsack_exact"), sample("line_balancing")
        for request in knapsack, line:
            request.options.tables.values = pc.v1.TableOptions.SCOPE_ALL
        answer = client.solve(knapsack)
        assert answer.front.values[-1] == answer.value
        with pytest.raises(pc.NotCoveredError, match="summary"):
            _ = answer.policy
        answer = client.solve(line)
        assert answer.sets.rows[0].value == answer.value


def break_off(attempt, responses, context):
    yield from responses[:-1]
    context.abort(Code.UNAVAILABLE, "stopping")


@pytest.mark.parametrize(
    "fault",
    [
        lose_the_last_chunk,
        break_off,
        lambda attempt, responses, context: [],
        lambda attempt, responses, context: [*responses[:-1], responses[-2]],
    ],
)
def test_a_cut_stream_is_retried_and_then_an_error(server, fault):
    with faulty(server, fault) as (address, calls), pc.Client(address, retries=1) as client:
        assert isinstance(failure(client, sample("routing")), pc.CutStreamError)
    assert len(calls) == 2


def test_a_retry_waits_as_told(server):
    with faulty(server, busy_at_first) as (address, calls), pc.Client(address) as client:
        start = time.monotonic()
        assert client.solve(sample("routing")).value == pytest.approx(0.7937147275)
        assert time.monotonic() - start >= 0.4
    assert len(calls) == 2


def test_retries_keep_to_the_timeout(tmp_path):
    with pc.Client(f"unix:{tmp_path}/absent", retries=1000, timeout=1) as client:
        start = time.monotonic()
        assert failure(client, sample("routing")).code in (Code.UNAVAILABLE, Code.DEADLINE_EXCEEDED)
        assert time.monotonic() - start < 10


def test_a_refusal_names_the_field():
    with connected() as client:
        error = failure(client, pc.problem("knapsack", capacity=-1))
    assert type(error) is pc.CallError
    assert str(error).startswith("INVALID_ARGUMENT: knapsack.capacity")


def test_a_timeout_or_a_callback_frees_the_worker():
    def impatient(progress):
        raise InterruptedError

    endless = renewals(3_000_000, method="METHOD_DIRECT")
    with connected("--workers", 1, timeout=60) as client:
        assert failure(client, endless, timeout=0.3).code == Code.DEADLINE_EXCEEDED
        with pytest.raises(InterruptedError):
            client.solve(endless, progress=impatient)
        assert client.solve(sample("routing")).value > 0


def test_mutual_tls_and_a_token(tmp_path):
    cert, key, tokens = tmp_path / "cert", tmp_path / "key", tmp_path / "tokens"
    command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
    files = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", cert]
    subprocess.run([*command.split(), *files], check=True, capture_output=True)
    tokens.write_text("secret\n")
    flags = ["--tls-cert", cert, "--tls-key", key, "--tls-client-ca", cert, "--token-file", tokens]
    mutual, request = pc.Tls(ca=cert, cert=cert, key=key), sample("routing")
    with ServerProcess(*flags) as server:

        def client(tls, token):
            return pc.Client(server.address, tls=tls, token=token, retries=0)

        assert client(mutual, tokens.read_text()).solve(request).value > 0
        assert failure(client(mutual, "wrong"), request).code == Code.UNAUTHENTICATED
        for tls in [None, pc.Tls(), pc.Tls(ca=cert)]:
            assert failure(client(tls, "secret"), request).code == Code.UNAVAILABLE
