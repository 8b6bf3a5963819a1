"""grpcurl and grpc-health-probe, which `go install` fetches."""

import json
import os
import subprocess

import pytest
from conftest import ROOT, ServerProcess, wait_until

SERVICE = "punctual.v1.SolverService"
TOOLS = ROOT / "build/go-tools"


@pytest.fixture(scope="module", autouse=True)
def _tools():
    for module in [
        "github.com/fullstorydev/grpcurl/cmd/grpcurl@v1.9.3",
        "github.com/grpc-ecosystem/grpc-health-probe@v0.4.63",
    ]:
        subprocess.run(
            ["go", "install", module], check=True, env={**os.environ, "GOBIN": str(TOOLS)}
        )


def tool(name, *arguments, **options):
    return subprocess.run([TOOLS / name, *arguments], capture_output=True, text=True, **options)


def test_grpcurl_lists_describes_and_calls(server):
    def grpcurl(*arguments, **options):
        return tool("grpcurl", "-plaintext", *arguments, **options)

    assert SERVICE in grpcurl(server, "list").stdout
    assert "returns ( stream .punctual.v1.SolveResponse )" in grpcurl(server, "describe").stdout
    assert "rpc Evaluate" in grpcurl(server, "describe", f"{SERVICE}.Evaluate").stdout
    request = (ROOT / "client_examples/requests/routing.json").read_text()
    answer = grpcurl("-d", "@", server, f"{SERVICE}/Solve", input=request).stdout
    assert json.JSONDecoder().raw_decode(answer)[0]["summary"]["value"] == pytest.approx(
        0.7937147275
    )
    refusal = grpcurl("-d", '{"routing": {}}', server, f"{SERVICE}/Solve").stderr
    assert '"field": "routing.deadline"' in refusal


def test_reflection_needs_the_token(tmp_path):
    (tmp_path / "tokens").write_text("secret")
    with ServerProcess("--token-file", tmp_path / "tokens") as server:
        assert "Unauthenticated" in tool("grpcurl", "-plaintext", server.address, "list").stderr
        assert (
            SERVICE
            in tool(
                "grpcurl",
                "-plaintext",
                "-H",
                "authorization: Bearer secret",
                server.address,
                "list",
            ).stdout
        )


def test_the_health_probe_agrees():
    with ServerProcess("--drain-delay", "1m") as server:

        def exit_codes():
            return [
                tool("grpc-health-probe", "-addr", server.address, "-service", name).returncode
                for name in ("", SERVICE)
            ]

        assert exit_codes() == [0, 0]
        server.terminate()
        wait_until(lambda: server.get("/readyz")[0] == 503)
        assert exit_codes() == [4, 4]
