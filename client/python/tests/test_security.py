"""TLS, client certificates and tokens."""

import os
import subprocess
import sys
from contextlib import closing

import pytest
from games import MERGE_FILE
from servers import PATIENCE, Relay, Server

import parley

TOKEN = "a-token-for-the-tests"


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tls")
    issued = "-CA ca.pem -CAkey ca.key -addext basicConstraints=CA:FALSE"
    for name, options in {
        "ca": "",
        "stranger": "",
        "server": f"{issued} -addext subjectAltName=IP:127.0.0.1",
        "car": issued,
    }.items():
        command = (
            "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2"
            f" -subj /CN={name} -keyout {name}.key -out {name}.pem {options}"
        )
        subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
    (folder / "tokens").write_text(f"car:{TOKEN}\n")
    return folder


def tls_server(files, flag):
    return Server(f"--tls-cert={files}/server.pem", f"--tls-key={files}/server.key", flag)


@pytest.fixture(scope="module")
def token_server(files):
    with tls_server(files, f"--token-file={files}/tokens") as running:
        yield running


def assert_served(port, game, **options):
    with closing(Relay(port)) as relay, parley.Client(relay.address, **options) as client:
        assert client.solve(game).converged
        session = client.open(game)
        session.replan(0, {})
        relay.cut()
        assert session.replan(0, {}).converged


def assert_refused(code, address, game, **options):
    with parley.Client(address, **options) as client:
        for call in (client.solve, client.open):
            with pytest.raises(parley.CallError, match=f"^{code}: "):
                call(game)


def test_tokens(token_server, files, game):
    trust = {"authorities": files / "ca.pem"}
    assert_served(token_server.port, game, token=TOKEN, **trust)
    assert_refused("UNAUTHENTICATED", token_server.address, game, **trust)
    assert_refused("UNAUTHENTICATED", token_server.address, game, token=TOKEN + "x", **trust)


def test_a_server_that_is_not_trusted(token_server, files, game):
    for options in ({}, {"tls": True}, {"authorities": files / "stranger.pem"}):
        assert_refused("UNAVAILABLE", token_server.address, game, token=TOKEN, **options)


def test_the_default_authorities(token_server, files):
    # gRPC reads them once in a process.
    program = (
        "import parley, sys; client = parley.Client(sys.argv[1], tls=True, token=sys.argv[2]);"
        "print(client.solve(parley.read_game(sys.argv[3])).converged)"
    )
    output = subprocess.check_output(
        [sys.executable, "-c", program, token_server.address, TOKEN, MERGE_FILE],
        env={**os.environ, "GRPC_DEFAULT_SSL_ROOTS_FILE_PATH": str(files / "ca.pem")},
        timeout=PATIENCE,
    )
    assert output == b"True\n"


def test_client_certificates(files, game):
    def showing(name):
        return {"certificate": files / f"{name}.pem", "key": files / f"{name}.key"}

    trust = {"authorities": files / "ca.pem"}
    with tls_server(files, f"--tls-client-ca={files}/ca.pem") as server:
        assert_served(server.port, game, **trust, **showing("car"))
        assert_refused("UNAVAILABLE", server.address, game, **trust)
        assert_refused("UNAVAILABLE", server.address, game, **trust, **showing("stranger"))
