"""Offers each sample file to each reader. Usage: write_reader_seeds.py FOLDER"""

import sys
from pathlib import Path

# At least as many as there are.
READERS = 32

folder = Path(sys.argv[1])
folder.mkdir(parents=True, exist_ok=True)
for kind in ("requests", "instances", "tables"):
    for sample in (Path(__file__).parents[2] / "client_examples" / kind).iterdir():
        for reader in range(READERS):
            (folder / f"{reader}-{sample.name}").write_bytes(bytes([reader]) + sample.read_bytes())
