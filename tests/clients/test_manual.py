"""Runs the samples in docs/clients.md, and installs the package as that says."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest
from client_support import TREE
from conftest import ROOT


def blocks(language, server=""):
    text = (ROOT / "docs/clients.md").read_text().replace("127.0.0.1:50051", server)
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def output(*command, cwd=TREE, **options):
    return subprocess.run(
        command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True, timeout=600, **options
    ).stdout


def test_python_samples(server):
    program = "\n".join(blocks("python", server))
    assert output(sys.executable, "-c", program) == "".join(blocks("text"))


def test_build_commands():
    commands = re.findall(r"^\(cd .*", "".join(blocks("sh")), re.MULTILINE)
    assert len(commands) == 2
    for command in commands:
        output("bash", "-c", command)


def test_transcripts(server):
    (transcript,) = blocks("console", server)
    for step in transcript.split("$ ")[1:]:
        command, expected = step.split("\n", 1)
        assert output("bash", "-c", command) == expected


def test_grpcurl(server):
    (command,) = (each for each in blocks("sh", server) if each.startswith("grpcurl"))
    stream = json.loads("[" + output("bash", "-c", command).replace("}\n{", "},{") + "]")
    (summary,) = (each["summary"] for each in stream if "summary" in each)
    assert summary["value"] == pytest.approx(0.7937147275)
    assert sum("chunk" in each for each in stream) == int(summary["tables"]["chunk_count"])


def test_install_from_git(tmp_path, server):
    repository, site = tmp_path / "repository", tmp_path / "site"
    for folder in ["proto", "client_examples/python"]:
        shutil.copytree(ROOT / folder, repository / folder)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"]
    for arguments in [["init"], ["add", "."], [*author, "commit", "-m", "Copy"]]:
        output("git", *arguments, cwd=repository)
    url = f"git+{repository.as_uri()}#subdirectory=client_examples/python"
    output(sys.executable, "-m", "pip", "install", "--no-deps", "--target", site, url)
    shutil.rmtree(repository)

    assert [each.name for each in site.iterdir() if not each.suffix] == ["punctual_client"]
    assert (site / "punctual_client/py.typed").exists()
    program = f"""
import pickle, sys
sys.modules.update(dict.fromkeys(["networkx", "pandas", "scipy", "punctual"]))  # Not installed.
import punctual_client as pc
assert pc.__file__.startswith({str(site)!r})
items = [dict(name="part", size=[2], cost=1)]
problem = pickle.loads(pickle.dumps(pc.problem("stochastic_cover", items=items, demand=5)))
print(pc.Client({server!r}).solve(problem).value)
"""
    environment = {**os.environ, "PYTHONPATH": str(site)}
    assert output(sys.executable, "-c", program, cwd=tmp_path, env=environment) == "3.0\n"


def test_lock_files_name_no_registry():
    assert '"resolved"' not in (ROOT / "client_examples/node/package-lock.json").read_text()
