"""gRPC health, which anyone may call: its answers, and the limits on its calls."""

import collections
import contextlib
import threading
from concurrent.futures import ThreadPoolExecutor

import grpc
import pytest
from conftest import CHECK, SERVING, WATCH, ServerProcess, channel_to, wait_until
from google.protobuf.wrappers_pb2 import StringValue

Code = grpc.StatusCode
MEGABYTES = 128
MAX_WATCHES = 469  # One for each 32 KiB of the queue's 14.7 MiB.
SERVICE_UNKNOWN = b"\x08\x03"


@pytest.fixture
def guarded(tmp_path):
    """A server that asks for a token, and must keep to its memory."""
    (tmp_path / "tokens").write_text("secret\n")
    flags = ["--memory-limit", f"{MEGABYTES}MiB", "--token-file", tmp_path / "tokens"]
    with ServerProcess("--workers", 2, *flags) as server:
        yield server
        print(f"Resident: {server.megabytes('VmHWM'):.0f} MiB at most")
        assert server.megabytes("VmHWM") < MEGABYTES


def about(service):
    return StringValue(value=service).SerializeToString()


def code_of(channel, path, request):
    """Of the call's first answer."""
    try:
        next(channel.unary_stream(path)(request, timeout=60))
    except grpc.RpcError as error:
        return error.code()
    return Code.OK


def test_its_answers(guarded):
    with channel_to(guarded.address) as channel:
        for service in ["", "punctual.v1.SolverService"]:
            assert channel.unary_unary(CHECK)(about(service)) == SERVING
            assert next(channel.unary_stream(WATCH)(about(service))) == SERVING
        assert code_of(channel, CHECK, about("other")) == Code.NOT_FOUND
        assert next(channel.unary_stream(WATCH)(about("other"))) == SERVICE_UNKNOWN
        for path in [CHECK, WATCH]:
            assert code_of(channel, path, b"\xff") == Code.INVALID_ARGUMENT
            assert code_of(channel, path, about("x" * 5000)) == Code.RESOURCE_EXHAUSTED


@pytest.mark.parametrize("path", [CHECK, WATCH])
def test_large_requests_at_once_keep_to_the_memory(api, guarded, path):
    request = about("x" * 45_000_000)

    def client(_):
        with channel_to(guarded.address) as channel:
            return code_of(channel, path, request)

    with ThreadPoolExecutor(8) as pool:
        codes = set(pool.map(client, range(16)))
    # As a last resort, gRPC closes a connection.
    assert codes - {Code.UNAVAILABLE} == {Code.RESOURCE_EXHAUSTED}
    with channel_to(guarded.address) as channel:
        assert api.health(channel)


def test_watches_beyond_the_limit_are_refused_until_others_end(api, guarded):
    with channel_to(guarded.address) as channel:
        watches = [channel.unary_stream(WATCH)(b"", timeout=120) for _ in range(MAX_WATCHES)]
        assert {next(watch) for watch in watches} == {SERVING}
        codes = collections.Counter(code_of(channel, WATCH, b"") for _ in range(100))
        assert codes == {Code.UNAVAILABLE: 100}
        assert api.health(channel)
        watches[0].cancel()
        wait_until(lambda: code_of(channel, WATCH, b"") == Code.OK)


def test_stalled_checks_give_way_to_a_prompt_one(api, guarded):
    over = threading.Event()

    def nothing():
        over.wait()
        yield from ()

    with channel_to(guarded.address) as channel, contextlib.ExitStack() as stack:
        stack.callback(over.set)
        stalled = [channel.stream_stream(CHECK)(nothing()) for _ in range(300)]
        wait_until(lambda: sum(call.done() for call in stalled) == 300 - 256)
        assert {call.code() for call in stalled if call.done()} == {Code.UNAVAILABLE}
        assert api.health(channel)
