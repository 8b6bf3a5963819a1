"""No cap of a solver escapes the tests that shrink it. See core/base/cap.h."""

import re
from pathlib import Path

from conftest import ROOT


def test_each_cap_is_named_after_a_folder_that_a_test_shrinks() -> None:
    tests = "".join(path.read_text() for path in (ROOT / "tests").rglob("*_test.cc"))
    shrunk = set(re.findall(r'ForSeedsReachingCapsOf\(\s*"(\w+)"', tests))
    caps: list[tuple[Path, str]] = [
        (path, name)
        for path in (ROOT / "core").rglob("*.cc")
        for name in re.findall(r'PUNCTUAL_DEFINE_CAP\(\s*\w+,\s*"([^"]*)"', path.read_text())
    ]
    assert caps
    for path, name in caps:
        folder = path.relative_to(ROOT / "core").parts[0]
        assert name.startswith(folder + "."), f"{name} is defined in {path}"
        assert folder in shrunk, f"no test calls ForSeedsReachingCapsOf for {name}"
