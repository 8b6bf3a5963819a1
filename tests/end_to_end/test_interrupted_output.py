"""Output files when standard output fails, the disk is full or a signal comes."""

import contextlib
import fcntl
import json
import os
import signal
import subprocess
from collections.abc import Iterator
from pathlib import Path

import pytest
from conftest import BINARY, ROOT, run, wait_until

TOUR = ROOT / "client_examples/requests/tour.json"
ROUTING = ROOT / "client_examples/requests/routing.json"
# The reader of the table prints a note about the unused column.
TABLE = "source,target,duration,colour\na,b,1,red\n"
TRIP = ["route", "-", "--from", "a", "--to", "b", "--deadline", "2"]
ALL_OUTPUTS = ["--save", "saved.json", "--output", "tables", "--report", "report.html"]
# Its tables have a megabyte or two, and take a while to write.
LARGE = ["solve", str(ROUTING), "--step", "0.002", "--all-states"]


def files_in(folder: Path) -> dict[str, bytes]:
    """Hidden ones too."""
    files = (path for path in folder.rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


@contextlib.contextmanager
def closed_pipe() -> Iterator[int]:
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


@contextlib.contextmanager
def full_pipe() -> Iterator[int]:
    reader, writer = os.pipe()
    os.write(writer, bytes(fcntl.fcntl(writer, fcntl.F_GETPIPE_SZ)))
    yield writer
    os.close(reader)
    os.close(writer)


def run_redirected(
    redirection: str, arguments: list[str], folder: Path
) -> subprocess.CompletedProcess[str]:
    """Standard output is a closed pipe, unless the shell's redirection says otherwise."""
    command = ["sh", "-c", f'exec "$@" {redirection}', "sh", BINARY, *arguments]
    with closed_pipe() as pipe:
        return subprocess.run(
            command, input=TABLE, stdout=pipe, stderr=subprocess.PIPE, text=True, cwd=folder
        )


FAILURES = [
    ("", "Broken pipe"),
    (">&-", "Bad file descriptor"),
    (">/dev/full", "No space left on device"),
    ("2>&1", None),
    (">&- 2>&-", None),
]


@pytest.mark.parametrize(("redirection", "cause"), FAILURES)
def test_a_failed_standard_output_loses_no_file(redirection, cause, tmp_path):
    result = run_redirected(redirection, [*TRIP, *ALL_OUTPUTS], tmp_path)
    assert result.returncode == 1
    if cause:
        assert result.stderr.endswith(f"error: cannot write to standard output: {cause}\n")
    files = files_in(tmp_path)
    tables = ["likeliest_route.csv", "policy.csv", "summary.json", "values.csv"]
    assert set(files) == {"saved.json", "report.html", *(f"tables/{name}" for name in tables)}
    assert json.loads(files["saved.json"])["summary"]["value"] == 1
    assert files["report.html"].rstrip().endswith(b"</html>")


@pytest.mark.parametrize(("redirection", "cause"), FAILURES)
def test_a_failed_standard_output_loses_none_of_many_answers(redirection, cause, tmp_path):
    arguments = ["solve", str(TOUR), str(ROUTING), "--jobs", "1", "--save", "."]
    result = run_redirected(redirection, arguments, tmp_path)
    assert result.returncode == 1
    if cause:
        assert result.stderr == f"error: cannot write to standard output: {cause}\n"
    saved = {name: json.loads(text) for name, text in files_in(tmp_path).items()}
    assert set(saved) == {"tour.json", "routing.json"}
    assert all(answer["summary"]["value"] > 0 for answer in saved.values())


def test_a_closed_standard_error_loses_no_request(tmp_path):
    assert run_redirected("2>&1", [*TRIP, "--emit-request", "trip.json"], tmp_path).returncode == 0
    assert json.loads((tmp_path / "trip.json").read_text())["routing"]["deadline"] == 2


def test_with_no_file_to_write_a_closed_pipe_ends_the_command_silently(tmp_path):
    result = run_redirected("", ["solve", str(TOUR)], tmp_path)
    assert (result.returncode, result.stderr) == (-signal.SIGPIPE, "")


def test_the_answer_is_saved_while_a_pager_waits(tmp_path):
    saved = tmp_path / "saved.json"
    with full_pipe() as pipe:
        process = subprocess.Popen([BINARY, "solve", TOUR, "--save", saved], stdout=pipe)
        try:
            wait_until(saved.exists)
        finally:
            process.terminate()
        assert process.wait(timeout=60) == -signal.SIGTERM


@pytest.mark.parametrize("output", [["--save", "saved.json"], ["--output", "tables"]])
def test_a_file_that_does_not_fit_leaves_the_earlier_one(output, tmp_path):
    run("solve", TOUR, *output, cwd=tmp_path)
    before = files_in(tmp_path)
    result = run(*LARGE, *output, cwd=tmp_path, launcher=["prlimit", "--fsize=4096"])
    assert result.returncode == 1
    assert result.stderr == f"error: {output[1]}: cannot be written: File too large\n"
    assert "Chance on time" in result.stdout
    assert files_in(tmp_path) == before != {}


@contextlib.contextmanager
def stopped_at_first_draft(
    command: list[str], folder: Path, stdout: int
) -> Iterator[subprocess.Popen[bytes]]:
    """The kernel stops the process as it creates a file in the folder."""
    held = ["sh", "-c", 'read -r line; exec "$@"', "sh", *command]
    with subprocess.Popen(held, stdin=subprocess.PIPE, stdout=stdout, cwd=folder) as process:
        watch = os.open(folder, os.O_RDONLY)
        try:
            fcntl.fcntl(watch, fcntl.F_SETSIG, signal.SIGSTOP)
            fcntl.fcntl(watch, fcntl.F_NOTIFY, fcntl.DN_CREATE)
            fcntl.fcntl(watch, fcntl.F_SETOWN, process.pid)
            assert process.stdin is not None
            process.stdin.close()
            events = os.WSTOPPED | os.WEXITED | os.WNOWAIT | os.WNOHANG
            stop = wait_until(lambda: os.waitid(os.P_PID, process.pid, events))
            assert stop.si_code == os.CLD_STOPPED
            assert len(list(folder.glob(".punctual-*"))) == 1
            yield process
        finally:
            os.close(watch)
            process.kill()


@pytest.mark.parametrize("output", [["--save", "saved.json"], ["--output", "."]], ids=str)
@pytest.mark.parametrize("names", ["INT", "TERM", "HUP", "QUIT", "INT INT TERM INT"])
def test_a_signal_leaves_no_draft_and_no_mixture(names, output, tmp_path):
    signals = [signal.Signals[f"SIG{name}"] for name in names.split()]
    run("solve", TOUR, *output, cwd=tmp_path)
    before = files_in(tmp_path)
    command = ["env", "--default-signal", "prlimit", "--core=0", BINARY, *LARGE, *output]
    # The full pipe keeps the command from ending by itself.
    with full_pipe() as pipe, stopped_at_first_draft(command, tmp_path, pipe) as process:
        for each in [signals[0], signal.SIGCONT, *signals[1:]]:
            process.send_signal(each)
        assert -process.wait(timeout=60) in signals
    after = files_in(tmp_path)
    # The writer may win the race with the signal, and then the new answer is whole.
    if after != before:
        assert set(after) in ({"saved.json"}, {"policy.csv", "summary.json", "values.csv"})
        assert all(text != before.get(name) for name, text in after.items())
        assert json.loads(after.get("saved.json") or after["summary.json"])


def test_a_hangup_under_nohup_changes_nothing(tmp_path):
    command = ["nohup", BINARY, *LARGE, "--save", "saved.json"]
    with stopped_at_first_draft(command, tmp_path, subprocess.DEVNULL) as process:
        process.send_signal(signal.SIGHUP)
        process.send_signal(signal.SIGCONT)
        assert process.wait(timeout=60) == 0
    assert os.listdir(tmp_path) == ["saved.json"]


def test_the_draft_of_another_process_with_the_same_id_is_kept(tmp_path):
    launcher = ["sh", "-c", 'echo theirs > .punctual-$$-0.tmp; exec "$@"', "sh"]
    result = run("solve", TOUR, "--save", "saved.json", launcher=launcher, cwd=tmp_path)
    assert result.returncode == 0
    assert [path.read_text() for path in tmp_path.glob(".*")] == ["theirs\n"]
