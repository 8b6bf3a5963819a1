"""The core in an outside project, and the Debian package."""

import json
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT


def output_of(*command, **options):
    return subprocess.check_output(list(map(str, command)), text=True, **options)


def consumer_output(folder, *flags):
    output_of(
        "cmake", "-G", "Ninja", "-S", Path(__file__).with_name("consumer"), "-B", folder, *flags
    )
    output_of("cmake", "--build", folder, "-j", 2)
    return output_of(folder / "consumer")


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    root = tmp_path_factory.mktemp("root")
    (package,) = ROOT.glob("build/punctual_*.deb")
    output_of("dpkg-deb", "--extract", package, root)
    assert "libgrpc++" in output_of("dpkg-deb", "--field", package, "Depends")
    return root


def test_the_package_solves_a_request_away_from_the_checkout(installed):
    sample = "usr/share/doc/punctual/client_examples/requests/knapsack.json"
    summary = json.loads(output_of("usr/bin/punctual", "solve", sample, "--json", cwd=installed))
    assert summary["termination"] == "TERMINATION_OPTIMAL"


def test_systemd_accepts_the_unit(installed):
    unit = installed / "usr/lib/systemd/system/punctual.service"
    unit.write_text(unit.read_text().replace("=/usr/bin", f"={installed}/usr/bin"))
    assert output_of("systemd-analyze", "verify", unit, stderr=subprocess.STDOUT) == ""


def test_find_package(installed, tmp_path):
    assert consumer_output(tmp_path, f"-DCMAKE_PREFIX_PATH={installed}/usr") == "0.75 15\n"


def test_fetch_content(tmp_path):
    commit = output_of("git", "rev-parse", "HEAD", cwd=ROOT).strip()
    assert (
        consumer_output(
            tmp_path, f"-DPUNCTUAL_GIT_URL={ROOT.as_uri()}", f"-DPUNCTUAL_GIT_TAG={commit}"
        )
        == "0.75 15\n"
    )
