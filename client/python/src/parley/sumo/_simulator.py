"""Finding SUMO, and running it."""

import importlib
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from parley.sumo._errors import InputError

STEP = 0.1

# libsumo, or a TraCI connection. They have the same calls, and no types.
Sumo = Any

_DEBIAN_HOME = "/usr/share/sumo"
_INSTALL = "install Debian's sumo and sumo-tools, or set SUMO_HOME"
_CONNECT_SECONDS = 120.0

_OPTIONS = {
    "step-length": str(STEP),
    # With no sublanes, SUMO would put a vehicle in the middle of the nearest lane.
    "lateral-resolution": "0.8",
    # Under the default action, SUMO passes over the collisions of a vehicle that is placed.
    "collision.action": "warn",
    "collision.check-junctions": "true",
    # A collision is a contact, and not a gap under minGap.
    "collision.mingap-factor": "0",
    "random": "false",
    # Validation may fetch schemas from the network.
    "xml-validation": "never",
    "xml-validation.net": "never",
    "xml-validation.routes": "never",
    "verbose": "false",
    "no-warnings": "true",
    "no-step-log": "true",
    "duration-log.disable": "true",
    "duration-log.statistics": "false",
}


def constants() -> Any:
    """The numbers by which variables are subscribed to."""
    return _traci().constants


@contextmanager
def simulate(config: Path, seed: int, gui: bool = False) -> Iterator[Sumo]:
    """Runs SUMO in this process if it can, since that needs no port."""
    traci = _traci()
    library = None if gui else _load("libsumo")
    faults = tuple(
        getattr(module, name)
        for module in (traci, traci.exceptions, library)
        for name in ("TraCIException", "FatalTraCIError")
        if hasattr(module, name)
    )
    with TemporaryDirectory(prefix="parley-sumo-") as scratch:
        arguments = _arguments(config, seed, Path(scratch).resolve())
        try:
            with _embed(library, arguments) if library else _spawn(traci, arguments, gui) as sumo:
                yield sumo
        except faults as error:
            raise InputError(f"{config}: SUMO stopped: {str(error).strip()}") from None


def _arguments(config: Path, seed: int, scratch: Path) -> list[str]:
    options = _OPTIONS | {
        "configuration-file": str(config.resolve()),
        "seed": str(seed),
        "log": str(scratch / "log"),
        # A configuration names outputs beside itself, where we may have no right to write. SUMO
        # puts the prefix after a file's folder, so it has to climb to the root first.
        "output-prefix": "../" * 32 + f"{scratch.relative_to(scratch.anchor)}/",
    }
    return [word for name, value in options.items() for word in (f"--{name}", value)]


@contextmanager
def _embed(library: Any, arguments: list[str]) -> Iterator[Sumo]:
    library.start(["sumo", *arguments])
    try:
        yield library
    finally:
        library.close()


@contextmanager
def _spawn(traci: Any, arguments: list[str], gui: bool) -> Iterator[Sumo]:
    program = _program("sumo-gui" if gui else "sumo")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    window = ["--start", "true", "--quit-on-end", "true", "--game", "false"] if gui else []
    command = [program, *arguments, *window, "--remote-port", str(port), "--num-clients", "1"]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL) as process:
        try:
            connection = _connect(traci, port, process, program)
            yield connection
            connection.close()
        finally:
            process.kill()


def _connect(traci: Any, port: int, process: "subprocess.Popen[bytes]", program: str) -> Sumo:
    """SUMO listens on every interface until its one client has come, so this comes at once."""
    deadline = time.monotonic() + _CONNECT_SECONDS
    while process.poll() is None:
        with suppress(traci.FatalTraCIError):
            return traci.connect(port, numRetries=0, host="127.0.0.1")
        if time.monotonic() > deadline:
            raise InputError(f"{program} did not listen within {_CONNECT_SECONDS:g} s")
        time.sleep(0.002)
    raise InputError(f"{program} ended with status {process.returncode} before it listened")


def _homes() -> list[Path]:
    return [Path(home) for home in (os.environ.get("SUMO_HOME"), _DEBIAN_HOME) if home]


def _program(name: str) -> str:
    for place in (name, *(str(home / "bin" / name) for home in _homes())):
        if found := shutil.which(place):
            return found
    raise InputError(f"found no {name}: {_INSTALL}")


def _traci() -> Any:
    if module := _load("traci"):
        return module
    for home in _homes():
        if (home / "tools" / "traci").is_dir():
            sys.path.append(str(home / "tools"))
            if module := _load("traci"):
                return module
    raise InputError(f"found no SUMO with TraCI for Python: {_INSTALL}")


def _load(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        return None
