#!/usr/bin/env python3
"""Prints the version, which the root pom.xml states, and keeps its copies the same.

The Python and C++ builds read pom.xml themselves. The files below must have a literal.
"""

import argparse
import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent

VERSION = r"\d+\.\d+\.\d+"
PARENT = r"<artifactId>parley</artifactId>\s*<version>"
NPM_PACKAGE = r'"name": "parley-client",\s*"version": "'

# For each file, what comes just before a copy.
COPIES = {
    "client/node/package.json": NPM_PACKAGE,
    "client/node/package-lock.json": NPM_PACKAGE,
    "deploy/kustomization.yaml": r"newTag: ",
    "examples/java/pom.xml": r"<parley\.version>",
    "docs/deployment.md": r"\bparley[-:](?=\d)",
    "docs/java-client.md": r"<version>",
    "docs/node-client.md": r"parley-client-",
}


def updated_copies(pom: ElementTree.Element, version: str) -> Iterator[tuple[Path, str]]:
    """Each file that has a copy, and the text that it should have."""
    modules = {f"{module.text}/pom.xml": PARENT for module in pom.iterfind("{*}modules/{*}module")}
    for name, before in (modules | COPIES).items():
        file = ROOT / name
        text, count = re.subn(f"({before}){VERSION}", rf"\g<1>{version}", file.read_text())
        if count == 0:
            raise SystemExit(f"{name}: found no version; correct COPIES in .ci/version.py")
        yield file, text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", nargs="?", choices=["print", "check", "write"], default="print")
    action = parser.parse_args().action

    pom = ElementTree.parse(ROOT / "pom.xml").getroot()
    version = pom.findtext("{*}version", "")
    if not re.fullmatch(VERSION, version):
        raise SystemExit(f"pom.xml: expected MAJOR.MINOR.PATCH, as CMake does, got {version}")
    if action == "print":
        print(version)
        return
    stale = {file: text for file, text in updated_copies(pom, version) if text != file.read_text()}
    if action == "write":
        for file, text in stale.items():
            file.write_text(text)
    elif stale:
        names = ", ".join(str(file.relative_to(ROOT)) for file in stale)
        raise SystemExit(f"The version is not {version} in {names}. Run: .ci/version.py write")


if __name__ == "__main__":
    main()
