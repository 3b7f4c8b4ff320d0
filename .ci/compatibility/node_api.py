"""The names that the Node client exports, read from the declarations that it ships."""

from pathlib import Path

from checkout import node_build, run
from surface import Surface


class NodeApi(Surface):
    name = "node"

    def __init__(self, declarations: Path | None = None) -> None:
        self.declarations = declarations

    def describe(self) -> list[str]:
        entry = (self.declarations or node_build() / "src") / "index.d.ts"
        return run("node", node_build() / "tools/public-names.js", entry).splitlines()
