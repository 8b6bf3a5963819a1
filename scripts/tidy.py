#!/usr/bin/env python3
"""Runs clang-tidy on all C++ code, a top-level folder at a time.

Nearly all of clang-tidy's time goes into the headers of gRPC, GoogleTest and the standard library,
so the sources of a folder are included into one file that reads them once. Names must thus be
distinct within a folder's namespace, even in unnamed ones.
"""

import argparse
import collections
import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENTRY_POINT = re.compile(r"\bint (main|LLVMFuzzerTestOneInput)\(")
# The words of a command that say how to parse a source.
PARSING_FLAG = re.compile(r"-(I|isystem|D|std=|W(?!invalid-pch|error))")


@dataclass
class Unit:
    sources: list[Path] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)

    def text(self) -> str:
        """Includes the sources. Of several entry points, the later ones get other names."""
        lines = []
        seen = set()
        for index, source in enumerate(self.sources):
            include = [f'#include "{source}"  // NOLINT']
            if found := ENTRY_POINT.search(source.read_text()):
                name = found[1]
                if name in seen:
                    include = [f"#define {name} {name}{index}", *include, f"#undef {name}"]
                seen.add(name)
            lines += include
        return "\n".join(lines) + "\n"


def sources_of(file: Path) -> list[Path]:
    """Itself, or those that CMake has joined into it."""
    if file.parent.name != "Unity":
        return [file]
    return [Path(name) for name in re.findall('#include "(.*)"', file.read_text())]


def gather_units(build: Path, only: str) -> list[Unit]:
    units: dict[str, Unit] = collections.defaultdict(Unit)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        for source in sources_of(Path(entry["file"])):
            if source.is_relative_to(build) or only not in str(source):
                continue
            # Highway includes a file with kernels into itself, once for each instruction set.
            alone = "hwy/foreach_target.h" in source.read_text()
            unit = units[str(source) if alone else source.relative_to(ROOT).parts[0]]
            unit.sources.append(source)
            unit.flags += [w for w in words if PARSING_FLAG.match(w) and w not in unit.flags]
    return sorted(units.values(), key=lambda unit: -len(unit.sources))


def check(file: Path, unit: Unit) -> bool:
    file.write_text(unit.text())
    command = ["clang-tidy-19", "--quiet", "--config-file=.clang-tidy", str(file), "--"]
    result = subprocess.run([*command, *unit.flags], capture_output=True, text=True)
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
    units = gather_units(build, arguments.only)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        jobs = [pool.submit(check, folder / f"{i}.cc", unit) for i, unit in enumerate(units)]
    return 0 if jobs and all(job.result() for job in jobs) else 1


if __name__ == "__main__":
    sys.exit(main())
