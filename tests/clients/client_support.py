"""Support for the tests of the clients, which scripts/test-clients builds and installs."""

import contextlib
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import grpc
import punctual_client as pc
import pytest
from cluster import Cluster
from conftest import ROOT, ServerProcess, channel_to, wait_until
from google.protobuf import json_format
from punctual_client import v1

# The copy of proto/ and client_examples/ in which the programs are built.
TREE = Path(os.environ.get("PUNCTUAL_CLIENTS", ROOT / "build/clients/tree"))
REQUESTS = ROOT / "client_examples/requests"
UNLIMITED = [("grpc.max_receive_message_length", -1)]


def sample(name):
    return json_format.Parse((REQUESTS / f"{name}.json").read_text(), v1.SolveRequest())


@contextlib.contextmanager
def connected(*flags, **settings):
    with ServerProcess(*flags) as server, pc.Client(server.address, **settings) as client:
        yield client


def endless(**fields):
    items = [{"name": "part", "cost": 1, "size": {"exponential": {"mean": 750_000}}}]
    fields = {"items": items, "demand": 3_000_000, "method": "METHOD_DIRECT", **fields}
    return pc.problem("stochastic_cover", **fields)


def failure(client, problem, **options):
    with pytest.raises(pc.CallError) as caught:
        client.solve(problem, **options)
    return caught.value


def past_busy_replicas(call):
    """The result of `call(address)` through HAProxy, whose replicas refuse it twice at first."""
    with Cluster("--workers", 1, "--queue-limit", 0) as cluster, ThreadPoolExecutor(4) as pool:
        with contextlib.ExitStack() as occupiers:
            for replica in cluster.replicas:
                pool.submit(occupiers.enter_context(pc.Client(replica.address)).solve, endless())
            wait_until(
                lambda: all(each.metric("punctual_busy_workers") for each in cluster.replicas)
            )
            outcome = pool.submit(call, cluster.proxy)
            wait_until(lambda: cluster.refusals() >= 2 or outcome.done())
        return outcome.result()


@contextlib.contextmanager
def faulty(upstream, fault, rpc="Solve"):
    """Relays `rpc` as `fault(attempt, responses, context)` has it. Gives its address and calls."""
    calls = []

    def relayed(request, context):
        calls.append(request)
        with channel_to(upstream) as channel:
            responses = list(getattr(v1.SolverServiceStub(channel), rpc)(request, timeout=60))
        yield from fault(len(calls), responses, context)

    handler = grpc.unary_stream_rpc_method_handler(
        relayed, getattr(v1, f"{rpc}Request").FromString, lambda each: each.SerializeToString()
    )
    service = grpc.method_handlers_generic_handler("punctual.v1.SolverService", {rpc: handler})
    relay = grpc.server(ThreadPoolExecutor(2), [service], options=UNLIMITED)
    port = relay.add_insecure_port("127.0.0.1:0")
    relay.start()
    try:
        yield f"127.0.0.1:{port}", calls
    finally:
        relay.stop(0).wait()


def busy_at_first(attempt, responses, context):
    if attempt == 1:
        context.set_trailing_metadata([("grpc-retry-pushback-ms", "400")])
        context.abort(grpc.StatusCode.UNAVAILABLE, "busy")
    return responses


def lose_the_last_chunk(attempt, responses, context):
    return responses[:-1]


def stall(attempt, responses, context):
    wait_until(lambda: not context.is_active())
    return []


def split_rows(attempt, responses, context):
    """Sends each run of a routing policy in a chunk of its own."""
    (summary,) = (each.summary for each in responses if each.HasField("summary"))
    parts = []
    for row in (row for each in responses for row in each.chunk.routing_policy.rows):
        for run in row.runs:
            parts.append(v1.RoutingPolicy.Row())
            parts[-1].CopyFrom(row)
            del parts[-1].runs[:]
            parts[-1].runs.append(run)
    summary.tables.chunk_count = len(parts)
    yield v1.SolveResponse(progress={"fraction": 0.5})
    yield v1.SolveResponse(summary=summary)
    for index, part in enumerate(parts):
        yield v1.SolveResponse(chunk={"index": index, "routing_policy": {"rows": [part]}})
