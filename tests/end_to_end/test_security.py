import subprocess

import pytest
from conftest import ROOT, ServerProcess, run

REQUEST = ROOT / "client_examples/requests/knapsack.json"


@pytest.fixture(scope="module")
def pem(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pem")
    for name in ["ca", "server", "client", "stranger"]:
        signed = ["-CA", "ca.crt", "-CAkey", "ca.key"] if name in {"server", "client"} else []
        key = [
            "-newkey",
            "ec",
            "-pkeyopt",
            "ec_paramgen_curve:P-256",
            "-nodes",
            "-keyout",
            f"{name}.key",
        ]
        names = ["-subj", f"/CN={name}", "-addext", "subjectAltName=IP:127.0.0.1,DNS:punctual.test"]
        command = ["openssl", "req", "-x509", *key, *names, *signed, "-out", f"{name}.crt"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
    expired = [
        "x509",
        "-in",
        "server.crt",
        "-key",
        "server.key",
        "-days",
        "-1",
        "-out",
        "expired.crt",
    ]
    subprocess.run(["openssl", *expired], cwd=folder, check=True, capture_output=True)
    return folder


def identity(pem, name):
    return ["--tls-cert", pem / f"{name}.crt", "--tls-key", pem / f"{name}.key"]


def solve(server, *flags):
    return run("solve", REQUEST, "--server", server.address, "--retries", 0, *flags)


def test_tls(pem):
    trust = ["--tls-ca", pem / "ca.crt"]
    with ServerProcess(*identity(pem, "server")) as server:
        assert solve(server, *trust).stdout == run("solve", REQUEST).stdout != ""
        assert solve(server, *trust, "--tls-server-name", "punctual.test").returncode == 0
        assert run("health", "--server", server.address, *trust).returncode == 0
        assert run("health", "--admin", env={"PUNCTUAL_ADMIN": server.admin}).returncode == 0
        for flags in [
            [],
            ["--tls"],
            ["--tls-ca", pem / "stranger.crt"],
            [*trust, "--tls-server-name", "other.test"],
        ]:
            assert solve(server, *flags).returncode == 1


def test_mutual_tls(pem):
    trust = ["--tls-ca", pem / "ca.crt"]
    with ServerProcess(*identity(pem, "server"), "--tls-client-ca", pem / "ca.crt") as server:
        assert solve(server, *trust, *identity(pem, "client")).returncode == 0
        assert solve(server, *trust, *identity(pem, "stranger")).returncode == 1
        assert solve(server, *trust).returncode == 1


def test_tokens_guard_all_but_health_and_stay_out_of_the_log(tmp_path):
    texts = {
        "all": "\ufeff# Teams\r\nsecret-1 planning\r\n\r\nsecret-2 night shift\r\n",
        "right": "secret-2",
        "wrong": "secret-",
    }
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    with ServerProcess("--token-file", tmp_path / "all") as server:
        assert solve(server, "--token-file", tmp_path / "right").returncode == 0
        assert "the token is not known" in solve(server, "--token-file", tmp_path / "wrong").stderr
        assert "authorization: Bearer TOKEN" in solve(server).stderr
        assert run("health", "--server", server.address).returncode == 0
        log = server.stop()
    assert "secret" not in log
    assert (log.count("status=UNAUTHENTICATED"), log.count('client="night shift"')) == (2, 1)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--tls-cert server.crt", "must be given together"),
        ("--tls-cert none.crt --tls-key server.key", "none.crt: cannot be read"),
        ("--tls-cert server.key --tls-key server.key", "server.key: holds no PEM certificate"),
        ("--tls-cert server.crt --tls-key server.crt", "server.crt: holds no PEM private key"),
        ("--tls-cert server.crt --tls-key client.key", "client.key: is not the key of"),
        ("--tls-cert expired.crt --tls-key server.key", "expired.crt: the certificate has expired"),
        ("--tls-client-ca ca.crt", "the server needs one of its own"),
        ("--token-file /dev/null", "holds no token"),
    ],
)
def test_bad_files_stop_start_up(pem, flags, message):
    result = run("serve", "--listen", "127.0.0.1:0", *flags.split(), cwd=pem)
    assert result.returncode == 2
    assert message in result.stderr


def test_a_certificate_that_grpc_rejects_stops_start_up(tmp_path):
    command = "openssl req -x509 -newkey rsa:512 -nodes -subj /CN=weak -keyout w.key -out w.crt"
    subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True)
    result = run("serve", "--listen", "127.0.0.1:0", *identity(tmp_path, "w"))
    assert (result.returncode, "may find it too weak" in result.stderr) == (1, True)


def test_the_probes_of_the_admin_port_need_no_certificate_and_are_not_logged(pem):
    with ServerProcess(*identity(pem, "server"), "--tls-client-ca", pem / "ca.crt") as server:
        assert [server.get(path)[0] for path in ("/healthz", "/readyz")] == [200, 200]
        assert "library=grpc" not in server.stop()


def test_a_slip_in_the_environment_does_not_pass_in_silence():
    result = run("serve", "--listen", "127.0.0.1:0", env={"PUNCTUAL_TOKEN_FILE": ""})
    assert (result.returncode, "PUNCTUAL_TOKEN_FILE: is empty" in result.stderr) == (2, True)
    with ServerProcess(PUNCTUAL_TOKENS_FILE="tokens") as server:
        assert "tokens=off" in server.first_line
        assert "PUNCTUAL_TOKENS_FILE is not a known setting" in server.stop()
