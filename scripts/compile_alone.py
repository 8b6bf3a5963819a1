#!/usr/bin/env python3
"""Checks that each C++ source compiles by itself, with the flags of its target.

The presets join the sources of a target into a unity build. There a source can use a declaration
that only an earlier source includes, and the mistake shows only when someone builds without the
presets. This script checks syntax only, and writes no files.
"""

import argparse
import json
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tidy import sources_of


def commands_by_source(build: Path) -> dict[Path, list[str]]:
    """The command that checks each source. Generated sources are left out."""
    commands = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        # CMake ends each command with "-o OBJECT -c SOURCE".
        compiler_and_flags = words[: words.index("-o")]
        for source in sources_of(Path(entry["file"])):
            if not source.is_relative_to(build):
                commands[source] = [*compiler_and_flags, "-fsyntax-only", str(source)]
    return commands


def compiles(command: list[str]) -> bool:
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a build folder that has the generated headers")
    parser.add_argument("paths", type=Path, nargs="*", help="check only these files or folders")
    parser.add_argument("--jobs", type=int, default=1)
    arguments = parser.parse_intermixed_args()
    commands = commands_by_source(arguments.build.resolve())
    paths = [path.resolve() for path in arguments.paths]
    sources = [s for s in commands if not paths or any(s.is_relative_to(path) for path in paths)]
    if not sources:
        parser.error("the build has no such sources")
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = list(pool.map(compiles, [commands[source] for source in sources]))
    print(f"{sum(results)} of {len(results)} sources compile alone")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
