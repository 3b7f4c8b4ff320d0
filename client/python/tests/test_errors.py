"""Bad options, bad files, and calls that fail."""

import math
import pickle
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from queue import Empty, SimpleQueue

import pytest
from games import MERGE_FILE
from grpc import StatusCode
from servers import ROOT, eventually

import parley
from parley._call import take


@pytest.mark.parametrize(
    "options, field",
    [
        ({"address": "127.0.0.1"}, "address"),
        ({"address": "127.0.0.1:65536"}, "address"),
        ({"address": "http://127.0.0.1:1"}, "address"),
        ({"token": "two words"}, "token"),
        ({"token": "line\n"}, "token"),
        ({"timeout": 0}, "timeout"),
        ({"timeout": math.nan}, "timeout"),
        ({"reconnect_for": -1}, "reconnect_for"),
        ({"certificate": MERGE_FILE}, "certificate, key"),
        ({"authorities": MERGE_FILE}, "authorities"),
    ],
)
def test_a_bad_option_is_named(options, field):
    with pytest.raises(ValueError, match=f"^{field}: "):
        parley.Client(**{"address": "127.0.0.1:1", **options})


@pytest.mark.parametrize("key", ["", "x" * 129, "é", "a\n", " a"])
def test_a_bad_routing_key_is_named(client, game, key):
    with pytest.raises(ValueError, match="^routing_key: "):
        client.open(game, routing_key=key)


def test_every_example_can_be_read():
    files = list((ROOT / "examples").glob("*.json"))
    assert files
    assert all(parley.read_game(file).players for file in files)


@pytest.mark.parametrize(
    "text, fault",
    [("{", "line 1"), ("[]", "object"), ('{"stepz": 1}', "stepz"), ('{"dt": "soon"}', "dt")],
)
def test_a_bad_file_is_named(tmp_path, text, fault):
    file = tmp_path / "bad.json"
    file.write_text(text)
    with pytest.raises(ValueError, match=f"bad.json: .*{fault}"):
        parley.read_game(file)


@pytest.mark.parametrize("call", [parley.Client.solve, parley.Client.open])
class TestFirstCalls:
    def test_a_bad_game(self, call, client, game):
        game.players[1].state.append(0)
        with pytest.raises(parley.CallError, match=r"^INVALID_ARGUMENT: game.players\[1\].state"):
            call(client, game)

    def test_too_large_a_game(self, call, client, game):
        game.name = "x" * (16 << 20)
        with pytest.raises(parley.CallError, match="^RESOURCE_EXHAUSTED: "):
            call(client, game)

    def test_no_server_and_then_one(self, call, server, relay, relayed, game):
        relay.port = None
        with pytest.raises(parley.CallError, match="^UNAVAILABLE: "):
            call(relayed, game)
        relay.port = server.port
        assert call(relayed, game)

    def test_a_silent_server(self, call, relay, game):
        relay.hold_new = True
        with pytest.raises(parley.CallError, match="^DEADLINE_EXCEEDED: "):
            call(parley.Client(relay.address, timeout=0.1), game)

    def test_closing_the_client(self, call, relay, relayed, game):
        relay.hold_new = True
        with ThreadPoolExecutor() as pool:
            waiting = pool.submit(call, relayed, game)
            eventually(lambda: relay.connections)
            relayed.close()
            assert waiting.exception().code == StatusCode.CANCELLED
        with pytest.raises(parley.CallError, match="^FAILED_PRECONDITION: the client is closed"):
            call(relayed, game)


def test_closing_a_session_frees_a_waiting_call(relay, relayed, game):
    session = relayed.open(game)
    relay.hold_new = True
    relay.cut()
    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(session.replan, 0, {})
        eventually(lambda: len(relay.connections) > 1)
        session.close()
        assert waiting.exception().code == StatusCode.CANCELLED


def test_a_closed_session_refuses_updates_and_leaves_no_thread(client, game):
    before = set(threading.enumerate())
    with client.open(game) as session:
        session.replan(0, {})
    session.close()
    with pytest.raises(parley.CallError, match="^FAILED_PRECONDITION: the session is closed"):
        session.replan(1, {})
    eventually(lambda: set(threading.enumerate()) <= before)


def test_an_interrupted_call_ends_the_session(relay, relayed, game):
    session = relayed.open(game)
    relay.hold_new = True
    relay.cut()

    def interrupt():
        eventually(lambda: len(relay.connections) > 1)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGUSR1)

    previous = signal.signal(signal.SIGUSR1, signal.default_int_handler)
    try:
        with ThreadPoolExecutor() as pool, pytest.raises(KeyboardInterrupt):
            pool.submit(interrupt)
            session.replan(0, {})
    finally:
        signal.signal(signal.SIGUSR1, previous)
    with pytest.raises(parley.CallError, match="^CANCELLED: a call was interrupted"):
        session.replan(0, {})


@pytest.mark.parametrize("call", [parley.Client.solve, parley.Client.open])
def test_the_callers_thread_never_enters_grpc(client, game, call):
    # That is what makes Ctrl-C safe at any moment.
    entered = set()

    def note(frame, event, argument):
        entered.add(frame.f_globals.get("__name__", "").partition(".")[0])

    sys.setprofile(note)
    try:
        if isinstance(session := call(client, game), parley.Session):
            session.replan(0, {})
        client.close()
    finally:
        sys.setprofile(None)
    assert "parley" in entered and "grpc" not in entered


def test_a_wait_whose_time_is_nearly_up_ends():
    queue = SimpleQueue()
    for _ in range(1000):
        queue.put(1)
        assert take(queue, 1) == 1
        with pytest.raises(Empty):
            take(queue, 1e-7)


def test_errors_cross_process_boundaries():
    for error in (parley.CallError(StatusCode.ABORTED, "a"), parley.UpdateRejectedError("b", "c")):
        assert vars(pickle.loads(pickle.dumps(error))) == vars(error)
