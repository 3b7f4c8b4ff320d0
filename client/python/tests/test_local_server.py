import os
import shlex
import sys

import grpc
import pytest
from servers import ROOT

import parley

# It gives its process id and its arguments in place of an address.
ECHO = """
import os, sys, time
print("warming up")
print("listening on", os.getpid(), *sys.argv[1:], flush=True)
time.sleep(600)
"""


def script(path):
    path.write_text(f"#!{sys.executable}\n{ECHO}")
    path.chmod(0o755)
    return path


def test_it_serves_until_it_is_closed(game):
    command = shlex.split(os.environ.get("PARLEY_SERVER", "")) or ROOT / "bin/parley-server"
    with parley.LocalServer(command, warm_up=0) as server:
        assert server.address.startswith("127.0.0.1:")
        with parley.Client(server.address) as client:
            assert client.solve(game).converged
    with parley.Client(server.address) as client, pytest.raises(parley.CallError) as caught:
        client.solve(game)
    assert caught.value.code == grpc.StatusCode.UNAVAILABLE


def test_the_argument_comes_first_then_the_variable_then_the_path(tmp_path, monkeypatch):
    program = script(tmp_path / "parley-server")
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("PARLEY_SERVER", shlex.join([str(program), "variable"]))
    with parley.LocalServer([str(program), "argument"], warm_up=1.5) as server:
        words = server.address.split()[1:]
        assert words == ["argument", "--host=127.0.0.1", "--port=0", "--warm-up=1.5"]
    with parley.LocalServer() as server:
        assert server.address.split()[1] == "variable"
    monkeypatch.delenv("PARLEY_SERVER")
    with parley.LocalServer() as server:
        assert server.address.split()[1:] == ["--host=127.0.0.1", "--port=0"]


def test_a_failure_in_the_block_ends_the_process(tmp_path):
    with pytest.raises(KeyError), parley.LocalServer(script(tmp_path / "a; b")) as server:
        raise KeyError
    with pytest.raises(ProcessLookupError):
        os.kill(int(server.address.split()[0]), 0)


def test_a_server_that_does_not_start_is_explained(tmp_path):
    with pytest.raises(parley.CallError, match="cannot run .*absent: No such file"):
        parley.LocalServer(tmp_path / "absent")
    with pytest.raises(parley.CallError, match="ended with status 2 before it listened"):
        parley.LocalServer([sys.executable, "-c", "raise SystemExit(2)"])


def test_bad_options_are_named(monkeypatch):
    with pytest.raises(ValueError, match="^warm_up"):
        parley.LocalServer("parley-server", warm_up=-1)
    with pytest.raises(ValueError, match="^command"):
        parley.LocalServer([])
    monkeypatch.setenv("PARLEY_SERVER", "'unclosed")
    with pytest.raises(ValueError, match="^PARLEY_SERVER"):
        parley.LocalServer()
