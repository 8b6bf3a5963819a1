"""Runs the built binary as a user would. Servers listen on loopback only."""

import contextlib
import importlib
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ.get("PUNCTUAL", str(ROOT / "build/bin/punctual"))


def run(*arguments, launcher=(), **options):
    command = [*launcher, BINARY, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, **options)


@contextlib.contextmanager
def serving(*flags, **environment):
    """A server process, with its `address`."""
    environment = {**os.environ, "PUNCTUAL_LISTEN": "127.0.0.1:0", **environment}
    command = [BINARY, "serve", *flags]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=environment) as process:
        try:
            process.first_line = process.stderr.readline()
            process.address = re.search(r"listening on (\S+)", process.first_line)[1]
            yield process
        finally:
            process.kill()


@pytest.fixture
def server():
    with serving() as process:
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
