"""The .proto files, which `buf breaking` judges by the rules in proto/buf.yaml."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from checkout import NODE, ROOT, node_build, run
from surface import Surface

BUF_FOUND_BREAKS = 100


class Protocol(Surface):
    name = "proto"

    def __init__(self, module: Path = ROOT / "proto") -> None:
        self.module = module

    def describe(self) -> list[str]:
        return declared_in(self.module)

    def baseline(self, release: Path) -> Path:
        return release / "proto"

    def record(self, release: Path) -> None:
        sources = self.module / "src/main/proto"
        for source in sources.rglob("*.proto"):
            copy = self.baseline(release) / source.relative_to(sources)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_text(re.sub(r"(?m)^ *//.*\n", "", source.read_text()))

    def released_facts(self, release: Path) -> set[str]:
        return set(declared_in(self.baseline(release)))

    def breaks(self, release: Path) -> list[str]:
        against = self.baseline(release)
        found = buf("breaking", self.module, "--against", against, allowed=(0, BUF_FOUND_BREAKS))
        return found.splitlines()


def buf(*arguments: str | Path, allowed: tuple[int, ...] = (0,)) -> str:
    node_build()
    return run(NODE / "node_modules/.bin/buf", *arguments, allowed=allowed)


def declared_in(module: Path) -> list[str]:
    image = json.loads(buf("build", module, "--exclude-source-info", "-o", "-#format=json"))
    return [fact for file in image["file"] for fact in members(file["package"], file)]


def members(scope: str, descriptor: dict[str, Any]) -> Iterator[str]:
    for kind in ("messageType", "nestedType", "enumType", "service", "field", "value", "method"):
        for member in descriptor.get(kind, []):
            yield f"{scope}: has {member['name']}"
            yield from members(f"{scope}.{member['name']}", member)
