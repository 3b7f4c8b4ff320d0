"""Holds the checkout to every release in .ci/released. See docs/compatibility.md."""

import argparse
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import self_test
import stored_files
from checkout import RELEASED, ROOT, releases, run
from commands import Commands
from cpp_api import CppApi
from java_api import JavaApi
from node_api import NodeApi
from protocol import Protocol
from python_api import PythonApi

SURFACES = [Protocol(), JavaApi(), Commands(), PythonApi(), NodeApi(), CppApi()]


def check() -> list[str]:
    """Refuse whatever breaks a release, and list what has been added since."""
    for surface in SURFACES:
        for fact in surface.additions(releases()):
            print(f"newly public: [{surface.name}] {fact}")
    return [
        f"breaks {release.name}: [{surface.name}] {change}"
        for release in releases()
        for surface in SURFACES
        for change in surface.breaks(release)
    ]


def release() -> list[str]:
    """Write the baselines of the version in pom.xml."""
    folder = RELEASED / run(sys.executable, ROOT / ".ci/version.py").strip()
    if folder.exists():
        return [f"{folder.name} is already released; change the version in pom.xml first"]
    if objections := check():
        return objections
    with TemporaryDirectory() as scratch:
        for surface in SURFACES:
            surface.record(Path(scratch))
        stored_files.write(Path(scratch, "files"))
        shutil.copytree(scratch, folder)
    return []


def main() -> None:
    actions = {"check": check, "self-test": self_test.run, "release": release}
    parser = argparse.ArgumentParser(prog=".ci/compatibility", description=__doc__)
    subparsers = parser.add_subparsers(dest="action", required=True)
    for name, action in actions.items():
        subparsers.add_parser(name, help=action.__doc__)
    chosen = parser.parse_args().action
    if objections := actions[chosen]():
        raise SystemExit("\n".join(objections) + "\nSee docs/compatibility.md.")
    print(f"Passed {chosen}, with {', '.join(folder.name for folder in releases())} released.")


main()
