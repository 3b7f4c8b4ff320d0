"""The server and the drivers, as child processes."""

import json
import os
import select
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
LANGUAGES = ("java", "python", "node", "cpp")

Json = dict[str, Any]


class Failure(Exception):
    """The suite has failed, for this reason."""


class Child:
    """A process that is spoken to in lines, and writes at most one before it is spoken to again."""

    def __init__(self, name: str, command: Sequence[str | Path]) -> None:
        self.name = name
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout

    def read_line(self, seconds: float) -> bytes:
        chunks = [b""]
        while not chunks[-1].endswith(b"\n"):
            if not select.select([self._output], [], [], seconds)[0]:
                raise Failure(f"{self.name} was silent for {seconds} s")
            chunks.append(os.read(self._output.fileno(), 1 << 20))
            if not chunks[-1]:
                raise Failure(f"{self.name} ended with no answer")
        return b"".join(chunks)

    def ask(self, line: bytes) -> Json:
        try:
            self._input.write(line)
            self._input.flush()
            answer: Json = json.loads(self.read_line(180))
        except (OSError, ValueError) as error:
            raise Failure(f"{self.name} gave no JSON answer: {error}") from None
        return answer

    def finish(self) -> None:
        self._input.close()
        try:
            status = self._process.wait(60)
        except subprocess.TimeoutExpired:
            raise Failure(f"{self.name} did not exit at the end of its input") from None
        if status != 0:
            raise Failure(f"{self.name} exited with {status}")

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()


class Server:
    """A real server, which keeps its address when it is started again."""

    def __init__(self) -> None:
        self.address = "127.0.0.1:0"
        self.start()

    def start(self) -> None:
        given = shlex.split(os.environ.get("PARLEY_SERVER", ""))
        command = given or [str(ROOT / "bin/parley-server")]
        port = self.address.rpartition(":")[2]
        # Room for one of the largest games.
        flags = [f"--port={port}", "--warm-up=0", "--memory-budget=2048"]
        self._child = Child("the server", [*command, *flags])
        try:
            # The launcher may have to build first.
            self.address = self._child.read_line(600).decode().split()[-1]
        except BaseException:
            self.kill()
            raise

    def kill(self) -> None:
        self._child.kill()


def driver_command(language: str) -> list[str | Path]:
    """Raises Failure if that language's driver has not been built."""
    if language == "python":
        if subprocess.run([sys.executable, "-c", "import parley"]).returncode != 0:
            raise Failure(f"the python driver is missing: {sys.executable} cannot import parley")
        return [sys.executable, HERE / "drivers/python_driver.py"]
    if language == "java":
        home = os.environ.get("JAVA_HOME")
        java = _program(f"{home}/bin/java" if home else "java")
        # A short run is quicker without the optimising compiler.
        options = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", f"{_jars()}/*"]
        return [java, *options, HERE / "drivers/JavaDriver.java"]
    if language == "node":
        return [_program("node"), _built("node", "interop/driver.js")]
    return [_built("cpp", "parley-interop-driver")]


def _program(name: str) -> str:
    path = shutil.which(name)
    if path is None:
        raise Failure(f"found no {name}")
    return path


def _built(language: str, file: str) -> Path:
    path = ROOT / "client" / language / "build" / file
    if not path.is_file():
        raise Failure(f"the {language} driver is missing: .ci/{language}.bash builds {path}")
    return path


def _jars() -> Path:
    if given := os.environ.get("PARLEY_JARS"):
        folder = Path(given)
    else:
        if subprocess.run([ROOT / "bin/parley", "--version"], stdout=subprocess.DEVNULL).returncode:
            raise Failure("the java driver is missing: bin/parley could not build the jars")
        folder = max((ROOT / "target/launcher/jars").iterdir(), key=os.path.getmtime)
    if not any(folder.glob("parley-client-*.jar")):
        raise Failure(f"the java driver is missing: {folder} has no parley-client jar")
    return folder
