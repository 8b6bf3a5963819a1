import contextlib
import json
import os
import platform
import pty
import signal
import subprocess

import pytest
from conftest import BINARY, ROOT, ServerProcess, run

TABLE = ROOT / "client_examples/tables/airport_run.csv"
TRIP = ["route", TABLE, "--from", "Hotel", "--to", "Airport", "--deadline", "50"]
TWO_ROADS = "source,target,duration\na,b,1\na,b,3\nb,c,2\n"
A_TO_C = ["route", "-", "--from", "a", "--to", "c"]


def test_route_tells_a_person():
    result = run(*A_TO_C, "--deadline", 5, input=TWO_ROADS)
    assert (result.returncode, result.stderr) == (0, "")
    assert "Chance on time    1.0000000000 (100.0%)" in result.stdout
    assert "First edge        a -> b" in result.stdout
    assert "3 for 50%, 5 for 90%, 5 for 95%, 5 for 99%" in result.stdout


def test_a_fixed_path_tells_parallel_edges_apart():
    table = "source,target,id,duration\na,b,x,1\nb,c,sure,4\nb,c,quick,1\nb,c,quick,5\n"
    result = run(*A_TO_C, "--deadline", 5, "--fixed-paths", input=table)
    assert "3 nodes, 3 edges" in result.stdout
    assert "(50.0%) by a -> b -> c (quick)" in result.stdout
    assert "(100.0%) by a -> b -> c (sure)" in result.stdout


def test_json_is_the_summary_with_proto_names():
    summary = json.loads(run(*A_TO_C, "--deadline", 2, "--json", input=TWO_ROADS).stdout)
    assert summary["value"] == 0
    assert summary["termination"] == "TERMINATION_OPTIMAL"
    assert summary["routing"]["first_edge"] == {"edge": 0, "source": "a", "target": "b"}


def test_the_readme_shows_what_the_demo_prints():
    makefile = (ROOT / "Makefile").read_text().replace("\\\n", " ")
    recipe = makefile.partition("demo: build\n")[2].splitlines()[0]
    printed = run(*recipe.split()[1:], cwd=ROOT).stdout
    assert "Leave at" in printed
    assert printed in (ROOT / "README.md").read_text()


def test_a_server_gives_the_same_answer(server):
    assert run(*TRIP, "--server", server).stdout == run(*TRIP).stdout != ""


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("client_examples/requests/*")), ids=lambda path: path.name
)
def test_sample_requests_are_solved(path):
    assert json.loads(run("solve", path, "--json").stdout)["value"] > 0


@pytest.mark.parametrize(
    ("arguments", "text", "message"),
    [
        ([], "", "a command is required"),
        (A_TO_C, TWO_ROADS, "--deadline is required"),
        ([*A_TO_C, "--deadline", "soon"], TWO_ROADS, '--deadline: is "soon"'),
        ([*A_TO_C, "--deadline", "1e15"], TWO_ROADS, "use a --step of at least"),
        ([*A_TO_C, "--deadline", "-1"], TWO_ROADS, "--deadline: is -1"),
        ([*A_TO_C, "--deadline", "5"], TWO_ROADS[:-6], '--to: unknown node "c"'),
        ([*A_TO_C, "--deadline", "5"], TWO_ROADS + "b,c\n", "standard input: line 5: has 2"),
        ([*A_TO_C, "--deadline", "5"], TWO_ROADS + "x" * 300 + ",c,1", "line 5: source: "),
        (["solve", "no-such.json"], "", "no-such.json: cannot be read"),
        (["solve", "-"], '{"routnig": {}}', 'did you mean "routing"?'),
        (["solve", "-"], '{"routing": {}}', "routing.deadline: is required"),
        (["serve", "--listen", "127.0.0.1:99999"], "", "must be HOST:PORT"),
    ],
)
def test_bad_input_exits_with_2(arguments, text, message):
    result = run(*arguments, input=text)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


def test_names_cannot_drive_the_terminal():
    result = run(*A_TO_C, "--deadline", 5, input=TWO_ROADS.replace("b", "\x1b[2J"))
    assert r"a -> \x1b[2J" in result.stdout


def test_a_terminal_gets_a_progress_bar():
    slow = [*map(str, TRIP), "--step", "0.00005", "--method", "direct", "--time-limit", "1s"]
    screen, terminal = pty.openpty()
    answer = subprocess.check_output([BINARY, *slow], stderr=terminal, text=True)
    os.close(terminal)
    shown = b""
    with contextlib.suppress(OSError):
        while part := os.read(screen, 4096):
            shown += part
    os.close(screen)
    assert b"%" in shown
    assert shown.endswith(b"\r\x1b[K")
    assert "cut short" in answer


def test_serve_reads_its_environment_and_stops_on_sigterm():
    with ServerProcess(
        "--workers", "3", PUNCTUAL_WORKERS="1", PUNCTUAL_MEMORY_LIMIT="1MiB"
    ) as server:
        assert "3 workers and 1.0 MiB" in server.first_line
        assert run("health", "--server", server.address).stdout == "SERVING\n"
        too_large = run(*TRIP, "--step", "0.001", "--server", server.address)
        assert too_large.returncode == 1
        assert "the limit is 1.0 MiB" in too_large.stderr
        server.send_signal(signal.SIGTERM)
        assert server.wait(timeout=30) == 0
        assert "status=RESOURCE_EXHAUSTED" in server.stderr.read()
        assert run("health", "--server", server.address).returncode == 1


def test_a_bad_value_in_the_environment_is_an_error():
    result = run("serve", env={"PUNCTUAL_WORKERS": "many", "PUNCTUAL_LISTEN": "127.0.0.1:0"})
    assert result.returncode == 2
    assert '--workers: is "many"' in result.stderr


@pytest.mark.skipif(platform.machine() != "x86_64", reason="emulates older x86-64 processors")
@pytest.mark.parametrize(("processor", "kernels"), [("Nehalem", "SSSE3"), ("Haswell", "AVX2")])
def test_older_processors_run_the_same_binary(processor, kernels):
    trip = [*TRIP, "--step", "0.02", "--method", "zero-delay", "--json"]
    emulated = json.loads(run(*trip, launcher=["qemu-x86_64", "-cpu", processor]).stdout)
    assert emulated["statistics"]["instruction_set"] == kernels
    assert int(emulated["statistics"]["counters"]["edges_by_fft"]) > 0
    assert emulated["value"] == pytest.approx(json.loads(run(*trip).stdout)["value"], abs=1e-12)
