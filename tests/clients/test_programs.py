"""The programs in Go, TypeScript and C++."""

import subprocess

import pytest
from client_support import (
    TREE,
    busy_at_first,
    faulty,
    lose_the_last_chunk,
    past_busy_replicas,
    split_rows,
    stall,
)

COMMANDS = {
    "go": "client_examples/go/trip -server {} -deadline {} -timeout {}s -copies {}",
    "node": "node client_examples/node/dist/trip.js"
    " --server {} --deadline={} --timeout {} --copies {}",
    "cpp": "build-trip/trip {} {} {} {}",
}
# The ring road is sure with 25 minutes at the bridge, and the direct road an even chance with 10.
SAFE = """Chance on time: 0.75
Hotel, 40 left: go to Bridge
Bridge, 30 left: go to Ring Road
Ring Road, 20 left: go to Airport
Airport, 5 left
"""


@pytest.fixture(params=COMMANDS)
def trip(request):
    def run(address, deadline=40, timeout=60, copies=1):
        command = COMMANDS[request.param].format(address, deadline, timeout, copies).split()
        return subprocess.run(command, cwd=TREE, capture_output=True, text=True, timeout=120)

    return run


def test_the_route_depends_on_the_time_left(trip, server):
    assert trip(server).stdout == SAFE
    assert "Bridge, 20 left: go to Airport" in trip(server, 30).stdout


def test_a_late_traveller_still_arrives(trip, server):
    result = trip(server, 5)
    assert result.returncode == 0
    assert result.stdout.startswith("Chance on time: 0.00")
    assert result.stdout.splitlines()[-1].startswith("Airport, -")


def test_a_refusal_is_shown(trip, server):
    result = trip(server, -1)
    assert (result.returncode, result.stdout) == (1, "")
    assert "routing.deadline" in result.stderr


@pytest.mark.parametrize("fault", [busy_at_first, split_rows])
def test_the_answer_survives(trip, server, fault):
    with faulty(server, fault) as (address, _):
        assert trip(address).stdout == SAFE
        assert "Bridge, 20 left: go to Airport" in trip(address, 30).stdout


def test_a_request_beyond_the_default_retry_buffers_is_retried(trip, server):
    with faulty(server, busy_at_first) as (address, calls):
        assert trip(address, copies=400_000).stdout == SAFE
    assert [request.ByteSize() > 16 << 20 for request in calls] == [True, True]


def test_a_large_request_gets_past_busy_replicas_behind_haproxy(trip):
    assert past_busy_replicas(lambda address: trip(address, copies=100_000)).stdout == SAFE


@pytest.mark.parametrize(
    ("fault", "timeout", "message"), [(lose_the_last_chunk, 60, "cut"), (stall, 0.3, "deadline")]
)
def test_half_an_answer_is_none(trip, server, fault, timeout, message):
    with faulty(server, fault) as (address, _):
        result = trip(address, timeout=timeout)
    assert (result.returncode, result.stdout) == (1, "")
    assert message in result.stderr.lower()
