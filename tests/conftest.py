"""Runs the built binary as a user would. Servers listen on loopback only."""

import http.client
import importlib
import math
import os
import re
import socket
import subprocess
import sys
import time
from pathlib import Path

import grpc
import pytest

ROOT = Path(__file__).resolve().parents[1]
BINARY = os.environ.get("PUNCTUAL", str(ROOT / "build/bin/punctual"))
SOLVE = "/punctual.v1.SolverService/Solve"
CHECK, WATCH = "/grpc.health.v1.Health/Check", "/grpc.health.v1.Health/Watch"
SERVING, NOT_SERVING = b"\x08\x01", b"\x08\x02"


def run(*arguments, launcher=(), **options):
    command = [*launcher, BINARY, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, **options)


def wait_until(condition, seconds=60):
    end = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < end, "it never came to pass"
        time.sleep(0.01)
    return result


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def channel_to(address, *options):
    """With a connection of its own."""
    own = [("grpc.enable_http_proxy", 0), ("grpc.use_local_subchannel_pool", 1)]
    return grpc.insecure_channel(address, [*own, *options])


class ServerProcess(subprocess.Popen):
    def __init__(self, *flags, launcher=(), **environment):
        addresses = {"PUNCTUAL_LISTEN": "127.0.0.1:0", "PUNCTUAL_ADMIN": "127.0.0.1:0"}
        command = [*launcher, BINARY, "serve", *map(str, flags)]
        environment = {**os.environ, **addresses, **environment}
        super().__init__(command, stderr=subprocess.PIPE, text=True, env=environment)
        self.first_line = next(line for line in self.stderr if "listening on" in line)
        self.address = re.search(r"listening on (\S+)", self.first_line)[1]
        self.admin = re.search(r"admin\W+([\d.:]+)", self.first_line)[1]

    def __exit__(self, *details):
        self.kill()
        super().__exit__(*details)

    @property
    def connection_limit(self):
        return int(re.search(r"connection_limit\W+(\d+)", self.first_line)[1])

    def get(self, path):
        connection = http.client.HTTPConnection(self.admin, timeout=30)
        connection.request("GET", path)
        response = connection.getresponse()
        return response.status, response.read().decode()

    def metric(self, name, *labels):
        """The sum of the series that have these labels."""
        series = re.findall(rf"^{name}\b(\S*) (\S+)$", self.get("/metrics")[1], re.MULTILINE)
        return sum(float(value) for own, value in series if all(one in own for one in labels))

    def megabytes(self, kind):
        status = Path(f"/proc/{self.pid}/status").read_text()
        return int(re.search(rf"{kind}:\s+(\d+)", status)[1]) / 1024

    def stop(self):
        """Returns the rest of its log."""
        self.terminate()
        log = self.stderr.read()
        assert self.wait(timeout=60) == 0
        return log


@pytest.fixture
def server():
    with ServerProcess() as process:
        yield process.address


@pytest.fixture(scope="session")
def data():
    folder = ROOT / os.environ.get("PUNCTUAL_DATA", "../shared/data")
    if not folder.is_dir():
        pytest.skip(f"there is no public data in {folder}; set PUNCTUAL_DATA")
    return folder


@pytest.fixture(scope="session")
def generated(tmp_path_factory):
    """Imports a module that protoc generates from the API or from reflection."""
    out = tmp_path_factory.mktemp("generated")
    protos = sorted(ROOT.glob("proto/punctual/v1/*.proto"))
    reflection = Path("/usr/share/grpc-proto/grpc/reflection/v1alpha/reflection.proto")
    plugin = "--plugin=protoc-gen-grpc=/usr/bin/grpc_python_plugin"
    outputs = [f"--python_out={out}", f"--grpc_out={out}", plugin]
    includes = [f"-I{ROOT / 'proto'}", f"-I{reflection.parent}"]
    subprocess.run(["protoc", *includes, *outputs, *protos, reflection], check=True)
    sys.path.insert(0, str(out))
    return importlib.import_module


class Api:
    """Requests of known sizes, and calls with a stock client."""

    def __init__(self, generated):
        self.messages = generated("punctual.v1.service_pb2")
        self.stub = generated("punctual.v1.service_pb2_grpc").SolverServiceStub

    def renewals(self, steps, method="METHOD_HYBRID", tables=False):
        """A request and its value. It takes about 70 bytes and 0.1 us for each step."""
        request = self.messages.SolveRequest(grid={"rounding": "ROUNDING_UP"})
        life = {"exponential": {"mean": steps / 4}}
        request.stochastic_cover.MergeFrom(
            type(request.stochastic_cover)(
                demand=steps, method=method, items=[{"name": "part", "cost": 1, "size": life}]
            )
        )
        if not tables:
            request.options.tables.values = request.options.tables.SCOPE_NONE
        return request, pytest.approx(1 - (steps - 1) * math.expm1(-4 / steps), rel=1e-8)

    def endless(self):
        return self.renewals(3_000_000, "METHOD_DIRECT")[0]

    def value(self, channel, request, **options):
        """Raises unless the whole answer comes."""
        responses = list(self.stub(channel).Solve(request, **{"timeout": 120, **options}))
        (summary,) = (each.summary for each in responses if each.HasField("summary"))
        assert sum(each.HasField("chunk") for each in responses) == summary.tables.chunk_count
        return summary.value

    def error(self, channel, request, **options):
        with pytest.raises(grpc.RpcError) as caught:
            list(channel.unary_stream(SOLVE)(request, timeout=120, **options))
        return caught.value

    def health(self, channel):
        return channel.unary_unary(CHECK)(b"", timeout=30) == SERVING


@pytest.fixture(scope="session")
def api(generated):
    return Api(generated)
