"""Real servers, and a relay to put in front of them."""

import os
import select
import shlex
import socket
import subprocess
import time
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread

ROOT = Path(__file__).resolve().parents[3]
PATIENCE = 120


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


class Server:
    def __init__(self, *flags):
        command = shlex.split(os.environ.get("PARLEY_SERVER", "")) or [ROOT / "bin/parley-server"]
        self.process = subprocess.Popen(
            [*command, "--port=0", "--warm-up=0", "--default-budget=60", *flags],
            stdout=subprocess.PIPE,
            text=True,
        )
        # The launcher may have to build first.
        ready, _, _ = select.select([self.process.stdout], [], [], 600)
        line = self.process.stdout.readline() if ready else ""
        if not line.startswith("listening on "):
            self.kill()
            raise RuntimeError(f"the server did not start: {line!r}")
        self.address = line.split()[-1]
        self.port = int(self.address.rpartition(":")[2])

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.kill()


class Relay:
    """Forwards TCP to a loopback port, which can be changed; with None, it hangs up."""

    def __init__(self, port):
        self.port = port
        self.connections = []
        self.hold_new = False
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.address = f"127.0.0.1:{self._listener.getsockname()[1]}"
        self._acceptor = Thread(target=self._accept, daemon=True)
        self._acceptor.start()

    def _accept(self):
        while True:
            try:
                client, _ = self._listener.accept()
            except OSError:
                return
            try:
                if self.port is None:
                    raise ConnectionRefusedError
                server = socket.create_connection(("127.0.0.1", self.port))
            except OSError:
                client.close()
                continue
            connection = Connection(client, server, self.hold_new)
            self.connections.append(connection)
            connection.start()

    def cut(self):
        for connection in list(self.connections):
            connection.cut()

    def close(self):
        self._listener.shutdown(socket.SHUT_RDWR)
        self._acceptor.join()
        self._listener.close()
        self.cut()


class Connection:
    """Set `cut_at_request` or `cut_at_answer` to lose the next message that way, and all after."""

    def __init__(self, client, server, held):
        self.cut_at_request = self.cut_at_answer = False
        self.flowing = Event()
        if not held:
            self.flowing.set()
        self._client, self._server = client, server

    def start(self):
        Thread(target=self._pump, daemon=True).start()

    def cut(self):
        for end in (self._client, self._server):
            with suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)
        self.flowing.set()

    def _pump(self):
        with self._client as client, self._server as server, suppress(OSError):
            for end in (client, server):
                end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while True:
                source = select.select([client, server], [], [])[0][0]
                data = source.recv(1 << 16)
                self.flowing.wait()
                doomed = self.cut_at_request if source is client else self.cut_at_answer
                if not data or (doomed and has_data_frame(data)):
                    return
                (server if source is client else client).sendall(data)


def has_data_frame(frames):
    """Tells a message from HTTP/2's pings and window updates."""
    while len(frames) >= 9 and frames[3] != 0:
        frames = frames[9 + int.from_bytes(frames[:3], "big"):]
    return len(frames) >= 9
