"""The commands, their arguments, and the environment variables that they read."""

import re

from checkout import ROOT, java
from surface import Surface


class Commands(Surface):
    name = "commands"

    def describe(self) -> list[str]:
        launcher = (ROOT / "bin/launch.bash").read_text()
        variables = re.findall(r"\$\{?(JAVA_HOME|JAVA_OPTS|PARLEY_\w+)", launcher)
        return java("CommandFacts").splitlines() + [f"bin: reads {name}" for name in variables]
