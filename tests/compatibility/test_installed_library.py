"""The installed core serves an outside project, with nothing from the checkout."""

import subprocess
from pathlib import Path

import pytest
from conftest import BINARY, ROOT


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    build = Path(BINARY).resolve().parents[1]
    if not (build / "cmake_install.cmake").exists():
        pytest.skip("the binary is not in a build folder")
    folder = tmp_path_factory.mktemp("prefix")
    subprocess.run(["cmake", "--install", build, "--prefix", folder], check=True)
    return folder


def test_the_installed_headers_need_no_others(prefix):
    headers = prefix / "include/punctual"
    source = "".join(f'#include "{path}"\n' for path in headers.rglob("*.h"))
    assert "routing.h" in source
    command = ["g++", "-std=c++20", "-fsyntax-only", f"-I{headers}", "-xc++", "-"]
    subprocess.run(command, input=source, text=True, cwd=prefix, check=True)


def test_an_outside_project_links_it(prefix, tmp_path):
    source = ROOT / "tests/packaging/consumer"
    flags = ["-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}"]
    subprocess.run(["cmake", "-S", source, "-B", tmp_path, *flags], check=True)
    subprocess.run(["cmake", "--build", tmp_path], check=True)
    assert subprocess.check_output(tmp_path / "consumer", text=True) == "0.75 15\n"
