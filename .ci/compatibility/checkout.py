"""The checkout's places, its builds, and the tools that are run on them."""

import subprocess
from functools import cache
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
RELEASED = ROOT / ".ci/released"
PROTOS = ROOT / "proto/src/main/proto"
NODE = ROOT / "client/node"


def run(*command: str | Path, cwd: Path = ROOT, allowed: tuple[int, ...] = (0,)) -> str:
    """Returns a command's standard output. Any exit status but the allowed ends this program."""
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=900)
    if done.returncode not in allowed:
        raise SystemExit(f"{done.stdout}{done.stderr}{command[0]} exited with {done.returncode}")
    return done.stdout


@cache
def jars() -> list[Path]:
    """What bin/parley runs, built first if the sources have changed."""
    script = 'source bin/launch.bash; source bin/build.bash; build_if_stale "$PWD"; echo "$jars"'
    return sorted(Path(run("bash", "-euc", script).strip()).glob("*.jar"))


def class_path(entries: list[Path]) -> str:
    return ":".join(map(str, entries))


def java(program: str, *arguments: str | Path) -> str:
    """Runs one of the programs in java/, with Parley on its class path."""
    return run("java", "-cp", class_path(jars()), HERE / f"java/{program}.java", *arguments)


@cache
def node_build() -> Path:
    """Builds the Node client. Its packages also bring buf."""
    run("npm", "ci", "--no-audit", "--no-fund", "--prefer-offline", "--ignore-scripts", cwd=NODE)
    run("npm", "run", "build", cwd=NODE)
    return NODE / "build"


def releases() -> list[Path]:
    folders = sorted(path for path in RELEASED.iterdir() if path.is_dir())
    if not folders:
        raise SystemExit(f"{RELEASED} holds no release")
    return folders
