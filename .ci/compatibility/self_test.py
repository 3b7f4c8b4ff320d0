"""Shows that each check can fail, by changing a copy of the source or of a baseline."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from checkout import NODE, RELEASED, ROOT, node_build
from commands import Commands
from cpp_api import CppApi
from java_api import JavaApi
from node_api import NodeApi
from protocol import Protocol
from python_api import PythonApi
from surface import Surface

FIRST_RELEASE = RELEASED / "0.1.0"
BREAK = "break"
ADDITION = "addition"


class Change(NamedTuple):
    """A replacement in a file, what it must be judged to be, and what the verdict must name."""

    file: str
    old: str
    new: str
    verdict: str
    named: str


GAME = "src/main/proto/parley/v1/game.proto"
PLANNER = "src/main/proto/parley/v1/planner.proto"
NEW_RPC = "rpc Ponder(SolveRequest) returns (SolveResponse);"
PROTOCOL = [
    Change(GAME, "double dt = 3;", "double dt = 99;", BREAK, '"dt"'),
    Change(GAME, "arm_length = 2;", 'arm_length = 2 [json_name = "arm"];', BREAK, "armLength"),
    Change(GAME, "CHOICE_OWN_COST = 3", "CHOICE_SELFISH = 3", BREAK, "CHOICE_OWN_COST"),
    Change(PLANNER, "rpc FindEquilibria(", "rpc Find(", BREAK, "FindEquilibria"),
    Change(GAME, "message Wall {", "message Wall { bool glass = 99;", ADDITION, "glass"),
    Change(PLANNER, "rpc Solve(", f"{NEW_RPC} rpc Solve(", ADDITION, "Ponder"),
]

PYTHON = [
    Change("__init__.py", '    "read_game",\n', "", BREAK, "parley.read_game"),
    Change("_session.py", "budget: ", "allowance: ", BREAK, "takes budget"),
    Change("_client.py", "tls: bool = False", "tls: bool = False, zone: str", BREAK, "zone"),
    Change("_errors.py", "self.details =", "self._details =", BREAK, "CallError.details"),
    Change("_session.py", "delay: ", "eager: bool = False, delay: ", ADDITION, "eager"),
]

NODE_CLIENT = [
    Change("index.d.ts", "{ readGame }", "{ readGame as loadGame }", BREAK, "readGame"),
    Change("session.d.ts", "controlAt(id: string", "controlAt(id: number", BREAK, "controlAt"),
    Change("session.d.ts", "routingKey?:", "routingKey:", BREAK, "requires routingKey"),
    Change("client.d.ts", "close(", "close(force?: boolean", ADDITION, "Client.close"),
]

CPP = [
    Change("parley/client.h", "bool connected() const", "bool connected()", BREAK, "connected"),
    Change("parley/client.h", "Seconds budget", "int first; Seconds budget", BREAK, "::budget"),
    Change("parley/client.h", "PlanFilter& filter = {}", "PlanFilter& filter", BREAK, "solve"),
    Change("parley/errors.h", "kCancelled = 1", "kCancelled = 0", BREAK, "kCancelled"),
    Change("parley/client.h", "void close(", "void close(bool now = false", ADDITION, "close"),
]

# These two change the baseline, so the product seems to have made the opposite change.
JAVA = [
    Change("java.txt", "DerivativeCheck", "SlopeCheck", BREAK, "SlopeCheck: CLASS_REMOVED"),
    Change("java.txt", " isCutOff(", " wasCutOff(", BREAK, "Recording.wasCutOff"),
    Change("java.txt", "int port()", "long port()", BREAK, "ParleyServer.port"),
    Change("java.txt", "final class Guess ", "class Guess ", BREAK, "Guess: CLASS_NOW_FINAL"),
    # The next four break sources alone.
    Change("java.txt", "start() throws java.io.IOException", "start()", BREAK, "Builder.start"),
    Change("java.txt", "<double[]> controlAt", "<float[]> controlAt", BREAK, "controlAt"),
    Change("java.txt", "<dev.parley.v1.RecordingEntry>", "<String>", BREAK, "Recording.next"),
    Change("java.txt", "  public abstract int arity();\n", "", BREAK, "SmoothFunction.arity"),
    Change("java.txt", "  BRAKING,\n", "", ADDITION, "BRAKING"),
    Change("java.txt", "public final class Conti", "final class Conti", ADDITION, "Continuum"),
    Change("java.txt", "public default boolean has", "private boolean has", ADDITION, "Components"),
]

COMMANDS = [
    Change("commands.txt", "parley replay: is", "parley rerun: is", BREAK, "parley rerun"),
    Change("commands.txt", "solve --repeat", "solve --again", BREAK, "--again"),
    Change("commands.txt", "accepts monte-carlo", "accepts casino", BREAK, "casino"),
    Change("commands.txt", "PARLEY_TOKEN", "PARLEY_KEY", BREAK, "PARLEY_KEY"),
    Change("commands.txt", "--linger: defaults to 30", "--linger: defaults to 9", BREAK, "linger"),
    Change("commands.txt", "parley load: requires argument 1\n", "", BREAK, "load: requires"),
    Change("commands.txt", "parley load --search: takes no value\n", "", ADDITION, "--search"),
]


def run() -> list[str]:
    """Show that each check refuses a break by name, and passes an addition."""
    with TemporaryDirectory() as folder:
        scratch = Path(folder)
        proto = changed(ROOT / "proto", PROTOCOL, scratch / "proto")
        python = changed(PythonApi().package, PYTHON, scratch / "python")
        node = changed(node_build() / "src", NODE_CLIENT, scratch / "node/src")
        for needed in ("node_modules", "package.json"):
            (node.parent / needed).symlink_to(NODE / needed)
        cpp = changed(CppApi().include, CPP, scratch / "cpp")
        baselines = changed(FIRST_RELEASE, JAVA + COMMANDS, scratch / "baselines")
        return [
            *misjudged(PROTOCOL, Protocol(proto), FIRST_RELEASE),
            *misjudged(PYTHON, PythonApi(python), FIRST_RELEASE),
            *misjudged(NODE_CLIENT, NodeApi(node), FIRST_RELEASE),
            *misjudged(CPP, CppApi(cpp), FIRST_RELEASE),
            *misjudged(JAVA, JavaApi(), baselines),
            *misjudged(COMMANDS, Commands(), baselines),
            *misjudged_version(scratch / "checkout"),
        ]


def changed(original: Path, changes: list[Change], copy: Path) -> Path:
    built = shutil.ignore_patterns(".git", "target", "build", "node_modules")
    shutil.copytree(original, copy, ignore=built)
    for change in changes:
        text = (copy / change.file).read_text()
        if change.old not in text:
            raise SystemExit(f"{original / change.file} lacks {change.old!r}; correct self_test.py")
        (copy / change.file).write_text(text.replace(change.old, change.new))
    return copy


def misjudged(changes: list[Change], surface: Surface, release: Path) -> list[str]:
    breaks, additions = surface.breaks(release), surface.additions([release])

    def is_judged_rightly(change: Change) -> bool:
        refused = any(change.named in line for line in breaks)
        listed = any(change.named in line for line in additions)
        return refused if change.verdict == BREAK else listed and not refused

    return [f"misjudged: {change}" for change in changes if not is_judged_rightly(change)]


def misjudged_version(copy: Path) -> list[str]:
    stray = Change("client/node/package.json", '"version": "', '"version": "9', BREAK, "node")
    changed(ROOT, [stray], copy)

    def version_tool(action: str) -> subprocess.CompletedProcess[str]:
        command = [sys.executable, str(copy / ".ci/version.py"), action]
        return subprocess.run(command, capture_output=True, text=True)

    refusal = version_tool("check")
    if refusal.returncode == 0 or stray.file not in refusal.stderr:
        return [f"misjudged: {stray}"]
    version_tool("write")
    mended = (copy / stray.file).read_text() == (ROOT / stray.file).read_text()
    return [] if mended else [f"version.py write did not mend {stray.file}"]
