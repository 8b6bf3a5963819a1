"""More calls, and larger ones, than the server can take."""

import collections
import statistics
import time
from concurrent.futures import ThreadPoolExecutor

import grpc
import pytest
from conftest import SOLVE, ServerProcess, channel_to, wait_until
from google.protobuf.empty_pb2 import Empty
from google.protobuf.unknown_fields import UnknownFieldSet
from google.protobuf.wrappers_pb2 import BytesValue

Code = grpc.StatusCode
MEGABYTES = 192
CAPACITY = 6


@pytest.fixture
def small_server():
    flags = ["--workers", 2, "--queue-limit", CAPACITY - 2, "--memory-limit", f"{MEGABYTES}MiB"]
    with ServerProcess(*flags) as server:
        yield server
        print(f"Resident: {server.megabytes('VmHWM'):.0f} MiB at most")
        assert server.megabytes("VmHWM") < MEGABYTES
        wait_until(lambda: server.metric("punctual_memory_reserved_bytes") == 0)


def outcomes_of(api, server, clients, seconds, call):
    """Has each client repeat a call on its own connection, and health answer meanwhile."""
    end = time.monotonic() + seconds

    def client(number):
        outcomes = collections.Counter()
        with channel_to(server.address) as channel:
            while not outcomes or time.monotonic() < end:
                try:
                    call(channel, number + outcomes.total())
                    outcomes["OK"] += 1
                except grpc.RpcError as error:
                    pushback = dict(error.trailing_metadata()).get("grpc-retry-pushback-ms")
                    outcomes["BUSY" if pushback else error.code().name] += 1
                    time.sleep(int(pushback or 0) / 1000)
        return outcomes

    waits = []
    with ThreadPoolExecutor(clients) as pool, channel_to(server.address) as channel:
        results = pool.map(client, range(clients))
        while not waits or time.monotonic() < end:
            start = time.monotonic()
            assert api.health(channel)
            waits.append(time.monotonic() - start)
            time.sleep(0.02)
        outcomes = sum(results, collections.Counter())
    print(f"\n{dict(outcomes)}")
    print(f"Health: {statistics.median(waits):.4f} s typically, {max(waits):.4f} s at most")
    return outcomes


def mixed_call(api):
    # Two of the largest do not fit in the memory together.
    cases = [api.renewals(steps, tables=True) for steps in (10, 50_000, 1_000_000)]

    def call(channel, number):
        request, value = cases[number % len(cases)]
        assert api.value(channel, request) == value

    return call


def routing_request(content):
    return b"\x82\x01" + BytesValue(value=content).SerializeToString()[1:]


def test_as_many_clients_as_the_capacity_see_no_refusal(api, small_server):
    assert outcomes_of(api, small_server, CAPACITY, 3, mixed_call(api)).keys() == {"OK"}


def test_ten_times_as_many_get_the_right_answer_or_a_refusal(api, small_server):
    outcomes = outcomes_of(api, small_server, 10 * CAPACITY, 4, mixed_call(api))
    assert outcomes.keys() == {"OK", "BUSY"}


@pytest.mark.parametrize("millions", [3, 8, 16])
def test_millions_of_empty_submessages(api, small_server, millions):
    request = routing_request(b"\x0a\x00" * millions * 1_000_000)

    def call(channel, _):
        list(channel.unary_stream(SOLVE)(request, timeout=120))

    outcomes = outcomes_of(api, small_server, 2 * CAPACITY, 2, call)
    # In such a flood gRPC may also close a connection, with no pushback.
    assert outcomes.keys() <= {"RESOURCE_EXHAUSTED", "BUSY", "UNAVAILABLE"}
    wait_until(lambda: small_server.metric("punctual_open_calls") == 0)
    with channel_to(small_server.address) as channel:
        error = api.error(channel, request)
    assert (error.code(), "the limit is" in error.details()) == (Code.RESOURCE_EXHAUSTED, True)


@pytest.mark.parametrize(
    "path",
    [
        SOLVE,
        "/grpc.health.v1.Health/Check",
        "/grpc.reflection.v1.ServerReflection/ServerReflectionInfo",
    ],
)
def test_a_request_that_would_inflate_or_outgrow_the_memory(small_server, path):
    with channel_to(small_server.address) as channel:
        for megabytes, compression in [(40, None), (250, None), (250, grpc.Compression.Gzip)]:
            call = channel.unary_stream(path)(
                b"\x7a\x00" * (megabytes << 19), compression=compression
            )
            with pytest.raises(grpc.RpcError) as caught:
                list(call)
            assert caught.value.code() in {
                Code.RESOURCE_EXHAUSTED,
                Code.INVALID_ARGUMENT,
                Code.UNIMPLEMENTED,
                Code.UNAVAILABLE,
            }


def test_an_invalid_request_has_bad_request_details(api, server):
    def fields(message):
        return {each.field_number: each.data for each in UnknownFieldSet(Empty.FromString(message))}

    request, _ = api.renewals(10)
    request.stochastic_cover.items[0].cost = -1
    with channel_to(server) as channel:
        error = api.error(channel, request.SerializeToString())
    status = fields(dict(error.trailing_metadata())["grpc-status-details-bin"])
    detail = fields(status[3])
    assert (status[1], detail[1]) == (3, b"type.googleapis.com/google.rpc.BadRequest")
    assert fields(fields(detail[2])[1]) == {
        1: b"stochastic_cover.items[0].cost",
        2: b"is -1, must be at least 0",
    }
