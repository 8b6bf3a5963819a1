"""Outside its own files, a problem is named only in the lists of problems."""

import re
from pathlib import Path

import pytest
from conftest import ROOT


def problem_kinds() -> list[str]:
    """The fields of SolveRequest's oneof."""
    proto = (ROOT / "proto/punctual/v1/service.proto").read_text()
    oneof = proto.partition("oneof problem {")[2].partition("\n  }")[0]
    return re.findall(r"^ +\w+ (\w+) = \d+;", oneof, re.MULTILINE)


def files_naming(kind: str, top: Path) -> set[Path]:
    """The sources that use the problem's accessors, oneof case, message or headers."""
    camel = kind.title().replace("_", "")
    name = re.compile(
        rf"(\b(has|mutable)_|\.|->){kind}\(|::k{camel}\b|\bv1::{camel}\b|problems/{kind}/"
    )
    return {
        path.relative_to(top)
        for path in top.rglob("*")
        if path.suffix in (".h", ".cc") and name.search(path.read_text())
    }


@pytest.mark.parametrize("top", ["cli", "server"])
def test_a_problem_is_named_only_in_its_own_files_and_the_list(top: str) -> None:
    kinds = problem_kinds()
    assert kinds
    strays = []
    for kind in kinds:
        files = files_naming(kind, ROOT / top)
        assert files, f"nothing in {top}/ names {kind}"
        allowed = re.compile(rf"problems/({kind}|all)[./]")
        strays += [f"{top}/{path} names {kind}" for path in files if not allowed.match(str(path))]
    assert not strays
