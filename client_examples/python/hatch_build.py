"""Generates punctual_client.v1 from the repository's .proto files when the package is built."""

import re
import shutil
import tempfile
from importlib import resources
from pathlib import Path

from grpc_tools import protoc
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The import name `punctual` belongs to an unrelated package, so the modules move to ours. Names
# on the wire stay as they are.
MODULE = re.compile(r"(?<=from )punctual\.v1(?= import )|(?<=')punctual\.v1(?=\.\w+_pb2')")
TOP_LEVEL_TYPE = re.compile(r"^(?:message|enum) (\w+)", re.MULTILINE)


def generate(root: Path, package: Path) -> None:
    protos = sorted(root.glob("punctual/v1/*.proto"))
    with tempfile.TemporaryDirectory() as out:
        includes = [f"-I{root}", f"-I{resources.files('grpc_tools') / '_proto'}"]
        for arguments in [
            [f"--python_out={out}", f"--pyi_out={out}", *protos],
            [f"--grpc_python_out={out}", root / "punctual/v1/service.proto"],
        ]:
            if protoc.main(["protoc", *includes, *map(str, arguments)]) != 0:
                raise RuntimeError(f"protoc failed on {root}")
        shutil.rmtree(package, ignore_errors=True)
        package.mkdir()
        for file in Path(out, "punctual/v1").iterdir():
            code = MODULE.sub("punctual_client.v1", file.read_text("utf-8"))
            (package / file.name).write_text(f"# mypy: ignore-errors\n{code}", "utf-8")

    lines = ['"""Every message of the API, and the stub. Generated."""']
    lines.append("from .service_pb2_grpc import SolverServiceStub as SolverServiceStub")
    for proto in protos:
        for name in TOP_LEVEL_TYPE.findall(proto.read_text("utf-8")):
            lines.append(f"from .{proto.stem}_pb2 import {name} as {name}")
    (package / "__init__.py").write_text("\n".join(lines) + "\n", "utf-8")


class GenerateApi(BuildHookInterface):
    def initialize(self, version, build_data):
        here = Path(self.root).resolve()
        if (here / "PKG-INFO").exists():
            return  # A source distribution carries the generated code.
        root = here.parent.parent / "proto"
        if not (root / "punctual/v1/service.proto").exists():
            raise RuntimeError(f"{root} is missing: build from a whole copy of the repository")
        generate(root, here / "src/punctual_client/v1")
