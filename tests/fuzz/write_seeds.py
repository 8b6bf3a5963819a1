"""Makes seeds for the fuzzer from the sample requests. Usage: write_seeds.py PUNCTUAL FOLDER"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from google.protobuf import empty_pb2
from google.protobuf.unknown_fields import UnknownFieldSet
from google.protobuf.wrappers_pb2 import BytesValue

REQUEST, PLAN = 2, 5  # In a SavedAnswer.
SAMPLES = Path(__file__).parents[2] / "client_examples/requests"
FURTHER_SAMPLES = Path(__file__).parent / "requests"  # These set fields that the others do not.


def field(number, content):
    return bytes([number << 3 | 2]) + BytesValue(value=content).SerializeToString()[1:]


binary, folder = sys.argv[1], Path(sys.argv[2])
folder.mkdir(parents=True, exist_ok=True)
for sample in (*SAMPLES.glob("*.json"), *FURTHER_SAMPLES.glob("*.json")):
    with tempfile.NamedTemporaryFile(suffix=".binpb") as saved:
        command = [binary, "solve", sample, "--save", saved.name]
        is_random = "grid" in json.loads(subprocess.check_output([*command, "--json"]))
        command += ["--step", "10"] if is_random else []
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        answer = empty_pb2.Empty.FromString(Path(saved.name).read_bytes())
    parts = {part.field_number: part.data for part in UnknownFieldSet(answer)}
    (folder / f"solve-{sample.stem}").write_bytes(b"\0" + parts[REQUEST])
    evaluate = field(1, parts[REQUEST]) + field(2, parts[PLAN])
    evaluate += field(3, b"\x10\x05") if is_random else b""
    (folder / f"evaluate-{sample.stem}").write_bytes(b"\1" + evaluate)
