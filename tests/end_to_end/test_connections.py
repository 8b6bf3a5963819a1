"""More connections than the server can keep, and what its admin port then says."""

import contextlib
import os
import resource
import socket

import pytest
from conftest import ServerProcess, channel_to, run, wait_until

FILES = resource.RLIMIT_NOFILE
# The preface of HTTP/2, and an empty SETTINGS frame.
HANDSHAKE = b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + b"\0\0\0\4\0\0\0\0\0"


@pytest.fixture
def many_files():
    soft, hard = resource.getrlimit(FILES)
    if hard < 2048:
        pytest.skip(f"the hard limit on open files is {hard}, and the test needs 2,048")
    resource.setrlimit(FILES, (hard, hard))
    yield
    resource.setrlimit(FILES, (soft, hard))


def connect(server):
    host, port = server.address.split(":")
    return socket.create_connection((host, int(port)), timeout=60)


def is_kept(connection):
    """Whether the server answers the handshake, rather than closing the connection."""
    try:
        connection.sendall(HANDSHAKE)
        return connection.recv(1024) != b""
    except ConnectionError:
        return False


def solves(api, channel):
    request, value = api.renewals(10)
    return api.value(channel, request, wait_for_ready=True) == value


def test_the_soft_limit_on_open_files_is_raised():
    with ServerProcess(launcher=["prlimit", "--nofile=64:512"]) as server:
        assert resource.prlimit(server.pid, FILES) == (512, 512)
        assert 256 < server.connection_limit < 512


@pytest.mark.usefixtures("many_files")
@pytest.mark.parametrize(
    ("files", "memory", "expected"),
    [(1024, "2GiB", range(800, 900)), (2048, "256MiB", [1024])],
    ids=["for want of files", "for want of memory"],
)
def test_connections_beyond_the_limit_are_closed_and_calls_go_on(api, files, memory, expected):
    launcher = ["prlimit", f"--nofile={files}"]
    with ServerProcess("--memory-limit", memory, launcher=launcher) as server:
        assert server.connection_limit in expected
        with channel_to(server.address) as channel, contextlib.ExitStack() as idle:
            assert solves(api, channel)
            kept = sum(is_kept(idle.enter_context(connect(server))) for _ in range(1100))
            assert kept + 1 == server.connection_limit
            assert solves(api, channel)
            assert server.get("/healthz")[0] == 200
            assert server.get("/readyz") == (503, "at the limit on connections\n")
        wait_until(lambda: server.get("/readyz")[0] == 200)
        with channel_to(server.address) as channel:
            assert solves(api, channel)
        assert "refusing connections beyond the limit" in server.stop()


def test_it_accepts_again_after_running_out_of_descriptors(api):
    with ServerProcess() as server:
        limits = resource.getrlimit(FILES)[1:] * 2
        resource.prlimit(server.pid, FILES, (3, limits[1]))
        with connect(server) as waiting:
            assert any("Too many open files" in line for line in server.stderr)
            resource.prlimit(server.pid, FILES, limits)
            assert is_kept(waiting)
        with channel_to(server.address) as channel:
            assert solves(api, channel)


def test_it_is_not_alive_while_it_cannot_accept():
    with ServerProcess() as server:
        limits = resource.getrlimit(FILES)[1:] * 2
        in_use = {int(name) for name in os.listdir(f"/proc/{server.pid}/fd")}
        free = sorted(set(range(len(in_use) + 3)) - in_use)
        # Enough for the admin port to answer, but not also for both ends of its probe.
        resource.prlimit(server.pid, FILES, (free[2], limits[1]))
        assert server.get("/healthz") == (503, "the gRPC port accepts no connections\n")
        resource.prlimit(server.pid, FILES, limits)
        assert server.get("/healthz") == (200, "alive\n")


def test_it_is_neither_alive_nor_ready_once_its_socket_is_deleted(tmp_path):
    with ServerProcess("--listen", f"unix:{tmp_path}/socket") as server:
        assert [server.get(path)[0] for path in ("/healthz", "/readyz")] == [200, 200]
        (tmp_path / "socket").unlink()
        assert [server.get(path)[0] for path in ("/healthz", "/readyz")] == [503, 503]


def test_a_connection_that_says_nothing_is_closed():
    with ServerProcess("--stall-limit", "1s") as server, connect(server) as silent:
        while silent.recv(1024):
            pass
        assert server.get("/readyz")[0] == 200


def test_a_unix_socket_is_taken_over_from_a_killed_server_and_removed_at_the_end(tmp_path):
    address = f"unix:{tmp_path}/socket"
    with ServerProcess("--listen", address):
        pass
    assert (tmp_path / "socket").exists()
    with ServerProcess("--listen", address) as server:
        assert run("health", "--server", address).returncode == 0
        server.stop()
    assert not (tmp_path / "socket").exists()


def test_a_host_name_is_listened_on():
    with ServerProcess("--listen", "localhost:0") as server:
        assert run("health", "--server", server.address).returncode == 0
        assert server.get("/readyz")[0] == 200
