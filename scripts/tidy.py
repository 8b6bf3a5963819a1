#!/usr/bin/env python3
"""Runs clang-tidy on all C++ code, a target at a time.

Nearly all of clang-tidy's time goes into the headers of gRPC and GoogleTest, so the sources of a
target are included into one file that reads them once. Names must thus be distinct within a target,
even in unnamed namespaces.
"""

import argparse
import collections
import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

Flags = tuple[str, ...]


def sources_of(file: Path) -> list[Path]:
    """Itself, or those that CMake has joined into it."""
    if file.parent.name != "Unity":
        return [file]
    return [Path(name) for name in re.findall('#include "(.*)"', file.read_text())]


def group_sources(build: Path, only: str) -> list[tuple[Flags, list[Path]]]:
    groups: dict[tuple[str, Flags], list[Path]] = collections.defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        output = words.index("-o")
        for source in sources_of(Path(entry["file"])):
            if source.is_relative_to(build) or only not in str(source):
                continue
            # Highway includes a file with kernels into itself, once for each instruction set.
            alone = "hwy/foreach_target.h" in source.read_text()
            key = str(source) if alone else words[output + 1].split(".dir/")[0]
            groups[key, tuple(words[1:output])].append(source)
    return [(flags, sources) for (_, flags), sources in groups.items()]


def check(unit: Path, flags: Flags, sources: list[Path]) -> bool:
    unit.write_text("".join(f'#include "{source}"  // NOLINT\n' for source in sources))
    command = ["clang-tidy-19", "--quiet", "--config-file=.clang-tidy", str(unit)]
    result = subprocess.run([*command, "--", *flags, "-Wno-error"], capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stdout or result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--only", default="", help="check the sources whose path has this in it")
    arguments = parser.parse_args()
    build = arguments.build.resolve()
    folder = build / "tidy"
    folder.mkdir(exist_ok=True)
    groups = sorted(group_sources(build, arguments.only), key=lambda group: -len(group[1]))
    with ThreadPoolExecutor(arguments.jobs) as pool:
        jobs = [pool.submit(check, folder / f"{i}.cc", *group) for i, group in enumerate(groups)]
    return 0 if jobs and all(job.result() for job in jobs) else 1


if __name__ == "__main__":
    sys.exit(main())
