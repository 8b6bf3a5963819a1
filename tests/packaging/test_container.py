"""Builds the image with Podman and runs it. PUNCTUAL_BASE_IMAGE may name a local Debian 12."""

import json
import os
import subprocess

import grpc
import pytest
from conftest import ROOT, channel_to, free_port, wait_until

IMAGE = "localhost/punctual:test"
ULIMITS = ["--ulimit", "nofile=1024:1024", "--ulimit", "nproc=1024:1024"]


def podman(*arguments, check=True, stdin=None):
    command = ["podman", "--runtime", "runc", *map(str, arguments)]
    result = subprocess.run(command, check=check, input=stdin, stdout=subprocess.PIPE)
    return result.stdout.decode().strip()


@pytest.fixture(scope="module")
def image():
    base = os.environ.get("PUNCTUAL_BASE_IMAGE")
    local = ["--pull=never", "--build-arg", f"BASE_IMAGE={base}"] if base else []
    how = ["--isolation", "chroot", "--format", "docker"]
    podman("build", *local, *how, "-f", ROOT / "docker/Dockerfile", "-t", IMAGE, ROOT)
    return json.loads(podman("image", "inspect", IMAGE))[0]


def test_it_is_small_and_not_root(image):
    assert image["Size"] < 150e6
    assert image["Config"]["User"] == "65532:65532"


@pytest.mark.usefixtures("image")
@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-16-be", "utf-32"])
def test_it_decodes_text(encoding):
    table = "source,target,duration\nCafé,Cœur,5\n".encode(encoding)
    container = ["run", "--rm", "--interactive", "--network", "none", *ULIMITS, IMAGE]
    trip = ["route", "-", "--from", "Café", "--to", "Cœur", "--deadline", 10, "--json"]
    assert json.loads(podman(*container, *trip, stdin=table))["value"] == 1


@pytest.mark.usefixtures("image")
def test_it_turns_healthy_keeps_to_its_memory_and_drains(api):
    address = f"127.0.0.1:{free_port()}"
    ports = ["-e", f"PUNCTUAL_LISTEN={address}", "-e", f"PUNCTUAL_ADMIN=127.0.0.1:{free_port()}"]
    limits = ["--read-only", "--memory", "256m", "--cpus", 1, *ULIMITS]
    container = podman(
        "run", "--detach", "--network", "host", "--cap-drop", "all", *ports, *limits, IMAGE
    )

    def state():
        podman("healthcheck", "run", container, check=False)
        return podman("inspect", "--format", "{{.State.Health.Status}}", container)

    try:
        wait_until(lambda: state() == "healthy")
        log = subprocess.check_output(
            ["podman", "logs", container], stderr=subprocess.STDOUT, text=True
        )
        assert "1 workers and 230.4 MiB" in log
        with channel_to(address) as channel:
            request, value = api.renewals(500_000)
            assert api.value(channel, request) == value
            error = api.error(channel, api.renewals(9_000_000)[0].SerializeToString())
            assert error.code() == grpc.StatusCode.RESOURCE_EXHAUSTED
            slow = api.endless()
            slow.options.time_limit.seconds = 3
            running = api.stub(channel).Solve(slow)
            next(running)
            podman("kill", "--signal", "TERM", container)
            assert any(each.HasField("summary") for each in running)
        assert podman("wait", container) == "0"
    finally:
        podman("rm", "--force", container)
