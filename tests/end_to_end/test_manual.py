"""The README and docs/: their commands work and print what is shown, and their links resolve.

In a `console` block, commands start with "$ ". What follows is their standard output and error, in
which a line "..." stands for any lines. An `sh` block has only commands. A page's commands run in
one shell, in a folder that has the binary and the examples where a checkout has them.
"""

import collections
import dataclasses
import math
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import BINARY, ROOT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]
# Their commands need a compiler, servers, containers, other languages or public data.
NOT_RUN = {"CONTRIBUTING.md", "clients.md", "deployment.md", "operations.md", "performance.md"}
# These open with a command and its output.
GUIDES = {
    "README.md",
    "backtest.md",
    "knapsacks.md",
    "orders.md",
    "planning.md",
    "routing.md",
    "scheduling.md",
    "schemes.md",
    "tables.md",
    "time-of-day.md",
}

# A command runs if it calls punctual, sets a variable, or shows or makes a file, unless LEFT_OUT.
CALL = re.compile(r"(?<![\w./-])(build/bin/)?punctual\s")
HELPER = re.compile(r"\w+=|(cat|cp|cut|echo|grep|head|ls|mkdir|printf|tail)\b")
LEFT_OUT = re.compile(r"punctual (serve|health)\b|--server\b|^(docker|make|pip|podman|sudo)\s")

BLOCK = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
NUMBER = re.compile(r"(\d+(?:\.\d+)?(?:e[-+]?\d+)?)")


@dataclasses.dataclass
class Command:
    text: str
    shown: list[str] | None  # Its output, in a console block.


def is_whole(command):
    """Not if it stops in a quotation, a loop or a here-document, or with a backslash."""
    check = subprocess.run(["bash", "-n"], input=command, capture_output=True, text=True)
    return not (command.endswith("\\") or check.returncode or check.stderr)


def commands_in(markdown):
    for indent, language, body in BLOCK.findall(markdown):
        if language not in ("console", "sh"):
            continue
        prompt = "$ " if language == "console" else ""
        lines = collections.deque(line.removeprefix(indent) for line in body.splitlines())
        while lines:
            assert lines[0].startswith(prompt), f"output without a command: {lines[0]}"
            text = lines.popleft().removeprefix(prompt)
            while not is_whole(text):
                assert lines, f"not a whole command: {text}"
                text += "\n" + lines.popleft()
            shown = [] if prompt else None
            while prompt and lines and not lines[0].startswith(prompt):
                shown.append(lines.popleft())
            if (CALL.search(text) or HELPER.match(text)) and not LEFT_OUT.search(text):
                yield Command(text, shown)


def same_line(shown, printed):
    ours, theirs = NUMBER.split(shown.rstrip()), NUMBER.split(printed.rstrip())
    return ours[::2] == theirs[::2] and all(
        math.isclose(float(one), float(other), rel_tol=1e-8)
        for one, other in zip(ours[1::2], theirs[1::2], strict=True)
    )


def same_output(shown, printed):
    reached = {0}  # How many printed lines the lines so far can account for.
    for line in shown:
        if line.strip() == "..." and reached:
            reached = set(range(min(reached), len(printed) + 1))
        else:
            reached = {i + 1 for i in reached if i < len(printed) and same_line(line, printed[i])}
    return len(printed) in reached


def faults_of(commands, scratch):
    """Runs them, and describes each that fails or prints something else."""
    folder = scratch / "checkout"
    (folder / "build/bin").mkdir(parents=True)
    (folder / "build/bin/punctual").symlink_to(Path(BINARY).resolve())
    (folder / "client_examples").symlink_to(ROOT / "client_examples")
    script = "".join(
        f'{{ {command.text}\n}} >"$0/{i}.out" 2>&1; echo $? >"$0/{i}.code"\n'
        for i, command in enumerate(commands)
    )
    subprocess.run(
        ["bash", "-u", "-o", "pipefail", "-c", script, scratch],
        cwd=folder,
        env={**os.environ, "PATH": f"{folder}/build/bin:{os.environ['PATH']}"},
        stdin=subprocess.DEVNULL,
        timeout=300,
    )
    for i, command in enumerate(commands):
        printed = (scratch / f"{i}.out").read_text(errors="replace")
        code = scratch / f"{i}.code"
        if not code.exists():
            yield f"$ {command.text}\nended the shell:\n{printed}"
            return
        if int(code.read_text()) != 0:
            yield f"$ {command.text}\nexited with {int(code.read_text())}:\n{printed}"
        elif command.shown is not None:
            shown = "\n".join(command.shown).rstrip()
            if not same_output(shown.splitlines(), printed.rstrip().splitlines()):
                yield f"$ {command.text}\nprinted\n{printed}but the page has\n{shown}\n"


def prose_of(page):
    return BLOCK.sub("", page.read_text())


def anchors_of(page):
    """As GitHub makes them."""
    seen = collections.Counter()
    for heading in re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE):
        anchor = re.sub(r"[^\w -]", "", heading.strip().lower()).replace(" ", "-")
        yield f"{anchor}-{seen[anchor]}" if seen[anchor] else anchor
        seen[anchor] += 1


def broken_links_of(page):
    prose = re.sub(r"`[^`]*`", "", prose_of(page))
    anchors = {}
    for link in re.findall(r'(?:\]\(|\b(?:src|href)=")([^\s)"]+)', prose):
        if re.match(r"[a-z]+:", link):
            continue
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if target not in anchors and target.suffix == ".md" and target.exists():
            anchors[target] = set(anchors_of(target))
        if not target.exists() or (anchor and anchor not in anchors.get(target, ())):
            yield link


@pytest.mark.parametrize(
    "page", [page for page in PAGES if page.name not in NOT_RUN], ids=lambda page: page.name
)
def test_commands_do_what_the_page_says(page, tmp_path):
    commands = list(commands_in(page.read_text()))
    if page.name in GUIDES:
        assert any(each.shown and CALL.search(each.text) for each in commands), "no command"
    if faults := list(faults_of(commands, tmp_path)):
        pytest.fail("\n".join(faults), pytrace=False)


def test_the_listed_guides_exist():
    assert GUIDES.issubset(page.name for page in PAGES)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    assert list(broken_links_of(page)) == []


def test_the_reference_is_current():
    subprocess.run([sys.executable, ROOT / "scripts/reference.py", "--check"], check=True)


@pytest.mark.parametrize(
    ("block", "faults"),
    [
        ("console\n$ echo 0.1234567891 left\n0.1234567892 left", 0),
        ("console\n$ echo 0.12345 left\n0.12346 left", 1),
        ("console\n$ echo 1 left\n1 right", 1),
        ("console\n$ printf 'a\\nb\\nc\\n'\na\nb", 1),
        ("console\n$ printf 'a\\nb\\nc\\n'\n...\nc", 0),
        ("console\n$ cat >x <<END\nrow\nEND\n$ name=x\n$ cat \\\n  $name\nrow", 0),
        ("sh\npunctual solve missing.json | cat\nbuild/bin/punctual solve missing.json", 2),
        ("sh\npunctual solve $unset", 1),
    ],
)
def test_an_untrue_page_is_noticed(block, faults, tmp_path):
    commands = list(commands_in(f"```{block}\n```\n"))
    assert commands
    assert len(list(faults_of(commands, tmp_path))) == faults


def test_a_broken_link_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# Why `not`?\n[a](#why-not) [b](page.md#why) [c](gone.md) `[d](code)`\n")
    assert list(broken_links_of(page)) == ["page.md#why", "gone.md"]
