"""Makes seeds for the fuzzer from the sample requests. Usage: write_seeds.py PUNCTUAL FOLDER"""

import json
import struct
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


def double(number, value):
    return bytes([number << 3 | 1]) + struct.pack("<d", value)


def edge(source, target, *durations):
    """With an observation for each of two days and two periods."""
    samples = field(1, struct.pack("<4d", *durations))
    labels = field(7, bytes([0, 1, 0, 1])) + field(8, bytes([0, 0, 1, 1]))
    return field(1, field(1, source) + field(2, target) + field(3, field(3, samples)) + labels)


network = edge(b"a", b"b", 5, 9, 6, 12) + edge(b"b", b"c", 3, 4, 3, 8) + b"\x50\x02"  # Minutes.
network += b"".join(field(13, field(1, start)) for start in (b"8:00", b"8:10"))
network += b"".join(field(14, field(1, day)) for day in (b"Mon", b"Tue"))
problem = b"\x82\x01" + field(1, network)[1:]  # Field 16 has a tag of two bytes.
backtest = field(1, problem) + double(2, 0.5)
trip = field(1, b"a") + field(2, b"c") + field(4, b"8:15")
(folder / "backtest-given").write_bytes(b"\2" + backtest + field(3, trip))
(folder / "backtest-random").write_bytes(b"\2" + backtest + b"\x20\x02")
