"""Three replicas, behind HAProxy with the shipped configuration or addressed directly."""

import json
import signal
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor

import grpc
import pytest
from cluster import Cluster
from conftest import BINARY, ROOT, channel_to, free_port, run, wait_until


@pytest.fixture
def cluster():
    with Cluster() as started:
        yield started


def test_a_rolling_restart_fails_no_call_even_without_retries(api, cluster):
    over = threading.Event()

    def client(steps):
        request, value = api.renewals(steps, tables=True)
        with channel_to(cluster.proxy, ("grpc.enable_retries", 0)) as channel:
            while not over.wait(0.01):
                assert api.value(channel, request) == value

    with ThreadPoolExecutor() as pool:
        clients = pool.map(client, [10, 1000, 10_000, 200_000])
        try:
            wait_until(lambda: all(cluster.solved()))
            for number, old in enumerate(cluster.replicas):
                old.stop()
                cluster.replicas[number] = cluster.start(old.address, old.admin)
                wait_until(lambda: all(cluster.solved()))
        finally:
            over.set()
            list(clients)


def test_errors_pass_through_the_proxy(api, cluster):
    with channel_to(cluster.proxy) as channel:
        error = api.error(channel, b"")
    assert (error.code(), "has no problem" in error.details()) == (
        grpc.StatusCode.INVALID_ARGUMENT,
        True,
    )


def test_a_replica_that_is_killed_in_mid_stream_gives_an_error(api, cluster):
    with channel_to(cluster.proxy) as channel:
        call = api.stub(channel).Solve(api.renewals(5_000_000, tables=True)[0])
        next(each for each in call if each.HasField("chunk"))
        wait_until(cluster.streaming).kill()
        with pytest.raises(grpc.RpcError):
            list(call)


@pytest.mark.parametrize("way", ["proxy", "direct"])
def test_the_command_line_then_gets_a_whole_answer_from_another(
    api, generated, cluster, way, tmp_path
):
    steps = 8_000_000
    request, value = api.renewals(steps, tables=True)
    request.options.tables.values = request.options.tables.SCOPE_ALL
    (tmp_path / "request.binpb").write_bytes(request.SerializeToString())
    command = [
        "solve",
        "request.binpb",
        "--save",
        "answer.binpb",
        "--server",
        getattr(cluster, way),
    ]
    with subprocess.Popen([BINARY, *command], cwd=tmp_path, stdout=subprocess.DEVNULL) as client:
        # The client is held up until its replica has the answer and is sending it.
        wait_until(
            lambda: any(replica.metric("punctual_busy_workers") for replica in cluster.replicas)
        )
        client.send_signal(signal.SIGSTOP)
        try:
            wait_until(cluster.streaming).kill()
        finally:
            client.send_signal(signal.SIGCONT)
    assert client.returncode == 0
    answer = generated("punctual.v1.saved_answer_pb2").SavedAnswer.FromString(
        (tmp_path / "answer.binpb").read_bytes()
    )
    assert answer.summary.value == value
    assert sum(len(row.values) for row in answer.values.rows) == steps + 1


def test_many_files_are_spread_over_the_replicas_that_are_there(cluster, tmp_path):
    files = sorted(ROOT.glob("client_examples/requests/*.json"))
    servers = f"{cluster.direct},127.0.0.1:{free_port()}"
    result = run("solve", *files, "none.json", "--server", servers, "--json", "--save", tmp_path)
    answers = [json.loads(line) for line in result.stdout.splitlines()]
    alone = [json.loads(line) for line in run("solve", *files, "--json").stdout.splitlines()]
    assert [answer["file"] for answer in answers] == list(map(str, files))
    assert [each["summary"]["value"] for each in answers] == [
        each["summary"]["value"] for each in alone
    ]
    assert (result.returncode, "none.json: cannot be read" in result.stderr) == (2, True)
    assert {path.name for path in tmp_path.iterdir()} == {path.name for path in files}
    assert all(cluster.solved())


def test_a_dead_address_does_not_double_the_load_of_its_neighbour(cluster):
    files = [ROOT / "client_examples/requests/cover.json"] * 30
    servers = f"127.0.0.1:{free_port()},127.0.0.1:{free_port()},{cluster.direct}"
    assert run("solve", *files, "--jobs", 1, "--server", servers).returncode == 0
    wait_until(lambda: sum(cluster.solved()) == 30)
    assert cluster.solved() == [10, 10, 10]
