"""A server that lives as long as its client needs it."""

import math
import os
import shlex
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO

from grpc import StatusCode

from parley._call import take
from parley._errors import CallError

_NAME = "parley-server"
_GREETING = "listening on "
# In a checkout, the launcher may have to build first.
_START_SECONDS = 600.0
_STOP_SECONDS = 10.0


class LocalServer:
    """Starts `parley-server` on a free port of loopback, and waits until it listens.

    Args:
        command: the program, or a list of it and its first arguments. Default: the words of the
            environment variable PARLEY_SERVER, or else `parley-server` on the PATH, or else that
            of the checkout that this package runs from.
        warm_up: for how many seconds the server warms up first. Default: the server's own.

    Attributes:
        address: `host:port`, for `Client`.

    Raises:
        ValueError: for a bad option, which it names.
        CallError: UNAVAILABLE if there is no such program, or it does not come to listen.
    """

    def __init__(
        self,
        command: str | os.PathLike[str] | Sequence[str] | None = None,
        *,
        warm_up: float | None = None,
    ) -> None:
        words = [*_words(command), "--host=127.0.0.1", "--port=0"]
        if warm_up is not None:
            if not 0 <= warm_up < math.inf:
                raise ValueError(f"warm_up: expected seconds, not negative, got {warm_up}")
            words.append(f"--warm-up={warm_up}")
        try:
            self._process = subprocess.Popen(
                words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, errors="replace"
            )
        except OSError as error:
            raise _unavailable(f"cannot run {words[0]}: {error.strerror}") from None
        try:
            self.address: str = self._await_address(words[0], _START_SECONDS + (warm_up or 0))
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        """Ends the server, and waits until it has gone."""
        self._process.terminate()
        try:
            self._process.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()

    def __enter__(self) -> "LocalServer":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _await_address(self, program: str, seconds: float) -> str:
        addresses: SimpleQueue[str | None] = SimpleQueue()
        arguments = (self._process.stdout, addresses)
        Thread(target=_read, args=arguments, name="parley-server", daemon=True).start()
        try:
            address = take(addresses, seconds)
        except Empty:
            raise _unavailable(f"{program} did not listen within {seconds:g} s") from None
        if address is None:
            self.close()
            status = self._process.returncode
            raise _unavailable(f"{program} ended with status {status} before it listened")
        return address


def _read(output: IO[str], addresses: SimpleQueue[str | None]) -> None:
    """Reads to the end, so that the server never blocks on a full pipe."""
    with output:
        for line in output:
            if line.startswith(_GREETING):
                addresses.put(line.removeprefix(_GREETING).strip())
    addresses.put(None)


def _words(command: str | os.PathLike[str] | Sequence[str] | None) -> list[str]:
    if isinstance(command, str | os.PathLike):
        return [os.fspath(command)]
    if command is not None:
        if not command:
            raise ValueError("command: expected a program, got an empty list")
        return list(command)
    try:
        words = shlex.split(os.environ.get("PARLEY_SERVER", ""))
    except ValueError as error:
        raise ValueError(f"PARLEY_SERVER: {error}") from None
    if words:
        return words
    if found := shutil.which(_NAME) or _in_checkout():
        return [found]
    raise _unavailable(f"found no {_NAME}: put it on the PATH, or name it in PARLEY_SERVER")


def _in_checkout() -> str | None:
    package = Path(__file__).resolve().parent
    if package.parts[-4:] != ("client", "python", "src", "parley"):
        return None
    return shutil.which(str(package.parents[3] / "bin" / _NAME))


def _unavailable(details: str) -> CallError:
    return CallError(StatusCode.UNAVAILABLE, details)
